package org.sarseg.core.segment;

import java.util.List;
import org.sarseg.core.flow.LabelCosts;

/** Minus the log-likelihood of every class at every level, less that of the best class there. */
final class CostTable {
  /** No single pixel is trusted more than this, so a point target makes no region. */
  private static final double MAX_NATS = 8;

  /** A level at which every class costs this much lies beyond them all. */
  private static final double BEYOND_NATS = 9;

  private final int classes;
  private final short[][] costs;

  CostTable(List<List<Backscatter>> fitted, LevelScale scale) {
    classes = fitted.size();
    costs = new short[scale.centres().length][];
    for (int band = 0; band < costs.length; band++) {
      Backscatter[] inBand = new Backscatter[classes];
      for (int k = 0; k < classes; k++) {
        inBand[k] = fitted.get(k).get(band);
      }
      costs[band] = tabulate(inBand, scale.centres()[band]);
    }
  }

  int classes() {
    return classes;
  }

  /** Returns a band's costs, at {@code level * classes + label - 1}. */
  short[] band(int band) {
    return costs[band];
  }

  int cost(Tile tile, int pixel, int label) {
    int cost = 0;
    for (int band = 0; band < costs.length; band++) {
      cost += costs[band][tile.levels()[band][pixel] * classes + label - 1];
    }
    return cost;
  }

  private static short[] tabulate(Backscatter[] fitted, double centre) {
    int classes = fitted.length;
    double[] slopes = new double[classes];
    double[] constants = new double[classes];
    double darkest = Double.POSITIVE_INFINITY;
    for (int k = 0; k < classes; k++) {
      double logMean = fitted[k].logMean() - centre;
      slopes[k] = fitted[k].shape() * Math.exp(-logMean);
      constants[k] = fitted[k].normaliser() + fitted[k].shape() * logMean;
      darkest = Math.min(darkest, logMean);
    }
    short[] table = new short[LevelScale.LEVELS * classes];
    double[] nats = new double[classes];
    for (int level = 1; level < LevelScale.LEVELS; level++) {
      double log = LevelScale.relativeLog(level);
      double least = Double.POSITIVE_INFINITY;
      for (int k = 0; k < classes; k++) {
        nats[k] =
            slopes[k] * LevelScale.relativeIntensity(level)
                - fitted[k].shape() * log
                + constants[k];
        least = Math.min(least, nats[k]);
      }
      // Far below all classes the widest would win by its tail, where users expect the darkest.
      boolean belowAll = log < darkest && least > BEYOND_NATS;
      for (int k = 0; k < classes; k++) {
        double cost = belowAll ? fitted[k].logMean() - centre - darkest : nats[k] - least;
        table[level * classes + k] = (short) (Math.min(cost, MAX_NATS) * LabelCosts.PER_NAT + 0.5);
      }
    }
    return table;
  }
}
