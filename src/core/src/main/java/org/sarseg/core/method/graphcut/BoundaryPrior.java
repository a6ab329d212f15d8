package org.sarseg.core.method.graphcut;

/** The prior energy V of two neighbours that differ in class. */
public enum BoundaryPrior {
  /** A constant weight plus a share of the paper's "improved Potts model", equation 8. */
  IMPROVED,
  /** A constant weight alone: the traditional Potts model. */
  POTTS,
  /** Equation 8 alone, as printed. It is too weak for most speckle. */
  PAPER
}
