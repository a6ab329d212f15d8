package org.sarseg.core.method.kernel;

import java.util.Arrays;
import org.sarseg.core.Progress;

/**
 * Cuts an image into superpixels: the basins of its gradient.
 *
 * <p>Each pixel drains into the most similar of its neighbours that have a lower gradient, which
 * puts a pixel on a ridge on the right side of the edge. A basin is what drains into one minimum.
 *
 * <p>No rule uses a statistic of the image, and basins are bounded. So a window gives the very
 * superpixels of the whole image, but within {@link #REACH} of its edges, provided that it begins
 * at a multiple of {@link #FLAT_CELL_SIDE}.
 */
final class Watershed {
  /** Ground of one gradient is cut into squares of this side, in pixels. */
  static final int FLAT_CELL_SIDE = 8;

  /**
   * A pixel whose way to its minimum strays further from it than this, along a row or a column, is
   * a superpixel by itself. More leaves fewer pixels alone, and widens the margin of every tile.
   */
  private static final int MAX_BASIN_RADIUS = 14;

  /**
   * How far a pixel's superpixel depends on other pixels: to its minimum, on to the furthest other
   * member, and one pixel each for that member's neighbours, their 3 x 3 means and the slopes.
   */
  static final int REACH = 2 * MAX_BASIN_RADIUS + 3;

  private static final int NO_DATA = -1;

  private final int width;
  private final int height;
  private final float[][] bands;
  private final Progress progress;

  private Watershed(int width, int height, float[][] bands, Progress progress) {
    this.width = width;
    this.height = height;
    this.bands = bands;
    this.progress = progress;
  }

  /** Returns each pixel's basin from 1, and 0 for NaN. The bands hold logarithms of intensity. */
  static int[] basins(int width, int height, float[][] bands, Progress progress) {
    Watershed watershed = new Watershed(width, height, bands, progress);
    return watershed.numberBasins(watershed.drains(watershed.smooth(watershed.slopes())));
  }

  /** Returns each pixel's largest difference from one of its four neighbours. */
  private float[] slopes() {
    float[] slopes = new float[width * height];
    for (int y = 0; y < height; y++) {
      for (int x = 0, pixel = y * width; x < width; x++, pixel++) {
        float steepest = Float.isNaN(bands[0][pixel]) ? Float.NaN : 0;
        for (int side = 0; side < 4; side++) {
          // No comparison holds for NaN, which passes over the neighbours that have no data.
          float difference = squaredDifference(pixel, neighbour(x, y, side));
          steepest = difference > steepest ? difference : steepest;
        }
        slopes[pixel] = (float) Math.sqrt(steepest);
      }
    }
    return slopes;
  }

  /**
   * Returns the gradient: the 3 x 3 mean of the slopes, which has fewer minima, and so larger
   * basins. Running sums would round differently in each window, and break ties differently.
   */
  private float[] smooth(float[] slopes) {
    float[] gradient = new float[slopes.length];
    for (int y = 0; y < height; y++) {
      for (int x = 0, pixel = y * width; x < width; x++, pixel++) {
        gradient[pixel] = Float.isNaN(slopes[pixel]) ? Float.NaN : meanAround(slopes, x, y);
      }
    }
    return gradient;
  }

  private float meanAround(float[] values, int x, int y) {
    float sum = 0;
    int count = 0;
    for (int row = Math.max(0, y - 1); row <= Math.min(height - 1, y + 1); row++) {
      for (int column = Math.max(0, x - 1); column <= Math.min(width - 1, x + 1); column++) {
        float value = values[row * width + column];
        if (!Float.isNaN(value)) {
          sum += value;
          count++;
        }
      }
    }
    return sum / count;
  }

  /** Returns the pixel into which each drains. A minimum drains into itself. */
  private int[] drains(float[] gradient) {
    int[] drains = new int[gradient.length];
    for (int y = 0; y < height; y++) {
      progress.report("Finding superpixels", y / (double) height);
      for (int x = 0, pixel = y * width; x < width; x++, pixel++) {
        drains[pixel] = Float.isNaN(gradient[pixel]) ? NO_DATA : drain(gradient, x, y);
      }
    }
    return drains;
  }

  private int drain(float[] gradient, int x, int y) {
    int pixel = y * width + x;
    int drain = pixel;
    float least = Float.POSITIVE_INFINITY;
    for (int side = 0; side < 4; side++) {
      int other = neighbour(x, y, side);
      if (gradient[other] < gradient[pixel]
          || (gradient[other] == gradient[pixel] && leadsToCellCorner(x, y, side))) {
        float difference = squaredDifference(pixel, other);
        if (difference < least) {
          least = difference;
          drain = other;
        }
      }
    }
    return drain;
  }

  /** Breaks ties: flat ground drains left and up, as far as the corner of its cell. */
  private static boolean leadsToCellCorner(int x, int y, int side) {
    return (side == 0 && x % FLAT_CELL_SIDE > 0) || (side == 2 && y % FLAT_CELL_SIDE > 0);
  }

  private int[] numberBasins(int[] drains) {
    int[] basins = new int[drains.length];
    Arrays.setAll(basins, pixel -> drains[pixel] == NO_DATA ? NO_DATA : minimum(drains, pixel));
    int[] numbers = new int[drains.length];
    int count = 0;
    for (int pixel = 0; pixel < basins.length; pixel++) {
      int minimum = basins[pixel];
      if (minimum != NO_DATA && numbers[minimum] == 0) {
        numbers[minimum] = ++count;
      }
      basins[pixel] = minimum == NO_DATA ? 0 : numbers[minimum];
    }
    return basins;
  }

  /** Returns the minimum that a pixel drains into, or the pixel itself if that is too far. */
  private int minimum(int[] drains, int pixel) {
    // Places are counted from the pixel, and the four bounds enclose the way so far.
    int x = 0;
    int y = 0;
    int left = 0;
    int right = 0;
    int top = 0;
    int bottom = 0;
    int radius = 0;
    int reached = pixel;
    while (drains[reached] != reached && radius <= 2 * MAX_BASIN_RADIUS) {
      int step = drains[reached] - reached;
      reached += step;
      if (Math.abs(step) == width) {
        y += Integer.signum(step);
        top = Math.min(top, y);
        bottom = Math.max(bottom, y);
      } else {
        x += step;
        left = Math.min(left, x);
        right = Math.max(right, x);
      }
      radius = Math.max(Math.max(x - left, right - x), Math.max(y - top, bottom - y));
    }
    return radius <= MAX_BASIN_RADIUS ? reached : pixel;
  }

  /**
   * Returns the pixel to the left, right, top or bottom, or at the image's edge the pixel itself.
   */
  private int neighbour(int x, int y, int side) {
    int pixel = y * width + x;
    return switch (side) {
      case 0 -> x == 0 ? pixel : pixel - 1;
      case 1 -> x == width - 1 ? pixel : pixel + 1;
      case 2 -> y == 0 ? pixel : pixel - width;
      default -> y == height - 1 ? pixel : pixel + width;
    };
  }

  private float squaredDifference(int one, int other) {
    float sum = 0;
    for (float[] band : bands) {
      sum += (band[one] - band[other]) * (band[one] - band[other]);
    }
    return sum;
  }
}
