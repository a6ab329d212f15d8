package org.sarseg.core.shared.flow;

/**
 * The prior of a labelling: what it costs when a pixel and one of its eight neighbours differ in
 * label, in the unit of {@link LabelCosts}.
 */
@FunctionalInterface
public interface EdgeWeights {
  /** Returns a weight from 0 to 2^22 that is the same with the two pixels swapped. */
  int weight(int pixel, int neighbour, boolean diagonal);

  /** Returns the Potts prior. A diagonal weight of 0 leaves four neighbours. */
  static EdgeWeights potts(int straightWeight, int diagonalWeight) {
    return new Potts(straightWeight, diagonalWeight);
  }
}
