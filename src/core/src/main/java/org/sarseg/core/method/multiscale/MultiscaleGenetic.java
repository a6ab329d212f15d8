package org.sarseg.core.method.multiscale;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.sarseg.core.Progress;
import org.sarseg.core.SarsegException;
import org.sarseg.core.Scene;
import org.sarseg.core.Settings;
import org.sarseg.core.method.ClassMethod;
import org.sarseg.core.method.FittedModel;
import org.sarseg.core.method.multiscale.MultiscaleModel.MixtureClass;
import org.sarseg.core.shared.grid.MovingWindow;
import org.sarseg.core.shared.sampling.SceneSample;

/**
 * Segments by a mixture of autoregressions on a quadtree, fitted by a genetic algorithm around EM,
 * after X.-B. Wen, H. Zhang and Z.-T. Jiang (2008), "Multiscale Unsupervised Segmentation of SAR
 * Imagery Using the Genetic Algorithm", Sensors 8. Equation and section numbers in this package are
 * that paper's.
 *
 * <p>Pixel by pixel, as printed, the mixture fits the skew of speckle instead of the classes, so
 * log-likelihoods are pooled over a window. docs/methods/multiscale-genetic.md lists the other
 * departures, and why.
 *
 * @param window the odd side over which likelihoods are pooled: 1 gives the printed rule, and empty
 *     a side that suits the looks
 * @param order how many ancestors predict a pixel, or empty to let the MDL choose for each class
 */
public record MultiscaleGenetic(
    Search search, OptionalInt window, OptionalInt order, Variant variant)
    implements ClassMethod<MultiscaleModel> {
  /** In the paper's quadtree of three levels, a pixel has a parent and a grandparent. */
  public static final int MAX_ORDER = Quadtree.LEVELS - 1;

  /** The widest window, in pixels. Wider ones would span the patches of a sample. */
  public static final int MAX_WINDOW = 99;

  public static final MultiscaleGenetic AUTOMATIC =
      new MultiscaleGenetic(
          Search.GENETIC, OptionalInt.empty(), OptionalInt.empty(), Variant.STANDARD);

  // A burst has a ramp over most of its length. The second share is the higher, so that a model is
  // not refused on the scene that its sample came from.
  private static final double MAX_RAMPED_SHARE_TO_FIT = 0.1;
  private static final double MAX_RAMPED_SHARE_TO_LABEL = 0.3;

  /** How the mixture is sought. */
  public enum Search {
    /** The paper's GA-EM. */
    GENETIC,
    /** The paper's baseline: EM from one random start for each number of components. */
    EM
  }

  /**
   * Switches for measuring what each step is worth.
   *
   * @param takesLastStep whether step 4 is taken. Without it, a given class count is only a lower
   *     limit.
   * @param modelsCoarserLevels whether a pooled likelihood includes the parents and grandparents
   * @param minEmWork plain EM restarts until it has done this much work, in the unit of the
   *     report's {@code searchWork}
   */
  public record Variant(boolean takesLastStep, boolean modelsCoarserLevels, long minEmWork) {
    public static final Variant STANDARD = new Variant(true, true, 0);
  }

  /** An entry of the report's {@code candidates}. */
  private record Candidate(int components, double descriptionLength) {}

  public MultiscaleGenetic {
    window.ifPresent(side -> MovingWindow.checkSide(side, 1));
    if (window.orElse(1) > MAX_WINDOW) {
      throw SarsegException.badInput("window", "window must be at most " + MAX_WINDOW + ".");
    }
    if (order.orElse(0) < 0 || order.orElse(0) > MAX_ORDER) {
      throw SarsegException.badInput("order", "order must be from 0 to " + MAX_ORDER + ".");
    }
  }

  /** Returns the side of a tile with its margins, for a window of the given side. */
  public static int tileSide(int window) {
    return BayesClassifier.TILE_SIDE + 2 * BayesClassifier.margin(window);
  }

  @Override
  public Class<MultiscaleModel> modelType() {
    return MultiscaleModel.class;
  }

  @Override
  public Learned<MultiscaleModel> learn(SceneSample sample, Settings settings, Progress progress) {
    int side = window.orElse(MovingWindow.sideFor(sample.speckle()));

    // 1. Build the quadtree (section 2), and draw windows from it.
    boolean ramped = PhaseRamp.shareOf(sample.scene()) > MAX_RAMPED_SHARE_TO_FIT;
    boolean coherent = Quadtree.hasPhase(sample.scene()) && !ramped;
    List<Quadtree> trees = Quadtree.of(sample.scene(), coherent);
    WindowSample data =
        WindowSample.draw(
            trees, side, sample.speckle().area(), settings.seed(), progress.part(0.1, 0.2));

    // 2. Fit mixtures (equation 1) by EM (equations 2 to 5) inside a genetic search (section 3).
    ExpectationMaximisation em =
        new ExpectationMaximisation(
            variant.modelsCoarserLevels() ? data : data.finestLevel(), order.orElse(MAX_ORDER));
    List<AutoregressiveMixture> candidates =
        new ArrayList<>(fitMixtures(em, settings, progress.part(0.2, 0.8)));
    long searchWork = em.work();

    // 3. Keep the mixture with the minimum description length (equation 6).
    AutoregressiveMixture mixture =
        Collections.min(candidates, AutoregressiveMixture.LOWEST_MDL_FIRST);

    // 4. Drop its spare components and add missed ones, which the paper does not.
    if (variant.takesLastStep()) {
      mixture = LastStep.take(em, mixture, settings.classes(), progress.part(0.8, 1));
      candidates.add(mixture);
    }

    // 5. Choose each component's order by its description length (equation 6 again).
    if (order.isEmpty()) {
      mixture = em.chooseOrders(mixture);
    }

    List<MixtureClass> classes = darkToBright(mixture, em, data);
    MultiscaleModel model =
        new MultiscaleModel(
            coherent,
            sample.speckle().looks(0),
            side,
            data.independentPixels(),
            trees.stream().map(Quadtree::meansDb).toList(),
            classes);
    Map<String, Object> details = new LinkedHashMap<>();
    details.put("effectiveSampleSize", data.effectiveCount());
    details.put(
        "mixture",
        new AutoregressiveMixture(
            classes.stream().map(MixtureClass::component).toList(),
            classes.stream().map(MixtureClass::weight).toList(),
            mixture.descriptionLength()));
    details.put(
        "candidates",
        candidates.stream()
            .map(one -> new Candidate(one.components().size(), one.descriptionLength()))
            .toList());
    details.put("searchWork", searchWork);
    return new Learned<>(
        model,
        details,
        ramped
            ? List.of(
                "The phase has a ramp, as in a Sentinel-1 IW burst, so only the intensity was used. Deramp the scene to use its phase.")
            : List.of());
  }

  @Override
  public FittedModel apply(MultiscaleModel model, Scene scene, Settings settings) {
    if (model.levelMeansDb().size() != scene.bands()) {
      throw SarsegException.badInput(
          "model",
          "The model and the scene differ in their number of bands. Give the bands that the model was fitted to.");
    }
    if (model.coherent() && !Quadtree.hasPhase(scene)) {
      throw SarsegException.badInput(
          "model",
          "The model was fitted to complex samples, and this scene has no phase. Give a complex scene, or fit a model to a detected one, which serves both kinds.");
    }
    if (model.coherent() && PhaseRamp.shareOf(scene) > MAX_RAMPED_SHARE_TO_LABEL) {
      throw SarsegException.badInput(
          "model",
          "The model uses the phase, and this scene's has a ramp, as in a Sentinel-1 IW burst. Deramp the scene, or fit a model to it.");
    }

    // 6. Give each pixel its most probable component (equation 7).
    return new BayesClassifier(model, scene);
  }

  /** Runs the GA-EM of section 3, or the plain EM that section 4 compares it with. */
  private List<AutoregressiveMixture> fitMixtures(
      ExpectationMaximisation em, Settings settings, Progress progress) {
    int minComponents = settings.classes().orElse(1);
    return switch (search) {
      case GENETIC -> new GeneticEm(em, minComponents, settings.seed(), progress).search();
      case EM -> PlainEm.search(em, minComponents, variant.minEmWork(), settings.seed(), progress);
    };
  }

  private static List<MixtureClass> darkToBright(
      AutoregressiveMixture mixture, ExpectationMaximisation em, WindowSample data) {
    double[][] posteriors = em.posteriors(mixture.components(), mixture.weights());
    return IntStream.range(0, posteriors.length)
        .mapToObj(
            k ->
                new MixtureClass(
                    data.meanDb(posteriors[k]),
                    mixture.weights().get(k),
                    mixture.components().get(k).regressions()))
        .sorted(Comparator.comparingDouble(MixtureClass::meanDb))
        .toList();
  }
}
