package org.sarseg.core.method.kernel;

import java.util.Arrays;
import org.sarseg.core.shared.cluster.WeightedPoints;
import org.sarseg.core.shared.grid.RowMath;

/**
 * The two objectives of equation 3, with the memberships and centres of equation 4 and the Gaussian
 * kernel of equation 5. Points are weighted, and the fuzzifier m is 2.
 *
 * <p>Every loop runs over all points for one centre, so that the JIT vectorises it. An instance
 * holds scratch space, and serves one thread.
 */
final class KernelIndices {
  /** Keeps a point that lies on a centre, or two centres that coincide, from dividing by zero. */
  private static final float MIN_KERNEL_DISTANCE = 1e-9f;

  /** The points' coordinates, by band. */
  private final float[][] coordinates;

  private final float[] weights;
  private final double totalWeight;

  /** 1 / 2σ² of equation 5. */
  private final double decay;

  /** One minus the kernel, by centre and point. */
  private final float[][] distances;

  /** A point's weight times its squared membership, by centre and point. */
  private final float[][] masses;

  private final float[] normalisers;

  KernelIndices(double[][] points, double[] weights, double bandwidth, int classes) {
    coordinates = new float[points[0].length][points.length];
    this.weights = new float[points.length];
    for (int i = 0; i < points.length; i++) {
      this.weights[i] = (float) weights[i];
      for (int band = 0; band < coordinates.length; band++) {
        coordinates[band][i] = (float) points[i][band];
      }
    }
    totalWeight = Arrays.stream(weights).sum();
    decay = 0.5 / (bandwidth * bandwidth);
    distances = new float[classes][points.length];
    masses = new float[classes][points.length];
    normalisers = new float[points.length];
  }

  /** Returns the root mean square distance of weighted points from their mean. */
  static double spread(double[][] points, double[] weights) {
    double[] mean = new WeightedPoints(points, weights, 1).points()[0];
    double sum = 0;
    for (int i = 0; i < points.length; i++) {
      sum += weights[i] * WeightedPoints.squaredDistance(points[i], mean);
    }
    return Math.sqrt(sum / Arrays.stream(weights).sum());
  }

  /** Equation 3: the kernel Xie-Beni index and the kernel Jm. */
  ClusteringSolution evaluate(double[][] centres) {
    memberships(centres);
    double jm = 0;
    for (int k = 0; k < centres.length; k++) {
      jm += dot(masses[k], distances[k]);
    }
    double separation = ClusteringSolution.separation(centres);
    double kernelSeparation =
        MIN_KERNEL_DISTANCE - StrictMath.expm1(-separation * separation * decay);
    return new ClusteringSolution(centres, jm / (totalWeight * kernelSeparation), jm);
  }

  /** Equation 4, right: the centres that the memberships imply. */
  double[][] updateCentres(double[][] centres) {
    memberships(centres);
    Arrays.fill(normalisers, 1);
    double[][] updated = new double[centres.length][coordinates.length];
    for (int k = 0; k < centres.length; k++) {
      double mass = dot(masses[k], normalisers);
      for (int band = 0; band < coordinates.length; band++) {
        updated[k][band] = dot(masses[k], coordinates[band]) / mass;
      }
    }
    return updated;
  }

  /**
   * Equation 4, left: fills in the {@link #distances} and the {@link #masses}. The printed ratio
   * has the same index above and below, where the lower one must run over the classes.
   */
  private void memberships(double[][] centres) {
    Arrays.fill(normalisers, 0);
    for (int k = 0; k < centres.length; k++) {
      Arrays.fill(distances[k], 0);
      for (int band = 0; band < coordinates.length; band++) {
        addSquaredDifference(distances[k], coordinates[band], (float) centres[k][band]);
      }
      toKernelDistance(distances[k], (float) decay);
      inverseSquare(distances[k], masses[k]);
      RowMath.add(normalisers, 1, masses[k]);
    }
    for (int k = 0; k < centres.length; k++) {
      toMass(masses[k], normalisers, weights);
    }
  }

  /**
   * Turns squared distances into one minus the kernel of equation 5, to a relative 1e-4. A series
   * gives it for an eighth of the exponent, and squaring the kernel three times does the rest.
   * Unlike {@code 1 - exp(-x)}, this vectorises, and is as exact near 0 as elsewhere.
   */
  private static void toKernelDistance(float[] values, float decay) {
    float eighth = decay / 8;
    for (int i = 0; i < values.length; i++) {
      float x = values[i] * eighth;
      values[i] = x * (1 + x * (0.5f + x * (1 / 6f + x * (1 / 24f))));
    }
    for (int i = 0; i < values.length; i++) {
      float distance = values[i] / (1 + values[i]);
      distance *= 2 - distance;
      distance *= 2 - distance;
      values[i] = distance * (2 - distance) + MIN_KERNEL_DISTANCE;
    }
  }

  private static void addSquaredDifference(float[] sums, float[] values, float centre) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += (values[i] - centre) * (values[i] - centre);
    }
  }

  private static void inverseSquare(float[] values, float[] results) {
    for (int i = 0; i < values.length; i++) {
      results[i] = 1 / (values[i] * values[i]);
    }
  }

  private static void toMass(float[] values, float[] normalisers, float[] weights) {
    for (int i = 0; i < values.length; i++) {
      float membership = values[i] / normalisers[i];
      values[i] = weights[i] * membership * membership;
    }
  }

  /** Sums four products at a time, since each addition to the total must wait for the last. */
  private static double dot(float[] one, float[] other) {
    double sum = 0;
    int i = 0;
    for (; i + 3 < one.length; i += 4) {
      sum +=
          (one[i] * other[i] + one[i + 1] * other[i + 1])
              + (one[i + 2] * other[i + 2] + one[i + 3] * other[i + 3]);
    }
    for (; i < one.length; i++) {
      sum += one[i] * other[i];
    }
    return sum;
  }
}
