package org.sarseg.process.segmentation;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.sarseg.core.Scene;
import org.sarseg.core.shared.regions.Partition;

/**
 * Each class's totals over its regions, indexed by class number. The sums are of the first band.
 */
record ClassSums(long[] pixels, double[] intensity, double[] decibels, double[] decibelSquares) {
  /** The histogram has bins, and may be a sample. So a mean that it moves less stays exact. */
  private static final double HISTOGRAM_ERROR_DB = 0.1;

  static ClassSums of(Partition partition) {
    int size =
        1 + IntStream.rangeClosed(1, partition.count()).map(partition::classOf).max().orElse(0);
    ClassSums sums =
        new ClassSums(new long[size], new double[size], new double[size], new double[size]);
    for (int region = 1; region <= partition.count(); region++) {
      int label = partition.classOf(region);
      sums.pixels[label] += partition.pixels(region);

      sums.intensity[label] += partition.intensitySum(region);
      sums.decibels[label] += partition.decibelSum(region);
      sums.decibelSquares[label] += partition.decibelSquareSum(region);
    }
    return sums;
  }

  /** Returns the classes that have pixels, in order. */
  IntStream present() {
    return IntStream.range(1, pixels.length).filter(label -> pixels[label] > 0);
  }

  boolean has(int label) {
    return label < pixels.length && pixels[label] > 0;
  }

  /** Returns the mean intensity in decibels, without the point targets if they would raise it. */
  double meanDb(int label, ClassHistogram histogram) {
    double ofAll = 10 * Math.log10(intensity[label] / pixels[label]);
    double without = decibels[label] / pixels[label] + histogram.levelOverMeanDecibels(label);
    return ofAll - without > HISTOGRAM_ERROR_DB ? without : ofAll;
  }

  /** Returns the standard deviation of the pixels' decibels. */
  double spreadDb(int label) {
    double mean = decibels[label] / pixels[label];
    return Math.sqrt(Math.max(0, decibelSquares[label] / pixels[label] - mean * mean));
  }

  /**
   * Returns the new number of each class, if they are to run from 1, dark to bright, without gaps.
   */
  static int[] brightnessRanks(Partition regions, Scene scene) {
    return of(regions)
        .brightnessRanks(ClassHistogram.of(scene, regions.labels(), regions.labels().maxLabel()));
  }

  private int[] brightnessRanks(ClassHistogram histogram) {
    int[] order =
        present()
            .boxed()
            .sorted(Comparator.comparingDouble(label -> meanDb(label, histogram)))
            .mapToInt(Integer::intValue)
            .toArray();
    int[] ranks = new int[pixels.length];
    for (int i = 0; i < order.length; i++) {
      ranks[order[i]] = i + 1;
    }
    return ranks;
  }
}
