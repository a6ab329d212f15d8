package org.sarseg.core.shared.cluster;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Reduces many weighted points to a few that stand for them: vector quantisation by a k-d tree.
 *
 * <p>The cell with the largest scatter (the weighted sum of squared distances from its mean) is
 * split again and again, at its mean along the axis where it is widest. Each cell's mean represents
 * it. Unlike in {@link KMeans}, no point ever changes cell, so {@link #indexOf} only walks down the
 * tree. With room for all, every distinct point represents itself.
 */
public final class WeightedPoints {
  /**
   * A cell with a smaller standard deviation, in the unit of the points, is not split: its points
   * differ only by rounding.
   */
  private static final double MIN_SPLIT_DEVIATION = 1e-4;

  private final Cell root;
  private final double[][] points;
  private final double[] weights;

  /**
   * Reduces at least one point.
   *
   * @param weights above 0
   * @param limit the most representatives to keep
   */
  public WeightedPoints(double[][] points, double[] weights, int limit) {
    root = new Cell(IntStream.range(0, points.length).toArray(), points, weights);
    PriorityQueue<Cell> open =
        new PriorityQueue<>(Comparator.comparingDouble((Cell cell) -> -cell.scatter));
    List<Cell> leaves = new ArrayList<>();
    open.add(root);
    while (!open.isEmpty() && open.size() + leaves.size() < limit) {
      Cell cell = open.remove();
      if (cell.split(points, weights)) {
        open.addAll(cell.halves);
      } else {
        leaves.add(cell);
      }
    }
    leaves.addAll(open);
    for (int i = 0; i < leaves.size(); i++) {
      leaves.get(i).index = i;
    }
    this.points = leaves.stream().map(cell -> cell.mean).toArray(double[][]::new);
    this.weights = leaves.stream().mapToDouble(cell -> cell.weight).toArray();
  }

  /** Returns the representatives, which the caller must not change. */
  public double[][] points() {
    return points;
  }

  /** Returns the weight that each stands for, which the caller must not change. */
  public double[] weights() {
    return weights;
  }

  /** Returns the representative of the cell in which a point lies. */
  public int indexOf(double[] point) {
    Cell cell = root;
    while (!cell.halves.isEmpty()) {
      cell = cell.halves.get(point[cell.axis] > cell.mean[cell.axis] ? 1 : 0);
    }
    return cell.index;
  }

  /** Makes one value of those of a cell's halves. The high half lies above the threshold. */
  @FunctionalInterface
  public interface Halves<T> {
    T join(int axis, double threshold, T low, T high);
  }

  /** Works up the tree from a value for each representative's index, and returns the root's. */
  public <T> T fold(IntFunction<T> ofRepresentative, Halves<T> halves) {
    return fold(root, ofRepresentative, halves);
  }

  private static <T> T fold(Cell cell, IntFunction<T> ofRepresentative, Halves<T> halves) {
    if (cell.halves.isEmpty()) {
      return ofRepresentative.apply(cell.index);
    }
    T low = fold(cell.halves.get(0), ofRepresentative, halves);
    T high = fold(cell.halves.get(1), ofRepresentative, halves);
    return halves.join(cell.axis, cell.mean[cell.axis], low, high);
  }

  /** Returns the squared Euclidean distance between two points of the same length. */
  public static double squaredDistance(double[] one, double[] other) {
    double sum = 0;
    for (int i = 0; i < one.length; i++) {
      sum += (one[i] - other[i]) * (one[i] - other[i]);
    }
    return sum;
  }

  private static final class Cell {
    private final double[] mean;
    private int[] members;
    private double weight;
    private double scatter;
    private int axis;
    private int index;
    private List<Cell> halves = List.of();

    Cell(int[] members, double[][] points, double[] weights) {
      this.members = members;
      mean = new double[points[0].length];
      for (int member : members) {
        weight += weights[member];
        for (int d = 0; d < mean.length; d++) {
          mean[d] += (points[member][d] - mean[d]) * (weights[member] / weight);
        }
      }
      double[] scatterAlong = new double[mean.length];
      for (int member : members) {
        for (int d = 0; d < mean.length; d++) {
          double deviation = points[member][d] - mean[d];
          scatterAlong[d] += weights[member] * deviation * deviation;
        }
      }
      for (int d = 0; d < mean.length; d++) {
        scatter += scatterAlong[d];
        axis = scatterAlong[d] > scatterAlong[axis] ? d : axis;
      }
    }

    /** Cuts the cell in two, and returns whether it could. */
    boolean split(double[][] points, double[] weights) {
      int[] low = IntStream.of(members).filter(i -> points[i][axis] <= mean[axis]).toArray();
      int[] high = IntStream.of(members).filter(i -> points[i][axis] > mean[axis]).toArray();
      if (scatter < MIN_SPLIT_DEVIATION * MIN_SPLIT_DEVIATION * weight
          || low.length == 0
          || high.length == 0) {
        return false;
      }
      halves = List.of(new Cell(low, points, weights), new Cell(high, points, weights));
      members = new int[0];
      return true;
    }
  }
}
