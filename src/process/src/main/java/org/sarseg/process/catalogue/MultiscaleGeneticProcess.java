package org.sarseg.process.catalogue;

import java.util.Locale;
import org.sarseg.core.method.multiscale.MultiscaleGenetic;
import org.sarseg.core.shared.cluster.BoundaryRims;
import org.sarseg.core.shared.grid.MovingWindow;
import org.sarseg.core.shared.sampling.SceneSample;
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
          .between(1, MultiscaleGenetic.MAX_WINDOW);
  private static final Input<String> SEARCH =
      Input.choice(
              "search",
              "Search",
              "genetic evolves a population of mixtures. em is the baseline: one EM run for each number of classes. Both end by dropping spare classes.",
              "genetic",
              "em")
          .rarelyNeeded();
  private static final Input<Integer> ORDER =
      Input.integer(
              "order",
              "Order of regression",
              "How many coarser levels predict a pixel: 0 none, 1 its parent, and 2 its grandparent too, as in the paper. By default it is chosen from the data, for each class.")
          .between(0, MultiscaleGenetic.MAX_ORDER)
          .rarelyNeeded();

  /** The quadtrees of the sample, and the bands that they are built from. */
  private static final HeapNeed SAMPLE_HEAP =
      HeapNeed.NONE.sample(SceneSample.MAX_PIXELS, load -> 12 + 14 * load.bands());

  static final ProcessSpec SPEC =
      SegmentationProcess.named(
              "MultiscaleGenetic",
              "Multiscale genetic EM",
              "Tells classes apart by how they change from scale to scale, with a mixture of autoregressions fitted by a genetic algorithm (Wen, Zhang and Jiang). Suits woodland in single-look complex scenes.")
          .inputs(WINDOW, SEARCH, ORDER)
          .heap(
              SAMPLE_HEAP
                  .plusIf(load -> !load.has(WINDOW.name()), tileHeap(MovingWindow.MAX_DEFAULT_SIDE))
                  .plusIf(load -> load.has(WINDOW.name()), tileHeap(MultiscaleGenetic.MAX_WINDOW)))
          .minPixels(50)
          .buildWithModel(MultiscaleGeneticProcess::method);

  private MultiscaleGeneticProcess() {}

  private static MultiscaleGenetic method(Arguments arguments) {
    return new MultiscaleGenetic(
        MultiscaleGenetic.Search.valueOf(arguments.get(SEARCH).toUpperCase(Locale.ROOT)),
        arguments.findInt(WINDOW),
        arguments.findInt(ORDER),
        MultiscaleGenetic.Variant.STANDARD);
  }

  private static HeapNeed tileHeap(int window) {
    return HeapNeed.NONE.tiles(
        MultiscaleGenetic.tileSide(window),
        load -> 12 + 10 * load.bands() + BoundaryRims.BYTES_PER_PIXEL);
  }
}
