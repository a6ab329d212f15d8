package org.sarseg.core.method.anneal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.atomic.LongAdder;
import org.sarseg.core.LabelMap;
import org.sarseg.core.Progress;
import org.sarseg.core.SarsegException;
import org.sarseg.core.Scene;
import org.sarseg.core.Segmentation;
import org.sarseg.core.Settings;
import org.sarseg.core.Window;
import org.sarseg.core.method.FittedModel;
import org.sarseg.core.method.Focus;
import org.sarseg.core.method.SegmentationMethod;
import org.sarseg.core.shared.polarimetry.MatrixScene;
import org.sarseg.core.shared.sampling.SceneSample;

/**
 * Cuts a scene into regions by simulated annealing: the segmentation algorithm of D. Stewart, R.
 * Cook, I. McConnell and C. Oliver, "Optimal Processing Techniques for SAR".
 *
 * <p>It minimises the paper's cost C = C_Λ + s C_S: minus a Gamma log-likelihood, plus the shape
 * weight s times the length of the boundaries. The paper does not number its equations; the steps
 * of {@link #fit} are those of the outline in its section "The Implementation", except that steps 2
 * and 3 alternate. docs/methods/anneal-regions.md lists the other departures, and why.
 *
 * <p>In a {@link MatrixScene}, the Wishart likelihood of the whole matrix takes the Gamma's place.
 *
 * <p>The scene may have any size: {@link RegionTiles} anneals it tile by tile. The regions are
 * themselves the model, so the fit does nearly all the work. Every region is 4-connected, and they
 * are numbered from 1 in reading order.
 *
 * @param falseAlarmRate how often speckle alone may bend a boundary; lower is smoother
 * @param maxRegions the most alike regions merge until no more than this remain
 * @param focus only the pixels near it get regions
 */
public record AnnealRegions(
    double falseAlarmRate,
    OptionalInt maxRegions,
    RegionFeature feature,
    Focus focus,
    AnnealingVariant variant)
    implements SegmentationMethod {
  public static final AnnealRegions DEFAULT =
      new AnnealRegions(0.001, OptionalInt.empty(), RegionFeature.INTENSITY);

  /** In pixels. Larger tiles spend less on their margins, take more memory, and idle more cores. */
  private static final int MAX_TILE_SIDE = 768;

  /** The greatest side in pixels of what a thread holds at once. */
  public static final int MAX_WINDOW_SIDE = MAX_TILE_SIDE + 2 * RegionTiles.GROWING_MARGIN;

  /**
   * Two regions that both have this many pixels merge only when the whole scene does. Otherwise a
   * slow change of brightness would leave each tile one region. Larger regions overrun a tile's
   * margin more often, and smaller ones leave more borders to anneal and to hold.
   */
  private static final int DEFERRED_PIXELS = 256;

  private static final CoolingSchedule EARLY_COOLING = new CoolingSchedule(0.8, 0.3, 24);

  /** It starts hotter to smooth the merged outlines, and ends cold. */
  private static final CoolingSchedule LAST_COOLING = new CoolingSchedule(1.2, 0.1, 40);

  /**
   * One early round of annealing and then merging.
   *
   * @param mergeStrength borders up to this {@linkplain SegmentMerger strength} are removed; 1
   *     removes all spurious ones
   * @param progressAtEnd the share of the early rounds that is done after this one
   */
  private record Stage(double mergeStrength, double progressAtEnd) {}

  /**
   * The first stages merge only the weakest borders, because a merge cannot be undone and the
   * boundaries have not settled yet.
   */
  private static final List<Stage> EARLY_STAGES =
      List.of(new Stage(0.25, 0.55), new Stage(0.6, 0.8), new Stage(1, 1));

  /** The labels are handed over in strips of this height. It does not affect them. */
  private static final int ROWS_PER_STRIP = 64;

  public AnnealRegions {
    FalseAlarmCalibration.checkRate(falseAlarmRate);
    if (maxRegions.orElse(1) < 1) {
      throw SarsegException.badInput("maxRegions", "maxRegions must be 1 or more.");
    }
  }

  public AnnealRegions(
      double falseAlarmRate, OptionalInt maxRegions, RegionFeature feature, Focus focus) {
    this(falseAlarmRate, maxRegions, feature, focus, AnnealingVariant.STANDARD);
  }

  /** Gives regions to the whole scene. */
  public AnnealRegions(double falseAlarmRate, OptionalInt maxRegions, RegionFeature feature) {
    this(falseAlarmRate, maxRegions, feature, Focus.EVERYWHERE);
  }

  public AnnealRegions with(AnnealingVariant other) {
    return new AnnealRegions(falseAlarmRate, maxRegions, feature, focus, other);
  }

  @Override
  public double fitShare(Scene scene) {
    return 0.99;
  }

  @Override
  public FittedModel fit(Scene scene, Settings settings, Progress progress) {
    return fit(scene, settings, MAX_TILE_SIDE, progress);
  }

  FittedModel fit(Scene scene, Settings settings, int maxTileSide, Progress progress) {
    // 1. Initialise: the shape weight s from the false-alarm rate and the speckle of a sample.
    FeatureScene image =
        new FeatureScene(scene, SceneSample.of(scene, settings, progress.part(0, 0.02)), feature);
    FeatureImage noise = image.noise();
    FalseAlarmCalibration calibration = variant.calibrate(noise, Integer.MAX_VALUE, falseAlarmRate);
    RegionTiles tiles =
        new RegionTiles(image, new TileRounds(scene.bounds(), maxTileSide, focus), settings.seed());
    int regionLimit = maxRegions.orElse(Integer.MAX_VALUE);

    // 1 to 3 in each tile, and then 3 over the whole scene.
    LongAdder cells = new LongAdder();
    RegionMap regions =
        tiles
            .grow(
                (tile, seed, part) -> {
                  Configuration squares = tessellate(tile);
                  cells.add(squares.segments());
                  return annealAndMerge(squares, calibration, seed, part);
                },
                progress.part(0.02, 0.75))
            .merge(noise, calibration, regionLimit, progress.part(0.75, 0.78));

    // 2 and 3 once more, on the regions of the whole scene.
    regions =
        tiles
            .revisit(
                regions,
                (tile, seed, part) ->
                    annealer(tile, calibration, seed).anneal(variant.cooling(LAST_COOLING), part),
                progress.part(0.78, 0.98))
            .merge(noise, calibration, regionLimit, progress.part(0.98, 1));

    return new Found(describe(regions.labels(), calibration.parameters(noise), cells.sum()));
  }

  /** The rest of step 1: a tessellation into squares. */
  private static Configuration tessellate(FeatureImage tile) {
    return new Configuration(tile, Tessellation.squares(tile.values(), tile.cellSide()));
  }

  private Configuration annealAndMerge(
      Configuration regions, FalseAlarmCalibration calibration, long seed, Progress progress) {
    MetropolisAnnealer annealer = annealer(regions, calibration, seed);
    double done = 0;
    for (Stage stage : EARLY_STAGES) {
      Progress part = progress.part(done, stage.progressAtEnd());
      // 2. At each temperature, propose moving each pixel to a neighbouring region, and accept or
      // reject it.
      annealer.anneal(variant.cooling(EARLY_COOLING), part.part(0, 0.8));
      // 3. Tidy up: merge spurious regions.
      SegmentMerger.mergeSmall(
          regions, calibration, stage.mergeStrength(), DEFERRED_PIXELS, part.part(0.8, 1));
      done = stage.progressAtEnd();
    }
    return regions;
  }

  private static MetropolisAnnealer annealer(
      Configuration regions, FalseAlarmCalibration calibration, long seed) {
    return new MetropolisAnnealer(regions, calibration.shapeWeight(), seed);
  }

  private Segmentation describe(LabelMap labels, Map<String, Object> parameters, long cells) {
    parameters.put("feature", feature.name().toLowerCase(Locale.ROOT));
    maxRegions.ifPresent(most -> parameters.put("maxRegions", most));
    Map<String, Object> annealing = new LinkedHashMap<>();
    annealing.put("firstRegions", cells);
    annealing.put("mergedRegions", labels.maxLabel());
    annealing.put("sweeps", EARLY_STAGES.size() * EARLY_COOLING.sweeps() + LAST_COOLING.sweeps());
    List<String> warnings =
        labels.maxLabel() > maxRegions.orElse(Integer.MAX_VALUE)
            ? List.of(
                (focus.isEverywhere() ? "No data cuts the scene into " : "The areas' data lies in ")
                    + labels.maxLabel()
                    + " parts, so there are more regions than maxRegions.")
            : List.of();
    return new Segmentation(labels, parameters, Map.of("annealing", annealing), warnings);
  }

  /** Hands over regions that have been found. */
  private record Found(Segmentation regions) implements FittedModel {
    @Override
    public List<Window> tiles() {
      return regions.labels().bounds().tiles(regions.labels().width(), ROWS_PER_STRIP);
    }

    @Override
    public void label(Window tile, LabelMap.Builder map) {
      map.put(tile, regions.labels().read(tile));
    }

    @Override
    public Segmentation describe(LabelMap labels) {
      return new Segmentation(labels, regions.parameters(), regions.details(), regions.warnings());
    }
  }
}
