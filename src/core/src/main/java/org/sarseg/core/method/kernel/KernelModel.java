package org.sarseg.core.method.kernel;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.sarseg.core.SarsegException;
import org.sarseg.core.shared.math.FastLog;
import org.sarseg.core.speckle.Speckle;

/**
 * What kernel clustering learns. The highest membership is always that of the nearest centre, so
 * labelling does not need the bandwidth.
 *
 * @param speckle sets the strength of the filter
 * @param centres_db for each class from dark to bright, its centre in each band
 */
public record KernelModel(Speckle speckle, List<List<Double>> centres_db) {
  /**
   * Checks the values.
   *
   * @throws SarsegException if they could not have been learned from a scene
   */
  public KernelModel {
    int bands = speckle.looks().size();
    require(
        bands > 0
            && speckle.looks().stream().allMatch(looks -> looks > 0 && Double.isFinite(looks)),
        "looks above 0 for each band");
    require(speckle.area() > 0 && Double.isFinite(speckle.area()), "a speckle area above 0");
    centres_db = centres_db.stream().map(List::copyOf).toList();
    require(!centres_db.isEmpty(), "at least one centre");
    require(
        centres_db.stream()
            .allMatch(
                centre -> centre.size() == bands && centre.stream().allMatch(Double::isFinite)),
        "a number for each band in every centre");
  }

  /** Returns centres in log intensity as decibels, from dark to bright in the first band. */
  static List<List<Double>> inDecibels(double[][] centres) {
    return Stream.of(centres)
        .sorted(Comparator.comparingDouble(centre -> centre[0]))
        .map(centre -> Arrays.stream(centre).mapToObj(log -> log * FastLog.DB_PER_NEPER).toList())
        .toList();
  }

  double[][] logCentres() {
    return centres_db.stream()
        .map(centre -> centre.stream().mapToDouble(db -> db / FastLog.DB_PER_NEPER).toArray())
        .toArray(double[][]::new);
  }

  private static void require(boolean holds, String needed) {
    if (!holds) {
      throw SarsegException.badInput("model", "model must have " + needed + ". Learn it again.");
    }
  }
}
