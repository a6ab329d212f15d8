package org.sarseg.core.shared.flow;

/** Weights that are the same all over the grid. */
record Potts(int straightWeight, int diagonalWeight) implements EdgeWeights {
  @Override
  public int weight(int pixel, int neighbour, boolean diagonal) {
    return diagonal ? diagonalWeight : straightWeight;
  }
}
