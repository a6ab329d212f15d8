package org.sarseg.core.method.anneal;

import java.util.Arrays;
import org.sarseg.core.shared.grid.IntensityImage;

/**
 * The likelihood term C_Λ of a classification: for each pixel and band L (log μ + x / μ), where μ
 * is the mean of the pixel's class. With the sample means for μ, that is the paper's N log m.
 */
final class ClassCosts {
  private final float[][] bands;

  /** By class from 0, and then by band, in the units of the image. */
  private final double[][] means;

  /** By label, the sum of L log μ. */
  private final double[] offsets;

  /** By band and then by label, L / μ. */
  private final double[][] slopes;

  ClassCosts(IntensityImage image, double[] looks, double[][] means) {
    bands = image.bands();
    this.means = means;
    offsets = new double[means.length + 1];
    slopes = new double[bands.length][means.length + 1];
    for (int label = 1; label <= means.length; label++) {
      for (int band = 0; band < bands.length; band++) {
        offsets[label] += looks[band] * StrictMath.log(means[label - 1][band]);
        slopes[band][label] = looks[band] / means[label - 1][band];
      }
    }
  }

  /** Takes the sample means. A class with no pixel gets the image's geometric mean, which is 1. */
  static ClassCosts estimate(IntensityImage image, double[] looks, int classes, int[] labels) {
    int[] sizes = new int[classes + 1];
    for (int label : labels) {
      sizes[label]++;
    }
    double[][] means = new double[classes][looks.length];
    double[] sums = new double[classes + 1];
    for (int band = 0; band < looks.length; band++) {
      Arrays.fill(sums, 0);
      float[] values = image.bands()[band];
      for (int pixel = 0; pixel < labels.length; pixel++) {
        sums[labels[pixel]] += values[pixel];
      }
      for (int label = 1; label <= classes; label++) {
        means[label - 1][band] = sizes[label] == 0 ? 1 : sums[label] / sizes[label];
      }
    }
    return new ClassCosts(image, looks, means);
  }

  int classes() {
    return means.length;
  }

  double[][] means() {
    return means;
  }

  /** Returns ΔC_Λ if a pixel left its class for another. */
  double changeOfMove(int pixel, int from, int to) {
    double change = offsets[to] - offsets[from];
    for (int band = 0; band < bands.length; band++) {
      change += bands[band][pixel] * (slopes[band][to] - slopes[band][from]);
    }
    return change;
  }
}
