package org.sarseg.core.method.multiscale;

import java.util.ArrayList;
import java.util.List;
import org.sarseg.core.Progress;
import org.sarseg.core.Window;
import org.sarseg.core.shared.sampling.PixelSampler;

/**
 * The windows that a mixture is fitted to.
 *
 * @param windows the {@link ProductMoments} of each
 * @param intensities the mean power of each, in the first band
 * @param isPooled whether a window is more than a single pixel
 * @param levels how many levels are modelled: only the finest for single pixels, as printed
 * @param independentPixels the number of independent pixels that a window is worth
 * @param effectiveCount the number of independent windows: the N of the description length
 * @param totalIndependentPixels what all the windows together are worth, with no cap
 */
record WindowSample(
    List<double[]> windows,
    List<Double> intensities,
    boolean isPooled,
    int levels,
    double independentPixels,
    double effectiveCount,
    double totalIndependentPixels) {
  /** More windows represent small classes better, and slow each EM step in proportion. */
  private static final int MAX_WINDOWS = 2000;

  /** The same limit for windows of one pixel, each of which says much less. */
  private static final int MAX_SINGLE_PIXELS = 12_000;

  /**
   * Caps the N of the description length. No real class is exactly autoregressive, so with a large
   * N one more component always pays. Higher gives more classes on large scenes.
   */
  private static final int MAX_EFFECTIVE_WINDOWS = 256;

  /**
   * Discounts a window's likelihood, because texture ties a pixel to its neighbours and not only to
   * its ancestors. Higher makes the posteriors surer, and gives more classes.
   */
  private static final double INDEPENDENT_SAMPLES_PER_PIXEL = 0.4;

  /**
   * Draws windows from all over the trees.
   *
   * @param speckleArea how many pixels make one independent sample of speckle
   */
  static WindowSample draw(
      List<Quadtree> trees, int side, double speckleArea, long seed, Progress progress) {
    Quadtree first = trees.get(0);
    int[] valid = first.pixelsWithData();
    int[] pixels = PixelSampler.spread(valid, side == 1 ? MAX_SINGLE_PIXELS : MAX_WINDOWS, seed);
    List<double[]> windows = new ArrayList<>();
    List<Double> intensities = new ArrayList<>();
    for (int i = 0; i < pixels.length; i++) {
      progress.report("Sampling", i / (double) pixels.length);
      Window window =
          mostHomogeneousWindow(
              trees, pixels[i] % first.width(), pixels[i] / first.width(), side / 2);
      windows.add(ProductMoments.of(trees, window));
      intensities.add(first.meanIntensity(window));
    }
    if (side == 1) {
      return new WindowSample(windows, intensities, false, 1, 1, windows.size(), windows.size());
    }
    double pixelsPerWindow = extent(side, first.width()) * extent(side, first.height());
    double independentPixels =
        Math.max(1, INDEPENDENT_SAMPLES_PER_PIXEL * pixelsPerWindow / speckleArea);
    double separateWindows = Math.max(2, Math.min(windows.size(), valid.length / pixelsPerWindow));
    return new WindowSample(
        windows,
        intensities,
        true,
        Quadtree.LEVELS,
        independentPixels,
        Math.min(MAX_EFFECTIVE_WINDOWS, separateWindows),
        separateWindows * independentPixels);
  }

  /** Returns the same windows, for a model of the finest level alone. */
  WindowSample finestLevel() {
    return new WindowSample(
        windows,
        intensities,
        isPooled,
        1,
        independentPixels,
        effectiveCount,
        totalIndependentPixels);
  }

  /** Returns the mean backscatter of a component in dB, from its posterior in each window. */
  double meanDb(double[] posteriors) {
    double power = 0;
    double mass = 0;
    for (int i = 0; i < posteriors.length; i++) {
      power += posteriors[i] * intensities.get(i);
      mass += posteriors[i];
    }
    return 10 * StrictMath.log10(power / mass);
  }

  /**
   * Returns a window's length along an axis of the scene. A scene narrower than a coarsest block
   * counts as one block wide, since a partial block gives a node just as a whole one does.
   */
  private static int extent(int side, int pixels) {
    return Math.min(side, Math.max(pixels, Quadtree.BLOCK_SIDE));
  }

  /**
   * Of nine windows that hold a pixel, returns the one whose coarsest level varies least. Windows
   * across an edge would make classes of their own.
   */
  private static Window mostHomogeneousWindow(List<Quadtree> trees, int x, int y, int radius) {
    Window bounds = Window.of(trees.get(0).width(), trees.get(0).height());
    Window best = bounds;
    double least = Double.POSITIVE_INFINITY;
    int side = 2 * radius + 1;
    for (int position = 0; position < 9; position++) {
      int left = Math.max(0, Math.min(bounds.width() - side, x - position % 3 * radius));
      int top = Math.max(0, Math.min(bounds.height() - side, y - position / 3 * radius));
      Window window = new Window(left, top, side, side).intersect(bounds);
      double variance = trees.stream().mapToDouble(tree -> tree.coarseVariance(window)).sum();
      if (variance < least) {
        least = variance;
        best = window;
      }
    }
    return best;
  }
}
