package org.sarseg.core.method.anneal;

import java.util.OptionalDouble;
import org.sarseg.core.speckle.Speckle;

/**
 * Switches parts of the annealers off, to measure what each is worth. No process offers them.
 *
 * @param shapeWeight a fixed s, in place of the one that the false-alarm rate gives
 */
public record AnnealingVariant(Search search, Start start, OptionalDouble shapeWeight) {
  public static final AnnealingVariant STANDARD =
      new AnnealingVariant(Search.ANNEALING, Start.OURS, OptionalDouble.empty());

  public enum Search {
    ANNEALING,
    /** The same moves at a temperature of 0, so that none goes uphill. */
    GREEDY,
    /** A weight from uncorrelated speckle, and for classes the paper's moves alone. */
    AS_PRINTED
  }

  /** How classes begin. Regions always begin as squares. */
  public enum Start {
    /** Clustered local means. */
    OURS,
    /** Squares of random classes, which know nothing of the image. */
    TESSELLATION
  }

  public AnnealingVariant withSearch(Search value) {
    return new AnnealingVariant(value, start, shapeWeight);
  }

  public AnnealingVariant withStart(Start value) {
    return new AnnealingVariant(search, value, shapeWeight);
  }

  public AnnealingVariant withShapeWeight(double value) {
    return new AnnealingVariant(search, start, OptionalDouble.of(value));
  }

  CoolingSchedule cooling(CoolingSchedule standard) {
    return search == Search.GREEDY ? new CoolingSchedule(0, 0, standard.sweeps()) : standard;
  }

  FalseAlarmCalibration calibrate(FeatureImage image, int segments, double falseAlarmRate) {
    if (shapeWeight.isPresent()) {
      return FalseAlarmCalibration.withWeight(image, falseAlarmRate, shapeWeight.getAsDouble());
    }
    return FalseAlarmCalibration.of(
        search == Search.AS_PRINTED ? uncorrelated(image) : image, segments, falseAlarmRate);
  }

  private static FeatureImage uncorrelated(FeatureImage image) {
    return FeatureImage.of(
        image.values(), new Speckle(image.speckle().looks(), 0, 1), image.feature());
  }
}
