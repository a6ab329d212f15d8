package org.sarseg.core.method.anneal;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.sarseg.core.LabelMap;
import org.sarseg.core.Progress;
import org.sarseg.core.shared.math.DisjointSets;

/**
 * Step 3 of the paper's outline: merges neighbouring segments, the most alike first. The paper
 * gives no rule for it.
 *
 * <p>A border's <em>strength</em> is the log likelihood ratio of its two sides, divided by a
 * threshold: a share of the border's shape term, plus the ratio that speckle alone reaches at the
 * false-alarm rate. A border with a strength of up to 1 is spurious.
 */
final class SegmentMerger {
  /**
   * Each round removes the borders up to a limit, which then grows by this factor. Nearer 1 keeps
   * more exactly to the order of strength, and takes more rounds.
   */
  private static final double LIMIT_GROWTH_PER_ROUND = 1.4;

  /**
   * The strength limit of the first round. Lower orders the weakest borders too, in more rounds.
   */
  private static final double FIRST_LIMIT = 0.05;

  /**
   * The share of a border's shape term in its threshold. Higher gives fewer regions, and 1 would
   * remove roads and the edges of small fields.
   */
  private static final double SHAPE_TERM_SHARE = 0.35;

  private final SegmentCost likelihood;
  private final FalseAlarmCalibration calibration;

  /** Two segments that both have this many pixels stay apart. */
  private final long deferredSize;

  private final DisjointSets merged;

  /** For each set of merged segments, the one whose entry in the likelihood holds their sums. */
  private final int[] owners;

  private SegmentAdjacency borders;
  private int remaining;

  private SegmentMerger(
      int segments,
      SegmentCost likelihood,
      SegmentAdjacency borders,
      FalseAlarmCalibration calibration,
      long deferredSize) {
    this.likelihood = likelihood;
    this.borders = borders;
    this.calibration = calibration;
    this.deferredSize = deferredSize;
    merged = new DisjointSets(segments + 1);
    owners = IntStream.rangeClosed(0, segments).toArray();
    remaining = segments;
  }

  /** Removes the borders up to a strength, then stronger ones while too many segments remain. */
  static void merge(
      Configuration state,
      FalseAlarmCalibration calibration,
      double strength,
      int maxSegments,
      Progress progress) {
    SegmentMerger merger = of(state, calibration, Long.MAX_VALUE, progress);
    merger.run(strength, maxSegments, progress);
    state.renumber(merger::owner);
  }

  /** Removes the borders up to a strength, but for those between two segments of a size or more. */
  static void mergeSmall(
      Configuration state,
      FalseAlarmCalibration calibration,
      double strength,
      long size,
      Progress progress) {
    SegmentMerger merger = of(state, calibration, size, progress);
    merger.run(strength, Integer.MAX_VALUE, progress);
    state.renumber(merger::owner);
  }

  /**
   * Removes the spurious borders of a map, then stronger ones while too many segments remain.
   *
   * @return gives for each segment the one that now has its totals in the likelihood
   */
  static IntUnaryOperator merge(
      LabelMap labels,
      SegmentCost likelihood,
      FalseAlarmCalibration calibration,
      int maxSegments,
      Progress progress) {
    SegmentMerger merger =
        new SegmentMerger(
            labels.maxLabel(),
            likelihood,
            SegmentAdjacency.of(labels, progress),
            calibration,
            Long.MAX_VALUE);
    merger.run(1, maxSegments, progress);
    return merger::owner;
  }

  private static SegmentMerger of(
      Configuration state,
      FalseAlarmCalibration calibration,
      long deferredSize,
      Progress progress) {
    return new SegmentMerger(
        state.segments(),
        state.likelihood(),
        SegmentAdjacency.of(state, progress),
        calibration,
        deferredSize);
  }

  private void run(double strength, int maxSegments, Progress progress) {
    for (double limit = FIRST_LIMIT; limit < strength; limit *= LIMIT_GROWTH_PER_ROUND) {
      progress.report("Merging", limit / strength);
      mergeRound(limit, 1);
    }
    while (mergeRound(strength, 1)) {
      progress.report("Merging", 1);
    }
    double limit = strength;
    while (remaining > maxSegments && anyTouch()) {
      progress.report("Merging", 1);
      // These borders are real, so smaller steps keep closer to the order of their strengths.
      limit *= Math.sqrt(Math.sqrt(LIMIT_GROWTH_PER_ROUND));
      mergeRound(limit, maxSegments);
    }
  }

  /** Removes the borders up to a strength, weakest first, and returns whether there were any. */
  private boolean mergeRound(double limit, int minSegments) {
    Candidates candidates = new Candidates(borders.count());
    borders.forEach(
        (a, b, length, touching) -> {
          double strength = strength(a, b, length);
          if (touching && strength <= limit) {
            candidates.add(a, b, length, strength);
          }
        });
    int before = remaining;
    candidates.weakestFirst(
        (a, b, length, touching) -> {
          int kept = owner(a);
          int absorbed = owner(b);
          // Either side may have grown since; the border between them is then at least as long.
          if (remaining > minSegments
              && kept != absorbed
              && strength(kept, absorbed, length) <= limit) {
            owners[merged.join(kept, absorbed)] = kept;
            likelihood.merge(kept, absorbed);
            remaining--;
          }
        });
    if (remaining < before) {
      borders = borders.afterMerging(this::owner);
    }
    return remaining < before;
  }

  private double strength(int a, int b, int length) {
    if (Math.min(likelihood.size(a), likelihood.size(b)) >= deferredSize) {
      return Double.POSITIVE_INFINITY;
    }
    // A small segment could lie in this many places in its large neighbour.
    float placements =
        Math.max(likelihood.size(a), likelihood.size(b))
            / (float) Math.min(likelihood.size(a), likelihood.size(b));
    return likelihood.changeOfMerge(a, b)
        / (SHAPE_TERM_SHARE * calibration.shapeWeight() * length
            + calibration.chanceLikelihoodRatio(placements));
  }

  private boolean anyTouch() {
    boolean[] found = {false};
    borders.forEach((a, b, length, touching) -> found[0] |= touching);
    return found[0];
  }

  private int owner(int segment) {
    return owners[merged.find(segment)];
  }

  /** Borders to sort by strength, packed in arrays because there may be millions. */
  private static final class Candidates {
    private final long[] order;
    private final int[] borders;
    private int count;

    Candidates(int capacity) {
      order = new long[capacity];
      borders = new int[3 * capacity];
    }

    void add(int a, int b, int length, double strength) {
      borders[3 * count] = a;
      borders[3 * count + 1] = b;
      borders[3 * count + 2] = length;
      order[count] = (long) Float.floatToIntBits((float) strength) << 32 | count;
      count++;
    }

    void weakestFirst(SegmentAdjacency.Visitor visitor) {
      Arrays.sort(order, 0, count);
      for (int i = 0; i < count; i++) {
        int at = 3 * (int) order[i];
        visitor.visit(borders[at], borders[at + 1], borders[at + 2], true);
      }
    }
  }
}
