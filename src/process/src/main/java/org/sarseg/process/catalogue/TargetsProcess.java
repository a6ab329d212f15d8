package org.sarseg.process.catalogue;

import org.sarseg.core.method.graphcut.Targets;
import org.sarseg.process.segmentation.SegmentationProcess;
import org.sarseg.process.spec.HeapNeed;
import org.sarseg.process.spec.ProcessSpec;
import org.sarseg.process.style.Style;

/** sar:Targets: shadow, clutter and target in a chip. */
final class TargetsProcess {
  static final ProcessSpec SPEC =
      SegmentationProcess.named(
              "Targets",
              "Targets and shadows",
              "Finds vehicles and their shadows in a high-resolution chip: 1 shadow, 2 clutter, 3 target.")
          .group(ProcessSpec.Group.MAPPING)
          .fixedClasses(Style.TARGETS)
          .inputs(GraphCutProcess.PRIOR.byDefault("improved"), GraphCutProcess.SMOOTHNESS)
          .minPixels(0)
          .heap(
              HeapNeed.NONE
                  .wholeScene(load -> Targets.bytesPerPixel(load.bands()))
                  .tiles(608, load -> 116))
          .build(
              context ->
                  new Targets(
                      GraphCutProcess.prior(context.arguments()),
                      context.arguments().get(GraphCutProcess.SMOOTHNESS)));

  private TargetsProcess() {}
}
