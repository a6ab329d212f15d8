package org.sarseg.core.shared.grid;

import java.util.stream.Stream;
import org.sarseg.core.Progress;
import org.sarseg.core.Scene;
import org.sarseg.core.shared.math.FastLog;

/**
 * A whole scene in memory, row by row, with NaN for no data.
 *
 * @param bands each divided by its geometric mean and kept within 60 dB of it, so that sums in
 *     single precision are safe whatever the units
 * @param scales what each band was divided by
 */
public record IntensityImage(int width, int height, float[][] bands, double[] scales) {
  /**
   * 60 dB either way. A wider range would clip fewer point targets, but one of them would then
   * round away more of the other values in a sum.
   */
  private static final float MAX_RATIO_TO_MEAN = 1e6f;

  /**
   * In nepers. It keeps {@link #normalisedLog} positive in a constant window, where rounding leaves
   * it 0 or just below.
   */
  private static final float MIN_NORMALISED_LOG = 1e-4f;

  public static IntensityImage read(Scene scene, Progress progress) {
    return of(scene.width(), scene.height(), WholeScene.intensity(scene, progress));
  }

  /** Takes over arrays of positive values, and scales them in place. */
  public static IntensityImage of(int width, int height, float[]... bands) {
    return new IntensityImage(
        width,
        height,
        bands,
        Stream.of(bands).mapToDouble(IntensityImage::divideByGeometricMean).toArray());
  }

  /** As {@link #of}, with the scales of another image, so that their values can be compared. */
  public static IntensityImage scaledBy(double[] scales, int width, int height, float[]... bands) {
    for (int band = 0; band < bands.length; band++) {
      divide(bands[band], scales[band]);
    }
    return new IntensityImage(width, height, bands, scales);
  }

  public int size() {
    return width * height;
  }

  public boolean isValid(int pixel) {
    return !Float.isNaN(bands[0][pixel]);
  }

  /**
   * Returns the mean of the valid values in the square around each valid pixel. The side is odd.
   */
  public float[] localMeans(float[] values, int side) {
    return new MovingWindow(width, height, side / 2).mean(values);
  }

  /**
   * Returns a measure of texture that does not depend on brightness: the logarithm of the local
   * mean, less the local mean of the logarithm. It grows with the spread of the window's values.
   */
  public float[] normalisedLog(float[] band, int side) {
    float[] logs = new float[band.length];
    for (int i = 0; i < logs.length; i++) {
      logs[i] = FastLog.log(band[i]);
    }
    float[] meanLogs = localMeans(logs, side);
    float[] roughness = localMeans(band, side);
    for (int i = 0; i < roughness.length; i++) {
      roughness[i] = Math.max(MIN_NORMALISED_LOG, FastLog.log(roughness[i]) - meanLogs[i]);
    }
    return roughness;
  }

  /** Scales and clips a band in place, and returns what it was divided by. */
  private static double divideByGeometricMean(float[] band) {
    double logs = 0;
    int count = 0;
    for (float value : band) {
      if (!Float.isNaN(value)) {
        logs += FastLog.log(value);
        count++;
      }
    }
    double scale = StrictMath.exp(logs / Math.max(1, count));
    divide(band, scale);
    return scale;
  }

  private static void divide(float[] band, double scale) {
    for (int i = 0; i < band.length; i++) {
      band[i] =
          Math.max(1 / MAX_RATIO_TO_MEAN, Math.min(MAX_RATIO_TO_MEAN, (float) (band[i] / scale)));
    }
  }
}
