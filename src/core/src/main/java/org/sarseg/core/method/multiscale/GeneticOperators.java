package org.sarseg.core.method.multiscale;

import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;

/**
 * How individuals are made, recombined and mutated: the paper's section 3, with the settings of its
 * section 4.
 */
final class GeneticOperators {
  /** The paper's M_max: the slots of an individual, unless a given class count needs more. */
  static final int MAX_COMPONENTS = 15;

  /** The paper's p_c: the number of offspring, as a share of the population. */
  private static final double CROSSOVER_PROBABILITY = 0.8;

  /** The paper's p_m. */
  private static final double MUTATION_PROBABILITY = 0.02;

  /** Two components whose posteriors correlate above this model the same data. */
  private static final double CORRELATION_THRESHOLD = 0.95;

  /** Slots beyond a given class count. More help to leave local optima, and slow each EM step. */
  private static final int MIN_SPARE_SLOTS = 3;

  /** How many random components set the bounds of a mutated parameter. More widen the bounds. */
  private static final int SAMPLES_FOR_BOUNDS = 64;

  private final ExpectationMaximisation em;
  private final int minComponents;
  private final SplittableRandom random;
  private final int slots;

  /** Components at random data points, whose parameters bound the mutated ones. */
  private final List<MixtureComponent> samples;

  GeneticOperators(ExpectationMaximisation em, int minComponents, SplittableRandom random) {
    this.em = em;
    this.minComponents = minComponents;
    this.random = random;
    slots = maxComponents(minComponents);
    samples = randomComponents(SAMPLES_FOR_BOUNDS);
  }

  static int maxComponents(int minComponents) {
    return Math.max(MAX_COMPONENTS, minComponents + MIN_SPARE_SLOTS);
  }

  /** Returns individuals whose counts of components spread from the fewest to the most. */
  List<Individual> initialise(int size) {
    List<Individual> population = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      Individual empty = new Individual(Collections.nCopies(slots, false), randomComponents(slots));
      population.add(fillTo(empty, minComponents + i * (slots - minComponents) / (size - 1)));
    }
    return population;
  }

  /** Single-point crossover between random pairs. */
  List<Individual> recombine(List<Individual> parents) {
    int count = (int) Math.round(CROSSOVER_PROBABILITY * parents.size());
    List<Individual> offspring = new ArrayList<>();
    while (offspring.size() < count) {
      int first = random.nextInt(parents.size());
      Individual one = parents.get(first);
      Individual other =
          parents.get((first + 1 + random.nextInt(parents.size() - 1)) % parents.size());
      int slot = 1 + random.nextInt(slots);
      offspring.add(switchOnEnough(one.crossedWith(other, slot)));
      offspring.add(switchOnEnough(other.crossedWith(one, slot)));
    }
    return offspring.subList(0, count);
  }

  /**
   * Of two components that model the same data, removes one or moves it to a random data point. The
   * second outcome is missing from the paper's sentence.
   */
  Individual enforceMutation(Individual individual, List<Double> weights) {
    List<Integer> activeSlots = individual.activeSlots();
    double[][] posteriors = em.posteriors(individual.components(), weights);
    Set<Integer> candidates = new TreeSet<>();
    for (int k = 0; k < activeSlots.size(); k++) {
      for (int j = 0; j < k; j++) {
        if (posteriors[k].length > 1
            && new PearsonsCorrelation().correlation(posteriors[j], posteriors[k])
                > CORRELATION_THRESHOLD) {
          candidates.add(activeSlots.get(random.nextBoolean() ? j : k));
        }
      }
    }
    Individual mutated = individual;
    for (int slot : candidates) {
      mutated =
          random.nextBoolean()
              ? mutated.withSwitch(slot, false)
              : mutated.withGene(slot, em.randomComponent(random));
    }
    return switchOnEnough(mutated);
  }

  /** Flips switches, and redraws parameters at a rate scaled down by their number. */
  Individual mutate(Individual individual) {
    Individual mutated = individual;
    for (int slot = 0; slot < slots; slot++) {
      if (random.nextDouble() < MUTATION_PROBABILITY) {
        mutated = mutated.withSwitch(slot, !mutated.switches().get(slot));
      }
      mutated = mutated.withGene(slot, mutate(mutated.genes().get(slot)));
    }
    return switchOnEnough(mutated);
  }

  private MixtureComponent mutate(MixtureComponent component) {
    List<Autoregression> regressions = new ArrayList<>(component.regressions());
    double rate = MUTATION_PROBABILITY / regressions.stream().mapToInt(Autoregression::genes).sum();
    for (int r = 0; r < regressions.size(); r++) {
      for (int gene = 0; gene < regressions.get(r).genes(); gene++) {
        if (random.nextDouble() < rate) {
          regressions.set(r, regressions.get(r).withGene(gene, randomWithinBounds(r, gene)));
        }
      }
    }
    return new MixtureComponent(regressions);
  }

  private double randomWithinBounds(int regression, int gene) {
    DoubleSummaryStatistics bounds =
        samples.stream()
            .mapToDouble(one -> one.regressions().get(regression).gene(gene))
            .summaryStatistics();
    return bounds.getMin() + random.nextDouble() * (bounds.getMax() - bounds.getMin());
  }

  private Individual switchOnEnough(Individual individual) {
    return fillTo(individual, minComponents);
  }

  private Individual fillTo(Individual individual, int count) {
    Individual changed = individual;
    while (changed.activeSlots().size() < count) {
      changed = changed.withSwitch(random.nextInt(slots), true);
    }
    return changed;
  }

  private List<MixtureComponent> randomComponents(int count) {
    return Stream.generate(() -> em.randomComponent(random)).limit(count).toList();
  }
}
