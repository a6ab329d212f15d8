package org.sarseg.core.shared.grid;

import java.util.Arrays;

/**
 * Arithmetic in place on arrays of one length. NaN stays NaN.
 *
 * <p>Java 17 compiles a loop to vector instructions, which are about ten times as fast, only if it
 * is short, has no branch and no type but float, and uses one index for all its arrays. So these
 * loops stay that plain, and neighbours along a row are brought into line by {@link #shift}.
 */
public final class RowMath {
  private RowMath() {}

  public static void linear(float[] values, float factor, float offset) {
    for (int i = 0; i < values.length; i++) {
      values[i] = factor * values[i] + offset;
    }
  }

  public static void add(float[] values, float factor, float[] others) {
    for (int i = 0; i < values.length; i++) {
      values[i] += factor * others[i];
    }
  }

  public static void multiply(float[] values, float[] others) {
    for (int i = 0; i < values.length; i++) {
      values[i] *= others[i];
    }
  }

  public static void divide(float[] values, float[] others) {
    for (int i = 0; i < values.length; i++) {
      values[i] /= others[i];
    }
  }

  public static void abs(float[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = Math.abs(values[i]);
    }
  }

  public static void squareRoot(float[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) Math.sqrt(values[i]);
    }
  }

  public static void sumSquares(float[] values, float[] others) {
    for (int i = 0; i < values.length; i++) {
      values[i] = values[i] * values[i] + others[i] * others[i];
    }
  }

  public static void clamp(float[] values, float least, float most) {
    for (int i = 0; i < values.length; i++) {
      values[i] = Math.max(least, Math.min(most, values[i]));
    }
  }

  public static void atLeast(float[] values, float least) {
    for (int i = 0; i < values.length; i++) {
      values[i] = Math.max(least, values[i]);
    }
  }

  public static void atMost(float[] values, float most) {
    for (int i = 0; i < values.length; i++) {
      values[i] = Math.min(most, values[i]);
    }
  }

  /** Keeps each value no further from 0 than its limit. */
  public static void limit(float[] values, float[] limits) {
    for (int i = 0; i < values.length; i++) {
      values[i] = Math.max(-limits[i], Math.min(limits[i], values[i]));
    }
  }

  /** Keeps the greater of each two values. */
  public static void raise(float[] values, float[] others) {
    max(values, others, others, values);
  }

  /** Keeps the lesser of each two values. */
  public static void lower(float[] values, float[] others) {
    min(values, others, others, values);
  }

  static void max(float[] first, float[] second, float[] third, float[] greatest) {
    for (int i = 0; i < greatest.length; i++) {
      greatest[i] = Math.max(Math.max(first[i], second[i]), third[i]);
    }
  }

  static void min(float[] first, float[] second, float[] third, float[] least) {
    for (int i = 0; i < least.length; i++) {
      least[i] = Math.min(Math.min(first[i], second[i]), third[i]);
    }
  }

  static void sum(float[] first, float[] second, float[] third, float[] sums) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] = first[i] + second[i] + third[i];
    }
  }

  static void sumAndDivide(float[] before, float[] values, float[] after, float divisor) {
    for (int i = 0; i < values.length; i++) {
      values[i] = (before[i] + values[i] + after[i]) / divisor;
    }
  }

  static void blend(float[] first, float[] second, float secondShare, float[] blended) {
    for (int i = 0; i < blended.length; i++) {
      blended[i] = first[i] + secondShare * (second[i] - first[i]);
    }
  }

  static void fillGaps(float[] values, float value) {
    for (int i = 0; i < values.length; i++) {
      if (Float.isNaN(values[i])) {
        values[i] = value;
      }
    }
  }

  /** Copies to each place the value some steps further on. Beyond an end, that is the end's. */
  static void shift(float[] values, int steps, float[] shifted) {
    int length = values.length;
    int beyond = Math.min(length, Math.abs(steps));
    if (steps > 0) {
      System.arraycopy(values, beyond, shifted, 0, length - beyond);
      Arrays.fill(shifted, length - beyond, length, values[length - 1]);
    } else {
      System.arraycopy(values, 0, shifted, beyond, length - beyond);
      Arrays.fill(shifted, 0, beyond, values[0]);
    }
  }
}
