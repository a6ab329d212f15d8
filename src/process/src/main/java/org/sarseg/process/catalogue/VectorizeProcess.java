package org.sarseg.process.catalogue;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.sarseg.core.LabelMap;
import org.sarseg.core.Progress;
import org.sarseg.core.SarsegException;
import org.sarseg.core.shared.regions.Partition;
import org.sarseg.geo.raster.Raster;
import org.sarseg.geo.raster.SizeLimits;
import org.sarseg.geo.vector.StoredLabels;
import org.sarseg.geo.vector.Vectorizer;
import org.sarseg.process.segmentation.SegmentationProcess;
import org.sarseg.process.spec.Arguments;
import org.sarseg.process.spec.Execution;
import org.sarseg.process.spec.HeapNeed;
import org.sarseg.process.spec.Input;
import org.sarseg.process.spec.Output;
import org.sarseg.process.spec.ProcessSpec;

/** sar:Vectorize: any label raster to polygons. */
final class VectorizeProcess {
  /** The raster is held as run-length labels. */
  private static final HeapNeed HEAP = HeapNeed.NONE.tiles(1024, load -> 12).result(0.5);

  private static final Input<Raster> COVERAGE =
      Input.raster("coverage", "Labels", "A raster of whole numbers, such as classes or a mask.");
  private static final Input<Integer> BAND =
      Input.integer("band", "Band", "The band that holds the labels, numbered from 1.")
          .between(1, SizeLimits.MAX_BANDS)
          .byDefault(1)
          .rarelyNeeded();
  private static final Input<Double> NODATA =
      Input.number(
              "nodata",
              "No-data value",
              "A further value that gets no polygon, beside the declared one. Unless it is declared"
                  + " or given here, 0 is a class like any other.")
          .rarelyNeeded();
  private static final Input<Integer> MIN_PIXELS =
      Input.integer(
              "minPixels",
              "Smallest region",
              "Regions of fewer pixels join the neighbour with the longest shared border.")
          .between(0, 1_000_000_000)
          .byDefault(1);

  private static final Output REGIONS =
      new Output(
          "regions",
          "Regions",
          "One polygon for each 4-connected region, with its class, pixels and area.",
          Output.Kind.REGIONS);

  static final ProcessSpec SPEC =
      new ProcessSpec(
          "Vectorize",
          "Vectorize labels",
          "Turns a raster of classes into polygons, one for each patch of a class, with no gaps or overlaps between them.",
          ProcessSpec.Group.TOOLS,
          List.of(COVERAGE, BAND, NODATA, MIN_PIXELS, SegmentationProcess.SIMPLIFY),
          List.of(REGIONS),
          HEAP,
          VectorizeProcess::run);

  private VectorizeProcess() {}

  private static Map<String, Object> run(Arguments arguments, Execution execution) {
    Raster raster = arguments.get(COVERAGE);
    Progress progress = execution.progress();
    int band = arguments.get(BAND);
    if (band > raster.bands().size()) {
      throw SarsegException.badInput(
          "band",
          "There is no band " + band + ". Give one from 1 to " + raster.bands().size() + ".");
    }
    double noData = arguments.find(NODATA).orElse(Double.NaN);
    LabelMap labels = StoredLabels.read(raster, band - 1, noData, progress.part(0, 0.4));
    Partition partition =
        Partition.of(labels, null, progress.part(0.4, 0.6))
            .sieve(arguments.get(MIN_PIXELS), progress.part(0.6, 0.7));
    if (partition.count() == 0) {
      throw SarsegException.badInput(
          "coverage",
          String.format(
              Locale.ROOT,
              "None of the %,d pixels has a label: all are the no-data value, NaN or masked. If the"
                  + " declared value is wrong, drop it with gdal_translate -a_nodata none.",
              raster.bounds().pixels()));
    }
    return Map.of(
        REGIONS.name(),
        Vectorizer.regions(
                partition,
                StoredLabels::classOf,
                raster.georeference(),
                arguments.get(SegmentationProcess.SIMPLIFY),
                progress.part(0.7, 1))
            .withNames(raster.bands().get(0).classNames()));
  }
}
