package org.sarseg.core.method.texture;

import java.util.List;
import java.util.function.Supplier;
import org.sarseg.core.Progress;
import org.sarseg.core.Workers;
import org.sarseg.core.shared.grid.MovingWindow;
import org.sarseg.core.shared.math.FastLog;

/**
 * The paper's seven features of each pixel's window, for one band.
 *
 * <p>The grey level is the logarithm of intensity. Energies and the deviation are given as roots or
 * logarithms, so that each feature is about as noisy in one class as in another.
 */
final class TextureFeatures {
  /** The paper's x1 to x7, as the report names them. */
  static final List<String> NAMES =
      List.of("energyLL", "energyLH", "energyHL", "energyHH", "mean", "deviation", "edgeMean");

  /** Added to a variance or an energy, so that its logarithm is finite in a flat window. */
  private static final float VARIANCE_FLOOR = 1e-3f;

  private final MovingWindow window;
  private final float[] grey;

  TextureFeatures(MovingWindow window, float[] grey) {
    this.window = window;
    this.grey = grey;
  }

  /**
   * Returns the features in the order of {@link #NAMES}, NaN where there is no data.
   *
   * @param zero the log intensity whose grey level is 0
   */
  static List<float[]> of(MovingWindow window, float[] intensity, float zero, Progress progress) {
    TextureFeatures band = new TextureFeatures(window, greyLevels(intensity, zero));
    List<Supplier<float[]>> features =
        List.of(
            () -> roots(band.lowPassEnergy()),
            () -> logRoots(band.waveletEnergy(Daubechies3.LOW, Daubechies3.HIGH)),
            () -> logRoots(band.waveletEnergy(Daubechies3.HIGH, Daubechies3.LOW)),
            () -> logRoots(band.waveletEnergy(Daubechies3.HIGH, Daubechies3.HIGH)),
            band::mean,
            () -> logRoots(band.variance()),
            band::edgePreservingMean);
    float[][] planes = new float[features.size()][];
    Workers.forEach(
        planes.length, "Measuring texture", progress, i -> planes[i] = features.get(i).get());
    return List.of(planes);
  }

  /** Returns the features as the paper prints them, with no root or logarithm of an energy. */
  List<float[]> asPrinted() {
    return List.of(
        waveletEnergy(Daubechies3.LOW, Daubechies3.LOW),
        waveletEnergy(Daubechies3.LOW, Daubechies3.HIGH),
        waveletEnergy(Daubechies3.HIGH, Daubechies3.LOW),
        waveletEnergy(Daubechies3.HIGH, Daubechies3.HIGH),
        mean(),
        roots(variance()),
        edgePreservingMean());
  }

  /** Equation 1: the mean square of one sub-band's coefficients in each window. */
  float[] waveletEnergy(Daubechies3 rows, Daubechies3 columns) {
    return window.mean(squares(subBand(rows, columns)));
  }

  /** Ground below grey level 0 has no energy, or else it would look brighter the darker it is. */
  float[] lowPassEnergy() {
    float[] coefficients = subBand(Daubechies3.LOW, Daubechies3.LOW);
    for (int i = 0; i < coefficients.length; i++) {
      coefficients[i] = Math.max(0, coefficients[i]);
    }
    return window.mean(squares(coefficients));
  }

  private float[] subBand(Daubechies3 rows, Daubechies3 columns) {
    return columns.alongColumns(rows.alongRows(grey, window.width()), window.width());
  }

  float[] mean() {
    return window.mean(grey);
  }

  float[] variance() {
    float[] variance = window.mean(squares(grey.clone()));
    float[] mean = mean();
    for (int i = 0; i < variance.length; i++) {
      variance[i] = Math.max(0, variance[i] - mean[i] * mean[i]);
    }
    return variance;
  }

  /** Equations 2 to 4. The window is cut in nine: the centre, and a sub-area in each direction. */
  float[] edgePreservingMean() {
    int step = (2 * window.radius() + 1) / 3;
    float[] subAreaMeans =
        new MovingWindow(window.width(), window.height(), window.radius() - step).mean(grey);
    float[] means = mean();
    for (int y = 0; y < window.height(); y++) {
      for (int x = 0; x < window.width(); x++) {
        int i = y * window.width() + x;
        means[i] =
            Float.isNaN(means[i]) ? Float.NaN : nearerGroupMean(subAreaMeans, x, y, step, means[i]);
      }
    }
    return means;
  }

  /**
   * Divides the eight sub-areas into those above and below the window's mean (equations 2 and 3),
   * and returns the mean of the group that is nearer the centre's value (equation 4).
   */
  private float nearerGroupMean(float[] subAreaMeans, int x, int y, int step, float mean) {
    float high = 0;
    float low = 0;
    int highs = 0;
    int lows = 0;
    for (int row = y - step; row <= y + step; row += step) {
      for (int column = x - step; column <= x + step; column += step) {
        boolean inside =
            row >= 0 && row < window.height() && column >= 0 && column < window.width();
        float area =
            inside && (row != y || column != x)
                ? subAreaMeans[row * window.width() + column]
                : Float.NaN;
        if (area >= mean) {
          high += area;
          highs++;
        } else if (area < mean) {
          low += area;
          lows++;
        }
      }
    }
    high = highs > 0 ? high / highs : mean;
    low = lows > 0 ? low / lows : mean;
    float centre = subAreaMeans[y * window.width() + x];
    return Math.abs(high - centre) < Math.abs(low - centre) ? high : low;
  }

  private static float[] greyLevels(float[] intensity, float zero) {
    float[] grey = new float[intensity.length];
    for (int i = 0; i < grey.length; i++) {
      grey[i] = FastLog.log(intensity[i]) - zero;
    }
    return grey;
  }

  private static float[] squares(float[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] *= values[i];
    }
    return values;
  }

  private static float[] roots(float[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) Math.sqrt(Math.max(0, values[i]));
    }
    return values;
  }

  private static float[] logRoots(float[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = FastLog.log(values[i] + VARIANCE_FLOOR) / 2;
    }
    return values;
  }
}
