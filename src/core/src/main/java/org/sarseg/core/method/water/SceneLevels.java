package org.sarseg.core.method.water;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.sarseg.core.Window;
import org.sarseg.core.shared.grid.Blocks;
import org.sarseg.core.shared.grid.Plane;
import org.sarseg.core.shared.grid.Rows;
import org.sarseg.core.shared.math.Quantiles;

/**
 * What a scene's own overview says of its levels: where its open water is, how bright its land is
 * from place to place, and how to bring it onto the scale of a calibrated Sentinel-1 scene.
 *
 * <p>That <em>standard scale</em> is the dB of VV and VH mixed as in {@link BandMix}.
 */
final class SceneLevels {
  /** On the standard scale, the usual level of land, and the usual line between it and water. */
  static final double USUAL_LAND_DB = -14;

  static final double USUAL_THRESHOLD_DB = -19;

  /** The overview has at most this many pixels, which bounds the work on it. */
  private static final int MAX_OVERVIEW_PIXELS = 400_000;

  /** The reach of the land's level, in blocks: 2 km, and twice that at its tails. */
  private static final int LAND_RADIUS_BLOCKS = 48;

  // With no calibration, the land's level starts from this quantile and settles in a few rounds.
  private static final double LAND_START_QUANTILE = 0.6;
  private static final int LAND_ROUNDS = 3;

  // Wind lifts calibrated water to these levels and no further, but for storms.
  private static final double MAX_CO_POLARISED_WATER_DB = -9.5;
  private static final double MAX_CROSS_POLARISED_WATER_DB = -21;

  // With no shore to go by, an even expanse must be darker than this to be a sea.
  private static final double CO_POLARISED_SEA_DB = -15;
  private static final double CROSS_POLARISED_SEA_DB = -23.5;

  // The smallest body of open water, in blocks. In a calibrated scene it overrules the level, so it
  // must be larger than any bare field: 8 km² at 10 m.
  private static final int MIN_CALIBRATED_BODY_BLOCKS = 5000;
  private static final int MIN_UNCALIBRATED_BODY_BLOCKS = 100;

  /** The quartiles of a sea's smoothed overview lie closer than this, as do those of savanna. */
  private static final double MAX_EVEN_SPREAD_DB = 1.5;

  /** A scene that needs larger cells is not Sentinel-1's, so its counts have no usual scale. */
  private static final int MAX_SENTINEL_CELL_SIDE = 2;

  /** A window's {@link DecibelImage.Levels} on the standard scale. */
  record Standard(Rows brightness, Rows cross) {}

  private final Blocks groups;
  private final Plane overview;
  private final Optional<OpenWater> openWater;
  private final Plane landDb;
  private final boolean calibrated;
  private final BandMix mix;
  private final boolean even;
  private final HistogramValleys valleys;
  private final boolean likelyAllWater;

  SceneLevels(CoarseImage coarse, BandMix mix, Radiometry radiometry, Blocks cells) {
    calibrated = radiometry.calibrated();
    this.mix = mix;
    groups =
        new Blocks(
            (int) Math.ceil(Math.sqrt(coarse.bounds().pixels() / (double) MAX_OVERVIEW_PIXELS)));
    DecibelImage.Levels reduced = coarse.reduced(groups);
    overview = reduced.brightness();
    openWater = findOpenWater(reduced.cross().boxMean(1));
    Plane ashore =
        openWater
            .map(water -> water.body().dilate(1).map(body -> 1 - body))
            .orElseGet(() -> overview.map(any -> 1));
    float[] smooth = overview.boxMean(2).sorted();
    even = Quantiles.of(smooth, 0.75) - Quantiles.of(smooth, 0.25) < MAX_EVEN_SPREAD_DB;
    // The level that land would have, in the scene's own dB, if its encoding has the usual scale.
    double likelyLand =
        USUAL_LAND_DB - mix.toDualDb() - radiometry.likelyCalibrationDb().orElse(Double.NaN);
    likelyAllWater =
        !calibrated
            && cells.side() <= MAX_SENTINEL_CELL_SIDE
            && even
            && openWater.isEmpty()
            && Quantiles.of(smooth, 0.9) < likelyLand + USUAL_THRESHOLD_DB - USUAL_LAND_DB;
    landDb =
        calibrated
            ? calibratedLand(ashore)
            : likelyAllWater ? overview.map(any -> likelyLand) : uncalibratedLand(ashore);
    valleys =
        new HistogramValleys(
            coarse.bounds(),
            blocks -> standardiseBlocks(coarse.read(blocks), blocks).brightness().toPlane());
  }

  HistogramValleys valleys() {
    return valleys;
  }

  /** Returns whether most of the scene has one level, with no landscape to be seen. */
  boolean isEven() {
    return even;
  }

  /** Returns whether the scene is taken for water only because of its likely calibration. */
  boolean isLikelyAllWater() {
    return likelyAllWater;
  }

  Optional<OpenWater> openWater() {
    return openWater;
  }

  /** Returns the scene's brightness at a size that can be held whole. */
  Plane overview() {
    return overview;
  }

  /** Interpolates a plane on the overview's grid to a window of cells. */
  Rows atCells(Plane onOverview, Window cells) {
    return Rows.interpolated(onOverview, groups.side() * CoarseImage.BLOCKS.side(), cells);
  }

  /** Returns the part of a plane on the overview's grid that {@link #atCells} draws on. */
  Plane around(Plane onOverview, Window cells) {
    Window covering = groups.covering(CoarseImage.BLOCKS.covering(cells));
    return onOverview.crop(covering.grow(1).intersect(onOverview.bounds()));
  }

  /** Returns the level of the land around some blocks, on the standard scale. */
  Plane standardLand(Window blocks) {
    return calibrated
        ? Rows.interpolated(landDb, groups.side(), blocks).linear(1, mix.toDualDb()).toPlane()
        : Plane.filled(blocks.width(), blocks.height(), USUAL_LAND_DB);
  }

  Standard standardiseBlocks(DecibelImage.Levels levels, Window blocks) {
    return standardise(levels, () -> Rows.interpolated(landDb, groups.side(), blocks));
  }

  Standard standardiseCells(DecibelImage.Levels levels, Window cells) {
    return standardise(levels, () -> atCells(landDb, cells));
  }

  /** Returns the usual line between water and land, in the scene's own dB. */
  double usualThresholdDb() {
    return calibrated
        ? USUAL_THRESHOLD_DB - mix.toDualDb()
        : Quantiles.of(landDb.sorted(), 0.5) + USUAL_THRESHOLD_DB - USUAL_LAND_DB;
  }

  private Standard standardise(DecibelImage.Levels levels, Supplier<Rows> land) {
    Rows own = Rows.of(levels.brightness());
    if (calibrated && mix.isDual()) {
      return new Standard(own, Rows.of(levels.cross()));
    }
    Rows brightness =
        calibrated
            ? own.linear(1, mix.toDualDb())
            : own.plus(-1, land.get()).linear(1, USUAL_LAND_DB).kept();
    return new Standard(
        brightness, brightness.linear(1, -(1 - BandMix.CROSS_WEIGHT) * BandMix.USUAL_GAP_DB));
  }

  private Optional<OpenWater> findOpenWater(Plane cross) {
    List<ShoreTile> shores = new ArrayList<>(ShoreTile.findAll(overview));
    int blocksPerPixel = groups.side() * groups.side();
    if (!calibrated) {
      return OpenWater.find(
          overview, shores, overview.map(any -> 1), MIN_UNCALIBRATED_BODY_BLOCKS / blocksPerPixel);
    }
    shores.addAll(
        ShoreTile.findOffshore(
            overview, darkerThan(cross, CO_POLARISED_SEA_DB, CROSS_POLARISED_SEA_DB)));
    return OpenWater.find(
        overview,
        shores,
        darkerThan(cross, MAX_CO_POLARISED_WATER_DB, MAX_CROSS_POLARISED_WATER_DB),
        Math.min(MIN_CALIBRATED_BODY_BLOCKS / blocksPerPixel, overview.sorted().length / 2));
  }

  /** Goes by the cross-polarised level where there is one, since wind hardly moves it. */
  private Plane darkerThan(Plane cross, double coPolarisedDb, double crossPolarisedDb) {
    double crossShare = mix.isDual() ? 1 : mix.crossShare();
    double most = crossShare * crossPolarisedDb + (1 - crossShare) * coPolarisedDb;
    return cross.map(level -> level < most ? 1 : 0);
  }

  private Plane calibratedLand(Plane ashore) {
    double threshold = USUAL_THRESHOLD_DB - mix.toDualDb();
    Plane weights =
        overview.boxMean(1).with(ashore, (level, dry) -> dry * Ramp.of(level - threshold));
    return SlowField.of(overview, weights, landRadius(), USUAL_LAND_DB - mix.toDualDb());
  }

  private Plane uncalibratedLand(Plane ashore) {
    Plane smooth = overview.boxMean(1);
    float[] dry = smooth.with(ashore, (level, isDry) -> isDry > 0 ? level : Double.NaN).sorted();
    double start = Quantiles.of(dry.length > 0 ? dry : overview.sorted(), LAND_START_QUANTILE);
    Plane land = overview.map(any -> start);
    for (int round = 0; round < LAND_ROUNDS; round++) {
      Plane weights =
          smooth
              .with(
                  land,
                  (level, around) -> Ramp.of(level - around + USUAL_LAND_DB - USUAL_THRESHOLD_DB))
              .with(ashore, (weight, isDry) -> weight * isDry);
      land = SlowField.of(overview, weights, landRadius(), start);
    }
    return land;
  }

  private int landRadius() {
    return Math.max(1, LAND_RADIUS_BLOCKS / groups.side());
  }
}
