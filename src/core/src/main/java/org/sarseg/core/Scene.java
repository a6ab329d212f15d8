package org.sarseg.core;

import java.util.Optional;

/**
 * Radar intensity (linear power) in one or more bands, read a window at a time.
 *
 * <p>A value is finite and above zero, or NaN for no data; a pixel is NaN in all bands or in none.
 * The scale is arbitrary. Any thread may read, and owns the arrays that it gets.
 */
public interface Scene {
  int width();

  int height();

  int bands();

  /** Reads a window that lies inside the scene, as one array a band. */
  float[][] read(Window window);

  /** Reads the first band's I and Q as two arrays, if the scene has kept its phase. */
  default Optional<float[][]> readComplex(Window window) {
    return Optional.empty();
  }

  default Window bounds() {
    return Window.of(width(), height());
  }

  /** Wraps arrays of intensity, row by row. Zero and negative values count as very dark. */
  static Scene of(int width, int height, float[]... bands) {
    return ArrayScene.ofIntensity(width, height, bands);
  }

  /** Wraps the I and Q of complex samples. */
  static Scene ofComplex(int width, int height, float[] real, float[] imaginary) {
    return ArrayScene.ofComplex(width, height, real, imaginary);
  }
}
