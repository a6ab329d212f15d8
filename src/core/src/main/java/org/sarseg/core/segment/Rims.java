package org.sarseg.core.segment;

/**
 * The pixels that lie on a blurred edge.
 *
 * <p>A radar blurs a shore over a few pixels, which look like any class between water and land. So
 * where a strip no wider than the blur runs between a darker and a brighter class, only those two
 * may have it.
 *
 * @param darker for each pixel of a rim the label on its dark side, and 0 for other pixels
 * @param brighter the same for the bright side
 */
record Rims(byte[] darker, byte[] brighter) {
  /** Finds the rims along rows and columns. Labels run from dark to bright. */
  static Rims of(byte[] labels, int width, int widest) {
    Rims rims = new Rims(new byte[labels.length], new byte[labels.length]);
    for (int row = 0; row < labels.length; row += width) {
      for (int pixel = row + 1; pixel < row + width; pixel++) {
        if (labels[pixel] != labels[pixel - 1]) {
          rims.follow(labels, pixel, 1, Math.min(widest, row + width - 1 - pixel));
        }
      }
    }
    for (int pixel = width; pixel < labels.length; pixel++) {
      if (labels[pixel] != labels[pixel - width]) {
        rims.follow(labels, pixel, width, Math.min(widest, (labels.length - 1 - pixel) / width));
      }
    }
    return rims;
  }

  boolean forbids(int pixel, int label) {
    return label > darker[pixel] && label < brighter[pixel];
  }

  /** Marks the pixels up to the furthest end of a steady climb or fall that begins at the first. */
  private void follow(byte[] labels, int first, int step, int widest) {
    int before = labels[first - step];
    int direction = labels[first] - before;
    int length = 0;
    for (int i = 1, at = first + step; i <= widest && before != 0; i++, at += step) {
      int change = labels[at] - labels[at - step];
      if (change * direction < 0 || labels[at] == 0) {
        break;
      }
      length = change == 0 ? length : i;
    }
    int after = labels[first + length * step];
    for (int i = 0, at = first; i < length; i++, at += step) {
      int dark = Math.min(before, after);
      darker[at] = (byte) (darker[at] == 0 ? dark : Math.min(dark, darker[at]));
      brighter[at] = (byte) Math.max(brighter[at], Math.max(before, after));
    }
  }
}
