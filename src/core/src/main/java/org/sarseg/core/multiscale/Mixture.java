package org.sarseg.core.multiscale;

import java.util.Comparator;
import java.util.List;

/**
 * Components with their weights, and how well they describe the observations.
 *
 * @param descriptionLength equation 6, less the log-likelihood's constant
 */
record Mixture(List<Component> components, List<Double> weights, double descriptionLength) {
  static final Comparator<Mixture> SHORTEST_FIRST =
      Comparator.comparingDouble(Mixture::descriptionLength);
}
