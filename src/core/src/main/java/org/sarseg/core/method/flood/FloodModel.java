package org.sarseg.core.method.flood;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import org.sarseg.core.LabelMap;
import org.sarseg.core.Scene;
import org.sarseg.core.Segmentation;
import org.sarseg.core.Window;
import org.sarseg.core.method.ProbabilisticModel;
import org.sarseg.core.method.water.Shoreline;
import org.sarseg.core.method.water.Water;
import org.sarseg.core.shared.grid.Blocks;
import org.sarseg.core.shared.grid.Plane;
import org.sarseg.core.shared.math.FittedWeights;
import org.sarseg.core.shared.math.LogOdds;
import org.sarseg.core.shared.terrain.WaterSuitability;

/** Draws two shores in each tile: that of all water, and that between new water and old. */
public final class FloodModel implements ProbabilisticModel {
  /** Water that reaches no further than this beyond a mask is its shore. More hides small rises. */
  private static final int RIM_PIXELS = 1;

  private final Scene scene;
  private final FloodEvidence evidence;
  private final LastingWater lasting;
  private final WaterSuitability terrain;

  /** Both shores of one window, which ask for the same odds, so that those are worked out once. */
  private record Shores(Shoreline water, Shoreline isNew) {}

  FloodModel(Scene scene, FloodEvidence evidence, LastingWater lasting) {
    this(scene, evidence, lasting, WaterSuitability.EVERYWHERE);
  }

  private FloodModel(
      Scene scene, FloodEvidence evidence, LastingWater lasting, WaterSuitability terrain) {
    this.scene = scene;
    this.evidence = evidence;
    this.lasting = lasting;
    this.terrain = terrain;
  }

  /** Returns the same model, but with no water where the ground forbids it. Lasting water stays. */
  public FloodModel on(WaterSuitability ground) {
    return new FloodModel(scene, evidence, lasting, ground);
  }

  /** Returns each pixel's log odds of being water on either date, with NaN for no data. */
  public float[] logOddsOfWater(Window pixels) {
    return shores().water().uncut(pixels);
  }

  @Override
  public List<Window> tiles() {
    return shores().water().tiles();
  }

  @Override
  public void label(Window tile, LabelMap.Builder map) {
    Window window = tile.grow(2 * RIM_PIXELS).intersect(scene.bounds());
    Shores shores = shores();
    float[] water = shores.water().cut(window);
    float[] isNew = shores.isNew().cut(window);
    boolean[] masked = lasting.read(window);
    float[] labels = new float[window.size()];
    boolean anyMasked = false;
    for (int i = 0; i < labels.length; i++) {
      labels[i] = (float) label(water[i], isNew[i], masked[i]);
      anyMasked |= masked[i];
    }
    Plane all = new Plane(window.width(), window.height(), labels);
    Plane kept = anyMasked ? withoutLoneRims(all, plane(window, i -> masked[i] ? 1 : 0)) : all;
    map.put(tile, toInts(kept.crop(Blocks.relative(tile, window)).values()));
  }

  private static int[] toInts(float[] values) {
    int[] whole = new int[values.length];
    for (int i = 0; i < whole.length; i++) {
      whole[i] = (int) values[i];
    }
    return whole;
  }

  /**
   * A mask and the radar never draw a shore quite alike, and the sliver between them is no flood.
   */
  private static Plane withoutLoneRims(Plane labels, Plane mask) {
    Plane nearFlood =
        labels
            .with(
                mask.dilate(RIM_PIXELS), (label, rim) -> label == Flood.FLOODED && rim == 0 ? 1 : 0)
            .dilate(RIM_PIXELS);
    return labels.with(
        nearFlood, (label, near) -> label == Flood.FLOODED && near == 0 ? Flood.LAND : label);
  }

  private static Plane plane(Window window, IntUnaryOperator value) {
    float[] values = new float[window.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) value.applyAsInt(i);
    }
    return new Plane(window.width(), window.height(), values);
  }

  private static int label(float water, float isNew, boolean masked) {
    if (Float.isNaN(water)) {
      return 0;
    }
    if (masked) {
      return Flood.WATER_BEFORE;
    }
    if (water <= 0) {
      return Flood.LAND;
    }
    return isNew > 0 ? Flood.FLOODED : Flood.WATER_BEFORE;
  }

  @Override
  public float[] confidence(Window window, int[] labels) {
    Shores shores = shores();
    float[] water = shores.water().uncut(window);
    float[] isNew = shores.isNew().uncut(window);
    boolean[] masked = lasting.read(window);
    double slope = evidence.weights().get(Water.CHANCE, Water.SLOPE);
    double intercept = evidence.weights().get(Water.CHANCE, FittedWeights.INTERCEPT);
    float[] chances = new float[labels.length];
    for (int i = 0; i < chances.length; i++) {
      float ofWater = masked[i] ? 1 : LogOdds.toChance(intercept + slope * water[i]);
      float ofNew = masked[i] ? 0 : LogOdds.toChance(isNew[i]);
      chances[i] =
          switch (labels[i]) {
            case Flood.FLOODED -> ofWater * ofNew;
            case Flood.WATER_BEFORE -> ofWater * (1 - ofNew);
            default -> 1 - ofWater;
          };
    }
    return chances;
  }

  @Override
  public Segmentation describe(LabelMap labels) {
    return evidence.describe(labels);
  }

  private Shores shores() {
    Map<Window, FloodOdds> known = new HashMap<>();
    Function<Window, FloodOdds> odds = cells -> known.computeIfAbsent(cells, evidence::at);
    return new Shores(
        new Shoreline(
            scene,
            evidence.cells(),
            cells ->
                terrain.restrain(
                    odds.apply(cells).water(), evidence.cells(), cells, scene.bounds())),
        new Shoreline(scene, evidence.cells(), cells -> odds.apply(cells).isNew()));
  }
}
