package org.sarseg.core.shared.grid;

import java.util.Arrays;

/**
 * Sums each pixel's surroundings with Gaussian weights that add up to 1. Beyond the grid there are
 * zeros. A sum is exactly the same in any part of a grid that holds the pixel's whole window.
 */
public final class GaussianWindow {
  /** Beyond this many standard deviations lies about 1 % of the weight. */
  private static final double CUTOFF_DEVIATIONS = 2.5;

  private final float[] weights;
  private final int radius;

  /** Takes the standard deviation in pixels. */
  public GaussianWindow(double deviation) {
    radius = (int) Math.ceil(CUTOFF_DEVIATIONS * deviation);
    weights = new float[2 * radius + 1];
    float total = 0;
    for (int i = 0; i < weights.length; i++) {
      double distance = (i - radius) / deviation;
      weights[i] = (float) StrictMath.exp(-distance * distance / 2);
      total += weights[i];
    }
    for (int i = 0; i < weights.length; i++) {
      weights[i] /= total;
    }
  }

  /** Returns how many pixels the window reaches from its centre. */
  public int radius() {
    return radius;
  }

  /** Returns the number of pixels in a plain mean that calms independent noise as much. */
  public double effectivePixels() {
    double squares = 0;
    for (float weight : weights) {
      squares += weight * weight;
    }
    return 1 / (squares * squares);
  }

  /** Returns the sums for a grid of values, row by row, none of which is NaN. */
  public float[] sum(float[] values, int width) {
    int height = values.length / width;
    float[] sums = new float[values.length];
    float[] line = new float[width];
    float[] rowSums = new float[width];
    float[] padded = new float[width + 2 * radius];
    // The rows within the window, each at its number modulo the length.
    float[][] rows = new float[Math.min(height, weights.length)][width];
    for (int y = 0, next = 0; y < height; y++) {
      for (; next <= Math.min(height - 1, y + radius); next++) {
        System.arraycopy(values, next * width, rows[next % rows.length], 0, width);
      }
      Arrays.fill(rowSums, 0);
      for (int row = Math.max(0, y - radius); row <= Math.min(height - 1, y + radius); row++) {
        RowMath.add(rowSums, weights[row - y + radius], rows[row % rows.length]);
      }
      System.arraycopy(rowSums, 0, padded, radius, width);
      Arrays.fill(rowSums, 0);
      for (int tap = 0; tap < weights.length; tap++) {
        System.arraycopy(padded, tap, line, 0, width);
        RowMath.add(rowSums, weights[tap], line);
      }
      System.arraycopy(rowSums, 0, sums, y * width, width);
    }
    return sums;
  }

  /** Returns the sums for a grid of ones. All its rows that the window fits into are the same. */
  public float[] sumOfOnes(int width, int height) {
    int fewRows = Math.min(height, weights.length);
    float[] few = sum(Plane.filled(width, fewRows, 1).values(), width);
    float[] sums = new float[width * height];
    for (int y = 0; y < height; y++) {
      int like = Math.max(Math.min(y, radius), y - (height - fewRows));
      System.arraycopy(few, like * width, sums, y * width, width);
    }
    return sums;
  }
}
