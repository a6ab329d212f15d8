package org.sarseg.core.shared.flow;

/**
 * A grid of pixels inside a frame of no data, so that every pixel has eight neighbours and no loop
 * need test for an edge.
 *
 * <p>A <em>site</em> is an index into the framed grid, and a <em>pixel</em> one into the caller's.
 * One column of the frame serves as the right side of a row and the left side of the next.
 */
record FramedGrid(int width, int height) {
  /** The directions before this one lead to the four neighbours that share a side. */
  static final int FIRST_DIAGONAL = 4;

  /**
   * The eight directions, as {@link MaxFlow} needs them: one to a later site, then its opposite.
   */
  private static final int[] STEP_X = {1, -1, 0, 0, 1, -1, -1, 1};

  private static final int[] STEP_Y = {0, 0, 1, -1, 1, -1, 1, -1};

  /** Returns the step from a site to the one below it. */
  int stride() {
    return width + 1;
  }

  int sites() {
    return Math.multiplyExact(height + 2, stride()) + 1;
  }

  int firstSite(int y) {
    return (y + 1) * stride() + 1;
  }

  int pixelAt(int site) {
    return site - site / stride() - stride();
  }

  /** Returns the step to the neighbouring site in each direction. */
  int[] siteSteps() {
    return steps(stride());
  }

  int[] pixelSteps() {
    return steps(width);
  }

  /** Returns the labels by site. */
  byte[] frame(byte[] labels) {
    byte[] framed = new byte[sites()];
    for (int y = 0; y < height; y++) {
      System.arraycopy(labels, y * width, framed, firstSite(y), width);
    }
    return framed;
  }

  private static int[] steps(int rowLength) {
    int[] steps = new int[MaxFlow.DEGREE];
    for (int direction = 0; direction < steps.length; direction++) {
      steps[direction] = STEP_Y[direction] * rowLength + STEP_X[direction];
    }
    return steps;
  }
}
