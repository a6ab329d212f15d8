package org.sarseg.core.method.multiscale;

import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sarseg.core.Progress;
import org.sarseg.core.Workers;

/**
 * The last step of either search. It is not in the paper, whose searches often stop with two
 * components on one class, and now and then with none on a small one.
 */
final class LastStep {
  /** Starts tried for a missed class. More find it more surely among windows that hold edges. */
  private static final int STARTS_FOR_MISSED_CLASS = 4;

  /** In nats. A smaller fall of the MDL is only the same mixture, converged a little further. */
  private static final double MIN_GAIN = 1;

  /** Edge classes had 1 to 2 % of the windows on farmland. Higher may drop a real rough class. */
  private static final double MAX_EDGE_WEIGHT = 0.04;

  /** An edge class's coarsest sigma over the mean of all. Lower may drop a real textured class. */
  private static final double MIN_EDGE_ROUGHNESS = 2;

  private LastStep() {}

  /** Drops spare components, adds missed ones while the MDL falls, and drops those of edges. */
  static AutoregressiveMixture take(
      ExpectationMaximisation em,
      AutoregressiveMixture found,
      OptionalInt classes,
      Progress progress) {
    AutoregressiveMixture best = drop(em, found, classes, progress);
    for (int added = 0; added < GeneticOperators.MAX_COMPONENTS; added++) {
      List<MixtureComponent> components = best.components();
      List<MixtureComponent> starts = em.componentsAtOutliers(best, STARTS_FOR_MISSED_CLASS);
      if (starts.isEmpty()
          || (classes.isEmpty() && components.size() >= GeneticOperators.MAX_COMPONENTS)) {
        break;
      }
      Runnable onStep = () -> progress.report("Settling the classes", 0);
      AutoregressiveMixture more =
          Collections.min(
              Workers.map(starts.size(), i -> em.converge(with(components, starts.get(i)), onStep)),
              AutoregressiveMixture.LOWEST_MDL_FIRST);
      AutoregressiveMixture tried = drop(em, more, classes, progress);
      if (tried.descriptionLength() > best.descriptionLength() - MIN_GAIN) {
        break;
      }
      best = tried;
    }
    return classes.isPresent() ? best : withoutEdgeClasses(em, best);
  }

  /**
   * Windows across edges can pay for a component of their own, which is no kind of ground. It is
   * small, rough at the coarsest level, and lies between other classes in brightness.
   */
  private static AutoregressiveMixture withoutEdgeClasses(
      ExpectationMaximisation em, AutoregressiveMixture mixture) {
    List<Autoregression> coarsest =
        mixture.components().stream()
            .flatMap(one -> one.regressions().stream())
            .filter(one -> one.band() == 0 && one.level() == Quadtree.LEVELS - 1)
            .toList();
    DoubleSummaryStatistics means =
        coarsest.stream().mapToDouble(one -> one.coefficients().get(0)).summaryStatistics();
    double usualSigma =
        IntStream.range(0, coarsest.size())
            .mapToDouble(k -> mixture.weights().get(k) * coarsest.get(k).sigma())
            .sum();
    for (int k = 0; k < coarsest.size(); k++) {
      double mean = coarsest.get(k).coefficients().get(0);
      if (mixture.weights().get(k) < MAX_EDGE_WEIGHT
          && coarsest.get(k).sigma() > MIN_EDGE_ROUGHNESS * usualSigma
          && mean > means.getMin()
          && mean < means.getMax()) {
        return withoutEdgeClasses(em, em.converge(without(mixture.components(), k), () -> {}));
      }
    }
    return mixture;
  }

  /**
   * Removes one component at a time, the one whose loss leaves the lowest MDL once EM has converged
   * again: down to the given class count, or else while the MDL falls.
   */
  private static AutoregressiveMixture drop(
      ExpectationMaximisation em,
      AutoregressiveMixture mixture,
      OptionalInt classes,
      Progress progress) {
    List<MixtureComponent> components = mixture.components();
    if (components.size() == classes.orElse(1)) {
      return mixture;
    }
    Runnable onStep = () -> progress.report("Settling the classes", 0);
    AutoregressiveMixture fewer =
        Collections.min(
            Workers.map(components.size(), k -> em.converge(without(components, k), onStep)),
            AutoregressiveMixture.LOWEST_MDL_FIRST);
    return classes.isPresent() || fewer.descriptionLength() < mixture.descriptionLength()
        ? drop(em, fewer, classes, progress)
        : mixture;
  }

  private static List<MixtureComponent> with(
      List<MixtureComponent> components, MixtureComponent added) {
    return Stream.concat(components.stream(), Stream.of(added)).toList();
  }

  private static List<MixtureComponent> without(List<MixtureComponent> components, int spare) {
    List<MixtureComponent> others = new ArrayList<>(components);
    others.remove(spare);
    return others;
  }
}
