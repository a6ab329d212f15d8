package org.sarseg.core.shared.math;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * Quantiles as order statistics: each is one of the values, never a mean of two. Of no values, it
 * is NaN.
 */
public final class Quantiles {
  private Quantiles() {}

  /** Returns the value that lies a share (0 to 1) of the way from the first to the last. */
  public static float of(float[] sorted, double share) {
    return sorted.length == 0 ? Float.NaN : sorted[(int) (share * (sorted.length - 1))];
  }

  /** Returns the value that lies a share (0 to 1) of the way from the first to the last. */
  public static double of(double[] sorted, double share) {
    return sorted.length == 0 ? Double.NaN : sorted[(int) (share * (sorted.length - 1))];
  }

  /** Returns the first value after the lowest share (0 to under 1) of the values. */
  public static double after(double[] sorted, double share) {
    return sorted.length == 0 ? Double.NaN : sorted[(int) (share * sorted.length)];
  }

  /**
   * Returns the last value before the highest share (0 to under 1): the mirror of {@link #after}.
   */
  public static double before(double[] sorted, double share) {
    return sorted.length == 0
        ? Double.NaN
        : sorted[sorted.length - 1 - (int) (share * sorted.length)];
  }

  /**
   * Sorts the values, and returns the median of those that are not NaN: of two in the middle, the
   * greater.
   */
  public static float median(float[] values) {
    float[] sorted = sort(values);
    return sorted.length == 0 ? Float.NaN : sorted[sorted.length / 2];
  }

  /** Returns the median: of two values in the middle, the greater. */
  public static double median(DoubleStream values) {
    return after(values.sorted().toArray(), 0.5);
  }

  /** Sorts the values in place, and returns those that are not NaN. */
  public static float[] sort(float[] values) {
    RadixSort.sort(values);
    int count = values.length;
    while (count > 0 && Float.isNaN(values[count - 1])) {
      count--;
    }
    return count == values.length ? values : Arrays.copyOf(values, count);
  }
}
