package org.sarseg.core.shared.despeckle;

import org.sarseg.core.Window;
import org.sarseg.core.shared.grid.Plane;

/**
 * Keeps the power of ships and buildings where it is. A few of their pixels outweigh thousands
 * around them, so smoothing among them would move the mean of any area whose edge passes by.
 */
final class BrightScatterers {
  /** In pixels. Wider protects the middle of larger objects, and needs a wider margin. */
  static final int REACH = 8;

  /**
   * No pixel changes by more than this many times (16 dB) the darkest ground near it. Lower would
   * leave speckle in ordinary fields beside water.
   */
  private static final float MAX_CHANGE_OVER_DARKEST = 40;

  private BrightScatterers() {}

  /**
   * Limits the filter's changes, in place. That is right for all but the outer {@link #REACH}.
   *
   * @param brightness a smooth estimate of the intensity, NaN for no data
   */
  static void keep(float[] filtered, float[] original, float[] brightness, Window window) {
    float[] darkest = new Plane(window.width(), window.height(), brightness).erode(REACH).values();
    for (int i = 0; i < filtered.length; i++) {
      float limit = MAX_CHANGE_OVER_DARKEST * darkest[i];
      if (Math.abs(filtered[i] - original[i]) > limit) {
        filtered[i] = original[i] + Math.copySign(limit, filtered[i] - original[i]);
      }
    }
  }
}
