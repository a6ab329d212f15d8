package org.sarseg.core.method.change;

import org.sarseg.core.Scene;
import org.sarseg.core.Window;
import org.sarseg.core.shared.grid.GaussianWindow;
import org.sarseg.core.shared.grid.RowMath;
import org.sarseg.core.shared.math.FastLog;

/** The logarithm of after over before in a window, in nepers: below 0 where it got darker. */
final class LogRatio {
  private final int width;
  private final float[][] bands;

  /** The mean over the bands, less the bias of unequal looks, and 0 for no data. */
  private final float[] combined;

  /** 1 for data, and 0 for none. */
  private final float[] valid;

  private final boolean hasGaps;

  /**
   * The mean of the log ratio around each pixel. Both arrays are 0 for no data.
   *
   * @param coverage the share of the window that has data
   */
  record Smoothed(float[] means, float[] coverage) {}

  /** Reads a window, and takes {@code centre} off the log ratio. */
  LogRatio(Scene after, Scene before, Window window, RatioSpeckle speckle, double centre) {
    width = window.width();
    bands = after.read(window);
    float[][] earlier = before.read(window);
    combined = new float[window.size()];
    valid = new float[window.size()];
    for (int band = 0; band < bands.length; band++) {
      float[] values = bands[band];
      float bias = (float) speckle.bias(band);
      toLogRatio(values, earlier[band], (float) centre);
      addShare(values, bias, bands.length, combined);
    }
    hasGaps = markGaps(combined, valid);
  }

  private static void toLogRatio(float[] later, float[] earlier, float centre) {
    for (int i = 0; i < later.length; i++) {
      later[i] = FastLog.log(later[i]) - FastLog.log(earlier[i]) - centre;
    }
  }

  private static void addShare(float[] values, float bias, float count, float[] means) {
    for (int i = 0; i < values.length; i++) {
      means[i] += (values[i] - bias) / count;
    }
  }

  /** Sets NaN to 0, marks the other values as valid, and returns whether there was any NaN. */
  private static boolean markGaps(float[] values, float[] valid) {
    boolean found = false;
    for (int i = 0; i < values.length; i++) {
      if (Float.isNaN(values[i])) {
        values[i] = 0;
        found = true;
      } else {
        valid[i] = 1;
      }
    }
    return found;
  }

  int width() {
    return width;
  }

  int size() {
    return valid.length;
  }

  boolean hasData(int pixel) {
    return valid[pixel] > 0;
  }

  float at(int band, int pixel) {
    return bands[band][pixel];
  }

  Smoothed smooth(GaussianWindow window) {
    float[] means = window.sum(combined, width);
    if (!hasGaps) {
      float[] coverage = window.sumOfOnes(width, size() / width);
      RowMath.divide(means, coverage);
      return new Smoothed(means, coverage);
    }
    float[] coverage = window.sum(valid, width);
    for (int i = 0; i < means.length; i++) {
      means[i] = hasData(i) ? means[i] / coverage[i] : 0;
      coverage[i] *= valid[i];
    }
    return new Smoothed(means, coverage);
  }
}
