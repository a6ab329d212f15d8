package org.sarseg.core.method.multiscale;

import java.util.ArrayList;
import java.util.List;

/**
 * One class of the mixture: an autoregression for each band and modelled level (equation 1). The
 * field's name is a key of the report.
 */
record MixtureComponent(List<Autoregression> regressions) {
  static MixtureComponent fit(double[] moments, int levels, int order) {
    List<Autoregression> regressions = new ArrayList<>();
    for (int band = 0; band < moments.length / ProductMoments.PER_BAND; band++) {
      for (int level = 0; level < levels; level++) {
        regressions.add(Autoregression.fit(band, level, order, moments));
      }
    }
    return new MixtureComponent(regressions);
  }

  /** Returns the factors whose dot product with a window's moments is its mean log-likelihood. */
  double[] logLikelihoodFactors() {
    double[] factors =
        new double[(regressions.get(regressions.size() - 1).band() + 1) * ProductMoments.PER_BAND];
    regressions.forEach(regression -> regression.addLogLikelihood(factors));
    return factors;
  }

  /** Returns minus each pixel's log-likelihood. */
  float[] costs(List<Quadtree> trees) {
    float[] costs = new float[trees.get(0).width() * trees.get(0).height()];
    regressions.forEach(regression -> regression.addCosts(trees.get(regression.band()), costs));
    return costs;
  }

  /** Returns the paper's p_k: how many ancestors predict a pixel. */
  int order() {
    return regressions.get(0).order();
  }

  /** Returns the sum of the regressions' orders. */
  int slopes() {
    return regressions.stream().mapToInt(Autoregression::order).sum();
  }

  /** Returns the number of free parameters: the weight, and each coefficient and sigma. */
  int parameters() {
    return 1 + regressions.stream().mapToInt(Autoregression::genes).sum();
  }
}
