package org.sarseg.core.method.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sarseg.core.Progress;
import org.sarseg.core.method.kernel.SearchOptions.Objectives;
import org.sarseg.core.shared.cluster.WeightedPoints;

class CooperativeEvolutionTest {
  @Test
  void theIndicesMatchACaseWorkedByHand() {
    // One point of weight 2 at 1, and centres at 0 and 3, with a bandwidth of 1.
    double near = 1 - Math.exp(-0.5);
    double far = 1 - Math.exp(-2);
    double membership = 1 / (1 + Math.pow(near / far, 2));
    double jm = 2 * (Math.pow(membership, 2) * near + Math.pow(1 - membership, 2) * far);
    ClusteringSolution solution =
        new KernelIndices(new double[][] {{1}}, new double[] {2}, 1, 2)
            .evaluate(new double[][] {{0}, {3}});
    assertThat(solution.jm()).isCloseTo(jm, within(1e-4));
    assertThat(solution.xieBeni()).isCloseTo(jm / (2 * (1 - Math.exp(-4.5))), within(1e-4));
  }

  @Test
  void dominanceDividesThePopulation() {
    List<ClusteringSolution> all =
        List.of(at(1, 9), at(5, 5), at(6, 6), at(9, 1), at(7, 7), at(5, 5));
    ParetoPopulations kept = ParetoPopulations.select(all, 4);
    assertThat(kept.nondominated()).containsExactly(all.get(0), all.get(3), all.get(1));
    assertThat(kept.dominated()).containsExactly(all.get(2));
  }

  @Test
  void aFullFrontLosesItsMostCrowdedAndClonesItsSparsest() {
    List<ClusteringSolution> all =
        List.of(at(0, 10), at(2, 8), at(2.1, 7.9), at(2.3, 7.7), at(7, 3), at(10, 0));
    ParetoPopulations kept = ParetoPopulations.select(all, 5);
    assertThat(kept.all()).hasSize(5).doesNotContain(all.get(2));
    List<ClusteringSolution> clones = CooperativeEvolution.cloneBySparseness(kept);
    assertThat(clones).hasSizeBetween(98, 102);
    assertThat(Collections.frequency(clones, all.get(4)))
        .isGreaterThan(Collections.frequency(clones, all.get(1)));
  }

  @Test
  void sparsenessIsTheProductOfTheNearestDistances() {
    double[] sparseness =
        ParetoPopulations.sparseness(List.of(at(0, 4), at(1, 3), at(2, 2), at(4, 0)));
    assertThat(sparseness[1]).isCloseTo(Math.pow(Math.sqrt(2) / 4, 3) * 1 * 1 * 3, within(1e-12));
  }

  @Test
  void theFrontHoldsTheBruteForceOptimum() {
    double[][] points = {{0}, {0.2}, {0.3}, {2}, {2.1}, {2.4}, {5}, {5.3}};
    double[] weights = {5, 9, 4, 3, 6, 2, 1, 1};
    KernelIndices indices = new KernelIndices(points, weights, 1.5, 3);
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < 60 * 60 * 60; i++) {
      int[] steps = {i % 60, i / 60 % 60, i / 3600};
      if (steps[0] < steps[1] && steps[1] < steps[2]) {
        least =
            Math.min(
                least,
                indices
                    .evaluate(new double[][] {{steps[0] * 0.1}, {steps[1] * 0.1}, {steps[2] * 0.1}})
                    .jm());
      }
    }
    List<ClusteringSolution> front =
        new CooperativeEvolution(
                new WeightedPoints(points, weights, 8), 1.5, 3, SearchOptions.STANDARD, 1)
            .paretoFront(Progress.NONE);
    assertThat(front.get(front.size() - 1).jm()).isLessThanOrEqualTo(least);
    assertThat(front).allMatch(one -> front.stream().noneMatch(other -> other.dominates(one)));
  }

  @Test
  void theEvolutionFindsTenClassesThatItsFirstSolutionsMiss() {
    Random random = new Random(1);
    double[][] points = new double[60][];
    Arrays.setAll(points, i -> new double[] {i % 10 + 0.05 * random.nextGaussian()});
    assertThat(classesFound(points, SearchOptions.STANDARD)).isEqualTo(10);
    assertThat(classesFound(points, SearchOptions.STANDARD.withoutEvolution())).isLessThan(10);
  }

  @Test
  void eachObjectiveAloneFindsItsOwnEndOfTheFront() {
    // Jm splits the broad class, and Xie-Beni keeps the far and rare one apart.
    double[][] points = {{0}, {0.5}, {1}, {1.5}, {2}, {20}};
    double[] weights = {20, 20, 20, 20, 20, 2};
    List<ClusteringSolution> both = front(points, weights, 2, SearchOptions.STANDARD);
    ClusteringSolution xieBeni =
        front(points, weights, 2, SearchOptions.STANDARD.withObjectives(Objectives.XIE_BENI))
            .get(0);
    ClusteringSolution jm =
        front(points, weights, 2, SearchOptions.STANDARD.withObjectives(Objectives.JM)).get(0);
    assertThat(xieBeni.xieBeni()).isCloseTo(both.get(0).xieBeni(), withinPercentage(1));
    assertThat(jm.jm()).isCloseTo(both.get(both.size() - 1).jm(), withinPercentage(1));
    assertThat(jm.jm()).isLessThan(0.9 * xieBeni.jm());
  }

  @Test
  void jmDecidesAmongTheLowestXieBeniIndices() {
    List<ClusteringSolution> front = List.of(at(1, 900), at(1.04, 800), at(1.2, 200));
    assertThat(KernelClustering.chooseSolution(front)).isSameAs(front.get(1));
  }

  /** Counts the whole numbers that have a centre within a tenth of them. */
  private static long classesFound(double[][] points, SearchOptions options) {
    double[] weights = new double[points.length];
    Arrays.fill(weights, 1);
    return Stream.of(front(points, weights, 10, options).get(0).centres())
        .filter(centre -> Math.abs(centre[0] - Math.round(centre[0])) < 0.1)
        .map(centre -> Math.round(centre[0]))
        .distinct()
        .count();
  }

  private static List<ClusteringSolution> front(
      double[][] points, double[] weights, int classes, SearchOptions options) {
    WeightedPoints data = new WeightedPoints(points, weights, points.length);
    return new CooperativeEvolution(data, KernelClustering.bandwidth(data), classes, options, 1)
        .paretoFront(Progress.NONE);
  }

  private static ClusteringSolution at(double xieBeni, double jm) {
    return new ClusteringSolution(new double[0][], xieBeni, jm);
  }
}
