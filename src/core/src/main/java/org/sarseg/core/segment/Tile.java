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
    for (int band = 0; band < bands.length; band++) {
      levels[band] = scale.levels(band, bands[band]);
    }
    byte[] valid = new byte[window.size()];
    for (int i = 0; i < valid.length; i++) {
      valid[i] = (byte) (levels[0][i] == LevelScale.SILENT ? 0 : 1);
    }
    for (int band = 0; band < bands.length; band++) {
      double deviation = Math.sqrt(Gamma.trigamma(speckle.looks(band)));
      double depth = Math.max(LEAST_DROPOUT_NEPERS, DROPOUT_DEVIATIONS * deviation);
      levels[band] =
          withoutDropouts(levels[band], window.width(), (int) (depth * LevelScale.PER_NEPER));
    }
    return new Tile(window.width(), window.height(), levels, valid);
  }

  /**
   * Silences each pixel that lies further below three of its four neighbours than speckle can
   * explain. Such zeros and floor values would otherwise all vote for the darkest class.
   */
  private static short[] withoutDropouts(short[] levels, int width, int depth) {
    short[] kept = levels.clone();
    for (int i = width; i < levels.length - width; i++) {
      int limit = levels[i] + depth;
      if (Math.max(levels[i - width], levels[i + width]) > limit) {
        int x = i % width;
        int brighter =
            (x > 0 && levels[i - 1] > limit ? 1 : 0)
                + (x + 1 < width && levels[i + 1] > limit ? 1 : 0)
                + (Math.min(levels[i - width], levels[i + width]) > limit ? 2 : 1);
        if (brighter >= 3) {
          kept[i] = LevelScale.SILENT;
        }
      }
    }
    return kept;
  }
}
