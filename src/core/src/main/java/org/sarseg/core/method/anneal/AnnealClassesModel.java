package org.sarseg.core.method.anneal;

import java.util.List;
import org.sarseg.core.Settings;
import org.sarseg.core.speckle.Speckle;

/**
 * What {@link AnnealClasses} learns: all the constants of the paper's cost.
 *
 * @param meansDb the paper's μ, by class from dark to bright, and then by band
 * @param shapeWeight the paper's s
 * @param falseAlarmRate the rate that gave that weight
 */
public record AnnealClassesModel(
    List<List<Double>> meansDb, Speckle speckle, double shapeWeight, double falseAlarmRate) {
  /** No intensity in single precision lies further from 0 dB. */
  private static final double MAX_DB = 460;

  public AnnealClassesModel {
    require(meansDb != null && speckle != null, "it needs meansDb and speckle");
    meansDb = meansDb.stream().map(List::copyOf).toList();
    require(
        !meansDb.isEmpty() && meansDb.size() <= Settings.MAX_CLASSES,
        "it must have from 1 to " + Settings.MAX_CLASSES + " classes");
    int bands = speckle.looks().size();
    require(
        bands > 0 && meansDb.stream().allMatch(means -> means.size() == bands),
        "each class needs a mean for each band");
    require(
        meansDb.stream().flatMap(List::stream).allMatch(db -> Math.abs(db) <= MAX_DB),
        "a mean is out of range");
    require(
        speckle.looks().stream().allMatch(AnnealClassesModel::isPositive)
            && isPositive(speckle.area()),
        "the speckle's looks and area must be above 0");
    require(isPositive(shapeWeight), "shapeWeight must be above 0");
    require(isPositive(falseAlarmRate), "falseAlarmRate must be above 0");
  }

  private static boolean isPositive(double value) {
    return value > 0 && Double.isFinite(value);
  }

  private static void require(boolean holds, String fault) {
    if (!holds) {
      throw new IllegalArgumentException(fault);
    }
  }
}
