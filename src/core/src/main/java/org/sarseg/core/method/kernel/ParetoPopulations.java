package org.sarseg.core.method.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Solutions divided by Pareto dominance, each part in order from the sparsest to the most crowded.
 */
record ParetoPopulations(
    List<ClusteringSolution> nondominated, List<ClusteringSolution> dominated) {
  /**
   * The k of the paper's k-nearest-neighbour product, which it leaves open. More judges crowding
   * over a longer stretch of the front, and reacts less to a close pair.
   */
  private static final int DENSITY_NEIGHBOURS = 3;

  /**
   * Solutions whose objectives differ by less than about this share count as one. With less, copies
   * that differ by rounding fill both populations. With more, the last refinements are lost.
   */
  private static final double OBJECTIVE_RESOLUTION = 1e-4;

  /**
   * Keeps at most {@code size} distinct solutions. When the nondominated ones are many, the most
   * crowded go. When they are few, dominated ones fill up, front by front.
   */
  static ParetoPopulations select(List<ClusteringSolution> candidates, int size) {
    List<ClusteringSolution> rest = distinct(candidates);
    rest.sort(
        Comparator.comparingDouble(ClusteringSolution::xieBeni)
            .thenComparingDouble(ClusteringSolution::jm));
    List<ClusteringSolution> nondominated = dropMostCrowded(removeFront(rest), size);
    List<ClusteringSolution> dominated = new ArrayList<>();
    while (!rest.isEmpty() && nondominated.size() + dominated.size() < size) {
      dominated.addAll(
          dropMostCrowded(removeFront(rest), size - nondominated.size() - dominated.size()));
    }
    return new ParetoPopulations(sparsestFirst(nondominated), sparsestFirst(dominated));
  }

  List<ClusteringSolution> all() {
    return Stream.concat(nondominated.stream(), dominated.stream()).toList();
  }

  ParetoPopulations withoutDominated() {
    return new ParetoPopulations(nondominated, List.of());
  }

  /**
   * Returns each solution's product of distances to its nearest neighbours in objective space. The
   * best solution in either objective gets infinity, so that a front keeps its ends.
   */
  static double[] sparseness(List<ClusteringSolution> solutions) {
    return sparseness(solutions, solutions.size());
  }

  /**
   * Seeks the neighbours of a solution no further than {@code reach} places from it in the list.
   */
  private static double[] sparseness(List<ClusteringSolution> solutions, int reach) {
    double[] xieBeni = scaled(solutions, ClusteringSolution::xieBeni);
    double[] jm = scaled(solutions, ClusteringSolution::jm);
    double[] products = new double[solutions.size()];
    double[] squares = new double[solutions.size()];
    for (int i = 0; i < products.length; i++) {
      int count = 0;
      for (int j = Math.max(0, i - reach); j <= Math.min(products.length - 1, i + reach); j++) {
        squares[count++] =
            (xieBeni[i] - xieBeni[j]) * (xieBeni[i] - xieBeni[j])
                + (jm[i] - jm[j]) * (jm[i] - jm[j]);
      }
      Arrays.sort(squares, 0, count);
      products[i] = xieBeni[i] == 0 || jm[i] == 0 ? Double.POSITIVE_INFINITY : 1;
      for (int n = 1; n <= DENSITY_NEIGHBOURS && n < count; n++) {
        products[i] *= Math.sqrt(squares[n]) + Double.MIN_NORMAL;
      }
    }
    return products;
  }

  /** Returns an objective from 0 for the best solution to 1 for the worst. */
  private static double[] scaled(
      List<ClusteringSolution> solutions, ToDoubleFunction<ClusteringSolution> objective) {
    double[] values = new double[solutions.size()];
    double least = Double.POSITIVE_INFINITY;
    double most = 0;
    for (int i = 0; i < values.length; i++) {
      values[i] = objective.applyAsDouble(solutions.get(i));
      least = Math.min(least, values[i]);
      most = Math.max(most, values[i]);
    }
    for (int i = 0; i < values.length; i++) {
      values[i] = most > least ? (values[i] - least) / (most - least) : 0;
    }
    return values;
  }

  private static List<ClusteringSolution> distinct(List<ClusteringSolution> solutions) {
    Map<List<Long>, ClusteringSolution> byObjectives = new LinkedHashMap<>();
    for (ClusteringSolution one : solutions) {
      byObjectives.merge(
          List.of(step(one.xieBeni()), step(one.jm())),
          one,
          (kept, other) -> other.dominates(kept) ? other : kept);
    }
    return new ArrayList<>(byObjectives.values());
  }

  private static long step(double objective) {
    return Math.round(StrictMath.log(objective) / OBJECTIVE_RESOLUTION);
  }

  /**
   * Removes from a list in order of the Xie-Beni index, and returns, the solutions that no other in
   * it dominates: those with a lower Jm than all before them.
   */
  private static List<ClusteringSolution> removeFront(List<ClusteringSolution> sorted) {
    List<ClusteringSolution> front = new ArrayList<>();
    for (Iterator<ClusteringSolution> rest = sorted.iterator(); rest.hasNext(); ) {
      ClusteringSolution one = rest.next();
      if (front.isEmpty() || one.jm() < front.get(front.size() - 1).jm()) {
        front.add(one);
        rest.remove();
      }
    }
    return front;
  }

  /**
   * Drops the most crowded one at a time, since each removal leaves its neighbours sparser. Along a
   * sorted front, the nearest solutions are the next in the list.
   */
  private static List<ClusteringSolution> dropMostCrowded(
      List<ClusteringSolution> front, int size) {
    while (front.size() > size) {
      double[] sparseness = sparseness(front, DENSITY_NEIGHBOURS);
      int crowded = 0;
      for (int i = 1; i < sparseness.length; i++) {
        crowded = sparseness[i] < sparseness[crowded] ? i : crowded;
      }
      front.remove(crowded);
    }
    return front;
  }

  private static List<ClusteringSolution> sparsestFirst(List<ClusteringSolution> solutions) {
    double[] sparseness = sparseness(solutions);
    return IntStream.range(0, solutions.size())
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -sparseness[i]))
        .map(solutions::get)
        .toList();
  }
}
