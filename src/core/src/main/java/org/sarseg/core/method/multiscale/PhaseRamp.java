package org.sarseg.core.method.multiscale;

import java.util.Optional;
import org.sarseg.core.Scene;
import org.sarseg.core.Window;
import org.sarseg.core.shared.patches.PatchGrid;

/**
 * Finds where the phase of complex samples turns steadily from pixel to pixel, as it does along the
 * bursts of a Sentinel-1 IW product. There a coherent sum follows that ramp, and not the ground.
 */
final class PhaseRamp {
  /** Smaller blocks follow a faster sweep of the ramp, and measure it less surely. */
  private static final int BLOCK_SIDE = 24;

  private static final int BLOCKS_PER_SIDE = 13;

  /** Four times the correlation that independent phases show by chance in a full block. */
  private static final double MIN_CORRELATION = 4.0 / BLOCK_SIDE;

  /** A turn of up to this for each pixel takes under a fifth from the power of a pair's sum. */
  private static final double MAX_HARMLESS_RADIANS = Math.PI / 4;

  private PhaseRamp() {}

  /** Returns the share of a scene that has a ramp, which is 0 if it has no phase. */
  static double shareOf(Scene scene) {
    int measured = 0;
    int ramped = 0;
    for (Window block : PatchGrid.spread(scene.bounds(), BLOCK_SIDE, BLOCKS_PER_SIDE)) {
      Optional<float[][]> parts = scene.readComplex(block);
      if (parts.isPresent()) {
        double across = turn(parts.get(), 1);
        double down = turn(parts.get(), block.width());
        measured += Double.isNaN(across) ? 0 : 1;
        ramped += Math.max(across, down) > MAX_HARMLESS_RADIANS ? 1 : 0;
      }
    }
    return ramped / Math.max(1.0, measured);
  }

  /** Returns the mean turn in radians over a step, 0 if it is not clear, or NaN without data. */
  private static double turn(float[][] parts, int step) {
    float[] real = parts[0];
    float[] imaginary = parts[1];
    double cosines = 0;
    double sines = 0;
    int pairs = 0;
    for (int i = 0, j = step; j < real.length; i++, j++) {
      double cosine = (double) real[j] * real[i] + (double) imaginary[j] * imaginary[i];
      double sine = (double) imaginary[j] * real[i] - (double) real[j] * imaginary[i];
      double length = Math.sqrt(cosine * cosine + sine * sine);
      if (length > 0) {
        cosines += cosine / length;
        sines += sine / length;
        pairs++;
      }
    }
    if (2 * pairs < real.length) {
      return Double.NaN;
    }
    return Math.hypot(cosines, sines) < MIN_CORRELATION * pairs
        ? 0
        : Math.abs(Math.atan2(sines, cosines));
  }
}
