package org.sarseg.process.catalogue;

import java.util.List;
import java.util.Optional;
import org.sarseg.core.Progress;
import org.sarseg.core.SarsegException;
import org.sarseg.core.Segmentation;
import org.sarseg.core.segment.Segment;
import org.sarseg.process.model.SavedModel;
import org.sarseg.process.segmentation.Job;
import org.sarseg.process.segmentation.SegmentationProcess;
import org.sarseg.process.spec.ProcessSpec;

/** sar:Segment. */
final class SegmentProcess {
  static final ProcessSpec SPEC =
      SegmentationProcess.named(
              "Segment",
              "Segment a SAR image",
              "Finds the classes of a radar image and maps them, with nothing to set.")
          .group(ProcessSpec.Group.MAPPING)
          .inputs(SavedModel.INPUT)
          .keepsNumbersWith(SavedModel.INPUT)
          .build(SegmentProcess::run);

  private SegmentProcess() {}

  private static Segmentation run(Job job) {
    Optional<SavedModel> given = job.arguments().find(SavedModel.INPUT).map(SavedModel::parse);
    int classes = given.map(saved -> saved.model().classes().size()).orElse(0);
    if (classes > job.settings().classes().orElse(classes)) {
      throw SarsegException.badInput(
          "classes", "The model has " + classes + " classes. Leave out classes or model.");
    }
    double fitShare = given.isPresent() ? 0 : Segment.fitShare(job.scene());
    Progress fitting = job.progress().part(0, fitShare);
    return given
        .orElseGet(() -> SavedModel.fit(List.of(job.measurement()), job.settings(), fitting))
        .apply(job.measurement(), job.progress().part(fitShare, 1));
  }
}
