package org.sarseg.core.method.graphcut;

import java.util.List;

/**
 * How the loop of EM and graph cuts went.
 *
 * @param converged false if it stopped at its limit of cuts
 * @param changedPixels by each cut
 */
public record Convergence(boolean converged, List<Integer> changedPixels) {
  public Convergence {
    changedPixels = List.copyOf(changedPixels);
  }
}
