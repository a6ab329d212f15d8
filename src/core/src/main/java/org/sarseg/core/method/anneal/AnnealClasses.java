package org.sarseg.core.method.anneal;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sarseg.core.LabelMap;
import org.sarseg.core.Progress;
import org.sarseg.core.Scene;
import org.sarseg.core.Settings;
import org.sarseg.core.method.ClassMethod;
import org.sarseg.core.method.FittedModel;
import org.sarseg.core.method.anneal.AnnealingVariant.Search;
import org.sarseg.core.method.anneal.AnnealingVariant.Start;
import org.sarseg.core.shared.cluster.InitialClasses;
import org.sarseg.core.shared.grid.IntensityImage;
import org.sarseg.core.shared.sampling.SceneSample;
import org.sarseg.core.shared.simulate.PositionalRandom;

/**
 * Classifies pixels by simulated annealing: the classification algorithm of D. Stewart, R. Cook, I.
 * McConnell and C. Oliver, "Optimal Processing Techniques for SAR".
 *
 * <p>It minimises the paper's cost C = C_Λ + s C_S: minus a Gamma log-likelihood, plus the shape
 * weight s times the length of the boundaries. The paper does not number its equations; the steps
 * of {@link #anneal} are those of the outline in its section "The Implementation".
 * docs/methods/anneal-classes.md lists where this departs from the paper, and why.
 *
 * <p>Those steps run on a sample, which gives the classes' means. Each tile of the scene is then
 * annealed in the same way, with the means fixed.
 *
 * @param falseAlarmRate how often speckle alone may bend a boundary; lower is smoother
 */
public record AnnealClasses(double falseAlarmRate, AnnealingVariant variant)
    implements ClassMethod<AnnealClassesModel> {
  public static final AnnealClasses DEFAULT = new AnnealClasses(0.001);

  /** In pixels. Larger tiles repeat less work in their margins, and need more memory. */
  public static final int TILE_SIDE = 512;

  /** In pixels. A wider margin makes two tiles agree on more of their seam, in more time. */
  public static final int TILE_MARGIN = 24;

  /**
   * Most of the run, hot enough for boundaries to move. More sweeps find a lower cost, in
   * proportionally more time. A hotter start forgets more of the initial classes.
   */
  private static final CoolingSchedule MAIN_COOLING = new CoolingSchedule(1.6, 0.6, 120);

  /** A quick descent to where hardly any uphill move is accepted, which removes stray pixels. */
  private static final CoolingSchedule FINAL_COOLING = new CoolingSchedule(0.6, 0.1, 20);

  /** For the paper's moves alone, from a start that knows nothing: it begins near melting. */
  private static final CoolingSchedule PRINTED_COOLING = new CoolingSchedule(2.5, 0.6, 400);

  /**
   * One sweep in so many tries every pixel, and lets a class appear where it is not. The others try
   * only the boundaries, and so take a fraction of the time.
   */
  private static final int SWEEPS_PER_FULL_SWEEP = 20;

  /** The sample's means follow its labels after this many sweeps. Fewer only cost time. */
  private static final int SWEEPS_PER_MEAN_UPDATE = 10;

  /** A sample as the paper's steps leave it. Its labels are in no particular order. */
  public record Annealed(LabelMap labels, AnnealClassesModel model) {}

  public AnnealClasses {
    FalseAlarmCalibration.checkRate(falseAlarmRate);
  }

  public AnnealClasses(double falseAlarmRate) {
    this(falseAlarmRate, AnnealingVariant.STANDARD);
  }

  /** Runs the paper's algorithm on a sample, in one piece. */
  public Annealed anneal(SceneSample sample, Settings settings, Progress progress) {
    // 1. Initialise: the first classes, and the shape weight s from the false-alarm rate.
    IntensityImage intensities = IntensityImage.read(sample.scene(), progress.part(0, 0.05));
    FeatureImage image = FeatureImage.of(intensities, sample.speckle(), RegionFeature.INTENSITY);
    InitialClasses initial = firstClasses(image, settings, progress.part(0.05, 0.3));
    FalseAlarmCalibration calibration = variant.calibrate(image, initial.count(), falseAlarmRate);

    // 2. At each temperature, perturb the pixels' classes, and accept or reject each change.
    List<CoolingSchedule> coolings = coolings(variant);
    Configuration classes = new Configuration(image, initial.labels());
    classes = cool(classes, image, calibration, coolings.get(0), settings, progress.part(0.3, 0.9));

    // 3. Tidy up: unless the count was given, merge the classes whose border is spurious. Then
    // finish cooling.
    if (settings.classes().isEmpty()) {
      SegmentMerger.merge(classes, calibration, 1, Integer.MAX_VALUE, progress.part(0.9, 0.92));
    }
    classes = cool(classes, image, calibration, coolings.get(1), settings, progress.part(0.92, 1));
    classes.renumber(label -> label);
    LabelMap labels = classes.toLabelMap();
    return new Annealed(
        labels,
        new AnnealClassesModel(
            meansDb(image, labels), sample.speckle(), calibration.shapeWeight(), falseAlarmRate));
  }

  @Override
  public Learned<AnnealClassesModel> learn(
      SceneSample sample, Settings settings, Progress progress) {
    Annealed annealed = anneal(sample, settings, progress);
    return new Learned<>(
        annealed.model(),
        Map.of(),
        annealed.labels().maxLabel() > 0
            ? List.of()
            : List.of(
                "The sample held no data, so there is one class. Crop the scene to its data."));
  }

  @Override
  public FittedModel apply(AnnealClassesModel model, Scene scene, Settings settings) {
    return new AnnealedTiles(model, scene, variant, settings.seed(), TILE_SIDE, TILE_MARGIN);
  }

  @Override
  public Class<AnnealClassesModel> modelType() {
    return AnnealClassesModel.class;
  }

  /** Returns the main cooling, and then the final one. */
  static List<CoolingSchedule> coolings(AnnealingVariant variant) {
    return List.of(
        variant.cooling(variant.search() == Search.AS_PRINTED ? PRINTED_COOLING : MAIN_COOLING),
        variant.cooling(FINAL_COOLING));
  }

  /** One outer iteration of step 2: (a) sets T, and (b) runs the inner iterations. */
  static void sweep(
      ClassAnnealer annealer,
      ClassCosts costs,
      CoolingSchedule cooling,
      int sweep,
      AnnealingVariant variant) {
    double temperature = cooling.temperature(sweep);
    if (sweep % SWEEPS_PER_FULL_SWEEP == 0 || variant.search() == Search.AS_PRINTED) {
      annealer.sweepAll(costs, temperature);
    } else {
      annealer.sweepBoundaries(costs, temperature);
    }
  }

  private Configuration cool(
      Configuration classes,
      FeatureImage image,
      FalseAlarmCalibration calibration,
      CoolingSchedule cooling,
      Settings settings,
      Progress progress) {
    LabelMap start = classes.toLabelMap();
    ClassAnnealer annealer =
        new ClassAnnealer(
            start.bounds(), start.toArray(), calibration.shapeWeight(), settings.seed());
    for (int first = 0; first < cooling.sweeps(); first += SWEEPS_PER_MEAN_UPDATE) {
      progress.report("Annealing", first / (double) cooling.sweeps());
      ClassCosts costs =
          ClassCosts.estimate(image.values(), image.looks(), classes.segments(), annealer.labels());
      int end = Math.min(cooling.sweeps(), first + SWEEPS_PER_MEAN_UPDATE);
      for (int sweep = first; sweep < end; sweep++) {
        sweep(annealer, costs, cooling, sweep, variant);
      }
    }
    return new Configuration(image, annealer.labels());
  }

  private InitialClasses firstClasses(FeatureImage image, Settings settings, Progress progress) {
    if (variant.start() == Start.OURS) {
      return InitialClasses.of(image.values(), image.speckle(), settings, progress);
    }
    int count = settings.classes().orElse(InitialClasses.MAX_AUTOMATIC_CLASSES);
    PositionalRandom random = new PositionalRandom(settings.seed());
    return new InitialClasses(
        count,
        IntStream.of(Tessellation.squares(image.values(), FalseAlarmCalibration.cellSide(image)))
            .map(cell -> cell == 0 ? 0 : 1 + Math.floorMod(random.bits(cell, 0), count))
            .toArray());
  }

  /** Returns the classes' means from dark to bright. A sample with no data gives one class. */
  private static List<List<Double>> meansDb(FeatureImage image, LabelMap labels) {
    double[] scales = image.values().scales();
    int classes = Math.max(1, labels.maxLabel());
    return Stream.of(
            ClassCosts.estimate(image.values(), image.looks(), classes, labels.toArray()).means())
        .sorted(Comparator.comparingDouble(means -> means[0]))
        .map(
            means ->
                IntStream.range(0, scales.length)
                    .mapToObj(band -> 10 * StrictMath.log10(means[band] * scales[band]))
                    .toList())
        .toList();
  }
}
