package org.sarseg.core.method.water;

import java.util.List;
import java.util.function.Function;
import org.sarseg.core.Window;
import org.sarseg.core.Workers;
import org.sarseg.core.shared.grid.Blocks;
import org.sarseg.core.shared.grid.Plane;
import org.sarseg.core.shared.grid.RowMath;
import org.sarseg.core.shared.grid.Rows;

/**
 * For each part of a scene, the darkest gap in the histogram of the 20 km around it that has a real
 * population on either side. A deep one is the line between water and even the darkest land.
 */
final class HistogramValleys {
  /** Each square of this many blocks has a histogram, which is added to those of its neighbours. */
  private static final Blocks SQUARES = new Blocks(128);

  private static final int NEIGHBOURS = 2;

  private static final double MIN_LEVEL_DB = -40;
  private static final double BINS_PER_DB = 4;
  private static final int BINS = 160;

  /** Smooths the counts over about 1 dB. Less finds valleys in noise. */
  private static final int SMOOTHING_RADIUS = 2;

  /** A population of under this share may be a few shadows. */
  private static final double MIN_SHARE = 0.005;

  // A valley's clarity rises from 0 to 1 as its floor falls between these shares of the lower peak.
  private static final double SHALLOW_FLOOR = 0.7;
  private static final double DEEP_FLOOR = 0.3;

  /** On the standard scale, a valley below this lies between shadow, or a slick, and water. */
  private static final double MIN_VALLEY_DB = -23.5;

  /** One above this lies between two kinds of land. */
  private static final double MAX_VALLEY_DB = -16;

  /** Further from the valley than this, a cell is no surer to be on its side. */
  private static final float MAX_DISTANCE_DB = 3;

  private record Valley(double levelDb, double clarity) {}

  private final Plane clarities;
  private final Plane weightedLevels;

  /** Takes the grid of blocks, and a way to read any window of it on the standard scale. */
  HistogramValleys(Window blocks, Function<Window, Plane> brightness) {
    Window grid = SQUARES.covering(blocks);
    List<Window> squares = blocks.tiles(SQUARES.side(), SQUARES.side());
    List<Plane> histograms =
        Workers.map(squares.size(), i -> histogram(brightness.apply(squares.get(i))));
    clarities = Plane.filled(grid.width(), grid.height(), 0);
    weightedLevels = Plane.filled(grid.width(), grid.height(), 0);
    for (int i = 0; i < grid.size(); i++) {
      Window around =
          new Window(i % grid.width(), i / grid.width(), 1, 1).grow(NEIGHBOURS).intersect(grid);
      Plane counts = Plane.filled(BINS, 1, 0);
      for (Window square : around.tiles(1, 1)) {
        counts.add(1, histograms.get(square.y() * grid.width() + square.x()));
      }
      Valley valley = darkestValley(counts);
      clarities.values()[i] = (float) valley.clarity();
      weightedLevels.values()[i] = (float) (valley.clarity() * valley.levelDb());
    }
  }

  /** Returns how many dB each cell lies above the valley, times the valley's clarity. */
  Rows above(Rows brightness, Window cells) {
    int side = SQUARES.side() * CoarseImage.BLOCKS.side();
    Rows clarity = Rows.interpolated(clarities, side, cells);
    return brightness
        .times(clarity)
        .plus(-1, Rows.interpolated(weightedLevels, side, cells))
        .with(clarity.linear(MAX_DISTANCE_DB, 0), RowMath::limit);
  }

  private static Plane histogram(Plane levels) {
    float[] counts = new float[BINS];
    for (float level : levels.values()) {
      if (!Float.isNaN(level)) {
        counts[(int) Math.max(0, Math.min(BINS - 1, (level - MIN_LEVEL_DB) * BINS_PER_DB))]++;
      }
    }
    return new Plane(BINS, 1, counts);
  }

  private static Valley darkestValley(Plane histogram) {
    float[] counts = histogram.values();
    float[] density = histogram.smooth(SMOOTHING_RADIUS).values();
    float[] peakAbove = density.clone();
    double total = counts[BINS - 1];
    for (int bin = BINS - 2; bin >= 0; bin--) {
      peakAbove[bin] = Math.max(density[bin], peakAbove[bin + 1]);
      total += counts[bin];
    }
    double darker = 0;
    double peakBelow = 0;
    double floor = 1;
    int first = 0;
    int last = 0;
    for (int bin = 0; levelOf(bin) < MAX_VALLEY_DB; bin++) {
      darker += counts[bin];
      peakBelow = Math.max(peakBelow, density[bin]);
      double height = density[bin] / Math.min(peakBelow, peakAbove[bin]);
      boolean hasClimbedOut = floor < SHALLOW_FLOOR && height > (1 + floor) / 2;
      if (hasClimbedOut && levelOf((first + last) / 2) >= MIN_VALLEY_DB) {
        break;
      }
      if (hasClimbedOut) {
        floor = 1;
      }
      if (Math.min(darker, total - darker) >= MIN_SHARE * total && height <= floor) {
        first = height < floor ? bin : first;
        last = bin;
        floor = height;
      }
    }
    double levelDb = levelOf((first + last) / 2);
    double clarity = (SHALLOW_FLOOR - floor) / (SHALLOW_FLOOR - DEEP_FLOOR);
    return new Valley(levelDb, levelDb < MIN_VALLEY_DB ? 0 : Math.max(0, Math.min(1, clarity)));
  }

  private static double levelOf(int bin) {
    return MIN_LEVEL_DB + (bin + 0.5) / BINS_PER_DB;
  }
}
