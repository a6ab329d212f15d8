package org.sarseg.core.method.change;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sarseg.core.method.change.LogRatio.Smoothed;
import org.sarseg.core.shared.grid.GaussianWindow;
import org.sarseg.core.shared.math.FastLog;
import org.sarseg.core.shared.math.Quantiles;

/**
 * Finds the seeds: pixels around which the mean log ratio is too far from 0 for unchanged ground.
 * All values are in nepers.
 *
 * @param fineNoise the standard deviation of the mean over {@link #FINE} on unchanged ground
 * @param wideNoise the same over {@link #WIDE}
 * @param minChange a smaller mean is no seed, however certain it is
 */
record SeedDetector(double fineNoise, double wideNoise, double minChange) {
  /** Finds small and strong changes. */
  static final GaussianWindow FINE = new GaussianWindow(2);

  /** Finds weak changes of whole fields. */
  static final GaussianWindow WIDE = new GaussianWindow(5);

  /** Speckle alone passes this many standard deviations at 7 pixels in a million. */
  private static final double SEED_DEVIATIONS = 4.5;

  /** When noise is measured, ground within this many standard deviations counts as unchanged. */
  private static final double UNCHANGED_DEVIATIONS = 3;

  /** With a smaller share of unchanged ground than this, the noise is taken from the looks. */
  private static final double MIN_UNCHANGED_SHARE = 0.05;

  /** The median size of normal values, in their standard deviations. */
  private static final double MEDIAN_SIZE = 0.6745;

  /** The centre may be this far from 0: what matching leaves between calibrated dates. */
  private static final double MAX_CENTRE = 1.5 / FastLog.DB_PER_NEPER;

  private static final int NOISE_ROUNDS = 4;
  private static final int TYPICAL_CHANGE_ROUNDS = 30;

  /** Every so many pixels of a smoothed patch are kept, since neighbours say nearly the same. */
  private static final int SAMPLE_STEP = 5;

  /** Returns the mean log ratio of unchanged ground, which should be near 0 already. */
  static double centre(List<LogRatio> patches) {
    double[] means = sample(patches, WIDE);
    double[] near = Arrays.stream(means).filter(mean -> Math.abs(mean) < MAX_CENTRE).toArray();
    return near.length < MIN_UNCHANGED_SHARE * means.length
        ? 0
        : Quantiles.median(Arrays.stream(near));
  }

  /**
   * Measures the noise in centred patches.
   *
   * @param typicalShare the least change is at least this share of the scene's typical change
   */
  static SeedDetector fit(
      List<LogRatio> patches, RatioSpeckle speckle, double minChange, double typicalShare) {
    double[] fine = sizes(sample(patches, FINE));
    double fineNoise = noise(fine, speckle.deviation(FINE));
    double wideNoise = noise(sizes(sample(patches, WIDE)), speckle.deviation(WIDE));
    return new SeedDetector(
        fineNoise, wideNoise, Math.max(minChange, typicalShare * typicalChange(fine, fineNoise)));
  }

  double fineThreshold() {
    return Math.max(minChange, SEED_DEVIATIONS * fineNoise);
  }

  double wideThreshold() {
    return Math.max(minChange, SEED_DEVIATIONS * wideNoise);
  }

  /**
   * What the test says of each pixel of a window. Both arrays are below 0 where it got darker.
   *
   * @param changes the mean log ratio in the window that came nearest to passing
   * @param scores that mean over its threshold, which is beyond 1 either way in a seed
   */
  record Result(float[] changes, float[] scores) {}

  Result apply(LogRatio ratio) {
    Smoothed fine = ratio.smooth(FINE);
    Smoothed wide = ratio.smooth(WIDE);
    float[] changes = new float[ratio.size()];
    float[] scores = new float[ratio.size()];
    for (int i = 0; i < scores.length; i++) {
      if (ratio.hasData(i)) {
        float fineScore = score(fine, i, fineNoise);
        float wideScore = score(wide, i, wideNoise);
        // The wide window spills over the edge of a strong change, where the fine one shows none.
        boolean wideLeads =
            Math.abs(wideScore) > Math.abs(fineScore) && fine.means()[i] / wide.means()[i] > 0.5;
        changes[i] = wideLeads ? wide.means()[i] : fine.means()[i];
        scores[i] = wideLeads ? wideScore : fineScore;
      }
    }
    return new Result(changes, scores);
  }

  /** A window that is partly empty holds fewer samples, and so needs a greater mean. */
  private float score(Smoothed smoothed, int pixel, double noise) {
    double threshold = SEED_DEVIATIONS * noise / Math.sqrt(smoothed.coverage()[pixel]);
    return (float) (smoothed.means()[pixel] / (threshold < minChange ? minChange : threshold));
  }

  /**
   * Real ground varies between dates by more than its speckle, so the noise grows from that of the
   * speckle to that of the ground which it takes in.
   */
  private static double noise(double[] sortedSizes, double speckleNoise) {
    double noise = speckleNoise;
    for (int round = 0; round < NOISE_ROUNDS; round++) {
      int unchanged = countBelow(sortedSizes, UNCHANGED_DEVIATIONS * noise);
      if (unchanged <= MIN_UNCHANGED_SHARE * sortedSizes.length) {
        break;
      }
      noise = Math.max(speckleNoise, sortedSizes[unchanged / 2] / MEDIAN_SIZE);
    }
    return noise;
  }

  /**
   * Returns the mean size of the changes that are over half of that mean, as the threshold of
   * Ridler and Calvard (1978) does, or 0 if nothing stands out of the noise.
   */
  private static double typicalChange(double[] sortedSizes, double noise) {
    double typical = 0;
    for (int round = 0; round < TYPICAL_CHANGE_ROUNDS; round++) {
      int first = countBelow(sortedSizes, Math.max(UNCHANGED_DEVIATIONS * noise, typical / 2));
      typical = Arrays.stream(sortedSizes, first, sortedSizes.length).average().orElse(0);
    }
    return typical;
  }

  private static int countBelow(double[] sorted, double limit) {
    int found = Arrays.binarySearch(sorted, limit);
    return found < 0 ? -found - 1 : found;
  }

  private static double[] sizes(double[] values) {
    return Arrays.stream(values).map(Math::abs).sorted().toArray();
  }

  private static double[] sample(List<LogRatio> patches, GaussianWindow window) {
    return patches.stream()
        .flatMapToDouble(
            patch -> {
              float[] means = patch.smooth(window).means();
              return IntStream.range(0, means.length)
                  .filter(i -> i % SAMPLE_STEP == 0 && patch.hasData(i))
                  .mapToDouble(i -> means[i]);
            })
        .toArray();
  }
}
