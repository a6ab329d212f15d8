package org.sarseg.core.method.graphcut;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.sarseg.core.Workers;
import org.sarseg.core.method.graphcut.GraphCutModel.GammaClass;
import org.sarseg.core.shared.grid.IntensityImage;
import org.sarseg.core.shared.math.FastLog;
import org.sarseg.core.speckle.Speckle;

/**
 * Equation 3: each class is Gamma distributed in each band, with its own mean and looks.
 *
 * @param sizes the pixels that each class was fitted to
 * @param means by class and band
 * @param looks by class and band
 */
record GammaMixture(int[] sizes, double[][] means, double[][] looks) implements IntensityMixture {
  /**
   * A class's relative variance is at most this many times the speckle's, which is a floor under
   * its looks. Higher fits rougher ground, but a few point targets can then make a class so wide
   * that it fits anything.
   */
  private static final double MAX_VARIANCE_RATIO = 4;

  /**
   * A class has at most this many times the speckle's looks. No ground is smoother than speckle,
   * but a class that is only a slice of the histogram would seem so. The excess over 1 allows for
   * error in the speckle's estimate.
   */
  private static final double MAX_LOOKS_RATIO = 1.25;

  /** The M step, equation 5: the moments of each class's pixels. An empty class has mean 1. */
  static GammaMixture fit(IntensityImage scene, byte[] labels, int classes, Speckle speckle) {
    int bands = scene.bands().length;
    int[] sizes = new int[classes];
    for (byte label : labels) {
      if (label != 0) {
        sizes[label - 1]++;
      }
    }
    double[][] means = new double[classes][bands];
    double[][] looks = new double[classes][bands];
    Workers.forEach(
        bands,
        band -> {
          double[] sums = new double[classes + 1];
          double[] squares = new double[classes + 1];
          float[] values = scene.bands()[band];
          for (int i = 0; i < values.length; i++) {
            sums[labels[i]] += values[i];
            squares[labels[i]] += values[i] * (double) values[i];
          }
          for (int k = 0; k < classes; k++) {
            double mean = sizes[k] == 0 ? 1 : sums[k + 1] / sizes[k];
            double variance = squares[k + 1] / Math.max(1, sizes[k]) - mean * mean;
            double maxLooks = MAX_LOOKS_RATIO * speckle.looks(band);
            means[k][band] = mean;
            looks[k][band] =
                Math.max(
                    speckle.looks(band) / MAX_VARIANCE_RATIO,
                    mean * mean / Math.max(variance, mean * mean / maxLooks));
          }
        });
    return new GammaMixture(sizes, means, looks);
  }

  /** Returns a model's classes, for bands that are divided by these scales. */
  static GammaMixture of(List<GammaClass> classes, double[] scales) {
    double[][] means = new double[classes.size()][scales.length];
    double[][] looks = new double[classes.size()][scales.length];
    for (int k = 0; k < means.length; k++) {
      for (int band = 0; band < scales.length; band++) {
        means[k][band] = StrictMath.pow(10, classes.get(k).meansDb().get(band) / 10) / scales[band];
        looks[k][band] = classes.get(k).looks().get(band);
      }
    }
    return new GammaMixture(new int[means.length], means, looks);
  }

  /** Returns the classes in the scene's own units, given what its bands were divided by. */
  List<GammaClass> unscaled(double[] scales) {
    return IntStream.range(0, classes())
        .mapToObj(
            k ->
                new GammaClass(
                    IntStream.range(0, scales.length)
                        .mapToObj(band -> 10 * StrictMath.log10(means[k][band] * scales[band]))
                        .toList(),
                    DoubleStream.of(looks[k]).boxed().toList()))
        .toList();
  }

  @Override
  public int classes() {
    return sizes.length;
  }

  @Override
  public float[][] energies(float[][] bands) {
    float[][] energies = new float[classes()][bands[0].length];
    float[] logs = new float[bands[0].length];
    for (int band = 0; band < bands.length; band++) {
      for (int i = 0; i < logs.length; i++) {
        logs[i] = FastLog.log(bands[band][i]);
      }
      for (int k = 0; k < classes(); k++) {
        addEnergy(bands[band], logs, means[k][band], looks[k][band], energies[k]);
      }
    }
    return energies;
  }

  /** Adds minus the log of the Gamma density, leaving out the term log I that all classes share. */
  static void addEnergy(float[] values, float[] logs, double mean, double looks, float[] energies) {
    float shape = (float) looks;
    float rate = (float) (looks / mean);
    float constant = (float) (Gamma.logGamma(looks) - looks * StrictMath.log(looks / mean));
    for (int i = 0; i < values.length; i++) {
      energies[i] += constant + rate * values[i] - shape * logs[i];
    }
  }
}
