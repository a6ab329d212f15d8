package org.sarseg.core.method.multiscale;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.sarseg.core.Progress;
import org.sarseg.core.Workers;

/**
 * The procedure GA-EM of the paper's section 3, with the settings of its section 4.
 *
 * <p>A given class count is only a lower limit here, because spare components are what lets the
 * search leave a local optimum.
 */
final class GeneticEm {
  /** The paper's M. */
  private static final int POPULATION_SIZE = 6;

  /** The paper's R. */
  private static final int EM_STEPS_PER_GENERATION = 3;

  /** The search ends once the best mixture has kept its size for this long: the paper's c_end. */
  private static final int STABLE_GENERATIONS = 5;

  /** Not in the paper: it ends a search in which the best mixture's size never settles. */
  private static final int MAX_GENERATIONS = 200;

  /** An individual after its EM steps, with the mixture that it then encodes. */
  private record Evaluated(Individual individual, AutoregressiveMixture mixture) {}

  private final ExpectationMaximisation em;
  private final GeneticOperators operators;
  private final Progress progress;
  private final List<AutoregressiveMixture> history = new ArrayList<>();

  GeneticEm(ExpectationMaximisation em, int minComponents, long seed, Progress progress) {
    this.em = em;
    this.progress = progress;
    operators = new GeneticOperators(em, minComponents, new SplittableRandom(seed));
  }

  /** Returns the best mixture of each generation, and last the best of all after convergence. */
  List<AutoregressiveMixture> search() {
    List<Individual> population = operators.initialise(POPULATION_SIZE);
    Optional<AutoregressiveMixture> best = Optional.empty();
    int stableGenerations = 0;
    while (stableGenerations < STABLE_GENERATIONS && history.size() < MAX_GENERATIONS) {
      // a. Take R steps of EM on each individual, and find its MDL.
      List<Evaluated> parents = evaluate(population, best);
      // b. Recombine.
      List<Individual> offspring =
          operators.recombine(parents.stream().map(Evaluated::individual).toList());
      // c. Evaluate the offspring in the same way, and select from both generations.
      List<Evaluated> selected = select(parents, evaluate(offspring, Optional.empty()));
      // d. Count the generations for which the best has had the same number of components.
      AutoregressiveMixture fittest = selected.get(0).mixture();
      int oldSize = best.map(one -> one.components().size()).orElse(0);
      stableGenerations = fittest.components().size() == oldSize ? stableGenerations + 1 : 0;
      best = Optional.of(fittest);
      history.add(fittest);
      // e. Enforce mutation, and mutate.
      population = mutateAllButBest(selected);
    }
    // f. Run EM on the best until it converges.
    AutoregressiveMixture winner = best.orElseThrow();
    history.add(
        em.run(
            winner.components(),
            winner.weights(),
            ExpectationMaximisation.MAX_STEPS_TO_CONVERGE,
            this::reportProgress));
    return history;
  }

  /**
   * Takes R steps of EM on each individual. The encoding has no weights, so they start equal,
   * except that the best individual, which comes first, keeps its own.
   */
  private List<Evaluated> evaluate(
      List<Individual> population, Optional<AutoregressiveMixture> best) {
    return Workers.map(
        population.size(),
        i -> {
          Individual individual = population.get(i);
          List<MixtureComponent> components = individual.components();
          List<Double> weights =
              i == 0 && best.isPresent()
                  ? best.get().weights()
                  : Collections.nCopies(components.size(), 1.0 / components.size());
          AutoregressiveMixture mixture =
              em.run(components, weights, EM_STEPS_PER_GENERATION, this::reportProgress);
          return new Evaluated(individual.withComponents(mixture.components()), mixture);
        });
  }

  /** The (M, H) strategy: the best of parents and offspring together. */
  private static List<Evaluated> select(List<Evaluated> parents, List<Evaluated> offspring) {
    return Stream.concat(parents.stream(), offspring.stream())
        .sorted(Comparator.comparing(Evaluated::mixture, AutoregressiveMixture.LOWEST_MDL_FIRST))
        .limit(POPULATION_SIZE)
        .toList();
  }

  private List<Individual> mutateAllButBest(List<Evaluated> selected) {
    List<Individual> next = new ArrayList<>(List.of(selected.get(0).individual()));
    for (Evaluated one : selected.subList(1, selected.size())) {
      next.add(
          operators.mutate(operators.enforceMutation(one.individual(), one.mixture().weights())));
    }
    return next;
  }

  /** The number of generations is not known beforehand, so the fraction only approaches 1. */
  private void reportProgress() {
    progress.report("Evolving", history.size() / (history.size() + (double) STABLE_GENERATIONS));
  }
}
