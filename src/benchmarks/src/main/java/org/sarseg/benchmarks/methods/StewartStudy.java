package org.sarseg.benchmarks.methods;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.sarseg.core.LabelMap;
import org.sarseg.core.Progress;
import org.sarseg.core.Segmentation;
import org.sarseg.core.Settings;
import org.sarseg.core.method.ClassMethod.Learned;
import org.sarseg.core.method.FittedModel;
import org.sarseg.core.method.anneal.AnnealClasses;
import org.sarseg.core.method.anneal.AnnealClassesModel;
import org.sarseg.core.method.anneal.AnnealRegions;
import org.sarseg.core.method.anneal.AnnealingVariant;
import org.sarseg.core.method.anneal.AnnealingVariant.Search;
import org.sarseg.core.method.anneal.AnnealingVariant.Start;
import org.sarseg.core.method.anneal.PrintedRegions;
import org.sarseg.core.shared.sampling.SceneSample;
import org.sarseg.core.shared.simulate.Landscape;
import org.sarseg.core.shared.simulate.Simulation;

/** What annealing and the false-alarm rate are worth, in both algorithms of Stewart et al. */
final class StewartStudy implements Study {
  private static final String PAGE = "anneal-classes.md";
  private static final double RATE = AnnealClasses.DEFAULT.falseAlarmRate();

  /** At the default rate speckle bends hardly any boundary, so a looser one is the harder test. */
  private static final double LOOSE_RATE = 0.03;

  private static final int SIDE = 256;
  private static final int UNIFORM_SIDE = 128;

  /** Uniform speckle is cut into the same squares at any looks, so that lengths compare. */
  private static final int SQUARE_SIDE = 8;

  private static final AnnealingVariant OURS = AnnealingVariant.STANDARD;
  private static final AnnealingVariant GREEDY = OURS.withSearch(Search.GREEDY);
  private static final AnnealingVariant PRINTED = OURS.withSearch(Search.AS_PRINTED);

  private static final SceneSet ONE_LOOK = SceneSet.farmland(SIDE, 1);
  private static final SceneSet FOUR_LOOKS = SceneSet.farmland(SIDE, 4);
  private static final SceneSet FLOOD = SceneSet.flood(SIDE);

  @Override
  public void run(Bench bench) {
    bench.write(PAGE, classes().measure(bench));
    bench.write(PAGE, regions().measure(bench));
    bench.write(PAGE, smoothness().measure(bench));
  }

  private static StudyTable classes() {
    Score cost = cost(StewartStudy::ourClasses);
    return new StudyTable("stewart-classes", "anneal-classes")
        .row("Ours", StewartStudy::ourClasses)
        .asOurs()
        .row("Our start, greedy", trial -> classes(trial, withOurWeight(trial, GREEDY)))
        .row("Random squares, annealed", trial -> blindClasses(trial, withOurWeight(trial, OURS)))
        .row("Random squares, greedy", trial -> blindClasses(trial, withOurWeight(trial, GREEDY)))
        .row("As printed", trial -> blindClasses(trial, PRINTED))
        .columns(1, ONE_LOOK)
        .column(ONE_LOOK, "Cost, 1 look", cost, 1)
        .columns(1, FOUR_LOOKS, FLOOD, SceneSet.FLEVOLAND)
        .column(SceneSet.FLEVOLAND, "Cost, Flevoland", cost, 1)
        .columns(1, SceneSet.TARGETS);
  }

  private static StudyTable regions() {
    Score cost = cost(StewartStudy::ourRegions);
    return new StudyTable("stewart-regions", "anneal-regions")
        .row("Ours", StewartStudy::ourRegions)
        .asOurs()
        .row("Ours, greedy", trial -> regions(trial, GREEDY))
        .row("Merged last, annealed", trial -> mergedLast(trial, OURS))
        .row("Merged last, greedy", trial -> mergedLast(trial, GREEDY))
        .row("As printed", trial -> mergedLast(trial, PRINTED))
        .column(ONE_LOOK, ONE_LOOK.title(), Score.PURITY, 1)
        .column(ONE_LOOK, "Cost, 1 look", cost, 1)
        .column(FLOOD, FLOOD.title(), Score.PURITY, 1)
        .column(FLOOD, "Regions, flood", Score.LABEL_COUNT, 0)
        .column(SceneSet.FLEVOLAND, "Flevoland", Score.PURITY, 1)
        .column(SceneSet.FLEVOLAND, "Regions, Flevoland", Score.LABEL_COUNT, 0)
        .column(SceneSet.FLEVOLAND, "Cost, Flevoland", cost, 1);
  }

  private static StudyTable smoothness() {
    StudyTable table = new StudyTable("stewart-smoothness", "anneal-classes");
    addWeights(
        table,
        "Classes",
        (rate, variant) -> twoClasses(rate, variant.withStart(Start.TESSELLATION)));
    table
        .row("Classes from our start, rate " + LOOSE_RATE, twoClasses(LOOSE_RATE, OURS))
        .unsieved();
    addWeights(
        table,
        "Regions",
        (rate, variant) ->
            trial ->
                new PrintedRegions(rate, variant, OptionalInt.of(SQUARE_SIDE), false)
                    .segment(sample(trial), trial.settings().seed()));
    return table.columns(
        0,
        uniform("1 look", 1, 0),
        uniform("4 looks", 4, 0),
        uniform("16 looks", 16, 0),
        uniform("1 look, correlated", 1, 0.5),
        uniform("4 looks, correlated", 4, 0.7));
  }

  private static Function<Trial, Segmentation> twoClasses(double rate, AnnealingVariant variant) {
    return trial ->
        inOnePiece(trial, new AnnealClasses(rate, variant), trial.settings().withClasses(2));
  }

  /** Adds rows for each rate, and for the weight that the loose rate gives at one look. */
  private static void addWeights(
      StudyTable table,
      String name,
      BiFunction<Double, AnnealingVariant, Function<Trial, Segmentation>> method) {
    double fixed = shapeWeight(method.apply(LOOSE_RATE, OURS).apply(uniformTrial(1, 0, 0)));
    table
        .row(name + ", rate " + RATE, method.apply(RATE, OURS))
        .unsieved()
        .row(name + ", rate " + LOOSE_RATE, method.apply(LOOSE_RATE, OURS))
        .unsieved()
        .row(name + ", fixed weight", method.apply(LOOSE_RATE, OURS.withShapeWeight(fixed)))
        .unsieved()
        .row(
            name + ", fixed weight, cost without L",
            trial ->
                method
                    .apply(
                        LOOSE_RATE, OURS.withShapeWeight(fixed * sample(trial).speckle().looks(0)))
                    .apply(trial))
        .unsieved();
  }

  private static SceneSet uniform(String title, int looks, double correlation) {
    return SceneSet.simulated(
        title,
        outcome -> 100.0 * boundaryLength(outcome.labels()) / outcome.labels().bounds().size(),
        seed -> uniformTrial(looks, correlation, seed));
  }

  /** The seeds are not those of the calibration's own simulation, which counts from 0. */
  private static Trial uniformTrial(int looks, double correlation, int seed) {
    return Trial.of(
        Simulation.of(Landscape.UNIFORM, UNIFORM_SIDE, UNIFORM_SIDE, 100 + seed)
            .withLooks(looks)
            .withCorrelation(correlation));
  }

  private static Segmentation ourClasses(Trial trial) {
    return trial.shared("classes", () -> classes(trial, OURS));
  }

  private static Segmentation classes(Trial trial, AnnealingVariant variant) {
    AnnealClasses method = new AnnealClasses(RATE, variant);
    Learned<AnnealClassesModel> learned =
        method.learn(sample(trial), counted(trial), Progress.NONE);
    FittedModel model = method.applyLearned(learned, trial.scene(), trial.settings());
    return model.describe(model.labelAll(trial.scene().bounds(), Progress.NONE));
  }

  private static Segmentation blindClasses(Trial trial, AnnealingVariant variant) {
    AnnealClasses method = new AnnealClasses(RATE, variant.withStart(Start.TESSELLATION));
    return inOnePiece(trial, method, counted(trial));
  }

  private static Segmentation inOnePiece(Trial trial, AnnealClasses method, Settings settings) {
    AnnealClasses.Annealed found = method.anneal(sample(trial), settings, Progress.NONE);
    return new Segmentation(
        found.labels(), Map.of("shapeWeight", found.model().shapeWeight()), Map.of(), List.of());
  }

  /** Spares a row the simulation that would give the same weight again. */
  private static AnnealingVariant withOurWeight(Trial trial, AnnealingVariant variant) {
    return variant.withShapeWeight(shapeWeight(ourClasses(trial)));
  }

  private static Segmentation ourRegions(Trial trial) {
    return trial.shared("regions", () -> regions(trial, OURS));
  }

  private static Segmentation regions(Trial trial, AnnealingVariant variant) {
    return AnnealRegions.DEFAULT
        .with(variant)
        .segment(trial.scene(), trial.settings(), Progress.NONE);
  }

  private static Segmentation mergedLast(Trial trial, AnnealingVariant variant) {
    return new PrintedRegions(RATE, variant, OptionalInt.empty(), true)
        .segment(sample(trial), trial.settings().seed());
  }

  /** The paper fixes the number of classes, so every row is given the true one. */
  private static Settings counted(Trial trial) {
    Settings settings = trial.settings();
    long classes =
        IntStream.of(trial.truth().toArray()).filter(label -> label > 0).distinct().count();
    return settings.withClasses(settings.classes().orElse((int) classes));
  }

  private static SceneSample sample(Trial trial) {
    return trial.shared(
        "sample", () -> SceneSample.of(trial.scene(), trial.settings(), Progress.NONE));
  }

  private static double shapeWeight(Segmentation found) {
    return (Double) Objects.requireNonNull(found.parameters().get("shapeWeight"));
  }

  /**
   * The paper's cost of the labels before the sieve, less that of one segment, for each thousand
   * pixels. It is computed here from the formulas, with our row's weight for all rows.
   */
  private static Score cost(Function<Trial, Segmentation> ours) {
    return outcome -> {
      Trial trial = outcome.trial();
      LabelMap labels = outcome.segmentation().labels();
      double cost =
          likelihoodTerm(trial, labels)
              - likelihoodTerm(trial, labels.relabel(label -> Math.min(label, 1)))
              + shapeWeight(ours.apply(trial)) * boundaryLength(labels);
      return 1000 * cost / labels.bounds().size();
    };
  }

  /** C_Λ: the sum of L N log m. */
  private static double likelihoodTerm(Trial trial, LabelMap map) {
    int[] labels = map.toArray();
    float[][] bands = trial.scene().read(map.bounds());
    double cost = 0;
    for (int band = 0; band < bands.length; band++) {
      double[] sums = new double[map.maxLabel() + 1];
      int[] sizes = new int[sums.length];
      for (int i = 0; i < labels.length; i++) {
        sums[labels[i]] += bands[band][i];
        sizes[labels[i]]++;
      }
      cost +=
          sample(trial).speckle().looks(band)
              * IntStream.range(1, sums.length)
                  .filter(label -> sizes[label] > 0)
                  .mapToDouble(label -> sizes[label] * Math.log(sums[label] / sizes[label]))
                  .sum();
    }
    return cost;
  }

  /** C_S: the pairs of pixels, of eight neighbours each, whose labels differ. */
  private static int boundaryLength(LabelMap map) {
    int[] labels = map.toArray();
    int width = map.width();
    int length = 0;
    for (int[] step : new int[][] {{1, 0}, {-1, 1}, {0, 1}, {1, 1}}) {
      for (int y = 0; y + step[1] < map.height(); y++) {
        for (int x = Math.max(0, -step[0]); x < Math.min(width, width - step[0]); x++) {
          int own = labels[y * width + x];
          int other = labels[(y + step[1]) * width + x + step[0]];
          length += own != other && own != 0 && other != 0 ? 1 : 0;
        }
      }
    }
    return length;
  }
}
