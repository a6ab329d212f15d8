package org.sarseg.core.method.flood;

import org.sarseg.core.Window;
import org.sarseg.core.method.water.Water;
import org.sarseg.core.method.water.WaterEvidence;
import org.sarseg.core.shared.grid.Blocks;
import org.sarseg.core.shared.grid.Plane;

/**
 * What two dates on one scale say of each cell of a window, with NaN for no data.
 *
 * @param after the log odds of water on the later date
 * @param before those on the earlier date
 * @param darkening in dB, over 5 × 5 cells
 * @param darkeningAround the same over about 11 × 11 cells
 */
record DateReadings(Plane after, Plane before, Plane darkening, Plane darkeningAround) {
  private static final int SURROUNDINGS_RADIUS = 2;

  /** Reads a window of the later date's cells. */
  static DateReadings of(Water.Model after, Water.Model before, Window window) {
    Blocks cells = after.evidence().cells();
    Window around =
        window
            .grow(2 * SURROUNDINGS_RADIUS)
            .intersect(cells.covering(after.evidence().scene().bounds()));
    Window inner = Blocks.relative(window, around);
    Date later = Date.of(after, cells, around);
    Date earlier = Date.of(before, cells, around);
    Plane darkening = earlier.brightness();
    darkening.add(-1, later.brightness());
    return new DateReadings(
        later.logOdds().crop(inner),
        earlier.logOdds().crop(inner),
        darkening.crop(inner),
        darkening.smooth(SURROUNDINGS_RADIUS).crop(inner));
  }

  private record Date(Plane logOdds, Plane brightness) {
    /** Brings a date, whose speckle may need cells of another size, onto given cells. */
    static Date of(Water.Model date, Blocks cells, Window window) {
      Blocks own = date.evidence().cells();
      if (own.equals(cells)) {
        WaterEvidence.Reading reading = date.evidence().read(window);
        return new Date(date.logOdds(reading), reading.brightness());
      }
      Window all = date.evidence().scene().bounds();
      Window pixels = cells.span(window).intersect(all);
      Window ownCells = own.covering(pixels).grow(1).intersect(own.covering(all));
      Date onOwn = of(date, own, ownCells);
      return new Date(
          own.interpolate(onOwn.logOdds, ownCells, pixels).blockMeans(cells.side()),
          own.interpolate(onOwn.brightness, ownCells, pixels).blockMeans(cells.side()));
    }
  }
}
