package org.sarseg.core.method.texture;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.sarseg.core.Progress;
import org.sarseg.core.shared.grid.MovingWindow;
import org.sarseg.core.shared.math.FastLog;
import org.sarseg.core.shared.sampling.PixelSampler;

/** The unscaled features of every pixel of a sample or a tile, in all bands. */
public final class SceneFeatures {
  private final MovingWindow window;
  private final List<Double> darkestDb;
  private final float[] firstBand;
  private final float[][] planes;

  /**
   * Measures the features.
   *
   * @param darkestDb for each band, the backscatter whose grey level is 0
   */
  SceneFeatures(float[][] bands, MovingWindow window, List<Double> darkestDb, Progress progress) {
    this.window = window;
    this.darkestDb = darkestDb;
    firstBand = bands[0];
    List<float[]> features = new ArrayList<>();
    for (int band = 0; band < bands.length; band++) {
      Progress part = progress.part(band / (double) bands.length, (band + 1.0) / bands.length);
      float zero = (float) (darkestDb.get(band) / FastLog.DB_PER_NEPER);
      features.addAll(TextureFeatures.of(window, bands[band], zero, part));
    }
    planes = features.toArray(float[][]::new);
  }

  /** Counts grey levels from each band's darkest pixel. Throws if there is no data. */
  static SceneFeatures ofSample(float[][] bands, MovingWindow window, Progress progress) {
    PixelSampler.requireData(PixelSampler.pixelsWithData(bands[0]).length);
    return new SceneFeatures(
        bands, window, Stream.of(bands).map(SceneFeatures::darkestDb).toList(), progress);
  }

  private static double darkestDb(float[] intensity) {
    float darkest = Float.MAX_VALUE;
    for (float value : intensity) {
      darkest = value < darkest ? value : darkest;
    }
    return FastLog.log(darkest) * FastLog.DB_PER_NEPER;
  }

  MovingWindow window() {
    return window;
  }

  List<Double> darkestDb() {
    return darkestDb;
  }

  /** Returns seven planes for each band, NaN where there is no data. They must not be changed. */
  float[][] planes() {
    return planes;
  }

  /** Returns each window's mean intensity in the first band. */
  float[] brightness() {
    return window.mean(firstBand);
  }
}
