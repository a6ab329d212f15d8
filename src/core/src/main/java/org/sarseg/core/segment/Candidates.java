package org.sarseg.core.segment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.sarseg.core.Workers;
import org.sarseg.core.math.FastLog;
import org.sarseg.core.speckle.Speckle;

/**
 * Proposes more classes than the scene has, by splitting the cells' features again and again.
 *
 * <p>Nothing is random, and nothing depends on the order of the cells.
 */
final class Candidates {
  private static final double CELL_LOOKS = 6;
  private static final double LEAST_SPREAD_DB = 0.55;
  private static final int SPLIT_STEPS = 4;
  private static final int FINAL_STEPS = 4;
  private static final double SIZE_POWER = 0.5;

  private final int dimensions;
  private final float[] values;
  private final float[] weights;
  private final byte[] labels;

  private record Cluster(
      int[] cells, double weight, double[] mean, double[] axis, double variance) {}

  private Candidates(List<CellFeatures> features) {
    dimensions = features.get(0).dimensions();
    int cells = features.stream().mapToInt(each -> each.support().length).sum();
    values = new float[cells * dimensions];
    weights = new float[cells];
    labels = new byte[cells];
    int first = 0;
    for (CellFeatures each : features) {
      System.arraycopy(each.values(), 0, values, first * dimensions, each.values().length);
      for (float support : each.support()) {
        weights[first++] = support * support;
      }
    }
  }

  /**
   * Returns a first labelling of each tile, with labels from 1 to at most {@code most}.
   *
   * @param least how many labels to try for, even if the cells hardly differ
   */
  static List<byte[]> label(List<Tile> tiles, Speckle speckle, int least, int most) {
    double looks = speckle.looks().stream().mapToDouble(Double::doubleValue).sum();
    int side = 16 * looks / speckle.area() >= CELL_LOOKS ? 4 : 8;
    List<CellFeatures> features =
        Workers.map(tiles.size(), i -> CellFeatures.of(tiles.get(i), speckle, side));
    Candidates candidates = new Candidates(features);
    candidates.cluster(least, most);
    List<byte[]> labelled = new ArrayList<>();
    int first = 0;
    for (int i = 0; i < tiles.size(); i++) {
      int end = first + features.get(i).support().length;
      labelled.add(
          features.get(i).spread(Arrays.copyOfRange(candidates.labels, first, end), tiles.get(i)));
      first = end;
    }
    return labelled;
  }

  private void cluster(int least, int most) {
    int[] all = IntStream.range(0, weights.length).filter(cell -> weights[cell] > 0).toArray();
    List<Cluster> open = new ArrayList<>(List.of(describe(all)));
    List<Cluster> closed = new ArrayList<>();
    double leastVariance = Math.pow(LEAST_SPREAD_DB / FastLog.DECIBELS, 2) * dimensions / 2;
    while (!open.isEmpty() && open.size() + closed.size() < most) {
      Cluster widest =
          Collections.max(
              open, Comparator.comparingDouble(c -> c.variance * Math.pow(c.weight, SIZE_POWER)));
      boolean tight = widest.variance < leastVariance && open.size() + closed.size() >= least;
      open.remove(widest);
      List<Cluster> halves = tight ? List.of() : split(widest);
      if (halves.size() == 2) {
        open.addAll(halves);
      } else {
        closed.add(widest);
      }
    }
    closed.addAll(open);
    settle(all, closed.stream().map(Cluster::mean).toArray(double[][]::new), FINAL_STEPS);
  }

  private List<Cluster> split(Cluster cluster) {
    double[][] means = {cluster.mean.clone(), cluster.mean.clone()};
    for (int d = 0; d < dimensions; d++) {
      means[0][d] -= Math.sqrt(cluster.variance) * cluster.axis[d];
      means[1][d] += Math.sqrt(cluster.variance) * cluster.axis[d];
    }
    settle(cluster.cells, means, SPLIT_STEPS);
    List<Cluster> halves = new ArrayList<>();
    for (int half = 1; half <= 2; half++) {
      int[] cells = new int[cluster.cells.length];
      int count = 0;
      for (int cell : cluster.cells) {
        if (labels[cell] == half) {
          cells[count++] = cell;
        }
      }
      if (count > 0) {
        halves.add(describe(Arrays.copyOf(cells, count)));
      }
    }
    return halves;
  }

  /** Lloyd's iteration, which moves the means and labels the cells. */
  private void settle(int[] cells, double[][] means, int steps) {
    for (int step = 0; step < steps; step++) {
      double[][] sums = new double[means.length][dimensions + 1];
      for (int cell : cells) {
        int nearest = nearest(cell, means);
        labels[cell] = (byte) (nearest + 1);
        sums[nearest][dimensions] += weights[cell];
        for (int d = 0; d < dimensions; d++) {
          sums[nearest][d] += weights[cell] * values[cell * dimensions + d];
        }
      }
      for (int k = 0; k < means.length; k++) {
        for (int d = 0; d < dimensions && sums[k][dimensions] > 0; d++) {
          means[k][d] = sums[k][d] / sums[k][dimensions];
        }
      }
    }
  }

  private int nearest(int cell, double[][] means) {
    int nearest = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k < means.length; k++) {
      double distance = 0;
      for (int d = 0; d < dimensions; d++) {
        double difference = values[cell * dimensions + d] - means[k][d];
        distance += difference * difference;
      }
      if (distance < least) {
        least = distance;
        nearest = k;
      }
    }
    return nearest;
  }

  /** Finds a cluster's mean, and its longest axis by power iteration. */
  private Cluster describe(int[] cells) {
    double weight = 0;
    double[] mean = new double[dimensions];
    double[][] products = new double[dimensions][dimensions];
    for (int cell : cells) {
      weight += weights[cell];
      for (int d = 0; d < dimensions; d++) {
        double weighted = weights[cell] * (double) values[cell * dimensions + d];
        mean[d] += weighted;
        for (int e = 0; e < dimensions; e++) {
          products[d][e] += weighted * values[cell * dimensions + e];
        }
      }
    }
    for (int d = 0; d < dimensions; d++) {
      mean[d] /= weight;
    }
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
    return new Cluster(cells, weight, mean, axis, variance);
  }
}
