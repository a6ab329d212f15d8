package org.sarseg.process.catalogue;

import org.sarseg.core.method.texture.TextureClustering;
import org.sarseg.core.shared.cluster.BoundaryRims;
import org.sarseg.core.shared.grid.MovingWindow;
import org.sarseg.core.shared.sampling.SceneSample;
import org.sarseg.process.segmentation.SegmentationProcess;
import org.sarseg.process.spec.Arguments;
import org.sarseg.process.spec.HeapNeed;
import org.sarseg.process.spec.Input;
import org.sarseg.process.spec.ProcessSpec;

/** sar:TextureClustering: classes by mean shift on texture features. */
final class TextureClusteringProcess {
  private static final Input<Integer> WINDOW =
      Input.integer(
              "window",
              "Window",
              "The odd side, in pixels, of the square in which texture is measured. By default it suits the speckle.")
          .between(3, TextureClustering.MAX_WINDOW);
  private static final Input<Double> SIGMA =
      Input.number(
              "sigma",
              "Kernel width",
              "How alike features must be to share a class, where the widest feature spans 1. Larger gives fewer classes. By default it is chosen from the data.")
          .between(0.001, 10)
          .rarelyNeeded();

  /** A band and its seven features, as floats. */
  private static final int BYTES_PER_BAND = 32;

  static final ProcessSpec SPEC =
      SegmentationProcess.named(
              "TextureClustering",
              "Texture clustering",
              "Clusters wavelet, grey-level and edge features by blurring mean shift, which finds the number of classes (Shi, Li and Zhang). For comparison with that paper: Segment is more accurate on fields, and MultiscaleGenetic on woodland.")
          .inputs(WINDOW, SIGMA)
          .heap(
              HeapNeed.NONE
                  .sample(SceneSample.MAX_PIXELS, load -> 32 + (BYTES_PER_BAND + 4) * load.bands())
                  .plusIf(load -> !load.has(WINDOW.name()), tileHeap(MovingWindow.MAX_DEFAULT_SIDE))
                  .plusIf(load -> load.has(WINDOW.name()), tileHeap(TextureClustering.MAX_WINDOW)))
          .minPixels(50)
          .buildWithModel(TextureClusteringProcess::method);

  private TextureClusteringProcess() {}

  private static TextureClustering method(Arguments arguments) {
    return new TextureClustering(
        arguments.findInt(WINDOW), arguments.findDouble(SIGMA), TextureClustering.Variant.STANDARD);
  }

  private static HeapNeed tileHeap(int window) {
    return HeapNeed.NONE.tiles(
        TextureClustering.tileSide(window),
        load -> 12 + BYTES_PER_BAND * load.bands() + BoundaryRims.BYTES_PER_PIXEL);
  }
}
