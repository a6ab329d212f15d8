package org.sarseg.process.catalogue;

import org.sarseg.core.method.kernel.KernelClustering;
import org.sarseg.core.shared.sampling.SceneSample;
import org.sarseg.process.segmentation.SegmentationProcess;
import org.sarseg.process.spec.HeapNeed;
import org.sarseg.process.spec.ProcessSpec;

/** sar:KernelClustering: classes by clustering superpixels. */
final class KernelClusteringProcess {
  static final ProcessSpec SPEC =
      SegmentationProcess.named(
              "KernelClustering",
              "Kernel clustering",
              "Removes speckle, cuts the scene into superpixels and clusters them by brightness, against two objectives at once (Yang, Yang and Liu). For comparison with that paper: Segment is about as accurate, and faster.")
          .heap(
              HeapNeed.NONE
                  .sample(SceneSample.MAX_PIXELS, load -> 16 + 10 * load.bands())
                  .tiles(KernelClustering.WINDOW_SIDE, load -> 20 + 8 * load.bands()))
          .minPixels(20)
          .buildWithModel(arguments -> new KernelClustering());

  private KernelClusteringProcess() {}
}
