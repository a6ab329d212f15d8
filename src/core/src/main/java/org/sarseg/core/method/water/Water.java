package org.sarseg.core.method.water;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.sarseg.core.LabelMap;
import org.sarseg.core.Progress;
import org.sarseg.core.Scene;
import org.sarseg.core.Segmentation;
import org.sarseg.core.Settings;
import org.sarseg.core.Window;
import org.sarseg.core.Workers;
import org.sarseg.core.method.Focus;
import org.sarseg.core.method.ProbabilisticModel;
import org.sarseg.core.method.SegmentationMethod;
import org.sarseg.core.shared.grid.Plane;
import org.sarseg.core.shared.grid.RowMath;
import org.sarseg.core.shared.grid.Rows;
import org.sarseg.core.shared.math.FittedWeights;
import org.sarseg.core.shared.math.LogOdds;
import org.sarseg.core.shared.patches.PatchGrid;
import org.sarseg.core.shared.regions.LabelOverlay;
import org.sarseg.core.shared.terrain.WaterSuitability;

/**
 * Maps open water (1), which mirrors the radar's pulse away and so looks dark, and land (2).
 *
 * @param thresholdDb the analyst's line between the two, in place of all that the scene says
 * @param weights of the fitted models; {@link #WEIGHTS} but while they are being fitted
 * @param focus where labels will be asked for. Far from there, the scene is only sampled.
 */
public record Water(
    Radiometry radiometry,
    OptionalDouble thresholdDb,
    WaterSuitability terrain,
    FittedWeights weights,
    Focus focus)
    implements SegmentationMethod {
  public static final int WATER = 1;
  public static final int LAND = 2;

  public static final String WEIGHTS_FILE = "water-weights.properties";
  public static final FittedWeights WEIGHTS = FittedWeights.load(Water.class, WEIGHTS_FILE);

  /**
   * The group of the weights that turn log odds, fitted for the best overlap, into true chances.
   */
  public static final String CHANCE = "chance";

  public static final String SLOPE = "slope";

  /** The evidence of a cell that lies 1 dB from an analyst's threshold: about its speckle. */
  private static final double LOG_ODDS_PER_DB = 1.5;

  // The sample that says how wet a scene is when only parts of it are mapped. More reads more.
  private static final int SAMPLE_PATCH_CELLS = 64;
  private static final int SAMPLE_PATCHES_PER_SIDE = 8;

  /** Maps the whole scene. */
  public Water(
      Radiometry radiometry,
      OptionalDouble thresholdDb,
      WaterSuitability terrain,
      FittedWeights weights) {
    this(radiometry, thresholdDb, terrain, weights, Focus.EVERYWHERE);
  }

  /** Takes no threshold and no terrain. */
  public Water(Radiometry radiometry) {
    this(radiometry, OptionalDouble.empty(), WaterSuitability.EVERYWHERE, WEIGHTS);
  }

  /** Returns the same method, for labels in only these parts. */
  public Water focusedOn(Focus parts) {
    return new Water(radiometry, thresholdDb, terrain, weights, parts);
  }

  @Override
  public double fitShare(Scene scene) {
    return 0.25;
  }

  @Override
  public Model fit(Scene scene, Settings settings, Progress progress) {
    // 1. Mix the bands in dB, and 2. survey the whole scene for its levels and its open water.
    return over(
        new WaterEvidence(scene, radiometry, settings, OptionalInt.empty(), focus, progress));
  }

  /** Returns the model of a scene that has been surveyed already. */
  public Model over(WaterEvidence evidence) {
    return new Model(this, evidence.scene(), evidence);
  }

  /** The method, ready for one scene. */
  public static final class Model implements ProbabilisticModel {
    private final Water method;
    private final Scene scene;
    private final WaterEvidence evidence;
    private final Shoreline shoreline;

    private Model(Water method, Scene scene, WaterEvidence evidence) {
      this.method = method;
      this.scene = scene;
      this.evidence = evidence;
      shoreline = new Shoreline(scene, evidence.cells(), this::logOdds);
    }

    public WaterEvidence evidence() {
      return evidence;
    }

    /** Returns the log odds of water for a window of cells. */
    public Plane logOdds(Window cells) {
      return logOdds(evidence.read(cells));
    }

    /** Does the same for cells that this model's evidence has read. */
    public Plane logOdds(WaterEvidence.Reading cells) {
      // 3. Judge each cell by its surroundings, and 4. rule out what the terrain forbids.
      OptionalDouble threshold = method.thresholdDb;
      Plane logOdds =
          threshold.isPresent()
              ? Rows.of(cells.brightness())
                  .linear(-1, threshold.getAsDouble())
                  .linear(LOG_ODDS_PER_DB, 0)
                  .toPlane()
              : cells.logOdds(method.weights);
      return method.terrain.restrain(logOdds, evidence.cells(), cells.cells(), scene.bounds());
    }

    @Override
    public List<Window> tiles() {
      return shoreline.tiles();
    }

    @Override
    public void label(Window tile, LabelMap.Builder map) {
      // 5. Draw the shore.
      float[] sides = shoreline.cut(tile);
      int[] labels = new int[sides.length];
      for (int i = 0; i < labels.length; i++) {
        labels[i] = sides[i] <= 0 ? LAND : sides[i] > 0 ? WATER : 0;
      }
      map.put(tile, labels);
    }

    @Override
    public float[] confidence(Window window, int[] labels) {
      float[] chances = chanceOfWater(window);
      for (int i = 0; i < chances.length; i++) {
        chances[i] = labels[i] == WATER ? chances[i] : 1 - chances[i];
      }
      return chances;
    }

    /** Returns the chance that each pixel of a window is water. */
    public float[] chanceOfWater(Window pixels) {
      double slope = method.weights.get(CHANCE, SLOPE);
      double intercept = method.weights.get(CHANCE, FittedWeights.INTERCEPT);
      float[] chances = shoreline.uncut(pixels);
      RowMath.linear(chances, (float) slope, (float) intercept);
      LogOdds.toChances(chances);
      return chances;
    }

    /** Returns whether the scene cannot tell if a map of it is right, as an even one may not. */
    public boolean isUndecided(LabelMap labels) {
      return new WaterFindings(method, evidence, shareOfWater(labels)).isUndecided();
    }

    /** Returns the share of the whole scene, which a sample gives if the labels are of parts. */
    private double shareOfWater(LabelMap labels) {
      long[] pixels = Arrays.copyOf(LabelOverlay.countPixels(labels), LAND + 1);
      if (method.focus.isEverywhere()) {
        return pixels[WATER] / (double) Math.max(1, pixels[WATER] + pixels[LAND]);
      }
      List<Window> patches =
          PatchGrid.spread(
              evidence.cells().covering(scene.bounds()),
              SAMPLE_PATCH_CELLS,
              SAMPLE_PATCHES_PER_SIDE);
      long water = 0;
      long known = 0;
      for (Plane patch : Workers.map(patches.size(), i -> logOdds(patches.get(i)))) {
        for (float odds : patch.values()) {
          water += odds > 0 ? 1 : 0;
          known += Float.isNaN(odds) ? 0 : 1;
        }
      }
      return Math.max(
          water / (double) Math.max(1, known), pixels[WATER] / (double) scene.bounds().pixels());
    }

    @Override
    public Segmentation describe(LabelMap labels) {
      WaterFindings findings = new WaterFindings(method, evidence, shareOfWater(labels));
      return new Segmentation(
          labels,
          Map.of("looks", evidence.speckle().looks(0)),
          Map.of("water", findings.entry()),
          findings.warnings());
    }
  }
}
