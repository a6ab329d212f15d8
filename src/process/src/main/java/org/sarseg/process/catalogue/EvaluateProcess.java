package org.sarseg.process.catalogue;

import java.awt.geom.Point2D;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.sarseg.core.LabelMap;
import org.sarseg.core.Progress;
import org.sarseg.core.shared.evaluate.Agreement;
import org.sarseg.geo.Georeference;
import org.sarseg.geo.raster.Raster;
import org.sarseg.geo.vector.StoredLabels;
import org.sarseg.process.report.Report;
import org.sarseg.process.spec.Arguments;
import org.sarseg.process.spec.Execution;
import org.sarseg.process.spec.HeapNeed;
import org.sarseg.process.spec.Input;
import org.sarseg.process.spec.ProcessSpec;

/** sar:Evaluate: labels scored against truth. */
final class EvaluateProcess {
  /** Both rasters are held as run-length labels. */
  private static final HeapNeed HEAP = HeapNeed.NONE.tiles(1024, load -> 12).result(0.5);

  /** Keeps the report small when the labels are thousands of numbered regions. */
  private static final long MAX_CONFUSION_CELLS = 100_000;

  private static final Input<Raster> COVERAGE =
      Input.raster("coverage", "Labels", "The labels to score. 0 is no data.");
  private static final Input<Raster> TRUTH =
      Input.raster(
          "truth",
          "Truth",
          "The true classes on the same grid, numbered from 1. Pixels with 0 or no data are left out.");

  static final ProcessSpec SPEC =
      new ProcessSpec(
          "Evaluate",
          "Score labels against truth",
          "Tells how well a map of classes agrees with one that you trust, however each numbers its classes. Reports the share of pixels that are right, the overlap of each class (IoU), the confusion matrix, and the research scores PRI, VoI and BDE.",
          ProcessSpec.Group.TOOLS,
          List.of(COVERAGE, TRUTH),
          List.of(Report.OUTPUT),
          HEAP,
          EvaluateProcess::run);

  private EvaluateProcess() {}

  private static Map<String, Object> run(Arguments arguments, Execution execution) {
    Report report = new Report("Evaluate");
    Progress progress = execution.progress();
    Raster labels = arguments.get(COVERAGE);
    Raster truth = arguments.get(TRUTH);
    Agreement agreement =
        Agreement.of(read(labels, progress.part(0, 0.25)), read(truth, progress.part(0.25, 0.5)));
    report.put("pixels", agreement.pixels());
    report.put("accuracy", percent(agreement.accuracy()));
    report.put("meanIou", percent(agreement.meanIou()));
    report.put("purity", percent(agreement.purity()));
    report.put("pri", Report.round(agreement.pri(), 6));
    report.put("voi", Report.round(agreement.voi(), 6));
    report.put("bde", Report.round(agreement.bde(progress.part(0.5, 1)).orElse(Double.NaN), 4));
    report.put("classes", agreement.matches().stream().map(EvaluateProcess::entry).toList());
    if ((long) agreement.labelCount() * agreement.matches().size() <= MAX_CONFUSION_CELLS) {
      report.put("confusion", agreement.confusion());
    } else {
      report.warn(
          List.of(
              "The confusion matrix is left out, because it has over "
                  + MAX_CONFUSION_CELLS
                  + " cells."));
    }
    if (lieOnDifferentGrids(labels, truth)) {
      report.warn(
          List.of(
              "The labels and the truth lie on different grids, and were compared pixel by pixel."
                  + " Put both on one grid with gdalwarp -r near."));
    }
    return Map.of(Report.OUTPUT.name(), report.toJson());
  }

  /** Reads the first band as labels. Zero and negative numbers become no data. */
  private static LabelMap read(Raster raster, Progress progress) {
    return StoredLabels.read(raster, 0, 0, progress)
        .relabel(label -> label == 0 ? 0 : Math.max(0, StoredLabels.classOf(label)));
  }

  private static Map<String, Object> entry(Agreement.Match match) {
    Map<String, Object> entry = new LinkedHashMap<>();
    entry.put("class", match.trueClass());
    entry.put("label", match.label());
    entry.put("pixels", match.pixels());
    entry.put("iou", percent(match.iou()));
    return entry;
  }

  /** Returns whether two regular grids differ by over half a pixel at the first or last corner. */
  private static boolean lieOnDifferentGrids(Raster first, Raster second) {
    if (!(first.georeference() instanceof Georeference.Affine one)
        || !(second.georeference() instanceof Georeference.Affine other)) {
      return false;
    }
    double halfPixel = Math.hypot(one.xPerColumn(), one.yPerColumn()) / 2;
    return Stream.of(new Point2D.Double(), new Point2D.Double(first.width(), first.height()))
        .anyMatch(
            corner ->
                one.pixelToWorld()
                        .transform(corner, null)
                        .distance(other.pixelToWorld().transform(corner, null))
                    > halfPixel);
  }

  private static double percent(double share) {
    return Report.round(100 * share, 3);
  }
}
