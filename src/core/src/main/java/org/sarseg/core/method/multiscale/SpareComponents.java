package org.sarseg.core.method.multiscale;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import org.sarseg.core.Progress;
import org.sarseg.core.Workers;

/**
 * The last step of either search. It is not in the paper, whose searches often stop with two
 * components on one class.
 */
final class SpareComponents {
  private SpareComponents() {}

  /**
   * Removes one component at a time, the one whose loss leaves the lowest MDL once EM has converged
   * again: down to the given class count, or else while the MDL falls.
   */
  static AutoregressiveMixture drop(
      ExpectationMaximisation em,
      AutoregressiveMixture mixture,
      OptionalInt classes,
      Progress progress) {
    List<MixtureComponent> components = mixture.components();
    if (components.size() == classes.orElse(1)) {
      return mixture;
    }
    Runnable onStep = () -> progress.report("Dropping spare classes", 1.0 / components.size());
    AutoregressiveMixture fewer =
        Collections.min(
            Workers.map(components.size(), k -> em.converge(without(components, k), onStep)),
            AutoregressiveMixture.LOWEST_MDL_FIRST);
    return classes.isPresent() || fewer.descriptionLength() < mixture.descriptionLength()
        ? drop(em, fewer, classes, progress)
        : mixture;
  }

  private static List<MixtureComponent> without(List<MixtureComponent> components, int spare) {
    List<MixtureComponent> others = new ArrayList<>(components);
    others.remove(spare);
    return others;
  }
}
