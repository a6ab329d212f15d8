package org.sarseg.core.method.flood;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sarseg.core.LabelMap;
import org.sarseg.core.Segmentation;
import org.sarseg.core.Window;
import org.sarseg.core.method.water.Water;
import org.sarseg.core.shared.grid.Blocks;
import org.sarseg.core.shared.grid.RowMath;
import org.sarseg.core.shared.grid.Rows;
import org.sarseg.core.shared.math.FittedWeights;
import org.sarseg.core.shared.math.LogOdds;
import org.sarseg.core.shared.pair.BrightnessMatch;

/**
 * Judges two dates that are on one scale, by the water on each and by how much darker it has got.
 *
 * <p>Ground that has hardly changed is the same on both dates, so it is never flooded, and both
 * dates vote on whether it is water. Ground that has got much darker was land and is water more
 * surely than either date says alone. No weight here is fitted.
 *
 * @param before a model of the earlier date on the later one's scale
 */
record MatchedDates(
    Water.Model after, Water.Model before, BrightnessMatch match, WaterBalance balance)
    implements FloodEvidence {
  /**
   * Ground must halve its backscatter to count as flooded. Less lets speckle and drying soil in,
   * and more misses floods on dark soil.
   */
  static final double MIN_DARKENING_DB = 3;

  /**
   * So that no clump of speckle passes for that, the ground around must be this much darker too.
   * More loses floods that are only a few cells wide.
   */
  private static final double MIN_DARKENING_AROUND_DB = 2;

  /** A darkening is known to about 1.5 dB in a cell, which is this slope of a logistic curve. */
  private static final double LOG_ODDS_PER_DB = 1.2;

  // Drying and ploughing darken land by up to about the first of these. Each further dB speaks for
  // a flood by the second.
  private static final double ORDINARY_DARKENING_DB = 4;
  private static final double SUPPORT_PER_DB = 0.5;

  /** No darkening makes water of ground whose own log odds are further below 0 than this. */
  private static final double MAX_SUPPORT_FOR_WATER = 1.5;

  /**
   * An earlier date that is in doubt may be no wetter than the later date would be at its level.
   * Water counts for these log odds there, which a darkening to that of land undoes.
   */
  private static final double PLAIN_WATER_LOG_ODDS = 6;

  MatchedDates(Water.Model after, Water.Model before, BrightnessMatch match) {
    this(after, before, match, WaterBalance.of(after, before));
  }

  @Override
  public Blocks cells() {
    return after.evidence().cells();
  }

  @Override
  public FloodOdds at(Window cells) {
    DateReadings readings = DateReadings.of(after, before, cells);
    Rows later = Rows.of(readings.after());
    Rows darkening = Rows.of(readings.darkening());
    Rows earlier = Rows.of(readings.before());
    if (balance.doubtsEarlierDate()) {
      Rows likeLater = later.atMost(PLAIN_WATER_LOG_ODDS).plus(-LOG_ODDS_PER_DB, darkening);
      earlier = earlier.with(likeLater, RowMath::lower);
    }
    Rows support =
        darkening.linear(SUPPORT_PER_DB, -SUPPORT_PER_DB * ORDINARY_DARKENING_DB).atLeast(0);

    Rows ifChanged =
        later.plus(1, support.atMost(MAX_SUPPORT_FOR_WATER)).with(earlier, RowMath::raise);
    Rows ifUnchanged = later.plus(1, earlier).linear(0.5, 0).kept();
    Rows changed =
        darkening
            .map(RowMath::abs)
            .linear(LOG_ODDS_PER_DB, -LOG_ODDS_PER_DB * MIN_DARKENING_DB)
            .map(LogOdds::toChances);
    Rows water = ifUnchanged.plus(1, ifChanged.plus(-1, ifUnchanged).times(changed));

    Rows surplus =
        darkening
            .linear(1, -MIN_DARKENING_DB)
            .with(
                Rows.of(readings.darkeningAround()).linear(1, -MIN_DARKENING_AROUND_DB),
                RowMath::lower);
    Rows isNew = support.plus(-1, earlier).with(surplus.linear(LOG_ODDS_PER_DB, 0), RowMath::lower);
    return new FloodOdds(water.toPlane(), isNew.toPlane());
  }

  @Override
  public FittedWeights weights() {
    return Water.WEIGHTS;
  }

  @Override
  public Segmentation describe(LabelMap labels) {
    Segmentation alone = new LaterDateAlone(after).describe(labels);
    Map<String, Object> entry = new LinkedHashMap<>();
    entry.put(BASIS, "water and change");
    entry.putAll(match.reportEntries());
    List<String> warnings = new ArrayList<>(alone.warnings());
    warnings.addAll(match.warnings());
    if (balance.seemsSwapped()) {
      warnings.add(
          "Far more water has gone than has come, and it is mapped as water before. If there was a flood, the dates are swapped: give the earlier one as before.");
    }
    return new Segmentation(labels, alone.parameters(), Map.of(ENTRY, entry), warnings);
  }
}
