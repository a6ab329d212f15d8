package org.sarseg.core.method.water;

import java.util.List;
import java.util.function.Function;
import org.sarseg.core.Scene;
import org.sarseg.core.Window;
import org.sarseg.core.shared.flow.AlphaExpansion;
import org.sarseg.core.shared.flow.EdgeWeights;
import org.sarseg.core.shared.flow.LabelCosts;
import org.sarseg.core.shared.grid.Blocks;
import org.sarseg.core.shared.grid.Plane;
import org.sarseg.core.shared.grid.Rows;

/**
 * Turns the log odds of cells into those of pixels, on the side of 0 that a graph cut chooses. The
 * cut weighs the odds against the length of the shore.
 *
 * @param logOdds gives those of any window of cells
 */
public record Shoreline(Scene scene, Blocks cells, Function<Window, Plane> logOdds) {
  private static final int TILE_CELLS = 512;

  /** How far around a tile the cut looks, in cells, so that tiles meet without a seam. */
  private static final int MARGIN_CELLS = 24;

  /**
   * Sentinel-1's cells are no larger than this, and their odds are smooth enough to need no cut.
   */
  private static final int MAX_UNCUT_CELL_SIDE = 2;

  /**
   * The cost of a shore in nats, for each pixel by which a cell is wider than that. Such scenes are
   * fine enough to show the shadows of trees. More removes those, and narrow rivers with them.
   */
  private static final double SHORE_NATS = 0.8;

  /** No cell's evidence counts for more than this, so a shore can close over a ship or a shadow. */
  private static final float MAX_LOG_ODDS = 6;

  /** The least log odds that a cell has for the side that the cut gave it. */
  private static final float MIN_DECIDED_LOG_ODDS = 0.25f;

  private static final byte INSIDE = 1;
  private static final byte OUTSIDE = 2;

  /** Returns tiles of pixels that cover the scene. */
  public List<Window> tiles() {
    int side = cells.side() * Math.max(4 * MARGIN_CELLS, TILE_CELLS / cells.side());
    return scene.bounds().tiles(side, side);
  }

  /** Returns the log odds of a window of pixels as they are, with no cut. */
  public float[] uncut(Window pixels) {
    if (cells.side() == 1) {
      return logOdds.apply(pixels).values();
    }
    Window window = cellsAround(pixels, 1);
    return atPixels(logOdds.apply(window), window, pixels).values();
  }

  /** Returns for each pixel a number that is above 0 inside the shore, and NaN for no data. */
  public float[] cut(Window pixels) {
    if (cells.side() == 1) {
      return uncut(pixels);
    }
    Plane atPixels =
        cells.side() <= MAX_UNCUT_CELL_SIDE
            ? new Plane(pixels.width(), pixels.height(), uncut(pixels))
            : cutOnCells(pixels);
    // A cell may have data where some of its pixels have none.
    atPixels.add(0, new Plane(pixels.width(), pixels.height(), scene.read(pixels)[0]));
    return atPixels.values();
  }

  private Plane cutOnCells(Window pixels) {
    Window window = cellsAround(pixels, MARGIN_CELLS);
    Plane odds = logOdds.apply(window);
    float[] values = odds.values();
    byte[] sides = minimumCut(odds);
    for (int i = 0; i < values.length; i++) {
      float sign = sides[i] == INSIDE ? 1 : -1;
      values[i] = sign * Math.min(MAX_LOG_ODDS, Math.max(MIN_DECIDED_LOG_ODDS, sign * values[i]));
    }
    return atPixels(odds, window, pixels);
  }

  private Plane atPixels(Plane odds, Window window, Window pixels) {
    return Rows.interpolated(odds, cells.side(), Blocks.relative(pixels, cells.span(window)))
        .toPlane();
  }

  private Window cellsAround(Window pixels, int margin) {
    return cells.covering(pixels).grow(margin).intersect(cells.covering(scene.bounds()));
  }

  private byte[] minimumCut(Plane odds) {
    float[] values = odds.values();
    int straight = (int) (SHORE_NATS * (cells.side() - MAX_UNCUT_CELL_SIDE) * LabelCosts.PER_NAT);
    int diagonal = (int) (straight / Math.sqrt(2));
    // A cell whose evidence outweighs all eight neighbours is settled, and needs no node.
    int settled = 4 * (straight + diagonal);
    byte[] sides = new byte[values.length];
    int[] insideCosts = new int[values.length];
    for (int i = 0; i < values.length; i++) {
      if (!Float.isNaN(values[i])) {
        insideCosts[i] =
            (int)
                (-LabelCosts.PER_NAT * Math.max(-MAX_LOG_ODDS, Math.min(MAX_LOG_ODDS, values[i])));
        sides[i] = insideCosts[i] < -settled ? INSIDE : OUTSIDE;
      }
    }
    // With two labels, one expansion from outside is the global optimum.
    new AlphaExpansion(
            odds.width(),
            odds.height(),
            sides,
            (cell, side) -> side == INSIDE ? insideCosts[cell] : 0,
            EdgeWeights.potts(straight, diagonal))
        .expand(INSIDE, cell -> insideCosts[cell] <= settled);
    return sides;
  }
}
