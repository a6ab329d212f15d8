package org.sarseg.core.method.anneal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.sarseg.core.LabelMap;
import org.sarseg.core.Progress;
import org.sarseg.core.Window;
import org.sarseg.core.Workers;
import org.sarseg.core.shared.grid.IntensityImage;
import org.sarseg.core.shared.math.FastLog;
import org.sarseg.core.shared.polarimetry.Basis;
import org.sarseg.core.shared.simulate.Landscape;
import org.sarseg.core.shared.simulate.Simulation;
import org.sarseg.core.shared.simulate.WishartScene;
import org.sarseg.core.speckle.Speckle;

/**
 * The image that is annealed, intensity or texture, with the statistics of its noise.
 *
 * @param looks the Gamma shape of each band
 * @param area how many pixels make one independent sample
 * @param speckle of the scene that the image comes from
 * @param matrices the polarimetric matrices of which the values are the diagonal, if they count
 */
record FeatureImage(
    IntensityImage values,
    RegionFeature feature,
    double[] looks,
    double area,
    Speckle speckle,
    Optional<MatrixImage> matrices) {
  /** The mask of the normalised log, in pixels, as in the paper's figure 5. */
  static final int TEXTURE_WINDOW_SIDE = 7;

  /**
   * The side in pixels of the simulated speckle that calibrates the shape weight. Larger resolves
   * lower false-alarm rates, and takes longer.
   */
  private static final int SIMULATED_SIDE = 256;

  /**
   * Simulating takes time for each look. With the factor L in the cost, the distribution of its
   * changes hardly depends on L beyond this.
   */
  private static final int MAX_SIMULATED_LOOKS = 8;

  /**
   * A cell of the first tessellation aims to hold this many independent looks, which fixes its mean
   * to about 0.5 dB. More give surer means, and cells that straddle more edges.
   */
  private static final double LOOKS_PER_CELL = 64;

  /** In pixels. Smaller cells resolve finer detail, but make more regions to hold and to merge. */
  private static final int MIN_CELL_SIDE = 5;

  /** In pixels. Annealing creates no regions, so a feature far smaller than a cell may be lost. */
  private static final int MAX_CELL_SIDE = 8;

  static FeatureImage of(IntensityImage scene, Speckle speckle, RegionFeature feature) {
    if (feature == RegionFeature.INTENSITY) {
      return new FeatureImage(
          scene,
          feature,
          speckle.looks().stream().mapToDouble(looks -> looks).toArray(),
          speckle.area(),
          speckle,
          Optional.empty());
    }
    IntensityImage texture =
        IntensityImage.of(
            scene.width(),
            scene.height(),
            Stream.of(scene.bands())
                .map(band -> scene.normalisedLog(band, TEXTURE_WINDOW_SIDE))
                .toArray(float[][]::new));
    double[] looks =
        Stream.of(texture.bands()).mapToDouble(band -> textureLooks(texture, band)).toArray();
    return new FeatureImage(
        texture,
        feature,
        looks,
        TEXTURE_WINDOW_SIDE * TEXTURE_WINDOW_SIDE - 1 + speckle.area(),
        speckle,
        Optional.empty());
  }

  /** All channels of a matrix have the same looks, so their estimates are averaged. */
  static FeatureImage of(MatrixImage scene, Speckle speckle) {
    double[] looks = new double[scene.basis().order()];
    Arrays.fill(looks, speckle.looks().stream().mapToDouble(one -> one).average().orElseThrow());
    return new FeatureImage(
        scene.diagonal(),
        RegionFeature.INTENSITY,
        looks,
        speckle.area(),
        speckle,
        Optional.of(scene));
  }

  /** Returns other pixels with the same noise. */
  FeatureImage with(IntensityImage otherValues, Optional<MatrixImage> otherMatrices) {
    return new FeatureImage(otherValues, feature, looks, area, speckle, otherMatrices);
  }

  /** Returns the likelihood term for so many segments, with no pixel in any. */
  SegmentCost emptyCost(int segments) {
    return matrices.isPresent()
        ? new WishartCost(matrices.get().elements(), looks[0], area, segments)
        : new GammaCost(values.bands(), looks, segments);
  }

  /** Returns how many real numbers describe a segment: the degrees of freedom of a merge. */
  int parametersPerSegment() {
    return matrices.map(image -> image.elements().length).orElse(looks.length);
  }

  /** Simulates this feature on a uniform area, with the scene's looks, correlation and bands. */
  FeatureImage simulateUniform() {
    if (matrices.isPresent()) {
      return simulateUniform(matrices.get().basis());
    }
    List<Double> simulatedLooks =
        speckle.looks().stream().map(FeatureImage::simulatedLooks).toList();
    float[][] bands =
        Workers.map(
                looks.length,
                band ->
                    Simulation.of(Landscape.UNIFORM, SIMULATED_SIDE, SIMULATED_SIDE, band)
                        .withLooks(simulatedLooks.get(band).intValue())
                        .withCorrelation(simulatedCorrelation())
                        .scene()
                        .read(Window.of(SIMULATED_SIDE, SIMULATED_SIDE))[0])
            .toArray(float[][]::new);
    return of(
        IntensityImage.of(SIMULATED_SIDE, SIMULATED_SIDE, bands),
        new Speckle(simulatedLooks, speckle.correlation(), speckle.area()),
        feature);
  }

  /** Wishart likelihood ratios do not depend on the true matrix, so the identity stands for all. */
  private FeatureImage simulateUniform(Basis basis) {
    double[] identity = new double[basis.elements()];
    Arrays.fill(identity, 0, basis.order(), 1);
    int[] oneClass = new int[SIMULATED_SIDE * SIMULATED_SIDE];
    Arrays.fill(oneClass, 1);
    double simulatedLooks = simulatedLooks(looks[0]);
    WishartScene scene =
        new WishartScene(
            basis,
            LabelMap.of(SIMULATED_SIDE, SIMULATED_SIDE, oneClass),
            List.of(identity),
            (int) simulatedLooks,
            simulatedCorrelation(),
            0);
    return of(
        MatrixImage.read(scene, Progress.NONE),
        new Speckle(List.of(simulatedLooks), speckle.correlation(), speckle.area()));
  }

  private static double simulatedLooks(double real) {
    return Math.max(1, Math.min(MAX_SIMULATED_LOOKS, Math.rint(real)));
  }

  private double simulatedCorrelation() {
    return Math.max(0, Math.min(0.9, speckle.correlation()));
  }

  /** Returns the side in pixels of the first tessellation's cells. */
  int cellSide() {
    int side =
        (int)
            Math.round(
                Math.sqrt(LOOKS_PER_CELL * area / Arrays.stream(looks).average().orElseThrow()));
    return feature == RegionFeature.TEXTURE
        ? 2 * TEXTURE_WINDOW_SIDE
        : Math.max(MIN_CELL_SIDE, Math.min(MAX_CELL_SIDE, side));
  }

  /**
   * Estimates the Gamma shape L of a texture band from pairs of pixels whose windows do not
   * overlap. The log of a Gamma variable has a variance of about 1 / L.
   */
  private static double textureLooks(IntensityImage texture, float[] band) {
    int lag = TEXTURE_WINDOW_SIDE * (texture.height() > texture.width() ? texture.width() : 1);
    double squares = 0;
    int pairs = 0;
    for (int i = lag; i < band.length; i++) {
      double difference = FastLog.log(band[i]) - FastLog.log(band[i - lag]);
      if (!Double.isNaN(difference)) {
        squares += difference * difference;
        pairs++;
      }
    }
    return squares > 0 ? Math.min(Speckle.MAX_LOOKS, 2 * pairs / squares) : Speckle.MAX_LOOKS;
  }
}
