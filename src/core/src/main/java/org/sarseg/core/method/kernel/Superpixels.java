package org.sarseg.core.method.kernel;

import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The basins of a watershed, as points to cluster.
 *
 * @param basins each pixel's superpixel from 1, and 0 for no data
 * @param means each superpixel's mean log intensity, by band
 * @param sizes each superpixel's number of pixels
 */
record Superpixels(int[] basins, double[][] means, double[] sizes) {
  static Superpixels of(int[] basins, float[][] bands) {
    int count = IntStream.of(basins).max().orElse(0);
    double[][] means = new double[count][bands.length];
    double[] sizes = new double[count];
    for (int i = 0; i < basins.length; i++) {
      if (basins[i] > 0) {
        double[] mean = means[basins[i] - 1];
        double size = ++sizes[basins[i] - 1];
        for (int band = 0; band < bands.length; band++) {
          mean[band] += (bands[band][i] - mean[band]) / size;
        }
      }
    }
    return new Superpixels(basins, means, sizes);
  }

  /** Gives every pixel the label of its superpixel's mean. */
  int[] labelPixels(ToIntFunction<double[]> labelOf) {
    int[] labels = Stream.of(means).mapToInt(labelOf).toArray();
    return IntStream.of(basins).map(basin -> basin == 0 ? 0 : labels[basin - 1]).toArray();
  }
}
