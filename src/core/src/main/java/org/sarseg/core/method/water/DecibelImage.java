package org.sarseg.core.method.water;

import java.util.OptionalInt;
import org.apache.commons.math3.special.Gamma;
import org.sarseg.core.Scene;
import org.sarseg.core.Window;
import org.sarseg.core.shared.grid.Blocks;
import org.sarseg.core.shared.grid.Plane;
import org.sarseg.core.shared.math.FastLog;
import org.sarseg.core.speckle.Speckle;

/** A scene in decibels, on cells just large enough to be no noisier than Sentinel-1's pixels. */
final class DecibelImage {
  /**
   * The noise that a cell may keep: its standard deviation in dB, times the side of an independent
   * sample. One band of Sentinel-1 GRD has about 4, and keeps its pixels.
   */
  private static final double CELL_NOISE_DB = 3.6;

  private static final int MAX_CELL_SIDE = 12;

  /** How many pixels are read at once, so that large cells need no more memory than small ones. */
  private static final int PIXELS_PER_READ = 1 << 20;

  /**
   * The mix of all bands, and the cross-polarised bands alone, or the mix again if it has one kind.
   */
  record Levels(Plane brightness, Plane cross) {}

  private final Scene scene;
  private final BandMix mix;
  private final Blocks cells;
  private final double[] logBiasDb;

  DecibelImage(Scene scene, BandMix mix, Speckle speckle, OptionalInt cellSide) {
    this.scene = scene;
    this.mix = mix;
    cells = new Blocks(cellSide.orElseGet(() -> cellSide(mix, speckle)));
    // The mean of speckle's logarithm lies below the logarithm of its mean.
    logBiasDb =
        speckle.looks().stream()
            .mapToDouble(looks -> Math.max(1, looks))
            .map(looks -> FastLog.DB_PER_NEPER * (Math.log(looks) - Gamma.digamma(looks)))
            .toArray();
  }

  private static int cellSide(BandMix mix, Speckle speckle) {
    double variance = 0;
    for (int band = 0; band < mix.weights().length; band++) {
      variance += mix.weights()[band] * mix.weights()[band] * Gamma.trigamma(speckle.looks(band));
    }
    double noise = FastLog.DB_PER_NEPER * Math.sqrt(variance * speckle.area());
    return (int) Math.max(1, Math.min(MAX_CELL_SIDE, Math.round(noise / CELL_NOISE_DB)));
  }

  Scene scene() {
    return scene;
  }

  BandMix mix() {
    return mix;
  }

  Blocks cells() {
    return cells;
  }

  /** Returns the grid of cells. */
  Window bounds() {
    return cells.covering(scene.bounds());
  }

  Levels read(Window window) {
    int rows = Math.max(1, PIXELS_PER_READ / (window.width() * cells.side() * cells.side()));
    if (rows >= window.height()) {
      return readAtOnce(window);
    }
    Levels levels = zeros(window);
    for (Window strip : window.tiles(window.width(), rows)) {
      Levels part = readAtOnce(strip);
      int start = (strip.y() - window.y()) * window.width();
      System.arraycopy(
          part.brightness().values(), 0, levels.brightness().values(), start, strip.size());
      System.arraycopy(part.cross().values(), 0, levels.cross().values(), start, strip.size());
    }
    return levels;
  }

  private Levels readAtOnce(Window window) {
    Levels levels = zeros(window);
    Window pixels = cells.span(window).intersect(scene.bounds());
    float[][] bands = scene.read(pixels);
    for (int band = 0; band < bands.length; band++) {
      toDecibels(bands[band], (float) logBiasDb[band]);
      Plane means =
          new Plane(pixels.width(), pixels.height(), bands[band]).blockMeans(cells.side());
      levels.brightness().add(mix.weights()[band], means);
      if (mix.crossWeights()[band] > 0) {
        levels.cross().add(mix.crossWeights()[band], means);
      }
    }
    return levels;
  }

  private static void toDecibels(float[] values, float bias) {
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) FastLog.DB_PER_NEPER * FastLog.log(values[i]) + bias;
    }
  }

  private Levels zeros(Window window) {
    Plane brightness = new Plane(window.width(), window.height(), new float[window.size()]);
    return new Levels(
        brightness,
        mix.isDual()
            ? new Plane(window.width(), window.height(), new float[window.size()])
            : brightness);
  }
}
