package org.sarseg.process.catalogue;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.sarseg.core.SarsegException;
import org.sarseg.geo.raster.Raster;
import org.sarseg.geo.vector.Regions;
import org.sarseg.process.publish.Publication;
import org.sarseg.process.report.Report;
import org.sarseg.process.spec.Arguments;
import org.sarseg.process.spec.Execution;
import org.sarseg.process.spec.HeapNeed;
import org.sarseg.process.spec.Input;
import org.sarseg.process.spec.ProcessSpec;
import org.sarseg.process.spec.Publisher;
import org.sarseg.process.spec.WritingHeap;
import org.sarseg.process.style.Style;
import org.sarseg.process.style.StyleChooser;

/** sar:Publish: a raster, and regions if given, as styled layers. */
final class PublishProcess {
  /** The raster is copied, and perhaps warped, a window at a time. */
  private static final HeapNeed HEAP = WritingHeap.FLOAT_RASTER.tiles(1024, load -> 12);

  private static final String AUTO = "auto";
  private static final Input<Raster> COVERAGE =
      Input.raster("coverage", "Raster", "Labels or a SAR scene, with georeferencing.");
  private static final Input<Regions> REGIONS =
      Input.regions("regions", "Regions", "Polygons to publish beside it, as NAME_regions.");
  private static final Input<String> NAME =
      Input.text(
              "name",
              "Layer name",
              "Letters and digits, with hyphens, underscores and dots between them.")
          .required();
  private static final Input<String> STYLE =
      Input.choice(
          "style",
          "Style",
          "How to draw the raster. With auto, its palette and values decide.",
          Stream.concat(
                  Stream.of(AUTO),
                  Stream.of(Style.values()).filter(style -> style != Style.REGIONS).map(Style::id))
              .toArray(String[]::new));
  private static final Input<Boolean> DRY_RUN =
      Input.flag("dryRun", "Dry run", "Whether only to check the name and the right to publish.")
          .rarelyNeeded();

  static final ProcessSpec SPEC =
      new ProcessSpec(
          "Publish",
          "Publish as layers",
          "Puts a result on the server, for others to add to their maps: labels or a scene as a styled WMS layer, and regions as a WMS and WFS layer.",
          ProcessSpec.Group.TOOLS,
          List.of(
              COVERAGE,
              REGIONS,
              NAME,
              STYLE,
              Publication.WORKSPACE,
              Publication.OVERWRITE,
              DRY_RUN),
          List.of(Report.OUTPUT),
          HEAP,
          PublishProcess::run);

  private PublishProcess() {}

  private static Map<String, Object> run(Arguments arguments, Execution execution) {
    Report report = new Report("Publish");
    Raster raster = arguments.get(COVERAGE);
    Publisher.Target target = Publication.target(arguments.get(NAME), arguments);
    try {
      Publication.check(execution.publisher(), target, raster.georeference());
    } catch (SarsegException refusal) {
      // Publication blames a bad layer name on the input publish, which here is called name.
      boolean aboutName = refusal.input().filter("publish"::equals).isPresent();
      throw aboutName
          ? SarsegException.badInput(NAME.name(), String.valueOf(refusal.getMessage()))
          : refusal;
    }
    Style style = Style.find(arguments.get(STYLE)).orElseGet(() -> StyleChooser.choose(raster));
    List<String> layers =
        arguments.get(DRY_RUN)
            ? List.of()
            : Publication.publish(
                execution.publisher(),
                target,
                raster,
                style,
                arguments.find(REGIONS),
                execution.progress());

    Map<String, Object> parameters = new LinkedHashMap<>();
    parameters.put("name", target.name());
    parameters.put("style", style.id());
    parameters.put("workspace", target.workspace());
    parameters.put("overwrite", target.overwrite());
    report.put("parameters", parameters);
    report.put("layers", layers);
    if (Publication.needsWarp(raster.georeference())) {
      report.warn(
          List.of(
              "The raster has no regular grid with an EPSG code, so the layer is a warped copy."));
    }
    return Map.of(Report.OUTPUT.name(), report.toJson());
  }
}
