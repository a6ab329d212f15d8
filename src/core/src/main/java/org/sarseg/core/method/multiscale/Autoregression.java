package org.sarseg.core.method.multiscale;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;

/**
 * One level of one band of the quadtree, predicted from its ancestors: a term of equation 1. The
 * fields' names are keys of the report and of a saved model.
 *
 * @param level 0 for the pixels, 1 for their parents, and so on
 * @param coefficients the paper's a: the constant, then, as far as the order goes, the parent's and
 *     the grandparent's
 * @param sigma the standard deviation of the residual, in dB
 */
record Autoregression(int band, int level, List<Double> coefficients, double sigma) {
  /** In dB². It keeps the likelihood of flat data finite, and is far below speckle's variance. */
  private static final double MIN_VARIANCE_DB2 = 0.01;

  /** Added to the diagonal of the normal equations, so that flat data do not make them singular. */
  private static final double RIDGE = 1e-6;

  /**
   * In labelling, a node of the coarsest level counts as at most this many sigmas from its class.
   * Otherwise a few nodes across a strong edge outvote the rest of a window. Lower weakens the
   * evidence for small classes: 3 lost a point where 5 lost none.
   */
  private static final double MAX_COARSE_SIGMAS = 5;

  /**
   * Solves equation 5 for the coefficients, and equation 4 for sigma, from weighted {@link
   * ProductMoments}. The sum in equation 5 starts at j = 0, not at 1 as printed.
   *
   * @param order how many ancestors predict a node, of those that the level has
   */
  static Autoregression fit(int band, int level, int order, double[] moments) {
    int size = Math.min(1 + order, Quadtree.LEVELS - level);
    double[][] normalMatrix = new double[size][size];
    double[] rightSide = new double[size];
    for (int i = 0; i < size; i++) {
      rightSide[i] = moments[ProductMoments.index(band, 1 + level, term(level, i))];
      for (int j = 0; j < size; j++) {
        normalMatrix[i][j] = moments[ProductMoments.index(band, term(level, i), term(level, j))];
      }
      normalMatrix[i][i] += i > 0 ? RIDGE : 0;
    }
    double[] solved =
        new LUDecomposition(new Array2DRowRealMatrix(normalMatrix, false), 0)
            .getSolver()
            .solve(new ArrayRealVector(rightSide, false))
            .toArray();
    double variance = moments[ProductMoments.index(band, 1 + level, 1 + level)];
    for (int i = 0; i < size; i++) {
      variance -= solved[i] * rightSide[i];
    }
    return new Autoregression(
        band,
        level,
        Arrays.stream(solved).boxed().toList(),
        Math.sqrt(Math.max(variance, MIN_VARIANCE_DB2)));
  }

  /**
   * A pixel's log-likelihood is linear in the {@link ProductMoments}. Adds this regression's factor
   * for each of them.
   */
  void addLogLikelihood(double[] factors) {
    double[] residual = new double[ProductMoments.TERMS];
    residual[1 + level] = 1;
    for (int i = 0; i < coefficients.size(); i++) {
      residual[term(level, i)] = -coefficients.get(i);
    }
    for (int i = 0; i < residual.length; i++) {
      for (int j = 0; j < residual.length; j++) {
        factors[ProductMoments.index(band, i, j)] -=
            sharePerPixel() * residual[i] * residual[j] / (2 * sigma * sigma);
      }
    }
    factors[0] -= sharePerPixel() * StrictMath.log(sigma);
  }

  /** Subtracts each pixel's share of the log-likelihood, which is NaN where there is no data. */
  void addCosts(Quadtree tree, float[] costs) {
    double[] a = coefficients.stream().mapToDouble(Double::doubleValue).toArray();
    double constant = sharePerPixel() * StrictMath.log(sigma);
    double limit =
        level == Quadtree.LEVELS - 1
            ? sharePerPixel() * MAX_COARSE_SIGMAS * MAX_COARSE_SIGMAS / 2
            : Double.POSITIVE_INFINITY;
    double rate = sharePerPixel() / (2 * sigma * sigma);
    for (int y = 0; y < tree.height(); y++) {
      for (int x = 0; x < tree.width(); x++) {
        double residual = tree.value(level, x, y) - a[0];
        for (int i = 1; i < a.length; i++) {
          residual -= a[i] * tree.value(level + i, x, y);
        }
        costs[y * tree.width() + x] +=
            (float) (constant + Math.min(limit, rate * residual * residual));
      }
    }
  }

  /** Returns how many ancestors predict a node. */
  int order() {
    return coefficients.size() - 1;
  }

  /** Returns the number of genes, or free parameters: sigma, then the coefficients. */
  int genes() {
    return 1 + coefficients.size();
  }

  double gene(int index) {
    return index == 0 ? sigma : coefficients.get(index - 1);
  }

  Autoregression withGene(int index, double value) {
    if (index == 0) {
      return new Autoregression(band, level, coefficients, value);
    }
    List<Double> changed = new ArrayList<>(coefficients);
    changed.set(index - 1, value);
    return new Autoregression(band, level, changed, sigma);
  }

  /** A node of level m covers 4^m pixels, so each carries this share of its log-likelihood. */
  private double sharePerPixel() {
    return 1.0 / (1 << (2 * level));
  }

  /** Returns the term of the {@link ProductMoments} that a coefficient multiplies. */
  private static int term(int level, int coefficient) {
    return coefficient == 0 ? 0 : 1 + level + coefficient;
  }
}
