package org.sarseg.core.method.flood;

import java.util.List;
import java.util.Map;
import org.sarseg.core.LabelMap;
import org.sarseg.core.Segmentation;
import org.sarseg.core.Window;
import org.sarseg.core.method.water.Water;
import org.sarseg.core.shared.grid.Blocks;
import org.sarseg.core.shared.grid.Plane;
import org.sarseg.core.shared.grid.Rows;
import org.sarseg.core.shared.math.FittedWeights;

/** With no earlier date, the radar shows where there is water, and all of it counts as new. */
record LaterDateAlone(Water.Model water) implements FloodEvidence {
  private static final double CERTAIN_LOG_ODDS = 30;

  @Override
  public Blocks cells() {
    return water.evidence().cells();
  }

  @Override
  public FloodOdds at(Window cells) {
    Plane logOdds = water.logOdds(cells);
    return new FloodOdds(logOdds, Rows.of(logOdds).linear(0, CERTAIN_LOG_ODDS).toPlane());
  }

  @Override
  public FittedWeights weights() {
    return Water.WEIGHTS;
  }

  @Override
  public Segmentation describe(LabelMap labels) {
    LabelMap waterAndLand =
        labels.relabel(label -> label == Flood.WATER_BEFORE ? Water.WATER : label);
    return new Segmentation(
        labels,
        Map.of("looks", water.evidence().speckle().looks(0)),
        Map.of(ENTRY, Map.of(BASIS, "water")),
        water.isUndecided(waterAndLand)
            ? List.of(
                "Land and water cannot be told apart here: nothing in the scene is much darker than the rest. It may be all dry or all flooded. Give calibrated scenes with a VH or HV band, or include a shore.")
            : List.of());
  }
}
