package org.sarseg.core.method.change;

import java.util.Arrays;
import org.sarseg.core.shared.grid.GaussianWindow;
import org.sarseg.core.shared.math.FastLog;

/**
 * Grows and trims seeds to the edges of the changes in one direction.
 *
 * <p>Each pixel near a seed weighs "changed as much as the seeds around it" against "unchanged", by
 * the likelihood of its own ratio and a Potts prior on its eight neighbours. The mean-field
 * approximation solves that in a fixed number of rounds, so a pixel's result depends only on what
 * lies within {@link #REACH}.
 */
record Outliner(RatioSpeckle speckle) {
  /** The seeds in this window say how large the change is. Ground with none in it is unchanged. */
  private static final GaussianWindow NEARBY = new GaussianWindow(3.5);

  /** An outline moves by up to a pixel in each round where the evidence is weak. */
  private static final int ROUNDS = 8;

  /** In pixels, beyond the seeds. */
  static final int REACH = NEARBY.radius() + ROUNDS;

  /**
   * The log odds that a pixel gains when all its neighbours have one label. More gives smoother
   * outlines, and loses thin ones. Chosen on six real pairs, as was the next.
   */
  private static final float PRIOR_NATS = 3.5f;

  /**
   * Changed ground varies by this share of its change, beyond its speckle. More trusts single
   * pixels less beside a strong change.
   */
  private static final double CHANGE_SPREAD = 0.2;

  /**
   * Seeds spill over the edge of a strong change, so those with less than this share of the change
   * around them start as unchanged. More shrinks outlines, and less swells them.
   */
  private static final float MIN_CORE_SHARE = 0.75f;

  private static final int NEIGHBOURS = 8;

  /**
   * Returns each pixel's log odds of having changed, which are minus infinity far from any seed.
   *
   * @param sign -1 for darker, or 1 for brighter
   */
  float[] logOdds(LogRatio ratio, SeedDetector.Result seeds, int sign) {
    float[] logOdds = new float[ratio.size()];
    Arrays.fill(logOdds, Float.NEGATIVE_INFINITY);
    // From -1 for unchanged to 1 for changed. No data stays 0, and so pulls neither way.
    float[] beliefs = new float[ratio.size()];
    boolean seeded = false;
    for (int i = 0; i < beliefs.length; i++) {
      beliefs[i] = sign * seeds.scores()[i] > 1 ? 1 : ratio.hasData(i) ? -1 : 0;
      seeded |= beliefs[i] > 0;
    }
    if (!seeded) {
      return logOdds;
    }
    float[] changes = nearbyChanges(seeds.changes(), beliefs, ratio.width());
    int[] candidates = candidates(ratio, changes);
    for (int pixel : candidates) {
      if (seeds.changes()[pixel] / changes[pixel] < MIN_CORE_SHARE) {
        beliefs[pixel] = -1;
      }
    }
    float[] evidence = evidence(ratio, changes, candidates);
    for (int round = 0; round < ROUNDS; round++) {
      weighNeighbours(candidates, evidence, beliefs, ratio.width(), logOdds);
      believe(candidates, logOdds, beliefs);
    }
    return logOdds;
  }

  /** Returns the pixels that have data and a seed nearby. */
  private static int[] candidates(LogRatio ratio, float[] changes) {
    int[] pixels = new int[changes.length];
    int count = 0;
    for (int pixel = 0; pixel < changes.length; pixel++) {
      if (ratio.hasData(pixel) && !Float.isNaN(changes[pixel])) {
        pixels[count++] = pixel;
      }
    }
    return Arrays.copyOf(pixels, count);
  }

  private static void weighNeighbours(
      int[] candidates, float[] evidence, float[] beliefs, int width, float[] logOdds) {
    float pull = PRIOR_NATS / NEIGHBOURS;
    for (int n = 0; n < candidates.length; n++) {
      logOdds[candidates[n]] = evidence[n] + pull * neighbourSum(beliefs, width, candidates[n]);
    }
  }

  private static void believe(int[] candidates, float[] logOdds, float[] beliefs) {
    for (int pixel : candidates) {
      beliefs[pixel] = 2 * chance(logOdds[pixel]) - 1;
    }
  }

  private static float chance(float logOdds) {
    return 1 / (1 + FastLog.exp(-logOdds));
  }

  /**
   * Returns the mean change of the seeds near each pixel, or NaN if there are none. A seed counts
   * by its square, since those on a rim are blurred with unchanged ground.
   */
  private static float[] nearbyChanges(float[] changes, float[] beliefs, int width) {
    float[] weights = new float[changes.length];
    float[] weighted = new float[changes.length];
    for (int i = 0; i < changes.length; i++) {
      weights[i] = beliefs[i] > 0 ? changes[i] * changes[i] : 0;
      weighted[i] = weights[i] * changes[i];
    }
    float[] means = NEARBY.sum(weighted, width);
    float[] totals = NEARBY.sum(weights, width);
    for (int i = 0; i < means.length; i++) {
      means[i] /= totals[i];
    }
    return means;
  }

  /**
   * Returns the candidates' log likelihood ratios, discounted for what speckle does not explain.
   */
  private float[] evidence(LogRatio ratio, float[] changes, int[] candidates) {
    float weight = (float) speckle.weight();
    float spread = (float) (CHANGE_SPREAD * CHANGE_SPREAD / speckle.variance());
    float[] evidence = new float[candidates.length];
    for (int n = 0; n < candidates.length; n++) {
      float change = changes[candidates[n]];
      for (int band = 0; band < speckle.bands(); band++) {
        evidence[n] += speckle.logLikelihoodRatio(band, ratio.at(band, candidates[n]), change);
      }
      evidence[n] *= weight / (1 + spread * change * change);
    }
    return evidence;
  }

  private static float neighbourSum(float[] beliefs, int width, int pixel) {
    int x = pixel % width;
    boolean hasLeft = x > 0;
    boolean hasRight = x < width - 1;
    float sum = -beliefs[pixel];
    sum = pixel >= width ? addThree(sum, beliefs, pixel - width, hasLeft, hasRight) : sum;
    sum = addThree(sum, beliefs, pixel, hasLeft, hasRight);
    int below = pixel + width;
    return below < beliefs.length ? addThree(sum, beliefs, below, hasLeft, hasRight) : sum;
  }

  private static float addThree(
      float sum, float[] values, int centre, boolean hasLeft, boolean hasRight) {
    return sum
        + (hasLeft ? values[centre - 1] : 0)
        + values[centre]
        + (hasRight ? values[centre + 1] : 0);
  }
}
