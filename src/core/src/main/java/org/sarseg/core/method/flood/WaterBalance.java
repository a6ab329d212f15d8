package org.sarseg.core.method.flood;

import java.util.List;
import org.sarseg.core.Window;
import org.sarseg.core.Workers;
import org.sarseg.core.method.water.Water;
import org.sarseg.core.shared.patches.PatchGrid;

/**
 * How the water of two dates compares, in cells of a sample from all over the scene.
 *
 * @param known the cells that have data
 * @param wasWet those that the earlier date alone takes for water
 * @param flooded water that was land, and is darker
 * @param dried land that was water, and is brighter
 * @param contradicted land that is said to have been water, though it has not changed
 */
record WaterBalance(long known, long wasWet, long flooded, long dried, long contradicted) {
  private static final int PATCH_SIDE = 128;
  private static final int PATCHES_PER_SIDE = 6;

  /** A smaller share of the sample shows nothing. */
  private static final double MIN_SHARE = 0.01;

  private static final double MIN_DRIED_PER_FLOODED = 4;

  /** Shores and speckle contradict less of the earlier water than this. */
  private static final double MAX_CONTRADICTED_SHARE = 0.25;

  static WaterBalance of(Water.Model after, Water.Model before) {
    Window all = after.evidence().cells().covering(after.evidence().scene().bounds());
    List<Window> patches = PatchGrid.spread(all, PATCH_SIDE, PATCHES_PER_SIDE);
    long known = 0;
    long wasWet = 0;
    long flooded = 0;
    long dried = 0;
    long contradicted = 0;
    for (DateReadings patch :
        Workers.map(patches.size(), i -> DateReadings.of(after, before, patches.get(i)))) {
      for (int i = 0; i < patch.before().values().length; i++) {
        float darkening = patch.darkening().values()[i];
        boolean came = patch.after().values()[i] > 0 && patch.before().values()[i] <= 0;
        boolean went = patch.after().values()[i] <= 0 && patch.before().values()[i] > 0;
        known += Float.isNaN(darkening) ? 0 : 1;
        wasWet += patch.before().values()[i] > 0 ? 1 : 0;
        flooded += came && darkening > MatchedDates.MIN_DARKENING_DB ? 1 : 0;
        dried += went && darkening < -MatchedDates.MIN_DARKENING_DB ? 1 : 0;
        contradicted += went && darkening >= -MatchedDates.MIN_DARKENING_DB ? 1 : 0;
      }
    }
    return new WaterBalance(known, wasWet, flooded, dried, contradicted);
  }

  boolean seemsSwapped() {
    return dried > Math.max(MIN_SHARE * known, MIN_DRIED_PER_FLOODED * flooded);
  }

  /**
   * Returns whether the earlier date takes land for water. With no calibration and no wide water to
   * go by, a meadow beside a wood can pass for a lake.
   */
  boolean doubtsEarlierDate() {
    return contradicted > Math.max(MIN_SHARE * known, MAX_CONTRADICTED_SHARE * wasWet);
  }
}
