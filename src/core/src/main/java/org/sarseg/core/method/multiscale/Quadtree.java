package org.sarseg.core.method.multiscale;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.sarseg.core.Scene;
import org.sarseg.core.Window;
import org.sarseg.core.Workers;
import org.sarseg.core.shared.math.FastLog;
import org.sarseg.core.shared.sampling.PixelSampler;

/**
 * One band at three resolutions, in decibels about each level's mean (the paper's section 2).
 *
 * <p>A coarser pixel is the coherent sum of its block where the phase is known, and the mean
 * intensity otherwise. Blocks count only their pixels with data.
 */
final class Quadtree {
  /** The paper's L. Its regression of order 2 uses both coarser levels. */
  static final int LEVELS = 3;

  /** The side of the coarsest blocks, in pixels. */
  static final int BLOCK_SIDE = 1 << (LEVELS - 1);

  /**
   * A floor 40 dB below the mean of the coarsest block. A coherent sum that cancels, or a stored
   * zero, would be an extreme outlier in dB. Higher also cuts off the real fades of speckle.
   */
  private static final float MIN_SHARE_OF_BLOCK_POWER = 1e-4f;

  private final int width;
  private final int height;
  private final float[][] levels = new float[LEVELS][];
  private final List<Double> meansDb;

  private Quadtree(
      int width,
      int height,
      float[] intensity,
      Optional<float[][]> complex,
      Optional<List<Double>> givenMeansDb) {
    this.width = width;
    this.height = height;
    float[] coarsestMeans = scaledBlockSums(intensity, intensity, LEVELS - 1, 1);
    for (int level = 0; level < LEVELS; level++) {
      levels[level] =
          complex.isPresent() && level > 0
              ? coherentPower(complex.get(), intensity, level)
              : scaledBlockSums(intensity, intensity, level, 1);
      logDetect(level, coarsestMeans);
    }
    meansDb = givenMeansDb.orElseGet(() -> Stream.of(levels).map(Quadtree::mean).toList());
    for (int level = 0; level < LEVELS; level++) {
      float mean = meansDb.get(level).floatValue();
      for (int i = 0; i < levels[level].length; i++) {
        levels[level][i] -= mean;
      }
    }
  }

  /**
   * Returns a tree for each band of a sample, about its own means. Only the first band's phase is
   * known, if any.
   */
  static List<Quadtree> of(Scene sample, boolean coherent) {
    return of(sample, sample.bounds(), coherent, band -> Optional.empty());
  }

  /**
   * Returns a tree for each band of a window, of the model's kind and about the model's means. They
   * are parts of the whole scene's trees if the window cuts no block of {@link #BLOCK_SIDE}.
   */
  static List<Quadtree> of(Scene scene, Window window, MultiscaleModel model) {
    return of(scene, window, model.coherent(), band -> Optional.of(model.levelMeansDb().get(band)));
  }

  private static List<Quadtree> of(
      Scene scene, Window window, boolean coherent, IntFunction<Optional<List<Double>>> meansDb) {
    float[][] bands = scene.read(window);
    return Workers.map(
        bands.length,
        band ->
            new Quadtree(
                window.width(),
                window.height(),
                bands[band],
                coherent && band == 0 ? scene.readComplex(window) : Optional.empty(),
                meansDb.apply(band)));
  }

  static boolean hasPhase(Scene scene) {
    return scene.readComplex(Window.of(1, 1)).isPresent();
  }

  /** Returns what was subtracted from each level, from the finest. */
  List<Double> meansDb() {
    return meansDb;
  }

  int width() {
    return width;
  }

  int height() {
    return height;
  }

  int[] pixelsWithData() {
    return PixelSampler.pixelsWithData(levels[0]);
  }

  boolean hasData(int x, int y) {
    return !Float.isNaN(levels[0][y * width + x]);
  }

  /** Returns a pixel's own value at level 0, its parent's at level 1, and so on. */
  float value(int level, int x, int y) {
    return levels[level][(y >> level) * nodesAlong(width, level) + (x >> level)];
  }

  /** Returns the mean power of a window that has data. */
  double meanIntensity(Window window) {
    double sum = 0;
    int count = 0;
    for (int y = window.y(); y < window.bottom(); y++) {
      for (int x = window.x(); x < window.right(); x++) {
        if (hasData(x, y)) {
          sum += FastLog.exp((float) (value(0, x, y) / FastLog.DB_PER_NEPER));
          count++;
        }
      }
    }
    return sum / count * StrictMath.pow(10, meansDb.get(0) / 10);
  }

  /** Returns the variance of the coarsest level in a window, raised where data are missing. */
  double coarseVariance(Window window) {
    double sum = 0;
    double squares = 0;
    int count = 0;
    for (int y = window.y(); y < window.bottom(); y++) {
      for (int x = window.x(); x < window.right(); x++) {
        if (hasData(x, y)) {
          double value = value(LEVELS - 1, x, y);
          sum += value;
          squares += value * value;
          count++;
        }
      }
    }
    // A few pixels hardly vary. The 1 and the factor size / count keep them from looking uniform.
    return (squares - sum * sum / count + 1) * window.size() / count / count;
  }

  private float[] coherentPower(float[][] complex, float[] intensity, int level) {
    // Dividing by the root of the count gives partial blocks the same power as whole ones.
    float[] real = scaledBlockSums(complex[0], intensity, level, 0.5);
    float[] imaginary = scaledBlockSums(complex[1], intensity, level, 0.5);
    for (int i = 0; i < real.length; i++) {
      real[i] = real[i] * real[i] + imaginary[i] * imaginary[i];
    }
    return real;
  }

  /**
   * Returns each block's sum divided by its count to an exponent of 1 (the mean) or 0.5, and NaN
   * for a block with no data. The intensity says which pixels have data.
   */
  private float[] scaledBlockSums(
      float[] values, float[] intensity, int level, double countExponent) {
    int columns = nodesAlong(width, level);
    float[] sums = new float[columns * nodesAlong(height, level)];
    byte[] counts = new byte[sums.length];
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        if (!Float.isNaN(intensity[y * width + x])) {
          int block = (y >> level) * columns + (x >> level);
          sums[block] += values[y * width + x];
          counts[block]++;
        }
      }
    }
    for (int i = 0; i < sums.length; i++) {
      sums[i] /= countExponent == 1 ? counts[i] : (float) Math.sqrt(counts[i]);
    }
    return sums;
  }

  /** The paper's log-detection: turns a level into dB. */
  private void logDetect(int level, float[] coarsestMeans) {
    float[] values = levels[level];
    int columns = nodesAlong(width, level);
    int up = LEVELS - 1 - level;
    for (int y = 0; y < nodesAlong(height, level); y++) {
      int blockRow = (y >> up) * nodesAlong(width, LEVELS - 1);
      for (int x = 0, i = y * columns; x < columns; x++, i++) {
        float floor = MIN_SHARE_OF_BLOCK_POWER * coarsestMeans[blockRow + (x >> up)];
        values[i] = (float) (FastLog.DB_PER_NEPER * FastLog.log(Math.max(values[i], floor)));
      }
    }
  }

  private static double mean(float[] values) {
    double sum = 0;
    int count = 0;
    for (float value : values) {
      if (!Float.isNaN(value)) {
        sum += value;
        count++;
      }
    }
    return sum / count;
  }

  private static int nodesAlong(int pixels, int level) {
    return ((pixels - 1) >> level) + 1;
  }
}
