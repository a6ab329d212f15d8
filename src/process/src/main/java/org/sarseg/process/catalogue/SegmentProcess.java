package org.sarseg.process.catalogue;

import org.sarseg.core.segment.Segment;
import org.sarseg.process.segmentation.SegmentationProcess;
import org.sarseg.process.spec.ProcessSpec;

/** {@code sar:Segment}. */
final class SegmentProcess {
  private SegmentProcess() {}

  static ProcessSpec spec() {
    return SegmentationProcess.named(
            "Segment",
            "Segment a SAR image",
            "Finds the classes of a radar image and maps them, with nothing to set.")
        .group(ProcessSpec.Group.MAPPING)
        .build(job -> Segment.run(job.scene(), job.settings(), job.progress()));
  }
}
