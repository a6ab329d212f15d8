package org.sarseg.core.shared.grid;

import java.util.Arrays;
import org.sarseg.core.SarsegException;
import org.sarseg.core.speckle.Speckle;

/**
 * The box mean: a square window that visits every pixel of a grid, and is cut off at its edges.
 * Running sums make the time independent of the window's size.
 *
 * @param width of the grid
 * @param height of the grid
 * @param radius the window's side is twice this, plus 1
 */
public record MovingWindow(int width, int height, int radius) {
  /**
   * The default side for single-look, independent speckle, in pixels. A wider window averages more
   * speckle away, and blurs more edges.
   */
  private static final int SINGLE_LOOK_SIDE = 15;

  /** The least default side, in pixels, so that a smooth scene's window still spans its texture. */
  private static final int MIN_DEFAULT_SIDE = 7;

  /** The greatest default side, in pixels, which limits the blur where speckle is very coarse. */
  public static final int MAX_DEFAULT_SIDE = 31;

  /**
   * Returns an odd side that suits the speckle: 15 at one look, and 11 at four. It grows only with
   * the fourth root of the speckle's variance, since a wider window also blurs more edges.
   */
  public static int sideFor(Speckle speckle) {
    double variance = speckle.area() / Math.max(1, speckle.looks(0));
    int oddSide = (int) (SINGLE_LOOK_SIDE * Math.sqrt(Math.sqrt(variance))) | 1;
    return Math.max(MIN_DEFAULT_SIDE, Math.min(MAX_DEFAULT_SIDE, oddSide));
  }

  /** Throws unless the input named window is odd and large enough. */
  public static void checkSide(int side, int minSide) {
    if (side < minSide || side % 2 == 0) {
      throw SarsegException.badInput(
          "window",
          "window must be an odd number from "
              + minSide
              + ", so that it has a centre. Give "
              + Math.max(minSide, side + 1)
              + ".");
    }
  }

  /** Returns the mean of each pixel's window, leaving out NaN. NaN stays NaN. */
  public float[] mean(float[] values) {
    return Plane.hasGaps(values) ? meanOfKnown(values) : meanOfFull(values);
  }

  /** With no gaps, the counts follow from the place. The sums are the same, in the same order. */
  private float[] meanOfFull(float[] values) {
    float[] means = new float[values.length];
    // Zeros on either side spare the running sum its tests for the edges.
    double[] columnSums = new double[width + 2 * radius + 1];
    double[] columnsInWindow = new double[width];
    Arrays.setAll(columnsInWindow, x -> countWithin(x, width));
    for (int y = -radius; y < height; y++) {
      addFullRow(values, y + radius, 1, columnSums);
      addFullRow(values, y - radius - 1, -1, columnSums);
      if (y >= 0) {
        meansOfFullRow(columnSums, columnsInWindow, countWithin(y, height), means, y * width);
      }
    }
    return means;
  }

  private int countWithin(int centre, int length) {
    return Math.min(length - 1, centre + radius) - Math.max(0, centre - radius) + 1;
  }

  private void addFullRow(float[] values, int y, double sign, double[] sums) {
    if (y < 0 || y >= height) {
      return;
    }
    for (int x = 0; x < width; x++) {
      sums[radius + 1 + x] += sign * values[y * width + x];
    }
  }

  private void meansOfFullRow(
      double[] sums, double[] columns, double rows, float[] means, int start) {
    int side = 2 * radius + 1;
    double sum = 0;
    for (int x = 0; x < side; x++) {
      sum += sums[x];
    }
    for (int x = 0; x < width; x++) {
      sum = sum + sums[x + side] - sums[x];
      means[start + x] = (float) (sum / (columns[x] * rows));
    }
  }

  private float[] meanOfKnown(float[] values) {
    float[] means = new float[values.length];
    double[] columnSums = new double[width];
    int[] columnCounts = new int[width];
    for (int y = -radius; y < height; y++) {
      addRow(values, y + radius, 1, columnSums, columnCounts);
      addRow(values, y - radius - 1, -1, columnSums, columnCounts);
      if (y >= 0) {
        meansOfRow(values, y * width, columnSums, columnCounts, means);
      }
    }
    return means;
  }

  private void addRow(float[] values, int y, int sign, double[] sums, int[] counts) {
    if (y < 0 || y >= height) {
      return;
    }
    for (int x = 0; x < width; x++) {
      float value = values[y * width + x];
      if (!Float.isNaN(value)) {
        sums[x] += sign * value;
        counts[x] += sign;
      }
    }
  }

  private void meansOfRow(float[] values, int start, double[] sums, int[] counts, float[] means) {
    double sum = 0;
    int count = 0;
    for (int x = -radius; x < width; x++) {
      if (x + radius < width) {
        sum += sums[x + radius];
        count += counts[x + radius];
      }
      if (x > radius) {
        sum -= sums[x - radius - 1];
        count -= counts[x - radius - 1];
      }
      if (x >= 0) {
        means[start + x] = Float.isNaN(values[start + x]) ? Float.NaN : (float) (sum / count);
      }
    }
  }
}
