package org.sarseg.core.method.texture;

/**
 * The low-pass and high-pass filters of one level of the undecimated Daubechies-3 wavelet
 * transform. Nothing is subsampled, so a coefficient does not depend on where a tile begins.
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

  /** No tap lies more pixels than this from the pixel that it filters. */
  static final int REACH = 4;

  /** The index of the largest tap, which is put on the pixel itself. */
  private final int centre;

  @SuppressWarnings("ImmutableEnumChecker") // Never changed, and never handed out.
  private final double[] taps;

  Daubechies3(int centre, double... taps) {
    this.centre = centre;
    this.taps = taps;
  }

  float[] alongRows(float[] image, int width) {
    float[] filtered = new float[image.length];
    for (int start = 0; start < image.length; start += width) {
      for (int x = 0; x < width; x++) {
        filtered[start + x] = filter(image, start + x, 1, x, width - 1 - x);
      }
    }
    return filtered;
  }

  float[] alongColumns(float[] image, int width) {
    float[] filtered = new float[image.length];
    int height = image.length / width;
    for (int y = 0; y < height; y++) {
      for (int i = y * width; i < (y + 1) * width; i++) {
        filtered[i] = filter(image, i, width, y, height - 1 - y);
      }
    }
    return filtered;
  }

  /** Filters at a pixel that has so many others before and after it in its line. */
  private float filter(float[] image, int pixel, int step, int before, int after) {
    if (before >= taps.length && after >= taps.length) {
      double sum = 0;
      for (int tap = 0; tap < taps.length; tap++) {
        sum += taps[tap] * image[pixel + (tap - centre) * step];
      }
      if (!Double.isNaN(sum)) {
        return (float) sum;
      }
    }
    return Float.isNaN(image[pixel]) ? Float.NaN : mirrored(image, pixel, step, before, after);
  }

  private float mirrored(float[] image, int pixel, int step, int before, int after) {
    int back = runOfData(image, pixel, -step, before);
    int length = back + 1 + runOfData(image, pixel, step, after);
    double sum = 0;
    for (int tap = 0; tap < taps.length; tap++) {
      int folded = Math.floorMod(back + tap - centre, 2 * length);
      int position = folded < length ? folded : 2 * length - 1 - folded;
      sum += taps[tap] * image[pixel + (position - back) * step];
    }
    return (float) sum;
  }

  /** Counts the pixels with data that follow this one in a direction, up to the filter's length. */
  private int runOfData(float[] image, int pixel, int step, int pixelsToEdge) {
    int count = 0;
    while (count < Math.min(pixelsToEdge, taps.length)
        && !Float.isNaN(image[pixel + (count + 1) * step])) {
      count++;
    }
    return count;
  }
}
