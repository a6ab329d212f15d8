package org.sarseg.core.segment;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.moment.Variance;
import org.apache.commons.math3.util.MathArrays;
import org.sarseg.core.shared.math.FastLog;

/**
 * What the unknowns of a {@link DriftFitter} cost, as the matrix of a quadratic form. They are the
 * field's value at each knot, then the trend with the angle, then the classes' slopes.
 */
final class DriftPrior {
  /** What a class's own slope costs. More keeps a rare class's slope nearer to the common one. */
  private static final double CLASS_SLOPE_COST = 0.8;

  /** A scene with less noise does not make those cheaper, since its classes vary all the same. */
  private static final double MIN_CLASS_NOISE_DB2 = 0.6;

  /** They get dearer by this power of how little of the swath a class spans, as a variance. */
  private static final double SPAN_EXPONENT = 4;

  /** That share is at least this, which already holds the slope at 0. */
  private static final double MIN_SPANNED = 0.03;

  /** The trend with the angle is all but free. This only keeps the equations solvable. */
  private static final double ANGLE_COST = 1e-3;

  /**
   * What the field pays, for each cell, to vary as the angle does. It leaves that to the angle,
   * which also knows where two swaths of a mosaic meet.
   */
  private static final double FIELD_LIKE_ANGLE_COST = 30;

  private final KnotGrid knots;
  private final double[][] matrix;

  /**
   * The noisier the pairs, the more the prior counts. Its costs are for a noise of 1 dB.
   *
   * @param noise by band, the standard deviation of the difference between two cells of one class
   */
  DriftPrior(KnotGrid knots, double cellsPerInterval, double[] noise) {
    this.knots = knots;
    double scale = Math.pow(FastLog.DB_PER_NEPER, 2) * StatUtils.sumSq(noise) / noise.length;
    double[][] ofField = FieldPrior.matrix(knots, cellsPerInterval, scale);
    int unknowns = knots.size() + 1 + ClassSlopes.LEVELS;
    matrix = new double[unknowns][unknowns];
    for (int i = 0; i < matrix.length; i++) {
      if (i < ofField.length) {
        System.arraycopy(MathArrays.scale(scale, ofField[i]), 0, matrix[i], 0, ofField.length);
      } else {
        matrix[i][i] =
            i == knots.size()
                ? scale * ANGLE_COST
                : CLASS_SLOPE_COST * Math.pow(Math.max(scale, MIN_CLASS_NOISE_DB2), 3);
      }
    }
  }

  double[][] matrix() {
    return matrix;
  }

  /**
   * What all classes do alike belongs to the shared parts, so their own slopes must average 0. And
   * a class that keeps to one strip of the swath, as a slick may, shows nothing of its slope across
   * it.
   *
   * @param positions of each cell across the swath
   * @param brightness by cell and band, without the shared drift
   */
  void holdSlopes(ClassSlopes levels, double[] positions, double[][] brightness) {
    double[][] shares = new double[ClassSlopes.LEVELS][positions.length];
    for (int cell = 0; cell < positions.length; cell++) {
      double rank = levels.rank(StatUtils.mean(brightness[cell]));
      shares[(int) rank][cell] = 1 - (rank - (int) rank);
      shares[(int) rank + 1][cell] = rank - (int) rank;
    }
    int first = knots.size() + 1;
    double whole = StatUtils.populationVariance(positions);
    for (int level = 0; level < shares.length; level++) {
      boolean any = StatUtils.sum(shares[level]) > 0;
      double own = any ? new Variance(false).evaluate(positions, shares[level]) : 0;
      double spanned = Math.max(MIN_SPANNED, Math.min(1, own / whole));
      matrix[first + level][first + level] /= Math.pow(spanned, SPAN_EXPONENT);
    }
    addCost(first, Arrays.stream(shares).mapToDouble(StatUtils::sum).toArray(), 1);
  }

  /** Takes the knots around each cell, and its position by the angle. */
  void holdFieldOffAngle(List<KnotGrid.Blend> blends, double[] positions) {
    double[] covariances = new double[knots.size()];
    for (int cell = 0; cell < positions.length; cell++) {
      KnotGrid.Blend blend = blends.get(cell);
      for (int corner = 0; corner < KnotGrid.CORNERS; corner++) {
        covariances[blend.knots()[corner]] += blend.shares()[corner] * positions[cell];
      }
    }
    addCost(0, covariances, FIELD_LIKE_ANGLE_COST / StatUtils.sumSq(positions));
  }

  /** Charges for the square of a weighted sum of the unknowns from the first on. */
  private void addCost(int first, double[] factors, double cost) {
    for (int i = 0; i < factors.length; i++) {
      for (int j = 0; j < factors.length; j++) {
        matrix[first + i][first + j] += cost * factors[i] * factors[j];
      }
    }
  }
}
