package org.sarseg.geoserver.publish;

import java.util.List;
import java.util.Map;
import org.sarseg.process.publish.Publication;
import org.sarseg.process.report.Report;
import org.sarseg.process.spec.HeapNeed;
import org.sarseg.process.spec.Input;
import org.sarseg.process.spec.ProcessSpec;

/**
 * sarseg:Unpublish, which is to GeoServer what DELETE /layers is to the embedded server.
 * GeoServer's REST API would leave the files, and admits only full administrators.
 */
public final class UnpublishProcess {
  private static final Input<String> NAME =
      Input.text("name", "Layer name", "The raster layer, without its workspace.").required();

  public static final ProcessSpec SPEC =
      new ProcessSpec(
          "Unpublish",
          "Unpublish a layer",
          "Deletes a layer that sarseg published, with its regions, its confidence and their files.",
          ProcessSpec.Group.TOOLS,
          List.of(NAME, Publication.WORKSPACE),
          List.of(Report.OUTPUT),
          HeapNeed.NONE,
          (arguments, execution) -> {
            Report report = new Report("Unpublish");
            report.put(
                "layers",
                GeoServerPublisher.unpublish(
                    execution.publisher(),
                    arguments.get(Publication.WORKSPACE),
                    arguments.get(NAME)));
            return Map.of(Report.OUTPUT.name(), report.toJson());
          });

  private UnpublishProcess() {}
}
