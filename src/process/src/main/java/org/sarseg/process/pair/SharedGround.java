package org.sarseg.process.pair;

import java.util.List;
import org.sarseg.core.Scene;
import org.sarseg.core.Window;
import org.sarseg.core.shared.grid.RowMath;

/** Some bands of one date, with no data wherever the other date, on the same grid, has none. */
record SharedGround(GapMemory date, List<Integer> chosen, GapMemory other) implements Scene {
  @Override
  public int width() {
    return date.scene().width();
  }

  @Override
  public int height() {
    return date.scene().height();
  }

  @Override
  public int bands() {
    return chosen.size();
  }

  @Override
  public float[][] read(Window window) {
    float[][] all = date.read(window);
    float[][] bands = chosen.stream().map(band -> all[band]).toArray(float[][]::new);
    if (!other.isKnownFull(window)) {
      float[] gaps = other.read(window)[0];
      for (float[] band : bands) {
        RowMath.add(band, 0, gaps); // Copies NaN without a branch, and leaves other values alone.
      }
    }
    return bands;
  }
}
