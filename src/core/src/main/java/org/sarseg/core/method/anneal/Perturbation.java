package org.sarseg.core.method.anneal;

/** Step 2(b)i for regions: a pixel joins one beside it, if its own stays connected and alive. */
final class Perturbation {
  private Perturbation() {}

  /** Returns a new label for a site from 32 random bits, or its own for no move. */
  static int propose(Configuration state, int site, int random) {
    int[] labels = state.labels;
    int own = labels[site];
    int other = labels[site + state.neighbourSteps[2 * (random & 3)]];
    if (other == own || other == 0) {
      return own;
    }
    int same = 0;
    for (int i = 0; i < 8; i++) {
      same |= (labels[site + state.neighbourSteps[i]] == own ? 1 : 0) << i;
    }
    return staysConnected(same) ? other : own;
  }

  /**
   * Tells whether a region stays connected without a pixel: whether the region's pixels that share
   * a side with it form exactly one chain round it.
   *
   * @param same a bit for each of the eight neighbours, clockwise from the one above, set where it
   *     is in the region
   */
  static boolean staysConnected(int same) {
    int sides = same & 0b0101_0101;
    // Two sides in a row are linked if the corner between them is in the region too.
    int links = sides & (same >> 1) & ((same >> 2) | (same << 6));
    return Integer.bitCount(sides) - Integer.bitCount(links) == 1;
  }
}
