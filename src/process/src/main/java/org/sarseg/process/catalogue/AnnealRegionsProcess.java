package org.sarseg.process.catalogue;

import java.util.List;
import java.util.Locale;
import org.sarseg.core.LabelMap;
import org.sarseg.core.anneal.AnnealRegions;
import org.sarseg.core.anneal.EdgeMap;
import org.sarseg.core.anneal.Feature;
import org.sarseg.core.anneal.RegionMeans;
import org.sarseg.process.raster.Band;
import org.sarseg.process.raster.ComputedRaster;
import org.sarseg.process.raster.Raster;
import org.sarseg.process.raster.SampleType;
import org.sarseg.process.segmentation.Job;
import org.sarseg.process.segmentation.SegmentationProcess;
import org.sarseg.process.spec.Arguments;
import org.sarseg.process.spec.Input;
import org.sarseg.process.spec.Output;
import org.sarseg.process.spec.ProcessSpec;

/** sar:AnnealRegions. */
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
  private static final Output EDGES =
      new Output(
          "edges",
          "Edge map",
          "1 on the boundaries between regions, 0 inside them, and 255 for no data.",
          Output.Kind.RASTER);

  private static final int NO_EDGE_DATA = 255;
  private static final Band FLOATS = Band.of(SampleType.FLOAT32).withNoData(Double.NaN);

  static final ProcessSpec SPEC =
      SegmentationProcess.named(
              "AnnealRegions",
              "Annealed regions",
              "Connected regions, such as single fields, by simulated annealing and merging (Stewart et al.).")
          .regionNumbers()
          .inputs(AnnealClassesProcess.FALSE_ALARM_RATE, MAX_REGIONS, FEATURE)
          .minPixels(4)
          .bytesPerPixel(AnnealRegions.bytesPerPixel(2))
          .output(MEANS, AnnealRegionsProcess::means)
          .output(RATIO, AnnealRegionsProcess::ratio)
          .output(EDGES, AnnealRegionsProcess::edges)
          .build(
              job -> method(job.arguments()).segment(job.scene(), job.settings(), job.progress()));

  private AnnealRegionsProcess() {}

  private static AnnealRegions method(Arguments arguments) {
    return new AnnealRegions(
        arguments.get(AnnealClassesProcess.FALSE_ALARM_RATE),
        arguments.findInt(MAX_REGIONS),
        Feature.valueOf(arguments.get(FEATURE).toUpperCase(Locale.ROOT)));
  }

  private static Raster means(Job job, LabelMap labels) {
    RegionMeans means = RegionMeans.of(job.scene(), labels, job.progress().part(1, 1));
    List<Band> bands =
        job.measurement().bands().stream()
            .map(band -> FLOATS.withText(band.description(), band.unit()))
            .toList();
    return raster(
        job, bands, (band, window) -> job.measurement().toStored(band, means.means(band, window)));
  }

  private static Raster ratio(Job job, LabelMap labels) {
    RegionMeans means = RegionMeans.of(job.scene(), labels, job.progress().part(1, 1));
    List<Band> bands =
        job.measurement().bands().stream()
            .map(band -> FLOATS.withText(band.description(), ""))
            .toList();
    return raster(job, bands, means::ratio);
  }

  private static Raster edges(Job job, LabelMap labels) {
    return raster(
        job,
        List.of(Band.of(SampleType.UINT8).withNoData(NO_EDGE_DATA)),
        (band, window) -> EdgeMap.read(labels, window, NO_EDGE_DATA));
  }

  private static Raster raster(Job job, List<Band> bands, ComputedRaster.Source source) {
    return new ComputedRaster(
        job.scene().width(), job.scene().height(), bands, job.measurement().georeference(), source);
  }
}
