package org.sarseg.core.speckle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sarseg.core.Scene;
import org.sarseg.core.Window;
import org.sarseg.core.shared.math.FastLog;
import org.sarseg.core.shared.math.Quantiles;
import org.sarseg.core.shared.patches.PatchGrid;

/**
 * The semivariogram of the amplitude in a window: for each lag, half the mean squared difference
 * between pixels that far apart, divided by the squared mean.
 *
 * <p>Its sill gives the looks, and its rise to the sill gives the correlation. A plain variance of
 * the window would be biased low by correlation. Amplitudes are used because one zero would swamp a
 * sum of logarithms.
 *
 * @param across for lags of 1 to 4 pixels along a row
 * @param down the same along a column
 */
record Variogram(double[] across, double[] down) {
  /**
   * The longest lag, in pixels. Speckle is taken to be uncorrelated there, so wider grain is
   * underrated. A longer lag would pick up more of the scene's own structure.
   */
  private static final int LAGS = 4;

  /** In pixels. A larger window gives a steadier estimate, but fewer fit inside one field. */
  private static final int WINDOW_SIDE = 16;

  /** A lag with fewer pairs of valid pixels in a window is not measured there. */
  private static final int MIN_PAIRS = 8;

  /** A window with a lower sill is constant but for rounding. */
  private static final double MIN_SILL = 1e-9;

  /**
   * A window where a larger share of the neighbours are equal is drawn or filled in, and has no
   * speckle to measure.
   */
  private static final double MAX_EQUAL_NEIGHBOUR_SHARE = 0.75;

  /**
   * The quantile of the windows' sills where the search for their lowest mode starts. Lower needs
   * less flat ground in the scene, but may stop at a few windows that are unusually smooth.
   */
  private static final double MODE_START_QUANTILE = 0.15;

  /**
   * The standard deviation of the mean shift's kernel, in the natural logarithm of the sill: about
   * 15 %. Wider is steadier, but blends textured windows into the mode, which lowers the looks.
   */
  private static final double MODE_BANDWIDTH = 0.15;

  /** More steps come closer to the mode, and each costs a pass over the windows. */
  private static final int MEAN_SHIFT_STEPS = 8;

  /**
   * Faint edges in flat windows look like a slight correlation. So one up to this counts as 0, and
   * only from twice this does it count in full. Higher would hide real weak correlation.
   */
  private static final double NEGLIGIBLE_CORRELATION = 0.03;

  /** Returns, for each band, the variograms of the windows that have data and are not constant. */
  static List<List<Variogram>> ofWindows(Scene patch) {
    // A thin strip gets long windows, so that they still hold enough pixels.
    int width = patch.height() < WINDOW_SIDE / 2 ? WINDOW_SIDE * WINDOW_SIDE : WINDOW_SIDE;
    int height = patch.width() < WINDOW_SIDE / 2 ? WINDOW_SIDE * WINDOW_SIDE : WINDOW_SIDE;
    List<List<Variogram>> bands = new ArrayList<>();
    for (float[] intensity : patch.read(patch.bounds())) {
      List<Variogram> windows = new ArrayList<>();
      for (Window window : PatchGrid.cover(patch.bounds(), width, height)) {
        Variogram variogram = of(patch.bounds().crop(intensity, window), window.width());
        if (variogram.sill() > MIN_SILL) {
          windows.add(variogram);
        }
      }
      bands.add(windows);
    }
    return bands;
  }

  /**
   * Averages the windows around the lowest mode of the sill, which are those with speckle and
   * nothing else. Simply taking the lowest sills would pick windows that are smooth by chance, and
   * overrate the looks.
   */
  static Variogram ofFlattest(List<Variogram> windows) {
    Variogram mean = new Variogram(new double[LAGS], new double[LAGS]);
    if (windows.isEmpty()) {
      return mean;
    }
    double[] logSills = new double[windows.size()];
    Arrays.setAll(logSills, i -> Math.log(windows.get(i).sill()));
    double[] sorted = logSills.clone();
    Arrays.sort(sorted);
    double mode = Quantiles.after(sorted, MODE_START_QUANTILE);
    double[] weights = new double[logSills.length];
    for (int step = 0; step < MEAN_SHIFT_STEPS; step++) {
      mode = meanShiftStep(mode, logSills, weights);
    }
    for (int i = 0; i < logSills.length; i++) {
      for (int lag = 0; lag < LAGS; lag++) {
        mean.across[lag] += weights[i] * windows.get(i).across[lag];
        mean.down[lag] += weights[i] * windows.get(i).down[lag];
      }
    }
    return mean;
  }

  /** Returns the value at the longest lag, which is the relative variance of the amplitude. */
  double sill() {
    return (across[LAGS - 1] + down[LAGS - 1]) / 2;
  }

  double neighbourCorrelation() {
    return (correlation(across[0]) + correlation(down[0])) / 2;
  }

  /** Returns how many pixels make one independent sample. */
  double correlationArea() {
    return correlationLength(across) * correlationLength(down);
  }

  /** Sums the correlations at all lags, on both sides of a pixel. */
  private double correlationLength(double[] direction) {
    double length = 1;
    for (int lag = 0; lag < LAGS - 1; lag++) {
      length += 2 * correlation(direction[lag]);
    }
    return length;
  }

  private double correlation(double semivariance) {
    double correlation = sill() > MIN_SILL ? 1 - semivariance / sill() : 0;
    return Math.max(0, Math.min(correlation, 2 * (correlation - NEGLIGIBLE_CORRELATION)));
  }

  /** Returns the mode after one step of mean shift, and fills in the weights, which add up to 1. */
  private static double meanShiftStep(double mode, double[] logSills, double[] weights) {
    double total = 0;
    for (int i = 0; i < logSills.length; i++) {
      double distance = (logSills[i] - mode) / MODE_BANDWIDTH;
      weights[i] = FastLog.exp((float) (-distance * distance / 2));
      total += weights[i];
    }
    double shifted = 0;
    for (int i = 0; i < logSills.length; i++) {
      weights[i] /= total;
      shifted += weights[i] * logSills[i];
    }
    return shifted;
  }

  /**
   * Measures one window of intensities, and overwrites them. One with nothing to measure gets a
   * sill of 0 or NaN.
   */
  private static Variogram of(float[] values, int width) {
    double sum = 0;
    int valid = 0;
    int equalNeighbours = 0;
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) Math.sqrt(values[i]);
      if (!Float.isNaN(values[i])) {
        sum += values[i];
        valid++;
        equalNeighbours += i > 0 && values[i] == values[i - 1] ? 1 : 0;
        equalNeighbours += i >= width && values[i] == values[i - width] ? 1 : 0;
      }
    }
    double scale = valid / sum * valid / sum / 2;
    double[] across = new double[LAGS];
    double[] down = new double[LAGS];
    for (int lag = 1; lag <= LAGS; lag++) {
      double alongRows = scale * meanSquareDifference(values, width, lag, 0);
      double alongColumns = scale * meanSquareDifference(values, width, 0, lag);
      // A thin strip has pairs in one direction only, which then stands for both.
      across[lag - 1] = Double.isNaN(alongRows) ? alongColumns : alongRows;
      down[lag - 1] = Double.isNaN(alongColumns) ? alongRows : alongColumns;
    }
    if (equalNeighbours > 2 * MAX_EQUAL_NEIGHBOUR_SHARE * valid
        || Double.isNaN(across[0] + across[1] + across[2])) {
      return new Variogram(new double[LAGS], new double[LAGS]);
    }
    return new Variogram(across, down);
  }

  /** Compares each pixel with the one so far to the right and below. Too few pairs give NaN. */
  private static double meanSquareDifference(float[] values, int width, int right, int below) {
    int step = below * width + right;
    double sum = 0;
    int pairs = 0;
    for (int row = 0; row + below * width < values.length; row += width) {
      for (int i = row; i < row + width - right; i++) {
        double difference = values[i] - values[i + step];
        if (!Double.isNaN(difference)) {
          sum += difference * difference;
          pairs++;
        }
      }
    }
    return pairs < MIN_PAIRS ? Double.NaN : sum / pairs;
  }
}
