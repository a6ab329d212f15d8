package org.sarseg.core.method.anneal;

import java.util.Optional;
import org.sarseg.core.Progress;
import org.sarseg.core.Scene;
import org.sarseg.core.Window;
import org.sarseg.core.shared.grid.IntensityImage;
import org.sarseg.core.shared.polarimetry.MatrixScene;
import org.sarseg.core.shared.sampling.SceneSample;

/**
 * The {@link FeatureImage} of a scene of any size, read a window at a time. The scale and the looks
 * are those of a sample, so a pixel has the same value in every window, and sums from different
 * windows can be added.
 */
final class FeatureScene {
  private final Scene scene;
  private final double[] scales;

  /** One pixel of the feature, with the statistics of its noise. */
  private final FeatureImage noise;

  FeatureScene(Scene scene, SceneSample sample, RegionFeature feature) {
    this.scene = scene;
    IntensityImage sampled = IntensityImage.read(sample.scene(), Progress.NONE);
    scales = sampled.scales();
    Window pixel = Window.of(1, 1);
    if (scene instanceof MatrixScene matrices && feature == RegionFeature.INTENSITY) {
      noise = FeatureImage.of(MatrixImage.read(matrices, pixel, scales), sample.speckle());
    } else {
      FeatureImage whole = FeatureImage.of(sampled, sample.speckle(), feature);
      float[][] none = new float[scene.bands()][1];
      noise = whole.with(new IntensityImage(1, 1, none, whole.values().scales()), Optional.empty());
    }
  }

  Window bounds() {
    return scene.bounds();
  }

  /** Returns an image that has the feature's looks and correlation. Its pixels mean nothing. */
  FeatureImage noise() {
    return noise;
  }

  /** Reads a window into new arrays. */
  FeatureImage read(Window window) {
    if (noise.matrices().isPresent()) {
      MatrixImage matrices = MatrixImage.read((MatrixScene) scene, window, scales);
      return noise.with(matrices.diagonal(), Optional.of(matrices));
    }
    return noise.with(
        noise.feature() == RegionFeature.TEXTURE ? texture(window) : intensity(window),
        Optional.empty());
  }

  private IntensityImage intensity(Window window) {
    return IntensityImage.scaledBy(scales, window.width(), window.height(), scene.read(window));
  }

  private IntensityImage texture(Window window) {
    Window wide = window.grow(FeatureImage.TEXTURE_WINDOW_SIDE / 2).intersect(scene.bounds());
    IntensityImage around = intensity(wide);
    float[][] bands = new float[scales.length][];
    for (int band = 0; band < bands.length; band++) {
      float[] values = around.normalisedLog(around.bands()[band], FeatureImage.TEXTURE_WINDOW_SIDE);
      bands[band] = wide.crop(values, window);
    }
    return IntensityImage.scaledBy(noise.values().scales(), window.width(), window.height(), bands);
  }
}
