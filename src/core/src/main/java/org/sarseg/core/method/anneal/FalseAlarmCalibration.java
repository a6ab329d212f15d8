package org.sarseg.core.method.anneal;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.sarseg.core.SarsegException;
import org.sarseg.core.shared.grid.IntensityImage;
import org.sarseg.core.shared.math.FastLog;

/**
 * The constants of the cost that one false-alarm rate implies for an image's speckle: the paper's
 * section "The Relationship Between the Terms".
 *
 * @param shapeWeight the paper's s, at which speckle alone overrules the shape term at that rate
 * @param chiSquared the value that twice the log likelihood ratio of two equal means exceeds at
 *     that rate
 * @param area how many pixels make one independent sample
 */
record FalseAlarmCalibration(
    double falseAlarmRate, double shapeWeight, double chiSquared, double area) {
  /**
   * The most segments taken to share a pixel's neighbours, as at a corner of the first squares.
   * More make small changes of shape likelier, and so raise the weight.
   */
  private static final int MAX_NEIGHBOURING_SEGMENTS = 4;

  /**
   * The side in pixels of the simulated segments. Larger ones have surer means, and give a lower
   * weight. It must not follow the looks, as the first squares of regions do: segments end up as
   * large at any looks, and one rate would then smooth some images more than others.
   */
  private static final int CELL_SIDE = 8;

  // The bisection for the weight. This range and these steps fix it to a relative 1e-8.
  private static final double MIN_SHAPE_WEIGHT = 1e-3;
  private static final double MAX_SHAPE_WEIGHT = 1e3;
  private static final int BISECTION_STEPS = 30;

  /**
   * Finds the distributions of ΔC_Λ and ΔC_S on uniform speckle, and solves for the weight.
   *
   * @param segments how many segments the image has
   */
  static FalseAlarmCalibration of(FeatureImage image, int segments, double falseAlarmRate) {
    float[] likelihood = likelihoodChanges(image.simulateUniform(), cellSide(image));
    double[] shape = shapeChanges(Math.max(2, Math.min(MAX_NEIGHBOURING_SEGMENTS, segments)));
    double low = MIN_SHAPE_WEIGHT;
    double high = MAX_SHAPE_WEIGHT;
    for (int step = 0; step < BISECTION_STEPS; step++) {
      double weight = Math.sqrt(low * high);
      if (falseAlarmProbability(likelihood, shape, weight) > falseAlarmRate) {
        low = weight;
      } else {
        high = weight;
      }
    }
    return withWeight(image, falseAlarmRate, high);
  }

  /** Takes the weight as given, so that the rate only decides which segments merge. */
  static FalseAlarmCalibration withWeight(
      FeatureImage image, double falseAlarmRate, double shapeWeight) {
    double chiSquared =
        new ChiSquaredDistribution(null, image.parametersPerSegment())
            .inverseCumulativeProbability(1 - falseAlarmRate);
    return new FalseAlarmCalibration(falseAlarmRate, shapeWeight, chiSquared, image.area());
  }

  /** Returns the side of the simulated segments, which is wider for the windows of texture. */
  static int cellSide(FeatureImage image) {
    return Math.max(CELL_SIDE, image.cellSide());
  }

  /** Refuses a rate above a half, or one too low for the simulation's sample to resolve. */
  static void checkRate(double falseAlarmRate) {
    if (!(falseAlarmRate >= 1e-6 && falseAlarmRate <= 0.5)) {
      throw SarsegException.badInput(
          "falseAlarmRate", "falseAlarmRate must be from 0.000001 to 0.5.");
    }
  }

  /**
   * Returns the log likelihood ratio that a part of a uniform area reaches by chance, when it is
   * the most unusual of so many possible placements. The second term is a partial Bonferroni
   * correction for that choice: the full one would remove small fields from correlated scenes.
   */
  double chanceLikelihoodRatio(float placements) {
    return area * chiSquared / 2 + Math.sqrt(area) * FastLog.log(placements);
  }

  Map<String, Object> parameters(FeatureImage image) {
    Map<String, Object> parameters = new LinkedHashMap<>();
    parameters.put(
        "looks", image.matrices().isPresent() ? image.looks()[0] : image.speckle().looks(0));
    parameters.put("correlation", image.speckle().correlation());
    parameters.put("falseAlarmRate", falseAlarmRate);
    parameters.put("shapeWeight", shapeWeight);
    return parameters;
  }

  /**
   * Returns the paper's P_fa. Its third term is left out: where the shape does not change, the
   * likelihood always decides, whatever the weight.
   */
  static double falseAlarmProbability(float[] sortedLikelihood, double[] shape, double weight) {
    double rate = 0;
    for (int change = 1; change < shape.length; change++) {
      int roughening = countBelow(sortedLikelihood, -weight * change);
      int notSmoothing = sortedLikelihood.length - countBelow(sortedLikelihood, weight * change);
      rate += shape[change] * (roughening + notSmoothing) / sortedLikelihood.length;
    }
    return rate;
  }

  /**
   * Returns a sorted sample of ΔC_Λ: the change when each pixel moves to each of the four square
   * cells beside its own. The grid of cells wraps round at the edges.
   */
  static float[] likelihoodChanges(FeatureImage uniform, int cellSide) {
    IntensityImage speckle = uniform.values();
    int side = speckle.width();
    int[] cells = Tessellation.squares(speckle, cellSide);
    SegmentCost cost = new Configuration(uniform, cells).likelihood();
    int coveredSide = side / cellSide * cellSide;
    float[] changes = new float[4 * coveredSide * coveredSide];
    for (int y = 0, n = 0; y < coveredSide; y++) {
      for (int x = 0; x < coveredSide; x++) {
        for (int step : new int[] {cellSide, coveredSide - cellSide}) {
          int pixel = y * side + x;
          changes[n++] =
              (float)
                  cost.changeOfMove(
                      pixel, cells[pixel], cells[y * side + (x + step) % coveredSide]);
          changes[n++] =
              (float)
                  cost.changeOfMove(
                      pixel, cells[pixel], cells[(y + step) % coveredSide * side + x]);
        }
      }
    }
    Arrays.sort(changes);
    return changes;
  }

  /**
   * Returns the chance of each ΔC_S from 1 to 8, given that it is positive; falls mirror it. It is
   * a mixture of multinomials: the eight neighbours belong at random to two or more segments.
   */
  static double[] shapeChanges(int maxSegments) {
    double[] chances = new double[9];
    for (int segments = 2; segments <= maxSegments; segments++) {
      for (int own = 1; own <= 8; own++) {
        for (int other = 0; other < own && own + other <= 8; other++) {
          chances[own - other] +=
              CombinatoricsUtils.binomialCoefficient(8, own)
                  * (double) CombinatoricsUtils.binomialCoefficient(8 - own, other)
                  * StrictMath.pow(segments - 2, 8 - own - other)
                  / StrictMath.pow(segments, 8);
        }
      }
    }
    double total = Arrays.stream(chances).sum();
    return Arrays.stream(chances).map(chance -> chance / total).toArray();
  }

  private static int countBelow(float[] sorted, double value) {
    int found = Arrays.binarySearch(sorted, (float) value);
    return found < 0 ? -found - 1 : found;
  }
}
