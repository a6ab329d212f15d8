package org.sarseg.core.shared.patches;

import java.io.Serializable;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sarseg.core.Scene;
import org.sarseg.core.Window;

/**
 * Pixels in memory, exactly as a scene gave them. The intensity is not derived from the complex
 * samples, because the scene may have calibrated it, masked it, or raised its zeros.
 *
 * @param complex the first band's real and imaginary parts, or no array if there is no phase
 */
public record ScenePatch(int width, int height, float[][] intensity, float[][] complex)
    implements Scene, Serializable {
  public static ScenePatch of(Scene scene, Window window) {
    return new ScenePatch(
        window.width(),
        window.height(),
        scene.read(window),
        scene.readComplex(window).orElse(new float[0][]));
  }

  @Override
  public int bands() {
    return intensity.length;
  }

  @Override
  public float[][] read(Window window) {
    return crop(intensity, window);
  }

  @Override
  public Optional<float[][]> readComplex(Window window) {
    return hasPhase() ? Optional.of(crop(complex, window)) : Optional.empty();
  }

  public boolean hasData() {
    return IntStream.range(0, width * height).anyMatch(i -> !Float.isNaN(intensity[0][i]));
  }

  public boolean hasPhase() {
    return complex.length > 0;
  }

  private float[][] crop(float[][] planes, Window window) {
    return Stream.of(planes).map(plane -> bounds().crop(plane, window)).toArray(float[][]::new);
  }
}
