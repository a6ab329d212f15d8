package org.sarseg.core.shared.despeckle;

import org.sarseg.core.Window;
import org.sarseg.core.shared.grid.Blocks;
import org.sarseg.core.shared.math.FastLog;

/**
 * Scales filtered values so that they add up to the original ones, near every place and at every
 * brightness.
 *
 * <p>A bright scatterer finds few patches like its own, so it gives its neighbours less than it
 * loses to them, and textured ground comes out too dark. Here both images are summed into the nodes
 * of a grid over column, row and brightness (a bilateral grid: Chen, Paris and Durand, 2007). A
 * pixel is multiplied by the nodes' ratios, with the weights that it gave to their sums. That keeps
 * the total exactly, and what bright land lost is not handed to the water beside it.
 */
final class MeanRestoration {
  /** Closer nodes keep the means of smaller areas, and bring back more speckle. */
  private static final int PIXELS_PER_NODE = 16;

  /** Closer levels keep more kinds of ground apart, and sharpen the blotches that speckle left. */
  private static final double DB_PER_LEVEL = 5;

  private static final int CORNERS = 8;

  private final Window window;
  private final float[] levels;
  private final int lowestLevel;
  private final int levelsPerNode;
  private final int nodesPerRow;

  // The nodes around the pixel that was last located, and its weight for each.
  private final int[] nodes = new int[CORNERS];
  private final float[] weights = new float[CORNERS];

  /**
   * Prepares the grid of one band.
   *
   * @param window one that {@link #around} gave
   * @param brightness a smooth estimate of the intensity in the window, NaN for no data
   */
  MeanRestoration(Window window, float[] brightness) {
    this.window = window;
    levels = new float[brightness.length];
    float lowest = Float.POSITIVE_INFINITY;
    float highest = Float.NEGATIVE_INFINITY;
    for (int i = 0; i < levels.length; i++) {
      levels[i] = FastLog.log(brightness[i]) * (float) (FastLog.DB_PER_NEPER / DB_PER_LEVEL);
      lowest = levels[i] < lowest ? levels[i] : lowest;
      highest = levels[i] > highest ? levels[i] : highest;
    }
    lowestLevel = lowest > highest ? 0 : (int) Math.floor(lowest);
    levelsPerNode = lowest > highest ? 0 : (int) Math.floor(highest) - lowestLevel + 2;
    nodesPerRow = window.width() / PIXELS_PER_NODE + 1;
  }

  /** Returns the pixels that share a node with a tile's. */
  static Window around(Window tile) {
    Blocks cells = new Blocks(PIXELS_PER_NODE);
    return cells.span(cells.covering(tile).grow(1));
  }

  /** Takes the values of the whole window, and returns the scaled ones of the tile. */
  float[] apply(float[] filtered, float[] original, Window tile) {
    double[] gains = gains(filtered, original);
    Window part = Blocks.relative(tile, window);
    float[] scaled = window.crop(filtered, tile);
    for (int y = 0; y < part.height(); y++) {
      for (int x = 0; x < part.width(); x++) {
        if (locate(part.x() + x, part.y() + y)) {
          double gain = 0;
          for (int corner = 0; corner < CORNERS; corner++) {
            gain += weights[corner] * gains[nodes[corner]];
          }
          int i = y * part.width() + x;
          scaled[i] = (float) (gain * scaled[i]);
        }
      }
    }
    return scaled;
  }

  private double[] gains(float[] filtered, float[] original) {
    int count = (window.height() / PIXELS_PER_NODE + 1) * nodesPerRow * levelsPerNode;
    double[] wanted = new double[count];
    double[] found = new double[count];
    for (int y = 0; y < window.height(); y++) {
      for (int x = 0; x < window.width(); x++) {
        if (locate(x, y)) {
          double before = original[y * window.width() + x];
          double after = filtered[y * window.width() + x];
          for (int corner = 0; corner < CORNERS; corner++) {
            wanted[nodes[corner]] += weights[corner] * before;
            found[nodes[corner]] += weights[corner] * after;
          }
        }
      }
    }
    for (int node = 0; node < count; node++) {
      wanted[node] = found[node] > 0 ? wanted[node] / found[node] : 1;
    }
    return wanted;
  }

  /** Finds a pixel's nodes and trilinear weights, or returns false if it has no data. */
  private boolean locate(int x, int y) {
    float level = levels[y * window.width() + x];
    if (Float.isNaN(level)) {
      return false;
    }
    int below = (int) Math.floor(level);
    float up = level - (float) below;
    float right = (x % PIXELS_PER_NODE + 0.5f) / PIXELS_PER_NODE;
    float down = (y % PIXELS_PER_NODE + 0.5f) / PIXELS_PER_NODE;
    int first = y / PIXELS_PER_NODE * nodesPerRow + x / PIXELS_PER_NODE;
    for (int place = 0; place < CORNERS / 2; place++) {
      boolean isRight = (place & 1) != 0;
      boolean isDown = (place & 2) != 0;
      float weight = (isRight ? right : 1 - right) * (isDown ? down : 1 - down);
      int node = first + (isRight ? 1 : 0) + (isDown ? nodesPerRow : 0);
      nodes[2 * place] = node * levelsPerNode + below - lowestLevel;
      nodes[2 * place + 1] = nodes[2 * place] + 1;
      weights[2 * place] = weight * (1 - up);
      weights[2 * place + 1] = weight * up;
    }
    return true;
  }
}
