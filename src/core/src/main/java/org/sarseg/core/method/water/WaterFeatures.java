package org.sarseg.core.method.water;

import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sarseg.core.Window;
import org.sarseg.core.shared.grid.Blocks;
import org.sarseg.core.shared.grid.Plane;
import org.sarseg.core.shared.grid.RowMath;
import org.sarseg.core.shared.grid.Rows;

/**
 * The {@link WaterFeature}s of a window of cells. Those of the wide surroundings stay on blocks,
 * and the others are worked out row by row as they are summed, so this is for one thread.
 */
public final class WaterFeatures {
  /** How many cells and blocks around a window its features depend on. */
  private static final int CELL_MARGIN = 8;

  private static final int BLOCK_MARGIN = 27;

  // Radii in blocks, of the surroundings of about 25 and 100 cells.
  private static final int NEAR_RADIUS = 3;
  private static final int FAR_RADIUS = 12;

  private static final int HOLLOW_RADIUS = 3;
  private static final int CURVATURE_STEP = 2;

  /** A change of less than this across two cells is speckle, and not a bank. */
  private static final float MIN_BANK_EDGE_DB = 2;

  /** Darker levels differ only by how the noise was removed. */
  private static final double MIN_LEVEL_DB = -33;

  /** Brighter cells are buildings, whose edges would pass for shores. */
  private static final double MAX_LEVEL_DB = -3;

  /** The cross-polarised level below which Sentinel-1 mostly shows its own noise. */
  private static final double NOISE_FLOOR_DB = -24.5;

  // How far below the land a block must lie not to count as land, and to count as contrast.
  private static final double NOT_LAND_DB = 3.5;
  private static final double CONTRAST_DB = 6;

  /** Towns and mountains spread more than this, and are no likelier to be wet for it. */
  private static final double MAX_LAND_SPREAD_DB = 4;

  /** Land darker than this is dry steppe, and no wetter for it. */
  private static final double MIN_FAR_LAND_DB = -16;

  /** What land is taken to be like where there is none in sight, and the weight of that guess. */
  private static final double USUAL_LAND_VARIANCE = 2;

  private static final double GUESS_WEIGHT = 0.02;

  private final Map<WaterFeature, Rows> onCells = new EnumMap<>(WaterFeature.class);
  private final Map<WaterFeature, Plane> onBlocks = new EnumMap<>(WaterFeature.class);
  private final Window cells;
  private final Window wide;
  private final Window blocks;
  private final Rows own;

  /** Returns the cells that must be read to measure a window's features. */
  static Window reach(DecibelImage image, Window cells) {
    return cells.grow(CELL_MARGIN).intersect(image.bounds());
  }

  /** Takes what was read of the window {@code wide}, which is the cells' {@link #reach}. */
  WaterFeatures(
      DecibelImage.Levels read, Window wide, CoarseImage coarse, SceneLevels levels, Window cells) {
    this.cells = cells;
    this.wide = wide;
    SceneLevels.Standard standard = levels.standardiseCells(read, wide);
    own = clamp(standard.brightness(), 0);
    measureCells(standard, levels.valleys());
    blocks = CoarseImage.BLOCKS.covering(cells).grow(BLOCK_MARGIN).intersect(coarse.bounds());
    measureBlocks(
        levels.standardiseBlocks(coarse.read(blocks), blocks), levels.standardLand(blocks));
  }

  /** Returns the weighted sum of some features at each cell. It is NaN where there is no data. */
  public Plane sum(Map<WaterFeature, Double> weights) {
    return sumOverReach(weights).crop(Blocks.relative(cells, wide));
  }

  /** Returns the same over the cells' {@link #reach}, of which only the cells themselves hold. */
  Rows sumOverReach(Map<WaterFeature, Double> weights) {
    Plane coarse = Plane.filled(blocks.width(), blocks.height(), 0);
    weights.forEach((feature, weight) -> addIfThere(coarse, weight, onBlocks.get(feature)));
    Rows sum =
        Rows.interpolated(
            coarse,
            CoarseImage.BLOCKS.side(),
            Blocks.relative(wide, CoarseImage.BLOCKS.span(blocks)));
    for (Map.Entry<WaterFeature, Double> weight : weights.entrySet()) {
      Rows feature = onCells.get(weight.getKey());
      sum = feature == null ? sum : sum.plus(weight.getValue(), feature);
    }
    return sum.withGapsOf(own);
  }

  private static void addIfThere(Plane sum, double weight, @Nullable Plane feature) {
    if (feature != null) {
      sum.add(weight, feature);
    }
  }

  private void measureCells(SceneLevels.Standard levels, HistogramValleys valleys) {
    Rows point = own.boxMean();
    Rows brightness = point.boxMean();
    Rows coPolarised =
        levels
            .brightness()
            .linear(1 / (1 - BandMix.CROSS_WEIGHT), 0)
            .plus(-BandMix.CROSS_WEIGHT / (1 - BandMix.CROSS_WEIGHT), levels.cross());
    onCells.put(WaterFeature.ABOVE_VALLEY, valleys.above(point, wide).kept());
    onCells.put(WaterFeature.BRIGHTNESS, brightness);
    onCells.put(
        WaterFeature.CO_POLARISED,
        clamp(coPolarised, BandMix.CROSS_WEIGHT * BandMix.USUAL_GAP_DB).boxMean().boxMean());
    onCells.put(
        WaterFeature.HOLLOW_DEPTH,
        brightness.dilate(HOLLOW_RADIUS).erode(HOLLOW_RADIUS).plus(-1, brightness));
    measureShape(brightness);
  }

  /** Takes the gradient's length, and half the gap between the eigenvalues of the Hessian. */
  private void measureShape(Rows level) {
    Rows edge = lengthOrZero(level.rightPlusLeft(1, -1), level.belowPlusAbove(1, -1)).kept();
    Rows straight =
        level
            .rightPlusLeft(CURVATURE_STEP, 1)
            .plus(-1, level.belowPlusAbove(CURVATURE_STEP, 1))
            .linear(1 / 2.0, 0);
    Rows diagonal =
        level
            .belowPlusAbove(CURVATURE_STEP, -1)
            .rightPlusLeft(CURVATURE_STEP, -1)
            .linear(1 / 4.0, 0);
    Rows bankEdge = edge.linear(1, -MIN_BANK_EDGE_DB).atLeast(0);
    onCells.put(WaterFeature.EDGE, edge);
    onCells.put(WaterFeature.BANK, own.plus(-1, level).times(bankEdge));
    onCells.put(WaterFeature.ELONGATION, lengthOrZero(straight, diagonal));
  }

  private static Rows lengthOrZero(Rows x, Rows y) {
    return x.with(y, RowMath::sumSquares).withGapsAs(0).map(RowMath::squareRoot);
  }

  private void measureBlocks(SceneLevels.Standard levels, Plane farLand) {
    Rows level = clamp(levels.brightness(), 0);
    Rows cross = clamp(levels.cross(), -(1 - BandMix.CROSS_WEIGHT) * BandMix.USUAL_GAP_DB);
    Rows land = Rows.of(farLand);
    Rows belowLand = land.plus(-1, level);
    Plane near = level.boxMean().toPlane();
    onBlocks.put(WaterFeature.WIDE_BRIGHTNESS, near.boxMean(1));
    onBlocks.put(WaterFeature.DARKEST_CROSS, cross.erode(1).boxMean().toPlane());
    onBlocks.put(
        WaterFeature.CONTRAST_SHARE,
        Ramp.above(belowLand, CONTRAST_DB).toPlane().smooth(NEAR_RADIUS));
    onBlocks.put(
        WaterFeature.DARK_SHARE,
        Ramp.below(level, SceneLevels.USUAL_THRESHOLD_DB).toPlane().smooth(NEAR_RADIUS));
    onBlocks.put(
        WaterFeature.NOISE_FLOOR_SHARE,
        Ramp.below(cross, NOISE_FLOOR_DB).toPlane().smooth(FAR_RADIUS));
    onBlocks.put(
        WaterFeature.NEAR_LAND,
        level
            .toPlane()
            .smooth(
                FAR_RADIUS, Ramp.below(belowLand, NOT_LAND_DB).toPlane(), farLand, GUESS_WEIGHT));
    onBlocks.put(WaterFeature.FAR_LAND, land.atLeast(MIN_FAR_LAND_DB).toPlane());

    Plane notDark = Ramp.above(Rows.of(near), SceneLevels.USUAL_THRESHOLD_DB).toPlane();
    Plane usualVariance = Plane.filled(blocks.width(), blocks.height(), USUAL_LAND_VARIANCE);
    Plane spread =
        belowLand
            .times(belowLand)
            .toPlane()
            .smooth(FAR_RADIUS, notDark, usualVariance, GUESS_WEIGHT);
    RowMath.clamp(spread.values(), 0, (float) (MAX_LAND_SPREAD_DB * MAX_LAND_SPREAD_DB));
    RowMath.squareRoot(spread.values());
    onBlocks.put(WaterFeature.LAND_SPREAD, spread);
  }

  private static Rows clamp(Rows levels, double offsetDb) {
    return levels.clamp(MIN_LEVEL_DB + offsetDb, MAX_LEVEL_DB + offsetDb);
  }
}
