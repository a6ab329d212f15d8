package org.sarseg.core.method.water;

import java.util.Optional;
import java.util.OptionalInt;
import org.sarseg.core.Progress;
import org.sarseg.core.Scene;
import org.sarseg.core.Settings;
import org.sarseg.core.Window;
import org.sarseg.core.method.Focus;
import org.sarseg.core.shared.grid.Blocks;
import org.sarseg.core.shared.grid.Plane;
import org.sarseg.core.shared.grid.RowMath;
import org.sarseg.core.shared.grid.Rows;
import org.sarseg.core.shared.math.FittedWeights;
import org.sarseg.core.shared.math.LogOdds;
import org.sarseg.core.speckle.Speckle;

/**
 * The log odds that each cell of a scene is water. They depend on the cell's surroundings, and not
 * on the window in which they are asked for.
 *
 * <p>The odds of three kinds of water add up. <em>Wide</em> water is dark in itself, down to the
 * sensor's noise. <em>Narrow</em> water is darker than its banks. Both are logistic models with
 * fitted weights. {@link OpenWater} is told by its shores, with no fitted weight.
 */
public final class WaterEvidence {
  public static final String WIDE = "wide";
  public static final String NARROW = "narrow";

  /**
   * The log odds of a cell at the level of the open water, and against one at that of its shore.
   */
  private static final double OPEN_WATER_LOG_ODDS = 6;

  /**
   * Where the line lies between the two levels. A cell that is half water is nearer to land in dB.
   */
  private static final double SHORE_LINE = 0.5;

  /**
   * How far beyond a body its levels are used, in overview pixels, and how fast they fade there.
   */
  private static final int SHORE_REACH = 3;

  private static final double FADING_LOG_ODDS = 20;

  /** Levels closer than this are not trusted to be further apart. */
  private static final double MIN_CONTRAST_DB = 3;

  private final Speckle speckle;
  private final DecibelImage image;
  private final CoarseImage coarse;
  private final SceneLevels levels;
  private final Optional<Plane> nearOpenWater;

  /**
   * Reads the scene once, or its parts near a focus, and finds its levels.
   *
   * @param cellSide the side of a cell in pixels; by default it suits the speckle
   */
  public WaterEvidence(
      Scene scene,
      Radiometry radiometry,
      Settings settings,
      OptionalInt cellSide,
      Focus focus,
      Progress progress) {
    progress.report("Measuring the speckle", 0);
    speckle = Speckle.estimate(scene, settings);
    image =
        new DecibelImage(scene, BandMix.of(scene, radiometry.polarisations()), speckle, cellSide);
    coarse = new CoarseImage(image, focus, progress.part(0.05, 0.9));
    levels = new SceneLevels(coarse, image.mix(), radiometry, image.cells());
    nearOpenWater = levels.openWater().map(water -> water.body().dilate(SHORE_REACH).boxMean(1));
  }

  public Scene scene() {
    return image.scene();
  }

  public Speckle speckle() {
    return speckle;
  }

  /** Returns the cells, as blocks of the scene's pixels. */
  public Blocks cells() {
    return image.cells();
  }

  /** Reads what it takes to judge a window of cells. */
  public Reading read(Window cells) {
    return new Reading(cells);
  }

  /** A window of cells with its surroundings, read once for all that is asked of it. */
  public final class Reading {
    private final Window cells;
    private final Window reach;
    private final DecibelImage.Levels read;

    private Reading(Window cells) {
      this.cells = cells;
      reach = WaterFeatures.reach(image, cells);
      read = image.read(reach);
    }

    Window cells() {
      return cells;
    }

    public WaterFeatures features() {
      return new WaterFeatures(read, reach, coarse, levels, cells);
    }

    /** Returns the log odds, with NaN for no data. */
    Plane logOdds(FittedWeights weights) {
      // A third of a swath's map grid is empty.
      if (!read.brightness().hasData()) {
        return Plane.filled(cells.width(), cells.height(), Double.NaN);
      }
      WaterFeatures features = features();
      Rows fitted =
          fitted(features, weights, WIDE).with(fitted(features, weights, NARROW), LogOdds::either);
      return nearOpenWater
          .filter(near -> hasPositive(levels.around(near, cells)))
          .map(near -> fitted.with(openWaterLogOdds(smoothed(), reach, near), RowMath::raise))
          .orElse(fitted)
          .crop(Blocks.relative(cells, reach));
    }

    /** Returns the brightness over 5 × 5 cells, in the scene's own dB. */
    public Plane brightness() {
      return smoothed().crop(Blocks.relative(cells, reach));
    }

    private Rows smoothed() {
      return Rows.of(read.brightness()).boxMean().boxMean();
    }
  }

  private static Rows fitted(WaterFeatures features, FittedWeights weights, String model) {
    return features
        .sumOverReach(weights.group(model, WaterFeature.class))
        .linear(1, weights.get(model, FittedWeights.INTERCEPT));
  }

  private static boolean hasPositive(Plane plane) {
    for (float value : plane.values()) {
      if (value > 0) {
        return true;
      }
    }
    return false;
  }

  SceneLevels levels() {
    return levels;
  }

  BandMix mix() {
    return image.mix();
  }

  private Rows openWaterLogOdds(Rows brightness, Window cells, Plane near) {
    OpenWater open = levels.openWater().orElseThrow();
    Rows water = levels.atCells(open.waterDb(), cells);
    Rows contrast = levels.atCells(open.landDb(), cells).plus(-1, water).atLeast(MIN_CONTRAST_DB);
    Rows towardsLand = brightness.plus(-1, water).atLeast(0).with(contrast, RowMath::divide);
    Rows beyondReach = levels.atCells(near, cells).linear(-1, 1);
    return towardsLand
        .linear(-OPEN_WATER_LOG_ODDS / SHORE_LINE, OPEN_WATER_LOG_ODDS)
        .plus(-FADING_LOG_ODDS, beyondReach);
  }
}
