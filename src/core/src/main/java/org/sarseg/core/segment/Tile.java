package org.sarseg.core.segment;

import org.apache.commons.math3.special.Gamma;
import org.sarseg.core.Scene;
import org.sarseg.core.Window;
import org.sarseg.core.speckle.Speckle;

/**
 * A window of a scene, ready to be labelled.
 *
 * @param levels for each band, the level of each pixel
 * @param valid 1 where there is data, and 0 elsewhere
 */
record Tile(int width, int height, short[][] levels, byte[] valid) {
  private static final double DROPOUT_DEVIATIONS = 5.5;
  private static final double LEAST_DROPOUT_NEPERS = 2.5;

  static Tile read(Scene scene, Window window, LevelScale scale, Speckle speckle) {
    float[][] bands = scene.read(window);
    short[][] levels = new short[bands.length][];
    byte[] valid = new byte[window.size()];
    for (int band = 0; band < bands.length; band++) {
      short[] all = scale.levels(band, bands[band]);
      for (int i = 0; band == 0 && i < valid.length; i++) {
        valid[i] = (byte) (all[i] == LevelScale.SILENT ? 0 : 1);
      }
      double deviation = Math.sqrt(Gamma.trigamma(speckle.looks(band)));
      double depth = Math.max(LEAST_DROPOUT_NEPERS, DROPOUT_DEVIATIONS * deviation);
      depth = Math.min(LevelScale.LEVELS, depth * LevelScale.PER_NEPER);
      levels[band] = withoutDropouts(all, window.width(), (int) depth);
    }
    return new Tile(window.width(), window.height(), levels, valid);
  }

  int leastLevel(int band) {
    int least = LevelScale.LEVELS - 1;
    for (short level : levels[band]) {
      least = level == LevelScale.SILENT ? least : Math.min(least, level);
    }
    return least;
  }

  /**
   * Silences each pixel that lies further below three of its four neighbours than speckle can
   * explain. Such zeros and floor values would otherwise all vote for the darkest class.
   */
  private static short[] withoutDropouts(short[] levels, int width, int depth) {
    short[] kept = levels.clone();
    for (int row = width; row < levels.length - width; row += width) {
      for (int i = row + 1; i < row + width - 1; i++) {
        int limit = levels[i] + depth;
        if ((levels[i - 1] > limit || levels[i + 1] > limit)
            && brighterNeighbours(levels, i, width, limit) >= 3) {
          kept[i] = LevelScale.SILENT;
        }
      }
    }
    return kept;
  }

  private static int brighterNeighbours(short[] levels, int pixel, int width, int limit) {
    return (levels[pixel - 1] > limit ? 1 : 0)
        + (levels[pixel + 1] > limit ? 1 : 0)
        + (levels[pixel - width] > limit ? 1 : 0)
        + (levels[pixel + width] > limit ? 1 : 0);
  }
}
