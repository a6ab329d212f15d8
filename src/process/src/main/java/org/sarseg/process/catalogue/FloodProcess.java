package org.sarseg.process.catalogue;

import java.util.Optional;
import org.sarseg.core.SarsegException;
import org.sarseg.core.method.SegmentationMethod;
import org.sarseg.core.method.flood.Flood;
import org.sarseg.core.method.flood.LastingWater;
import org.sarseg.geo.raster.Raster;
import org.sarseg.process.geocoding.Dem;
import org.sarseg.process.measure.Measurement;
import org.sarseg.process.pair.DatePair;
import org.sarseg.process.pair.PermanentWater;
import org.sarseg.process.segmentation.MethodContext;
import org.sarseg.process.segmentation.SegmentationProcess;
import org.sarseg.process.spec.HeapNeed;
import org.sarseg.process.spec.ProcessSpec;
import org.sarseg.process.spec.RasterOrRegions;
import org.sarseg.process.style.Style;
import org.sarseg.process.terrain.FloodOnTerrain;

/** sar:Flood: the water that was not there before. */
final class FloodProcess {
  private static final HeapNeed EARLIER_DATE_HEAP =
      HeapNeed.NONE
          .overview(load -> load.bands() > 1 ? 0.25 : 0.125)
          .sample(1_000_000, load -> 8 + 8 * load.bands())
          .tiles(600, load -> 20 + 8 * load.bands());

  static final ProcessSpec SPEC =
      SegmentationProcess.named(
              "Flood",
              "Map a flood",
              "Tells a flood from the rivers and lakes that are always there: 1 flooded, 2 land, 3 water before. Give a radar image taken during the flood, and with it an earlier image, a map of the lasting water, or both.")
          .group(ProcessSpec.Group.MAPPING)
          .inputs(
              DatePair.BEFORE,
              PermanentWater.PERMANENT.optional(),
              Dem.DEM,
              Dem.DEM_HEIGHTS,
              Measurement.BEFORE_UNITS,
              Measurement.CALIBRATION)
          .fixedClasses(Style.FLOOD)
          .leadsWithHectaresOf(Flood.FLOODED)
          .withConfidence()
          .heap(
              WaterProcess.HEAP.plusIf(load -> load.has(DatePair.BEFORE.name()), EARLIER_DATE_HEAP))
          .build(FloodProcess::method);

  private FloodProcess() {}

  private static SegmentationMethod method(MethodContext context) {
    Optional<Dem> dem = Dem.of(context.arguments());
    Flood byRadar = byRadar(context);
    return dem.isPresent() ? new FloodOnTerrain(byRadar, dem.get(), context) : byRadar;
  }

  private static Flood byRadar(MethodContext context) {
    Optional<Raster> before = context.arguments().find(DatePair.BEFORE);
    Optional<RasterOrRegions> permanent = context.arguments().find(PermanentWater.PERMANENT);
    if (before.isEmpty() && permanent.isEmpty()) {
      throw SarsegException.badInput(
          DatePair.BEFORE.name(),
          "A flood is water that was not there before. Give an earlier image as before, or the lasting water as permanent. To map all water, use Water.");
    }
    LastingWater lasting =
        permanent.map(mask -> lastingWater(mask, context)).orElse(LastingWater.NONE);
    Optional<DatePair> pair = before.map(earlier -> DatePair.of(context, earlier));
    context.warn(context.measurement().radiometryWarnings());
    return new Flood(
        pair.map(DatePair::radiometry).orElse(context.measurement().radiometry()),
        pair.map(DatePair::dates),
        lasting,
        Flood.PICTURE_WEIGHTS,
        context.focus());
  }

  private static LastingWater lastingWater(RasterOrRegions mask, MethodContext context) {
    PermanentWater water =
        PermanentWater.of(
            mask, context.arguments().get(Measurement.COVERAGE), context.progress().part(0, 0));
    context.report(PermanentWater.PERMANENT.name(), water.reportEntry());
    context.warn(water.warnings());
    return water;
  }
}
