package org.sarseg.core.method.anneal;

import java.util.List;
import java.util.function.IntUnaryOperator;
import org.sarseg.core.LabelMap;
import org.sarseg.core.Progress;
import org.sarseg.core.Workers;

/**
 * The regions of a whole scene: their run-length labels, and the sums from which the likelihood of
 * each follows. It holds no pixels, so its memory follows the regions.
 *
 * @param labels 0 for no data, and every number from 1 to the highest is a 4-connected region
 */
record RegionMap(LabelMap labels, SegmentCost likelihood) {
  /**
   * What merging takes for a region: its three or four borders, in two tables that are at most half
   * full and in a sorted list.
   */
  private static final int MERGING_BYTES_PER_REGION = 400;

  /**
   * Makes the map of some labels.
   *
   * @param totals the {@linkplain SegmentCost#totals totals} of each region, from the first
   */
  static RegionMap of(LabelMap labels, List<double[]> totals, FeatureImage noise) {
    SegmentCost likelihood = noise.emptyCost(totals.size());
    for (int i = 0; i < totals.size(); i++) {
      likelihood.addTotals(i + 1, totals.get(i));
    }
    return new RegionMap(labels, likelihood);
  }

  /** Tells the run's allowance what so many regions will take by the time that they merge. */
  static void announce(long regions, FeatureImage noise) {
    int sumBytes = 4 * Double.BYTES * noise.parametersPerSegment();
    Workers.allowance().holdResult(regions * (MERGING_BYTES_PER_REGION + sumBytes));
  }

  int count() {
    return labels.maxLabel();
  }

  /**
   * Removes the spurious borders of the whole scene, and then the weakest while too many regions
   * remain. This map is spent.
   *
   * @return the regions that are left, numbered from 1 in reading order
   */
  RegionMap merge(
      FeatureImage noise, FalseAlarmCalibration calibration, int maxRegions, Progress progress) {
    likelihood.refresh();
    IntUnaryOperator owner =
        SegmentMerger.merge(labels, likelihood, calibration, maxRegions, progress);
    int[] numbers = new int[count() + 1];
    int left = 0;
    for (int y = 0; y < labels.height(); y++) {
      for (LabelMap.Runs run = labels.runs(y); run.next(); ) {
        if (run.label() != 0 && numbers[run.label()] == 0) {
          int kept = owner.applyAsInt(run.label());
          if (numbers[kept] == 0) {
            numbers[kept] = ++left;
          }
          numbers[run.label()] = numbers[kept];
        }
      }
    }
    SegmentCost merged = noise.emptyCost(left);
    for (int region = 1; region < numbers.length; region++) {
      merged.addTotals(numbers[region], likelihood.totals(region));
    }
    return new RegionMap(labels.relabel(region -> numbers[region]), merged);
  }
}
