package org.sarseg.core.method.anneal;

import java.util.List;
import java.util.function.IntUnaryOperator;
import org.sarseg.core.LabelMap;
import org.sarseg.core.Progress;
import org.sarseg.core.Window;
import org.sarseg.core.Workers;
import org.sarseg.core.shared.regions.LabelOverlay;

/**
 * The borders between segments, in a hash table with open addressing. A border's length is the
 * number of pairs of 8-neighbours across it, which is what it adds to the shape term C_S.
 */
final class SegmentAdjacency {
  /** Is told of each border. {@code touching} is false where two segments meet only at corners. */
  interface Visitor {
    void visit(int a, int b, int length, boolean touching);
  }

  /** The rows of a map that one task measures. It does not affect the borders. */
  private static final int ROWS_PER_TASK = 64;

  /** The lower segment in the high 32 bits and the higher in the low 32, or 0 for a free slot. */
  private long[] pairs;

  /** Twice the length, plus 1 where the segments share a side of a pixel. */
  private long[] lengths;

  private int count;

  private SegmentAdjacency(int expectedBorders) {
    pairs = new long[4 * Integer.highestOneBit(Math.max(16, expectedBorders))];
    lengths = new long[pairs.length];
  }

  static SegmentAdjacency of(Configuration state, Progress progress) {
    progress.report("Merging", 0);
    return ofFramed(state.labels, state.width, state.height, 3 * state.segments());
  }

  /** Measures the borders of a map of any size, strip by strip on all cores. */
  static SegmentAdjacency of(LabelMap labels, Progress progress) {
    SegmentAdjacency borders = new SegmentAdjacency(3 * labels.maxLabel());
    List<Window> strips = labels.bounds().tiles(labels.width(), ROWS_PER_TASK);
    Workers.stream(
        strips.size(),
        i -> {
          progress.report("Merging", 0);
          Window strip = strips.get(i);
          int[] framed = LabelOverlay.window(labels, strip.grow(1)).toArray();
          return ofFramed(framed, strip.width(), strip.height(), 0);
        },
        strip -> strip.forEach(borders::add));
    return borders;
  }

  private static SegmentAdjacency ofFramed(int[] labels, int width, int height, int expected) {
    SegmentAdjacency borders = new SegmentAdjacency(expected);
    int stride = width + 2;
    // The four neighbours that come later in reading order, so that each pair counts once.
    int[] steps = {1, stride + 1, stride, stride - 1};
    for (int y = 1; y <= height; y++) {
      for (int site = y * stride + 1; site <= y * stride + width; site++) {
        for (int i = 0; i < steps.length; i++) {
          int other = labels[site + steps[i]];
          if (other != labels[site] && other != 0 && labels[site] != 0) {
            borders.add(labels[site], other, 1, i % 2 == 0);
          }
        }
      }
    }
    return borders;
  }

  int count() {
    return count;
  }

  void forEach(Visitor visitor) {
    for (int slot = 0; slot < pairs.length; slot++) {
      if (pairs[slot] != 0) {
        visitor.visit(
            (int) (pairs[slot] >> 32),
            (int) pairs[slot],
            (int) (lengths[slot] >> 1),
            (lengths[slot] & 1) == 1);
      }
    }
  }

  /** Returns the borders that remain once each segment has been replaced by its owner. */
  SegmentAdjacency afterMerging(IntUnaryOperator owner) {
    SegmentAdjacency remaining = new SegmentAdjacency(count / 2);
    forEach(
        (a, b, length, touching) -> {
          int first = owner.applyAsInt(a);
          int second = owner.applyAsInt(b);
          if (first != second) {
            remaining.add(first, second, length, touching);
          }
        });
    return remaining;
  }

  private void add(int a, int b, int length, boolean touching) {
    long pair = (long) Math.min(a, b) << 32 | Math.max(a, b);
    int slot = slot(pair);
    lengths[slot] = (lengths[slot] + 2L * length) | (touching ? 1 : 0);
    if (pairs[slot] == 0) {
      pairs[slot] = pair;
      if (++count > pairs.length / 2) {
        grow();
      }
    }
  }

  private int slot(long pair) {
    int slot = (int) ((pair * 0x9e3779b97f4a7c15L) >>> 32) & (pairs.length - 1);
    while (pairs[slot] != 0 && pairs[slot] != pair) {
      slot = (slot + 1) & (pairs.length - 1);
    }
    return slot;
  }

  private void grow() {
    long[] oldPairs = pairs;
    long[] oldLengths = lengths;
    pairs = new long[2 * oldPairs.length];
    lengths = new long[pairs.length];
    for (int old = 0; old < oldPairs.length; old++) {
      if (oldPairs[old] != 0) {
        int slot = slot(oldPairs[old]);
        pairs[slot] = oldPairs[old];
        lengths[slot] = oldLengths[old];
      }
    }
  }
}
