package org.sarseg.core.shared.despeckle;

import java.util.List;
import org.sarseg.core.Progress;
import org.sarseg.core.SarsegException;
import org.sarseg.core.Scene;
import org.sarseg.core.Window;
import org.sarseg.core.Workers;
import org.sarseg.core.speckle.Speckle;

/**
 * Removes speckle by non-local means: each pixel becomes the weighted mean of the pixels around it
 * whose patches look like its own. These are equations 1 and 2 of D. Yang, H. Yang and Y. Liu, "SAR
 * Image Segmentation by Cooperative Populations and Multi-objective Kernel Clustering Indices".
 *
 * <p>Speckle multiplies, so patches are compared by their log ratios, divided by the variance that
 * speckle leaves in them. Each pass compares the estimates of the pass before, but averages the
 * original intensities. All bands share their weights. A pixel's value does not depend on the
 * tiling.
 */
public final class NonLocalMeans {
  /** In pixels. Larger tiles repeat less work in their margins, and need more memory a thread. */
  private static final int TILE_SIDE = 256;

  /**
   * The settings of one pass.
   *
   * @param searchRadius how far similar patches are sought, in pixels. Larger averages more pixels,
   *     in a time that grows with its square.
   * @param patchSpacing the distance in pixels between the 3 x 3 points at which two patches are
   *     compared. Wider tells surfaces apart more surely, and places edges less sharply.
   * @param decay h² of equation 2. Larger gives unlike patches more weight, which smooths more and
   *     blurs weak edges.
   */
  private record Pass(int searchRadius, int patchSpacing, float decay) {
    int reach() {
      return searchRadius + patchSpacing;
    }
  }

  /** Wide patches first, while the estimate is noisy; then narrow ones, to sharpen the edges. */
  private static final List<Pass> PASSES = List.of(new Pass(5, 2, 0.7f), new Pass(10, 1, 1.5f));

  /**
   * Restoring the means brings back a little speckle, and this makes up for it. More lets bright
   * ground bleed further into dark.
   */
  private static final double STRENGTH_WITH_MEANS_KEPT = 1.3;

  private final Scene scene;
  private final Speckle speckle;
  private final float strength;

  NonLocalMeans(Scene scene, Speckle speckle, double strength) {
    this.scene = scene;
    this.speckle = speckle;
    this.strength = (float) strength;
  }

  /**
   * Returns the filtered scene, which has the mean intensity of the original in any large area. It
   * computes its tiles as they are read.
   *
   * @param strength multiplies h²: 1 is the default, and less keeps more texture
   * @param progress told of each tile, by the thread that computes it
   */
  public static Scene filter(Scene scene, Speckle speckle, double strength, Progress progress) {
    if (!(strength > 0 && Double.isFinite(strength))) {
      throw SarsegException.badInput("strength", "strength must be a number above 0.");
    }
    NonLocalMeans filter = new NonLocalMeans(scene, speckle, STRENGTH_WITH_MEANS_KEPT * strength);
    return new LazyTiledScene(scene, TILE_SIDE, filter::filterKeepingMeans, progress);
  }

  /** Filters one window without restoring its means, in pieces of equal size and with no cache. */
  public static float[][] filterWindow(
      Scene scene, Speckle speckle, Window window, Progress progress) {
    NonLocalMeans filter = new NonLocalMeans(scene, speckle, 1);
    List<Window> pieces = window.tiles(evenSide(window.width()), evenSide(window.height()));
    float[][] values = new float[scene.bands()][window.size()];
    Workers.forEach(
        pieces.size(),
        "Despeckling",
        progress,
        i -> {
          Window piece = pieces.get(i);
          float[][] filtered = filter.filterTile(piece);
          for (int band = 0; band < values.length; band++) {
            for (int y = 0; y < piece.height(); y++) {
              int to = (piece.y() - window.y() + y) * window.width() + piece.x() - window.x();
              System.arraycopy(filtered[band], y * piece.width(), values[band], to, piece.width());
            }
          }
        });
    return values;
  }

  /** Returns the side nearest to a tile's that cuts a length without leaving a sliver. */
  private static int evenSide(int length) {
    int pieces = Math.max(1, Math.round(length / (float) TILE_SIDE));
    return (length + pieces - 1) / pieces;
  }

  private float[][] filterTile(Window tile) {
    return BiasReduction.apply(estimate(tile));
  }

  float[][] filterKeepingMeans(Window tile) {
    Window wide = MeanRestoration.around(tile);
    Window wider = wide.grow(BrightScatterers.REACH);
    BackscatterEstimate estimate = estimate(wider);
    // 3. Undo the bias along edges, at bright objects and in textured ground. None of this is in
    // the paper.
    float[][] filtered = BiasReduction.apply(estimate);
    BackscatterEstimate inWider = estimate.shrink(1);
    float[][] brightness = inWider.meansOrNoData();
    for (int band = 0; band < filtered.length; band++) {
      float[] original = inWider.intensity()[band];
      BrightScatterers.keep(filtered[band], original, brightness[band], wider);
      filtered[band] =
          new MeanRestoration(wide, wider.crop(brightness[band], wide))
              .apply(wider.crop(filtered[band], wide), wider.crop(original, wide), tile);
    }
    return filtered;
  }

  /** Returns the paper's estimate of a tile, and of one pixel around it. */
  private BackscatterEstimate estimate(Window tile) {
    // The first estimate and the bias reduction each look one pixel further.
    int margin = 2 + PASSES.stream().mapToInt(Pass::reach).sum();
    // 1. Start from 3 x 3 means, since single pixels are too noisy to compare.
    BackscatterEstimate estimate = BackscatterEstimate.ofLocalMeans(scene, tile.grow(margin));
    // 2. Weigh pixels by the distance of their patches (equation 2), and average (equation 1).
    for (Pass pass : PASSES) {
      estimate =
          new NonLocalPass(estimate, speckle, pass.patchSpacing(), pass.decay() * strength)
              .averageWithin(pass.searchRadius());
    }
    return estimate;
  }
}
