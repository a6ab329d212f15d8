package org.sarseg.process.catalogue;

import org.sarseg.core.method.SegmentationMethod;
import org.sarseg.core.method.water.Water;
import org.sarseg.core.shared.terrain.WaterSuitability;
import org.sarseg.process.geocoding.Dem;
import org.sarseg.process.measure.Measurement;
import org.sarseg.process.segmentation.MethodContext;
import org.sarseg.process.segmentation.SegmentationProcess;
import org.sarseg.process.spec.HeapNeed;
import org.sarseg.process.spec.Input;
import org.sarseg.process.spec.ProcessSpec;
import org.sarseg.process.style.Style;
import org.sarseg.process.terrain.WaterOnTerrain;

/** sar:Water: open water and land. */
final class WaterProcess {
  private static final Input<Double> THRESHOLD =
      Input.number(
              "threshold",
              "Threshold in dB",
              "Maps what is darker than this as water, in place of what the scene says. Start from threshold_db in the report of a run.")
          .between(-300, 300);

  /** What the terrain's drainage and shadows take. */
  private static final HeapNeed TERRAIN_HEAP =
      HeapNeed.NONE.sample(4_000_000, load -> 6).tiles(700, load -> 20);

  /** What mapping the water of one date takes. */
  static final HeapNeed HEAP =
      HeapNeed.NONE
          .overview(load -> load.bands() > 1 ? 0.25 : 0.125)
          .sample(400_000, load -> 20)
          .tiles(600, load -> 38 + 2 * load.bands())
          .plusIf(load -> load.has(Dem.DEM.name()), TERRAIN_HEAP);

  static final ProcessSpec SPEC =
      SegmentationProcess.named(
              "Water",
              "Map water",
              "Maps rivers, lakes and flood water in one radar image, where calm water is dark: 1 water, 2 land. There is no threshold to choose, and it says so when a scene is dry, or all water. It cannot see water under trees or between buildings.")
          .group(ProcessSpec.Group.MAPPING)
          .fixedClasses(Style.WATER)
          .inputs(THRESHOLD, Dem.DEM, Dem.DEM_HEIGHTS, Measurement.CALIBRATION)
          .withConfidence()
          .heap(HEAP)
          .build(WaterProcess::method);

  private static SegmentationMethod method(MethodContext context) {
    context.warn(context.measurement().radiometryWarnings());
    return Dem.of(context.arguments())
        .<SegmentationMethod>map(dem -> new WaterOnTerrain(byRadar(context), dem, context))
        .orElseGet(() -> byRadar(context));
  }

  private static Water byRadar(MethodContext context) {
    return new Water(
        context.measurement().radiometry(),
        context.arguments().findDouble(THRESHOLD),
        WaterSuitability.EVERYWHERE,
        Water.WEIGHTS,
        context.focus());
  }

  private WaterProcess() {}
}
