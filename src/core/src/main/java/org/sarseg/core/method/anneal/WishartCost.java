package org.sarseg.core.method.anneal;

import org.sarseg.core.shared.polarimetry.Hermitian;

/**
 * The likelihood term C_Λ for polarimetric matrices: the sum of L N ln |M| over the segments, where
 * L is the looks, N a segment's size and M its mean matrix. It is what remains of the complex
 * Wishart likelihood at its maximum, and for one channel it is {@link GammaCost}.
 */
final class WishartCost extends SummedCost {
  /**
   * A segment keeps at least this many looks for each channel. With fewer its mean is nearly
   * singular, which the likelihood rewards without bound. More would lose small bright targets.
   */
  private static final int MIN_LOOKS_PER_CHANNEL = 2;

  /** The correction for small samples fails where it nears 0. This keeps a bright speck apart. */
  private static final double MIN_CORRECTION = 0.1;

  private final int order;
  private final double looks;
  private final double samplesPerPixel;
  private final int minSize;

  /** For each segment, N ln |M|. */
  private final double[] terms;

  /**
   * Makes the cost of empty segments.
   *
   * @param area how many pixels make one independent sample
   */
  WishartCost(float[][] elements, double looks, double area, int segments) {
    super(elements, segments);
    this.looks = looks;
    order = Hermitian.order(new double[planes.length]);
    samplesPerPixel = looks / area;
    minSize = (int) Math.ceil(MIN_LOOKS_PER_CHANNEL * order / looks);
    terms = new double[sizes.length];
  }

  @Override
  public void merge(int kept, int absorbed) {
    terms[kept] = jointTerm(kept, absorbed);
    mergeSums(kept, absorbed);
  }

  @Override
  public void refresh() {
    double[] sum = new double[planes.length];
    for (int segment = 0; segment < sizes.length; segment++) {
      System.arraycopy(sums, segment * sum.length, sum, 0, sum.length);
      terms[segment] = term(sum, sizes[segment]);
    }
  }

  @Override
  public double changeOfMove(int pixel, int from, int to) {
    if (sizes[from] <= minSize) {
      return Double.POSITIVE_INFINITY;
    }
    double[] sum = new double[planes.length];
    return looks * (changeOfTerm(pixel, from, -1, sum) + changeOfTerm(pixel, to, 1, sum));
  }

  /**
   * Returns the ratio times Box's correction ρ, with which twice it follows χ² in small segments
   * too (Conradsen, Nielsen, Schou and Skriver, 2003).
   */
  @Override
  public double changeOfMerge(int a, int b) {
    double n = samplesPerPixel * sizes[a];
    double m = samplesPerPixel * sizes[b];
    double correction = 1 - (2 * order * order - 1) / (6.0 * order) * (1 / n + 1 / m - 1 / (n + m));
    double ratio = looks * (jointTerm(a, b) - terms[a] - terms[b]);
    return Math.max(MIN_CORRECTION, correction) * Math.max(0, ratio);
  }

  private double changeOfTerm(int pixel, int segment, int sign, double[] sum) {
    for (int e = 0; e < sum.length; e++) {
      sum[e] = sums[segment * sum.length + e] + sign * planes[e][pixel];
    }
    return term(sum, sizes[segment] + sign) - terms[segment];
  }

  private double jointTerm(int a, int b) {
    double[] sum = new double[planes.length];
    for (int e = 0; e < sum.length; e++) {
      sum[e] = sums[a * sum.length + e] + sums[b * sum.length + e];
    }
    return term(sum, sizes[a] + sizes[b]);
  }

  /** Returns N ln |M|, and overwrites the sum. */
  private double term(double[] sum, long size) {
    if (size == 0) {
      return 0;
    }
    double share = 1.0 / size;
    for (int e = 0; e < sum.length; e++) {
      sum[e] = e < order ? Math.max(MIN_MEAN, share * sum[e]) : share * sum[e];
    }
    Hermitian.regularise(sum);
    return size * Hermitian.logDeterminant(sum);
  }
}
