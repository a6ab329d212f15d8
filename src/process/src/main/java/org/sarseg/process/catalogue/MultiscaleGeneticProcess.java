package org.sarseg.process.catalogue;

import java.util.Locale;
import org.sarseg.core.method.multiscale.MultiscaleGenetic;
import org.sarseg.process.segmentation.SegmentationProcess;
import org.sarseg.process.spec.Arguments;
import org.sarseg.process.spec.HeapNeed;
import org.sarseg.process.spec.Input;
import org.sarseg.process.spec.ProcessSpec;

/** sar:MultiscaleGenetic: classes by a mixture of multiscale autoregressions. */
final class MultiscaleGeneticProcess {
  private static final Input<Integer> WINDOW =
      Input.integer(
              "window",
              "Window",
              "The odd side, in pixels, of the square over which evidence is pooled. 1 labels each pixel alone, as the paper does. By default it suits the speckle.")
          .between(1, 99);
  private static final Input<String> SEARCH =
      Input.choice(
              "search",
              "Search",
              "genetic evolves a population of mixtures. em is the baseline: one EM run for each number of classes.",
              "genetic",
              "em")
          .rarelyNeeded();

  static final ProcessSpec SPEC =
      SegmentationProcess.named(
              "MultiscaleGenetic",
              "Multiscale genetic EM",
              "Tells classes apart by how they change from scale to scale, with a mixture of autoregressions fitted by a genetic algorithm (Wen, Zhang and Jiang). Suits woodland in single-look complex scenes.")
          .inputs(WINDOW, SEARCH)
          .heap(HeapNeed.NONE.wholeScene(load -> MultiscaleGenetic.bytesPerPixel(load.bands())))
          .minPixels(50)
          .build(context -> method(context.arguments()));

  private MultiscaleGeneticProcess() {}

  private static MultiscaleGenetic method(Arguments arguments) {
    return new MultiscaleGenetic(
        MultiscaleGenetic.Search.valueOf(arguments.get(SEARCH).toUpperCase(Locale.ROOT)),
        arguments.findInt(WINDOW));
  }
}
