package org.sarseg.core.method.texture;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import org.sarseg.core.LabelMap;
import org.sarseg.core.Progress;
import org.sarseg.core.SarsegException;
import org.sarseg.core.Scene;
import org.sarseg.core.Segmentation;
import org.sarseg.core.Settings;
import org.sarseg.core.Window;
import org.sarseg.core.method.ClassMethod;
import org.sarseg.core.method.FittedModel;
import org.sarseg.core.method.OverlappingTiles;
import org.sarseg.core.shared.cluster.BoundaryRims;
import org.sarseg.core.shared.cluster.WeightedPoints;
import org.sarseg.core.shared.grid.MovingWindow;
import org.sarseg.core.shared.grid.WholeScene;
import org.sarseg.core.shared.sampling.SceneSample;

/**
 * Segments by wavelet, grey-level and edge features, clustered by blurring mean shift, after Q.
 * Shi, Y. Li and Y. Zhang, "A New Automatic Segmentation for Synthetic Aperture Radar Images".
 * Equation and section numbers in this package are that paper's. docs/methods/texture-clustering.md
 * lists where this departs from it, and why.
 *
 * <p>Steps 1 to 4 learn the classes from a sample. Steps 1 and 5 label each tile, just as they
 * would the scene in one piece.
 *
 * @param window the odd side of each pixel's neighbourhood (the paper's N), from 3; chosen from the
 *     looks if empty
 * @param sigma the width of the kernel of equation 5, where the widest feature spans 1; chosen from
 *     the data if empty
 */
public record TextureClustering(OptionalInt window, OptionalDouble sigma, Variant variant)
    implements ClassMethod<TextureModel> {
  public static final TextureClustering AUTOMATIC =
      new TextureClustering(OptionalInt.empty(), OptionalDouble.empty(), Variant.STANDARD);

  /** The widest window, in pixels. It bounds a tile's margin. */
  public static final int MAX_WINDOW = 99;

  /** In pixels. Larger tiles measure less of the scene twice, and need more memory a thread. */
  private static final int TILE_SIDE = 512;

  /**
   * This many weighted points stand for the sample. More follow the feature space more closely, and
   * the clustering's time grows with their square.
   */
  private static final int MAX_REPRESENTATIVES = 800;

  /**
   * Parts that can be switched off, to measure what each is worth.
   *
   * @param groups the features that count: at least one group
   * @param scalesByNoise whether features get equal noise, or else equal range
   */
  public record Variant(Set<FeatureGroup> groups, boolean scalesByNoise, boolean removesRims) {
    public static final Variant STANDARD = new Variant(Set.of(FeatureGroup.values()), true, true);

    public Variant without(FeatureGroup group) {
      Set<FeatureGroup> rest = EnumSet.copyOf(groups);
      rest.remove(group);
      return new Variant(rest, scalesByNoise, removesRims);
    }
  }

  public TextureClustering {
    window.ifPresent(side -> MovingWindow.checkSide(side, 3));
    if (sigma.isPresent() && !(sigma.getAsDouble() > 0 && Double.isFinite(sigma.getAsDouble()))) {
      throw SarsegException.badInput("sigma", "sigma must be a number above 0.");
    }
  }

  /** Returns the side of the largest piece that a thread labels, for a window's side. */
  public static int tileSide(int window) {
    return TILE_SIDE + 2 * margin(window);
  }

  /**
   * A label depends on cores within a window, those on labels within one, and those on features.
   */
  static int margin(int window) {
    return 3 * (window / 2) + Daubechies3.REACH;
  }

  @Override
  public Class<TextureModel> modelType() {
    return TextureModel.class;
  }

  /** 1. Extracts seven features a band from each pixel's window (section 2, equations 1 to 4). */
  public SceneFeatures extractFeatures(SceneSample sample, Progress progress) {
    Scene scene = sample.scene();
    int side = window.orElse(MovingWindow.sideFor(sample.speckle()));
    return SceneFeatures.ofSample(
        WholeScene.intensity(scene, progress.part(0, 0.1)),
        new MovingWindow(scene.width(), scene.height(), side / 2),
        progress.part(0.1, 1));
  }

  @Override
  public Learned<TextureModel> learn(SceneSample sample, Settings settings, Progress progress) {
    SceneFeatures features = extractFeatures(sample, progress.part(0, 0.4));
    return findClasses(features, sample.speckle().looks(0), settings, progress.part(0.4, 1));
  }

  /** Clusters the features of a sample with so many looks. */
  public Learned<TextureModel> findClasses(
      SceneFeatures features, double looks, Settings settings, Progress progress) {
    // 2. Scale the features, and reduce a sample to representatives. This is not in the paper.
    FeatureSpace space = new FeatureSpace(features, variant, settings.seed());
    int[] windows = space.homogeneousWindows();
    double[][] vectors = IntStream.of(windows).mapToObj(space::vectorAt).toArray(double[][]::new);
    WeightedPoints data = represent(vectors);

    // 3. Move the vectors until they meet (section 3, steps 1 to 5, equations 5 to 7).
    Map<String, Object> details = new LinkedHashMap<>();
    SigmaClustering clustering = cluster(data, space.noise(), settings, details, progress);

    // 4. Vectors that met are one class (section 3, step 6).
    float[] brightness = features.brightness();
    ClassCells cells =
        new ClassCells(
            clustering.reduceTo(settings.classes().orElse(clustering.classes())),
            data,
            vectors,
            IntStream.of(windows).mapToDouble(pixel -> brightness[pixel]).toArray());
    TextureModel model =
        new TextureModel(
            looks,
            2 * features.window().radius() + 1,
            clustering.sigma(),
            features.darkestDb(),
            space.scales(),
            cells.classes(),
            cells.splits());
    return new Learned<>(model, details, List.of());
  }

  /** 5. Gives each pixel its representative's class, and removes the rims along edges. */
  public int[] assignPixels(TextureModel model, SceneFeatures features) {
    int[] labels = model.classify(features.planes());
    if (!variant.removesRims()) {
      return labels;
    }
    return BoundaryRims.remove(
        labels,
        model.classes().size(),
        features.window(),
        label -> model.squaredDistances(features.planes(), label),
        Progress.NONE);
  }

  @Override
  public FittedModel apply(TextureModel model, Scene scene, Settings settings) {
    return apply(model, scene, TILE_SIDE, margin(model.window()));
  }

  FittedModel apply(TextureModel model, Scene scene, int tileSide, int margin) {
    return new OverlappingTiles(scene.bounds(), tileSide, margin) {
      @Override
      protected int[] labelAlone(Window tile) {
        MovingWindow square = new MovingWindow(tile.width(), tile.height(), model.window() / 2);
        return assignPixels(
            model, new SceneFeatures(scene.read(tile), square, model.darkest_db(), Progress.NONE));
      }

      @Override
      public Segmentation describe(LabelMap labels) {
        Map<String, Object> parameters = new LinkedHashMap<>();
        parameters.put("looks", model.looks());
        parameters.put("classes", model.classes().size());
        parameters.put("window", model.window());
        parameters.put("sigma", model.sigma());
        return new Segmentation(
            labels, parameters, Map.of("features", TextureFeatures.NAMES), List.of());
      }
    };
  }

  static WeightedPoints represent(double[][] sample) {
    double[] weights = new double[sample.length];
    Arrays.fill(weights, 1);
    return new WeightedPoints(sample, weights, MAX_REPRESENTATIVES);
  }

  /** Clusters at the given σ, or searches for one and adds the search to the report's details. */
  private SigmaClustering cluster(
      WeightedPoints data,
      double noise,
      Settings settings,
      Map<String, Object> details,
      Progress progress) {
    if (sigma.isPresent()) {
      double given = sigma.getAsDouble();
      return new SigmaClustering(
          given, BlurringMeanShift.cluster(data.points(), data.weights(), given, progress));
    }
    SigmaSearch search = new SigmaSearch(data, noise, progress);
    details.put(
        "classesBySigma",
        search.clusterings().stream()
            .map(clustering -> new ClassesAtSigma(clustering.sigma(), clustering.classes()))
            .toList());
    return settings.classes().isPresent()
        ? search.withClasses(settings.classes().getAsInt())
        : search.mostStable();
  }

  /** An entry of the report's {@code classesBySigma}. */
  private record ClassesAtSigma(double sigma, int classes) {}
}
