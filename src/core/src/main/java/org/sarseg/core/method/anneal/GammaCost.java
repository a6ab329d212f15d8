package org.sarseg.core.method.anneal;

import org.sarseg.core.Workers;
import org.sarseg.core.shared.math.FastLog;

/**
 * The likelihood term C_Λ of the cost: the sum of L N log m over the segments and bands, where L is
 * the band's looks, N a segment's size and m its sample mean. The paper drops the factor L. With
 * it, bands of different looks can be added.
 */
final class GammaCost extends SummedCost {
  /** Means are refreshed in parallel, in tasks of this size. It does not affect the result. */
  private static final int SEGMENTS_PER_TASK = 1 << 14;

  /** Below this, five terms of the series for log(1 + x) are within 1e-6. */
  private static final double MAX_SERIES_ARGUMENT = 0.125;

  // The fields of a segment's entry in the cache.
  private static final int SIZE = 0;
  private static final int LOG_MEANS = 1;
  private static final int INVERSE_MEANS = 2;

  private final double[] looks;

  /**
   * For each segment: its size, its log means summed with the looks as weights, and 1 / mean by
   * band.
   */
  private final double[] cache;

  private final int stride;

  GammaCost(float[][] bands, double[] looks, int segments) {
    super(bands, segments);
    this.looks = looks;
    stride = INVERSE_MEANS + planes.length;
    cache = new double[sizes.length * stride];
  }

  @Override
  public void merge(int kept, int absorbed) {
    mergeSums(kept, absorbed);
    refresh(kept);
  }

  @Override
  public void refresh() {
    Workers.forEach(
        (sizes.length + SEGMENTS_PER_TASK - 1) / SEGMENTS_PER_TASK,
        block -> {
          for (int segment = block * SEGMENTS_PER_TASK;
              segment < Math.min(sizes.length, (block + 1) * SEGMENTS_PER_TASK);
              segment++) {
            refresh(segment);
          }
        });
  }

  @Override
  public double changeOfMove(int pixel, int from, int to) {
    int source = from * stride;
    int target = to * stride;
    double shrunkSize = cache[source + SIZE] - 1;
    double grownSize = cache[target + SIZE] + 1;
    double change = cache[target + LOG_MEANS] - cache[source + LOG_MEANS];
    for (int band = 0; band < planes.length; band++) {
      double value = planes[band][pixel];
      change +=
          looks[band]
              * (scaledLog1p(value * cache[target + INVERSE_MEANS + band] - 1, grownSize)
                  + scaledLog1p(1 - value * cache[source + INVERSE_MEANS + band], shrunkSize));
    }
    return change;
  }

  @Override
  public double changeOfMerge(int a, int b) {
    double change = 0;
    for (int band = 0; band < planes.length; band++) {
      double first = cache[a * stride + INVERSE_MEANS + band];
      double second = cache[b * stride + INVERSE_MEANS + band];
      double joint = (sizes[a] / first + sizes[b] / second) / (sizes[a] + sizes[b]);
      change +=
          looks[band]
              * (scaledLog1p(sizes[a] * (joint * first - 1), (double) sizes[a])
                  + scaledLog1p(sizes[b] * (joint * second - 1), (double) sizes[b]));
    }
    return Math.max(0, change);
  }

  /** Returns n log(1 + excess / n). The series keeps the precision that a large n would lose. */
  private static double scaledLog1p(double excess, double n) {
    if (n < 1) {
      return 0;
    }
    double step = excess / n;
    return Math.abs(step) < MAX_SERIES_ARGUMENT
        ? excess * (1 - step * (1 / 2.0 - step * (1 / 3.0 - step * (1 / 4.0 - step * (1 / 5.0)))))
        : n * FastLog.log((float) Math.max(1e-12, 1 + step));
  }

  private void refresh(int segment) {
    double logs = 0;
    for (int band = 0; band < planes.length; band++) {
      // An emptied class gets a mean of 1, the image's geometric mean.
      double mean =
          sizes[segment] == 0
              ? 1
              : Math.max(MIN_MEAN, sums[segment * planes.length + band] / sizes[segment]);
      logs += looks[band] * FastLog.log((float) mean);
      cache[segment * stride + INVERSE_MEANS + band] = 1 / mean;
    }
    cache[segment * stride + SIZE] = (double) sizes[segment];
    cache[segment * stride + LOG_MEANS] = logs;
  }
}
