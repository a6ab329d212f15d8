package org.sarseg.process.catalogue;

import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import org.sarseg.core.LabelMap;
import org.sarseg.core.method.anneal.AnnealRegions;
import org.sarseg.core.method.anneal.RegionFeature;
import org.sarseg.core.method.anneal.RegionMeans;
import org.sarseg.core.shared.regions.LabelOverlay;
import org.sarseg.core.shared.sampling.SceneSample;
import org.sarseg.geo.raster.Band;
import org.sarseg.geo.raster.ComputedRaster;
import org.sarseg.geo.raster.Raster;
import org.sarseg.geo.raster.SampleType;
import org.sarseg.process.area.ClippedMap;
import org.sarseg.process.segmentation.MethodContext;
import org.sarseg.process.segmentation.SegmentationProcess;
import org.sarseg.process.spec.Arguments;
import org.sarseg.process.spec.HeapNeed;
import org.sarseg.process.spec.Input;
import org.sarseg.process.spec.Output;
import org.sarseg.process.spec.ProcessSpec;
import org.sarseg.process.spec.WritingHeap;

/** sar:AnnealRegions: connected regions by simulated annealing, with their means and edges. */
final class AnnealRegionsProcess {
  private static final Input<Integer> MAX_REGIONS =
      Input.integer(
              "maxRegions",
              "Most regions",
              "The most alike neighbours merge until no more than this remain.")
          .between(1, 1_000_000_000);
  private static final Input<String> FEATURE =
      Input.choice(
          "feature",
          "Feature",
          "What makes regions differ: their mean intensity, or their texture over 7 x 7 pixels.",
          "intensity",
          "texture");

  private static final Output MEANS =
      new Output(
          "means",
          "Region means",
          "The mean of each region, in the units of the input: the scene without speckle.",
          Output.Kind.RASTER);
  private static final Output RATIO =
      new Output(
          "ratio",
          "Ratio image",
          "The intensity over the mean of its region. It is pure speckle where the regions are right.",
          Output.Kind.RASTER);

  private static final Band FLOAT_BAND = Band.of(SampleType.FLOAT32).withNoData(Double.NaN);

  static final ProcessSpec SPEC =
      SegmentationProcess.named(
              "AnnealRegions",
              "Annealed regions",
              "Cuts the image into patches, such as single fields, and gives each its own number in place of a class. It uses simulated annealing and merging (Stewart et al.).")
          .regionNumbers()
          .inputs(
              AnnealClassesProcess.FALSE_ALARM_RATE,
              MAX_REGIONS,
              FEATURE,
              ClearingsOutput.THRESHOLD)
          .minPixels(4)
          .heap(
              HeapNeed.NONE
                  .tiles(AnnealRegions.MAX_WINDOW_SIDE, load -> 12 + Float.BYTES * load.values())
                  .sample(SceneSample.MAX_PIXELS, load -> Float.BYTES * load.bands())
                  .result(0.4)
                  .plusIf(
                      load -> load.has(MEANS.name()) || load.has(RATIO.name()),
                      WritingHeap.FLOAT_RASTER))
          .output(MEANS, AnnealRegionsProcess::means)
          .output(RATIO, AnnealRegionsProcess::ratio)
          .output(EdgesOutput.OUTPUT, (context, map) -> EdgesOutput.of(map))
          .output(
              ClearingsOutput.OUTPUT,
              (context, map) -> ClearingsOutput.of(context, map, textureRegions(context, map)))
          .build(AnnealRegionsProcess::method);

  private AnnealRegionsProcess() {}

  private static AnnealRegions method(MethodContext context) {
    Arguments arguments = context.arguments();
    return new AnnealRegions(
        arguments.get(AnnealClassesProcess.FALSE_ALARM_RATE),
        arguments.findInt(MAX_REGIONS),
        RegionFeature.valueOf(arguments.get(FEATURE).toUpperCase(Locale.ROOT)),
        context.focus());
  }

  /** Returns the run's own regions if they are of texture, and otherwise anneals that too. */
  private static LabelMap textureRegions(MethodContext context, ClippedMap map) {
    AnnealRegions own = method(context);
    LabelMap labels = map.partition().labels();
    if (own.feature() == RegionFeature.TEXTURE) {
      return labels;
    }
    LabelMap whole =
        new AnnealRegions(
                own.falseAlarmRate(), OptionalInt.empty(), RegionFeature.TEXTURE, own.focus())
            .segment(context.scene(), context.settings(), context.progress().part(1, 1))
            .labels();
    return LabelOverlay.combine(
        LabelOverlay.window(whole, map.areas().window()),
        labels,
        (region, mapped) -> mapped == 0 ? 0 : region);
  }

  /** Sums the regions once, for the outputs means and ratio together. */
  private static RegionMeans regionMeans(MethodContext context, ClippedMap map) {
    return context
        .arguments()
        .derive(
            RegionMeans.class,
            () ->
                RegionMeans.of(
                    map.scene(), map.partition().labels(), context.progress().part(1, 1)));
  }

  private static Raster means(MethodContext context, ClippedMap map) {
    RegionMeans means = regionMeans(context, map);
    List<Band> bands =
        context.measurement().bands().stream()
            .map(band -> FLOAT_BAND.withText(band.description(), band.unit()))
            .toList();
    return onGridOf(
        map,
        bands,
        (band, window) -> context.measurement().toInputUnits(band, means.means(band, window)));
  }

  private static Raster ratio(MethodContext context, ClippedMap map) {
    RegionMeans means = regionMeans(context, map);
    List<Band> bands =
        context.measurement().bands().stream()
            .map(band -> FLOAT_BAND.withText(band.description(), ""))
            .toList();
    return onGridOf(map, bands, means::ratio);
  }

  private static Raster onGridOf(ClippedMap map, List<Band> bands, ComputedRaster.Source source) {
    return new ComputedRaster(
        map.scene().width(), map.scene().height(), bands, map.georeference(), source);
  }
}
