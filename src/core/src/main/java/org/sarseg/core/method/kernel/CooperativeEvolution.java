package org.sarseg.core.method.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.sarseg.core.Progress;
import org.sarseg.core.shared.cluster.WeightedPoints;

/**
 * Evolves cluster centres in a nondominated and a dominated population: figure 2 of the paper.
 *
 * <p>The population size, the clone factor and the probabilities of crossover (1) and mutation are
 * the paper's. It does not describe its crossover and mutation, so those are ours.
 */
final class CooperativeEvolution {
  /** The solutions of both populations together. More cover the front better, and take longer. */
  static final int POPULATION_SIZE = 20;

  /** The mean number of offspring that a solution has in a generation. */
  private static final int CLONE_FACTOR = 5;

  /** The chance that one centre of an offspring mutates. Higher explores more, and refines less. */
  private static final double MUTATION_PROBABILITY = 0.3;

  /**
   * How far a blended centre may lie beyond its parents, as a share of the distance between them.
   * More explores further, and at 0 crossover could only draw centres together.
   */
  private static final double BLEND_OVERSHOOT = 0.25;

  private final WeightedPoints data;
  private final KernelIndices indices;
  private final double bandwidth;
  private final int classes;
  private final SearchOptions options;
  private final Random random;

  CooperativeEvolution(
      WeightedPoints data, double bandwidth, int classes, SearchOptions options, long seed) {
    this.data = data;
    this.bandwidth = bandwidth;
    this.classes = classes;
    this.options = options;
    indices = new KernelIndices(data.points(), data.weights(), bandwidth, classes);
    random = new Random(new SplittableRandom(seed).nextLong());
  }

  /** Returns the Pareto front, from the lowest Xie-Beni index to the lowest Jm. */
  List<ClusteringSolution> paretoFront(Progress progress) {
    ParetoPopulations populations = select(initialise());
    for (int generation = 0; generation < options.generations(); generation++) {
      progress.report("Evolving", generation / (double) options.generations());
      List<ClusteringSolution> candidates = new ArrayList<>(populations.all());
      for (ClusteringSolution clone : cloneBySparseness(populations)) {
        // Every mate is nondominated. This is how the two populations exchange information.
        List<ClusteringSolution> front = populations.nondominated();
        ClusteringSolution mate = front.get(random.nextInt(front.size()));
        candidates.add(evaluate(mutate(crossover(clone.centres(), mate.centres()))));
      }
      populations = select(candidates);
    }
    return populations.nondominated().stream()
        .map(one -> indices.evaluate(one.centres()))
        .sorted(Comparator.comparingDouble(ClusteringSolution::xieBeni))
        .toList();
  }

  private List<ClusteringSolution> initialise() {
    List<ClusteringSolution> solutions = new ArrayList<>();
    for (int i = 0; i < POPULATION_SIZE; i++) {
      solutions.add(
          evaluate(Stream.generate(this::randomPoint).limit(classes).toArray(double[][]::new)));
    }
    return solutions;
  }

  private ParetoPopulations select(List<ClusteringSolution> candidates) {
    ParetoPopulations populations = ParetoPopulations.select(candidates, POPULATION_SIZE);
    return options.keepsDominated() ? populations : populations.withoutDominated();
  }

  /**
   * Shares out {@link #CLONE_FACTOR} clones for each of the {@link #POPULATION_SIZE} places,
   * however many are filled. Within a population, the number of clones falls linearly from the
   * sparsest solution to the most crowded.
   */
  static List<ClusteringSolution> cloneBySparseness(ParetoPopulations populations) {
    List<ClusteringSolution> clones = new ArrayList<>();
    double meanClones = CLONE_FACTOR * POPULATION_SIZE / (double) populations.all().size();
    for (List<ClusteringSolution> part :
        List.of(populations.nondominated(), populations.dominated())) {
      for (int rank = 0; rank < part.size(); rank++) {
        double share = 2.0 * (part.size() - rank) / (part.size() + 1);
        clones.addAll(Collections.nCopies((int) Math.round(meanClones * share), part.get(rank)));
      }
    }
    return clones;
  }

  /**
   * Blends each centre, with a chance of a half, with the mate's nearest one: centres have no
   * order.
   */
  private double[][] crossover(double[][] centres, double[][] mate) {
    double[][] child = new double[classes][];
    for (int k = 0; k < classes; k++) {
      double[] partner = mate[ClusteringSolution.nearest(mate, centres[k])];
      double step =
          random.nextBoolean()
              ? 0
              : (1 + 2 * BLEND_OVERSHOOT) * random.nextDouble() - BLEND_OVERSHOOT;
      child[k] = centres[k].clone();
      for (int d = 0; d < partner.length; d++) {
        child[k][d] += step * (partner[d] - centres[k][d]);
      }
    }
    return child;
  }

  /** Now and then adds Gaussian noise to one centre, or moves it to a random data point. */
  private double[][] mutate(double[][] centres) {
    if (random.nextDouble() < MUTATION_PROBABILITY) {
      int k = random.nextInt(classes);
      if (random.nextBoolean()) {
        centres[k] = randomPoint();
      } else {
        for (int d = 0; d < centres[k].length; d++) {
          centres[k][d] += random.nextGaussian() * bandwidth / (2 * classes);
        }
      }
    }
    return centres;
  }

  /**
   * Updates the centres once by equation 4, and then scores them. The update keeps the centres
   * among the data, from which the Xie-Beni index would drive them apart.
   */
  private ClusteringSolution evaluate(double[][] centres) {
    double[][] scored = options.updatesCentres() ? indices.updateCentres(centres) : centres;
    return options.objectives().view(indices.evaluate(scored));
  }

  private double[] randomPoint() {
    int index =
        switch (options.draw()) {
          case REPRESENTATIVE -> random.nextInt(data.points().length);
          case DATA_POINT -> drawByWeight(data.weights());
        };
    return data.points()[index].clone();
  }

  private int drawByWeight(double[] weights) {
    double rest = random.nextDouble() * Arrays.stream(weights).sum();
    int index = 0;
    while (index < weights.length - 1 && rest >= weights[index]) {
      rest -= weights[index++];
    }
    return index;
  }
}
