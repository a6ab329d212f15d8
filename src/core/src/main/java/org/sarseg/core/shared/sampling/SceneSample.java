package org.sarseg.core.shared.sampling;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.sarseg.core.Progress;
import org.sarseg.core.Scene;
import org.sarseg.core.Settings;
import org.sarseg.core.Window;
import org.sarseg.core.Workers;
import org.sarseg.core.speckle.Speckle;

/**
 * What a model is learned from, small enough to hold in memory.
 *
 * @param scene a small scene itself, or else patches side by side with no data between them
 */
public record SceneSample(Scene scene, Speckle speckle) {
  /** A patch's side in pixels. Larger ones show more whole regions, and fewer places. */
  private static final int PATCH_SIDE = 128;

  /** 8 × 8 patches are a million pixels. More fix the classes more exactly, in more time. */
  private static final int PATCHES_PER_SIDE = 8;

  /** Wider than the reach of a method's windows, and a multiple of a quadtree's largest block. */
  private static final int GAP = 16;

  private static final int PITCH = PATCH_SIDE + GAP;

  /** No sample has more pixels than this, those with no data included. */
  public static final int MAX_PIXELS = PATCHES_PER_SIDE * PITCH * PATCHES_PER_SIDE * PITCH;

  public static SceneSample of(Scene scene, Settings settings, Progress progress) {
    Speckle speckle = Speckle.estimate(scene, settings);
    if (scene.bounds().pixels() <= MAX_PIXELS) {
      return new SceneSample(scene, speckle);
    }
    List<Window> windows =
        Thinning.evenly(
            PatchGrid.spread(scene.bounds(), PATCH_SIDE, PATCHES_PER_SIDE),
            PATCHES_PER_SIDE * PATCHES_PER_SIDE);
    Scene[] patches = new Scene[windows.size()];
    Workers.forEach(
        patches.length, "Sampling", progress, i -> patches[i] = copy(scene, windows.get(i)));
    return new SceneSample(sideBySide(List.of(patches)), speckle);
  }

  /** Copies a window into memory, with its phase if the scene has one band of complex samples. */
  public static Scene copy(Scene scene, Window window) {
    return (scene.bands() == 1 ? scene.readComplex(window) : Optional.<float[][]>empty())
        .map(parts -> Scene.ofComplex(window.width(), window.height(), parts[0], parts[1]))
        .orElseGet(() -> PatchGrid.read(scene, window));
  }

  private static Scene sideBySide(List<Scene> patches) {
    boolean complex = patches.get(0).readComplex(Window.of(1, 1)).isPresent();
    int columns = (int) Math.ceil(Math.sqrt(patches.size()));
    int width = columns * PITCH;
    int height = (patches.size() + columns - 1) / columns * PITCH;
    float[][] planes = new float[complex ? 2 : patches.get(0).bands()][width * height];
    Arrays.stream(planes).forEach(plane -> Arrays.fill(plane, Float.NaN));
    for (int i = 0; i < patches.size(); i++) {
      Scene patch = patches.get(i);
      Window part = patch.bounds().intersect(Window.of(PATCH_SIDE, PATCH_SIDE));
      float[][] values = complex ? patch.readComplex(part).orElseThrow() : patch.read(part);
      for (int plane = 0; plane < planes.length; plane++) {
        for (int y = 0; y < part.height(); y++) {
          int to = (i / columns * PITCH + y) * width + i % columns * PITCH;
          System.arraycopy(values[plane], y * part.width(), planes[plane], to, part.width());
        }
      }
    }
    return complex
        ? Scene.ofComplex(width, height, planes[0], planes[1])
        : Scene.of(width, height, planes);
  }
}
