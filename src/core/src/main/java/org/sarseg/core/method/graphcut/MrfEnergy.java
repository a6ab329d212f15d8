package org.sarseg.core.method.graphcut;

import org.sarseg.core.shared.flow.EdgeWeights;
import org.sarseg.core.shared.flow.LabelCosts;
import org.sarseg.core.shared.math.FastLog;

/**
 * The E step on one tile: the posteriors of equation 4, and from them the data term D and the prior
 * term V of the Markov random field's energy (equation 6), as whole numbers for the graph cut.
 */
final class MrfEnergy implements LabelCosts {
  /**
   * A floor under the argument of equation 8's logarithm, which is 0 for two pixels that are sure
   * of one class. This caps the term at 3 nats. Lower binds such pixels more tightly.
   */
  private static final float MIN_DISAGREEMENT = 0.05f;

  /** Caps a pixel's data term, so that the cut's whole-number capacities cannot overflow. */
  private static final float MAX_COST_NATS = 1000;

  private static final int LATER_NEIGHBOURS = 4;

  /** A class this far behind the best gets a posterior of 0 (it is 1e-7), which saves an exp. */
  private static final float NEGLIGIBLE_NATS = 16;

  private final int width;
  private final int classes;
  private final EnergyWeights weights;
  private final int[] costs;

  /** By pixel and class. Empty under a constant prior, which needs none. */
  private final float[] posteriors;

  /** For each pixel, V towards its four later neighbours, plus 1. It is 0 until a move asks. */
  private final int[] knownWeights;

  /** Takes minus the log-likelihoods, by class and pixel, of a grid of this width. */
  MrfEnergy(int width, float[][] energies, EnergyWeights weights) {
    this.width = width;
    this.weights = weights;
    classes = energies.length;
    int pixels = energies[0].length;
    costs = new int[classes * pixels];
    posteriors = new float[isPotts() ? 0 : costs.length];
    knownWeights = new int[isPotts() ? 0 : LATER_NEIGHBOURS * pixels];
    for (int pixel = 0; pixel < pixels; pixel++) {
      computePosteriors(energies, pixel, (float) weights.data());
    }
  }

  /** The data term D of equation 7, minus its lowest value at the pixel. */
  @Override
  public int cost(int pixel, int label) {
    return costs[pixel * classes + label - 1];
  }

  /** The prior term V: the base weight plus equation 8. */
  EdgeWeights prior() {
    return isPotts()
        ? EdgeWeights.potts(toCost(weights.base(), false), toCost(weights.base(), true))
        : this::rememberedWeight;
  }

  private boolean isPotts() {
    return weights.agreement() == 0;
  }

  /** Each move asks for the weights of its pixels again, from both ends. */
  private int rememberedWeight(int pixel, int neighbour, boolean diagonal) {
    int step = Math.abs(neighbour - pixel);
    int direction = diagonal ? (step > width ? 3 : 2) : (step == width ? 1 : 0);
    int slot = LATER_NEIGHBOURS * Math.min(pixel, neighbour) + direction;
    if (knownWeights[slot] == 0) {
      knownWeights[slot] =
          1
              + toCost(
                  weights.base() + weights.agreement() * equationEight(pixel, neighbour), diagonal);
    }
    return knownWeights[slot] - 1;
  }

  /** Minus the log of the chance that two pixels differ in class, by their own values alone. */
  private float equationEight(int pixel, int neighbour) {
    float sameClassChance = 0;
    for (int k = 0; k < classes; k++) {
      sameClassChance += posteriors[pixel * classes + k] * posteriors[neighbour * classes + k];
    }
    return -FastLog.log(Math.max(MIN_DISAGREEMENT, 1 - sameClassChance));
  }

  private int toCost(double nats, boolean diagonal) {
    return (int) (PER_NAT * (diagonal ? weights.diagonal() : 1) * nats + 0.5);
  }

  /** Fills in one pixel's costs, and its posteriors by equation 4. No data keeps zeros. */
  private void computePosteriors(float[][] energies, int pixel, float data) {
    float least = energies[0][pixel];
    if (Float.isNaN(least)) {
      return;
    }
    for (float[] energy : energies) {
      least = energy[pixel] < least ? energy[pixel] : least;
    }
    float total = 0;
    for (int k = 0; k < classes; k++) {
      float excess = data * (energies[k][pixel] - least);
      costs[pixel * classes + k] =
          (int) (PER_NAT * (excess < MAX_COST_NATS ? excess : MAX_COST_NATS) + 0.5f);
      if (posteriors.length > 0) {
        float likelihood = excess < NEGLIGIBLE_NATS ? FastLog.exp(-excess) : 0;
        posteriors[pixel * classes + k] = likelihood;
        total += likelihood;
      }
    }
    for (int k = 0; k < classes && posteriors.length > 0; k++) {
      posteriors[pixel * classes + k] /= total;
    }
  }
}
