package org.sarseg.process.catalogue;

import org.sarseg.core.method.texture.TextureClustering;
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
          .between(3, 99);
  private static final Input<Double> SIGMA =
      Input.number(
              "sigma",
              "Kernel width",
              "How alike features must be to share a class, where the widest feature spans 1. Larger gives fewer classes. By default it is chosen from the data.")
          .between(0.001, 10)
          .rarelyNeeded();

  static final ProcessSpec SPEC =
      SegmentationProcess.named(
              "TextureClustering",
              "Texture clustering",
              "Clusters wavelet, grey-level and edge features by blurring mean shift, which finds the number of classes (Shi, Li and Zhang). For comparison with that paper: Segment is more accurate on fields, and MultiscaleGenetic on woodland.")
          .inputs(WINDOW, SIGMA)
          .heap(HeapNeed.NONE.wholeScene(load -> TextureClustering.bytesPerPixel(load.bands())))
          .minPixels(50)
          .build(context -> method(context.arguments()));

  private TextureClusteringProcess() {}

  private static TextureClustering method(Arguments arguments) {
    return new TextureClustering(arguments.findInt(WINDOW), arguments.findDouble(SIGMA));
  }
}
