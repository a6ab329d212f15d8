package org.sarseg.core.method.texture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sarseg.core.Progress;
import org.sarseg.core.shared.math.FastLog;

/**
 * The clustering of the paper's section 3, on weighted points. Every vector moves to the mean of
 * those related to it, again and again, which is known as blurring mean shift.
 */
final class BlurringMeanShift {
  /** The paper's ξ (equation 6), at its value: weaker relationships count as none. */
  static final double MIN_RELATIONSHIP = 0.01;

  /**
   * Vectors within this share of σ move almost alike, so they go on as one. Larger shrinks the
   * quadratic work sooner, and departs further from the exact result.
   */
  private static final double COINCIDENT_SHARE_OF_SIGMA = 0.05;

  private BlurringMeanShift() {}

  /** Returns the clusters, heaviest first. */
  static List<ModeCluster> cluster(
      double[][] points, double[] weights, double sigma, Progress progress) {
    // Step 1: a vector for each point.
    List<ModeCluster> vectors =
        IntStream.range(0, points.length)
            .mapToObj(i -> new ModeCluster(points[i], weights[i], List.of(i)))
            .toList();
    // Steps 2 to 5. Related vectors always draw closer and join, so in the end none are related.
    for (Optional<List<ModeCluster>> moved = shift(vectors, sigma);
        moved.isPresent();
        moved = shift(vectors, sigma)) {
      vectors = joinCoincident(moved.get(), sigma);
      progress.report("Clustering", 1 - vectors.size() / (double) points.length);
    }
    // Step 6: the points that reached one vector are one cluster.
    return vectors.stream().sorted(Comparator.comparingDouble(one -> -one.weight())).toList();
  }

  /**
   * Moves each vector to the mean of all (equation 7), weighted by their relationships (equations 5
   * and 6). Returns nothing if no two vectors are related, so that none would move.
   */
  private static Optional<List<ModeCluster>> shift(List<ModeCluster> vectors, double sigma) {
    double rate = 1 / (2 * sigma * sigma);
    double maxSquaredDistance = -Math.log(MIN_RELATIONSHIP) / rate;
    double[][] centres = vectors.stream().map(ModeCluster::centre).toArray(double[][]::new);
    double[] weights = vectors.stream().mapToDouble(ModeCluster::weight).toArray();
    double[][] pulls = new double[centres.length][centres[0].length];
    double[] masses = weights.clone();
    boolean related = false;
    double[][] axes = byAxis(centres);
    double[] distances = new double[centres.length];
    for (int i = 0; i < centres.length; i++) {
      squaredDistancesToEarlier(axes, i, distances);
      for (int j = 0; j < i; j++) {
        double distance = distances[j];
        if (distance <= maxSquaredDistance) {
          related = true;
          double relationship = FastLog.exp((float) (-distance * rate));
          masses[i] += relationship * weights[j];
          masses[j] += relationship * weights[i];
          for (int d = 0; d < pulls[i].length; d++) {
            double pull = relationship * (centres[j][d] - centres[i][d]);
            pulls[i][d] += pull * weights[j];
            pulls[j][d] -= pull * weights[i];
          }
        }
      }
    }
    List<ModeCluster> moved = new ArrayList<>();
    for (int i = 0; i < centres.length; i++) {
      for (int d = 0; d < pulls[i].length; d++) {
        pulls[i][d] = centres[i][d] + pulls[i][d] / masses[i];
      }
      moved.add(new ModeCluster(pulls[i], weights[i], vectors.get(i).members()));
    }
    return related ? Optional.of(moved) : Optional.empty();
  }

  /** With one array for each axis, the processor measures several distances at once. */
  private static double[][] byAxis(double[][] centres) {
    double[][] axes = new double[centres[0].length][centres.length];
    for (int i = 0; i < centres.length; i++) {
      for (int d = 0; d < axes.length; d++) {
        axes[d][i] = centres[i][d];
      }
    }
    return axes;
  }

  private static void squaredDistancesToEarlier(double[][] axes, int vector, double[] distances) {
    Arrays.fill(distances, 0, vector, 0);
    for (double[] axis : axes) {
      double own = axis[vector];
      for (int j = 0; j < vector; j++) {
        distances[j] += (axis[j] - own) * (axis[j] - own);
      }
    }
  }

  private static List<ModeCluster> joinCoincident(List<ModeCluster> vectors, double sigma) {
    double limit = COINCIDENT_SHARE_OF_SIGMA * sigma * COINCIDENT_SHARE_OF_SIGMA * sigma;
    List<ModeCluster> kept = new ArrayList<>();
    for (ModeCluster vector : vectors) {
      int same = 0;
      while (same < kept.size() && !kept.get(same).isWithin(limit, vector)) {
        same++;
      }
      if (same < kept.size()) {
        kept.set(same, kept.get(same).join(vector));
      } else {
        kept.add(vector);
      }
    }
    return kept;
  }
}
