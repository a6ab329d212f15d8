package org.sarseg.core.segment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;

/**
 * Clusters weighted points by splitting the widest cluster again and again.
 *
 * <p>Nothing is random, and nothing depends on the order of the points.
 *
 * @param values at {@code point * dimensions}
 */
record Clusters(int dimensions, float[] values, float[] weights) {
  private static final int SPLIT_STEPS = 3;
  private static final int FINAL_STEPS = 3;
  private static final int JOIN_STEPS = 8;

  /**
   * Below 1, so that a small cluster of very different points is split before a large tight one.
   */
  private static final double SIZE_POWER = 0.5;

  private record Cluster(
      int[] points, double urgency, double[] mean, double[] axis, double variance) {}

  /**
   * Returns a label from 1 for each of the given points, and 0 for all others.
   *
   * @param least how many clusters to try for, however tight they are
   * @param tightVariance a cluster with less variance along its longest axis needs no split
   */
  byte[] label(int[] points, int least, int most, double tightVariance) {
    byte[] labels = new byte[weights.length];
    if (points.length == 0) {
      return labels;
    }
    List<Cluster> open = new ArrayList<>(List.of(describe(points)));
    List<Cluster> closed = new ArrayList<>();
    while (!open.isEmpty() && open.size() + closed.size() < most) {
      Cluster widest = Collections.max(open, Comparator.comparingDouble(Cluster::urgency));
      boolean tight = widest.variance < tightVariance && open.size() + closed.size() >= least;
      open.removeIf(cluster -> cluster.points == widest.points);
      List<Cluster> halves = tight ? List.of() : split(widest, labels);
      if (halves.size() == 2) {
        open.addAll(halves);
      } else {
        closed.add(widest);
      }
    }
    closed.addAll(open);
    settle(
        points, closed.stream().map(Cluster::mean).toArray(double[][]::new), FINAL_STEPS, labels);
    return labels;
  }

  /** Relabels the points, joining the nearest clusters until few enough are far enough apart. */
  void separate(int[] points, byte[] labels, double leastSquaredDistance, int most) {
    while (true) {
      List<double[]> sums = new ArrayList<>(sums(labels));
      int before = sums.size();
      boolean joined = true;
      while (joined) {
        joined = joinNearest(sums, sums.size() > most ? Double.MAX_VALUE : leastSquaredDistance);
      }
      double[][] means = sums.stream().map(this::mean).toArray(double[][]::new);
      settle(points, means, means.length < before ? JOIN_STEPS : 1, labels);
      if (means.length == before) {
        return;
      }
    }
  }

  private boolean joinNearest(List<double[]> sums, double limit) {
    double least = limit;
    int kept = -1;
    int gone = -1;
    for (int i = 0; i < sums.size(); i++) {
      for (int j = i + 1; j < sums.size(); j++) {
        double distance = Math.pow(MathArrays.distance(mean(sums.get(i)), mean(sums.get(j))), 2);
        if (distance < least) {
          least = distance;
          kept = i;
          gone = j;
        }
      }
    }
    if (kept >= 0) {
      sums.set(kept, MathArrays.ebeAdd(sums.get(kept), sums.remove(gone)));
    }
    return kept >= 0;
  }

  /** Returns the mean of the points with each label that is in use. */
  double[][] means(byte[] labels) {
    return sums(labels).stream().map(this::mean).toArray(double[][]::new);
  }

  private List<double[]> sums(byte[] labels) {
    double[][] sums = new double[Byte.MAX_VALUE][dimensions + 1];
    for (int point = 0; point < labels.length; point++) {
      accumulate(point, sums[labels[point]]);
    }
    return Stream.of(sums).skip(1).filter(sum -> sum[dimensions] > 0).toList();
  }

  int nearest(int point, double[][] means) {
    int nearest = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k < means.length; k++) {
      double distance = squaredDistance(point, means[k]);
      if (distance < least) {
        least = distance;
        nearest = k;
      }
    }
    return nearest;
  }

  double squaredDistance(int point, double[] mean) {
    double distance = 0;
    for (int d = 0; d < dimensions; d++) {
      double difference = values[point * dimensions + d] - mean[d];
      distance += difference * difference;
    }
    return distance;
  }

  private List<Cluster> split(Cluster cluster, byte[] labels) {
    double[][] means = {cluster.mean.clone(), cluster.mean.clone()};
    for (int d = 0; d < dimensions; d++) {
      means[0][d] -= Math.sqrt(cluster.variance) * cluster.axis[d];
      means[1][d] += Math.sqrt(cluster.variance) * cluster.axis[d];
    }
    settle(cluster.points, means, SPLIT_STEPS, labels);
    List<Cluster> halves = new ArrayList<>();
    for (int half = 1; half <= 2; half++) {
      int[] points = new int[cluster.points.length];
      int count = 0;
      for (int point : cluster.points) {
        if (labels[point] == half) {
          points[count++] = point;
        }
      }
      if (count > 0) {
        halves.add(describe(Arrays.copyOf(points, count)));
      }
    }
    return halves;
  }

  /** Lloyd's iteration, which moves the means and labels the points. */
  private void settle(int[] points, double[][] means, int steps, byte[] labels) {
    for (int step = 0; step < steps; step++) {
      double[][] sums = new double[means.length][dimensions + 1];
      for (int point : points) {
        int nearest = nearest(point, means);
        labels[point] = (byte) (nearest + 1);
        accumulate(point, sums[nearest]);
      }
      for (int k = 0; k < means.length; k++) {
        means[k] = sums[k][dimensions] > 0 ? mean(sums[k]) : means[k];
      }
    }
  }

  private void accumulate(int point, double[] sum) {
    sum[dimensions] += weights[point];
    for (int d = 0; d < dimensions; d++) {
      sum[d] += weights[point] * values[point * dimensions + d];
    }
  }

  private double[] mean(double[] sum) {
    double[] mean = new double[dimensions];
    for (int d = 0; d < dimensions; d++) {
      mean[d] = sum[d] / sum[dimensions];
    }
    return mean;
  }

  /** Finds a cluster's mean, and its longest axis by power iteration. */
  private Cluster describe(int[] points) {
    double[] sum = new double[dimensions + 1];
    double[][] products = new double[dimensions][dimensions];
    for (int point : points) {
      addProducts(point, sum, products);
    }
    double weight = sum[dimensions];
    double[] mean = mean(sum);
    double[] axis = new double[dimensions];
    Arrays.setAll(axis, d -> 1.0 / (d + 1));
    double variance = 1;
    for (int step = 0; step < 30 && variance > 0; step++) {
      double[] next = new double[dimensions];
      double squares = 0;
      for (int d = 0; d < dimensions; d++) {
        for (int e = 0; e < dimensions; e++) {
          next[d] += (products[d][e] / weight - mean[d] * mean[e]) * axis[e];
        }
        squares += next[d] * next[d];
      }
      variance = Math.sqrt(squares);
      for (int d = 0; d < dimensions && variance > 0; d++) {
        axis[d] = next[d] / variance;
      }
    }
    return new Cluster(points, variance * Math.pow(weight, SIZE_POWER), mean, axis, variance);
  }

  private void addProducts(int point, double[] sum, double[][] products) {
    accumulate(point, sum);
    for (int d = 0; d < dimensions; d++) {
      double weighted = weights[point] * (double) values[point * dimensions + d];
      for (int e = 0; e < dimensions; e++) {
        products[d][e] += weighted * values[point * dimensions + e];
      }
    }
  }
}
