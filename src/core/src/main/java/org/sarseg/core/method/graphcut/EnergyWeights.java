package org.sarseg.core.method.graphcut;

import java.util.stream.DoubleStream;
import org.sarseg.core.SarsegException;
import org.sarseg.core.speckle.Speckle;

/**
 * How the terms of the energy (equation 6) are weighed, in nats.
 *
 * @param data multiplies D of equation 7, and is under 1 where speckle is correlated
 * @param base the Potts weight of two neighbours that differ
 * @param agreement multiplies equation 8
 * @param diagonal multiplies the weight of neighbours that share only a corner
 */
public record EnergyWeights(double data, double base, double agreement, double diagonal) {
  /**
   * The constant Potts weight grows as the independent looks, summed over the bands, to this power:
   * by 1.6 from one look to four. Higher smooths multi-look scenes more, and loses more of their
   * narrow features.
   */
  private static final double POTTS_LOOKS_EXPONENT = 0.35;

  /**
   * The Potts weight at one look, in nats. At 1, large fields gain under 0.1 points, and a river
   * two pixels wide is lost. Chosen on simulated fields and rivers, and on real floods.
   */
  private static final double SCENE_NATS = 0.75;

  /**
   * The same for a target chip, where the boundary of a small shadow must cost less than its
   * darkness gains. Lower leaves more ragged outlines. Chosen on MSTAR chips.
   */
  private static final double CHIP_NATS = 0.4;

  /** The Potts weight stops growing at this many looks, so that clean data keep their detail. */
  private static final double MAX_POTTS_LOOKS = 4;

  /**
   * Equation 8's factor in the improved prior, over the Potts weight at one look. More lets
   * boundaries follow the speckle.
   */
  private static final double IMPROVED_AGREEMENT_SHARE = 0.25;

  /** Diagonal neighbours are √2 away. Weighing them less makes the prior more isotropic. */
  private static final double DIAGONAL_WEIGHT = Math.sqrt(0.5);

  /** Above what any smoothness gives, and low enough for the cut's whole-number capacities. */
  private static final double MAX_NATS = 500;

  public EnergyWeights {
    if (!(data > 0 && data <= 1 && diagonal >= 0 && diagonal <= 1)
        || !DoubleStream.of(base, agreement).allMatch(nats -> nats >= 0 && nats <= MAX_NATS)) {
      throw new IllegalArgumentException("its weights are out of range");
    }
  }

  static void checkSmoothness(double smoothness) {
    if (!(smoothness >= 0 && smoothness <= 100)) {
      throw SarsegException.badInput("smoothness", "smoothness must be from 0 to 100.");
    }
  }

  static EnergyWeights forScene(BoundaryPrior prior, double smoothness, Speckle speckle) {
    return of(prior, smoothness, SCENE_NATS, speckle);
  }

  static EnergyWeights forChip(BoundaryPrior prior, double smoothness, Speckle speckle) {
    return of(prior, smoothness, CHIP_NATS, speckle);
  }

  private static EnergyWeights of(
      BoundaryPrior prior, double smoothness, double oneLookNats, Speckle speckle) {
    double looks = speckle.looks().stream().mapToDouble(value -> value).sum() / speckle.area();
    double nats = smoothness * oneLookNats;
    double potts =
        nats * StrictMath.pow(Math.max(1, Math.min(MAX_POTTS_LOOKS, looks)), POTTS_LOOKS_EXPONENT);
    return switch (prior) {
      case IMPROVED ->
          new EnergyWeights(
              speckle.weight(), potts, IMPROVED_AGREEMENT_SHARE * nats, DIAGONAL_WEIGHT);
      case POTTS -> new EnergyWeights(speckle.weight(), potts, 0, DIAGONAL_WEIGHT);
      case PAPER -> new EnergyWeights(1, 0, smoothness, 1);
    };
  }
}
