package org.sarseg.process.pair;

import java.util.BitSet;
import org.sarseg.core.Scene;
import org.sarseg.core.Window;
import org.sarseg.core.shared.grid.Blocks;

/**
 * Reads a scene, and remembers the squares in which it has seen that every pixel has data. There,
 * the scene need not be read again only for its gaps. Any thread may use it.
 */
final class GapMemory {
  /** Smaller squares spare more reading beside the gaps, and take longer to look up. */
  private static final Blocks SQUARES = new Blocks(64);

  private final Scene scene;
  private final int squaresAcross;
  private final BitSet full = new BitSet();

  GapMemory(Scene scene) {
    this.scene = scene;
    squaresAcross = SQUARES.covering(scene.bounds()).width();
  }

  Scene scene() {
    return scene;
  }

  float[][] read(Window window) {
    float[][] bands = scene.read(window);
    for (Window square : SQUARES.covering(window).tiles(1, 1)) {
      Window pixels = SQUARES.span(square).intersect(scene.bounds());
      if (pixels.intersect(window).equals(pixels)
          && !isKnownFull(pixels)
          && isFull(window.crop(bands[0], pixels))) {
        remember(square);
      }
    }
    return bands;
  }

  /** Returns true only if the window has no gap. False may also mean that it has not been read. */
  synchronized boolean isKnownFull(Window window) {
    Window squares = SQUARES.covering(window);
    for (int y = squares.y(); y < squares.bottom(); y++) {
      for (int x = squares.x(); x < squares.right(); x++) {
        if (!full.get(y * squaresAcross + x)) {
          return false;
        }
      }
    }
    return true;
  }

  private synchronized void remember(Window square) {
    full.set(square.y() * squaresAcross + square.x());
  }

  private static boolean isFull(float[] values) {
    for (float value : values) {
      if (!Float.isFinite(value)) {
        return false;
      }
    }
    return true;
  }
}
