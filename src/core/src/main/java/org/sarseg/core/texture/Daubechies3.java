package org.sarseg.core.texture;

/**
 * One level of the Daubechies-3 wavelet transform, at every shift.
 *
 * <p>Each run of data is mirrored at its ends, so neither the border nor no data looks like an
 * edge.
 */
enum Daubechies3 {
  LOW(
      1,
      0.3326705529500826,
      0.8068915093110925,
      0.4598775021184915,
      -0.1350110200102546,
      -0.0854412738820267,
      0.0352262918857095),
  HIGH(
      4,
      0.0352262918857095,
      0.0854412738820267,
      -0.1350110200102546,
      -0.4598775021184915,
      0.8068915093110925,
      -0.3326705529500826);

  /** The largest tap, which lies on the pixel itself. */
  private final int centre;

  @SuppressWarnings("ImmutableEnumChecker") // Never changed, and never handed out.
  private final double[] taps;

  Daubechies3(int centre, double... taps) {
    this.centre = centre;
    this.taps = taps;
  }

  float[] alongRows(float[] image, int width) {
    float[] filtered = image.clone();
    for (int start = 0; start < image.length; start += width) {
      filterLine(image, start, 1, width, filtered);
    }
    return filtered;
  }

  float[] alongColumns(float[] image, int width) {
    float[] filtered = image.clone();
    for (int x = 0; x < width; x++) {
      filterLine(image, x, width, image.length / width, filtered);
    }
    return filtered;
  }

  private void filterLine(float[] image, int start, int step, int length, float[] filtered) {
    int from = 0;
    while (from < length) {
      int to = from;
      while (to < length && !Float.isNaN(image[start + to * step])) {
        to++;
      }
      filterRun(image, start + from * step, step, to - from, filtered);
      from = to + 1;
    }
  }

  private void filterRun(float[] image, int start, int step, int length, float[] filtered) {
    for (int i = 0; i < length; i++) {
      double sum = 0;
      for (int tap = 0; tap < taps.length; tap++) {
        sum += taps[tap] * image[start + mirror(i + tap - centre, length) * step];
      }
      filtered[start + i * step] = (float) sum;
    }
  }

  private static int mirror(int index, int length) {
    if (index >= 0 && index < length) {
      return index;
    }
    int folded = Math.floorMod(index, 2 * length);
    return folded < length ? folded : 2 * length - 1 - folded;
  }
}
