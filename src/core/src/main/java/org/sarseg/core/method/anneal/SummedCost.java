package org.sarseg.core.method.anneal;

/** A cost that depends on each segment's size, and on the sum of each plane over its pixels. */
abstract class SummedCost implements SegmentCost {
  /** The darkest value of a scaled image. Rounding in the running sums must not go below it. */
  static final double MIN_MEAN = 1e-6;

  /** The bands, or the elements of a matrix, each by pixel. */
  final float[][] planes;

  final long[] sizes;

  /** By segment, and then by plane. */
  final double[] sums;

  SummedCost(float[][] planes, int segments) {
    this.planes = planes;
    sizes = new long[segments + 1];
    sums = new double[sizes.length * planes.length];
  }

  @Override
  public final long size(int segment) {
    return sizes[segment];
  }

  @Override
  public final double[] totals(int segment) {
    double[] totals = new double[1 + planes.length];
    totals[0] = (double) sizes[segment];
    System.arraycopy(sums, segment * planes.length, totals, 1, planes.length);
    return totals;
  }

  @Override
  public final void addTotals(int segment, double[] totals) {
    sizes[segment] += (long) totals[0];
    for (int plane = 0; plane < planes.length; plane++) {
      sums[segment * planes.length + plane] += totals[1 + plane];
    }
  }

  @Override
  public final void add(int pixel, int segment) {
    count(pixel, segment, 1);
  }

  @Override
  public final void move(int pixel, int from, int to) {
    count(pixel, from, -1);
    count(pixel, to, 1);
  }

  final void mergeSums(int kept, int absorbed) {
    sizes[kept] += sizes[absorbed];
    sizes[absorbed] = 0;
    for (int plane = 0; plane < planes.length; plane++) {
      sums[kept * planes.length + plane] += sums[absorbed * planes.length + plane];
      sums[absorbed * planes.length + plane] = 0;
    }
  }

  private void count(int pixel, int segment, int sign) {
    sizes[segment] += sign;
    for (int plane = 0; plane < planes.length; plane++) {
      sums[segment * planes.length + plane] += sign * planes[plane][pixel];
    }
  }
}
