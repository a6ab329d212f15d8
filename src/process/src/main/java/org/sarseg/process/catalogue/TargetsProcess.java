package org.sarseg.process.catalogue;

import org.sarseg.core.graphcut.Targets;
import org.sarseg.process.segmentation.SegmentationProcess;
import org.sarseg.process.spec.ProcessSpec;
import org.sarseg.process.style.Style;

/** sar:Targets. */
final class TargetsProcess {
  static final ProcessSpec SPEC =
      SegmentationProcess.named(
              "Targets",
              "Targets and shadows",
              "Finds vehicles and their shadows in a high-resolution chip: 1 shadow, 2 clutter, 3 target.")
          .group(ProcessSpec.Group.MAPPING)
          .fixedClasses(Style.TARGETS)
          .inputs(GraphCutProcess.PRIOR, GraphCutProcess.SMOOTHNESS)
          .minPixels(0)
          .bytesPerPixel(Targets.bytesPerPixel(1))
          .build(
              job ->
                  new Targets(
                          GraphCutProcess.prior(job.arguments()),
                          job.arguments().get(GraphCutProcess.SMOOTHNESS))
                      .segment(job.scene(), job.settings(), job.progress()));

  private TargetsProcess() {}
}
