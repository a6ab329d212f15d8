package org.sarseg.core.shared.flow;

import java.util.Arrays;

/** A growing list of pixel or node numbers, without the boxing of a {@code List<Integer>}. */
final class IntList {
  private int[] values = new int[64];
  private int size;

  void add(int value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, 2 * size);
    }
    values[size++] = value;
  }

  int get(int index) {
    return values[index];
  }

  void set(int index, int value) {
    values[index] = value;
  }

  void truncate(int newSize) {
    size = newSize;
  }

  int size() {
    return size;
  }

  void clear() {
    size = 0;
  }
}
