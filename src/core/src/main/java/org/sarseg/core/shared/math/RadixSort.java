package org.sarseg.core.shared.math;

import java.util.Arrays;

/**
 * Sorts floats into the order of {@link Arrays#sort(float[])}, a byte at a time. On noisy values,
 * where every comparison is a branch that the processor guesses wrongly, it is several times as
 * fast.
 */
final class RadixSort {
  /** With fewer values, clearing and summing the counts costs more than comparing. */
  private static final int MIN_LENGTH = 64;

  private static final int DIGITS = 1 << Byte.SIZE;

  private RadixSort() {}

  static void sort(float[] values) {
    if (values.length < MIN_LENGTH) {
      Arrays.sort(values);
      return;
    }
    float[] spare = new float[values.length];
    for (int shift = 0; shift < Float.SIZE; shift += 2 * Byte.SIZE) {
      sortByDigit(values, shift, spare);
      sortByDigit(spare, shift + Byte.SIZE, values);
    }
  }

  /** Keeps the order of values that have the same digit. */
  private static void sortByDigit(float[] values, int shift, float[] sorted) {
    int[] places = new int[DIGITS];
    for (float value : values) {
      places[digit(value, shift)]++;
    }
    for (int digit = 0, start = 0; digit < DIGITS; digit++) {
      int count = places[digit];
      places[digit] = start;
      start += count;
    }
    for (float value : values) {
      sorted[places[digit(value, shift)]++] = value;
    }
  }

  /** With the sign flipped, and all bits of a negative number, bits rise as values do, NaN last. */
  private static int digit(float value, int shift) {
    int bits = Float.floatToIntBits(value);
    int rising = bits ^ ((bits >> (Integer.SIZE - 1)) | Integer.MIN_VALUE);
    return (rising >>> shift) & (DIGITS - 1);
  }
}
