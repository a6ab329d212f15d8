package org.sarseg.core.method.anneal;

/**
 * The likelihood term C_Λ of the cost, kept as sums over the segments.
 *
 * <p>Changes are computed from the segments as of the last {@link #refresh}. Any thread may ask for
 * them while none adds, moves or merges.
 */
interface SegmentCost {
  long size(int segment);

  /** Returns all that is kept of a segment: its size, and then the sum of each band or element. */
  double[] totals(int segment);

  /** Adds the {@link #totals} of pixels that need not be in this cost's image. */
  void addTotals(int segment, double[] totals);

  void add(int pixel, int segment);

  void move(int pixel, int from, int to);

  void merge(int kept, int absorbed);

  /** Brings what is cached up to date with the pixels that have been added or moved. */
  void refresh();

  /** Returns ΔC_Λ if a pixel left its segment for another. */
  double changeOfMove(int pixel, int from, int to);

  /** Returns the rise in cost if two segments became one: their log likelihood ratio. */
  double changeOfMerge(int a, int b);
}
