package org.sarseg.core.segment;

import java.util.Arrays;
import org.sarseg.core.flow.EdgeWeights;
import org.sarseg.core.flow.Expansion;
import org.sarseg.core.flow.LabelCosts;

/**
 * Finds the labels of least energy, from coarse to fine.
 *
 * <p>Each scale starts from the one before, and cuts only a band around the boundaries and around
 * seeds: places whose own data clearly favour another class, such as a pond or a thin river.
 */
final class Labeller {

  private static final double DIAGONAL = 0.7071;
  private static final double CELL_TENSION = 0.7;
  private static final double CELL_SEED = 1.5;
  private static final double PIXEL_SEED = 6;
  private static final int CELL_RADIUS = 2;
  private static final int CELL_SWEEPS = 3;
  private static final int PIXEL_RADIUS = 2;
  private static final int PIXEL_SWEEPS = 4;

  private static final int CELL_RIM = 1;
  private static final int RIM_SWEEPS = 2;
  private static final double BLUR = 1.3;
  private static final int FORBIDDEN = 1 << 20;

  private final int blur;
  private final CostTable table;
  private final double boundaryCost;

  Labeller(SegmentModel model, LevelScale scale) {
    this.table = new CostTable(model.classes(), scale);
    this.blur = (int) Math.min(4, BLUR * Math.sqrt(model.speckle().area()) + 0.5);
    this.boundaryCost = model.smoothness() * LabelCosts.PER_NAT;
  }

  byte[] label(Tile tile) {
    if (table.classes() == 1) {
      return tile.valid().clone();
    }
    return refine(tile, CellGrid.over(tile).spread(labelCells(tile), tile.valid()));
  }

  /** Labels only whole cells, which is several times faster. */
  byte[] labelCells(Tile tile) {
    CellCosts fine = CellCosts.of(tile, table);
    CellCosts coarse = fine.coarser();
    byte[] labels = refine(coarse, 2 * CellGrid.SIDE, coarse.cheapest());
    labels = refine(fine, CellGrid.SIDE, coarse.grid().spread(labels, fine.valid()));
    Rims rims = Rims.of(labels, fine.grid().width(), CELL_RIM);
    for (int cell = 0; cell < labels.length; cell++) {
      if (rims.forbids(cell, labels[cell])) {
        byte darker = rims.darker()[cell];
        byte brighter = rims.brighter()[cell];
        labels[cell] = fine.cost(cell, darker) <= fine.cost(cell, brighter) ? darker : brighter;
      }
    }
    return labels;
  }

  private byte[] refine(CellCosts cells, int side, byte[] labels) {
    byte[] seeds = cells.cheapest();
    for (int cell = 0; cell < seeds.length; cell++) {
      if (seeds[cell] != 0
          && cells.cost(cell, labels[cell]) - cells.cost(cell, seeds[cell])
              < CELL_SEED * CELL_TENSION * side * boundaryCost) {
        seeds[cell] = 0;
      }
    }
    new Expansion(
            cells.grid().width(),
            cells.grid().height(),
            labels,
            cells::cost,
            potts(CELL_TENSION * side))
        .refine(table.classes(), CELL_RADIUS, CELL_SWEEPS, seeds);
    return labels;
  }

  private byte[] refine(Tile tile, byte[] labels) {
    LabelCosts costs = (pixel, label) -> table.cost(tile, pixel, label);
    new Expansion(tile.width(), tile.height(), labels, costs, potts(1))
        .refine(table.classes(), PIXEL_RADIUS, PIXEL_SWEEPS, seeds(tile, labels));
    if (blur > 1) {
      Rims rims = Rims.of(labels, tile.width(), blur);
      LabelCosts sharp =
          (pixel, label) -> rims.forbids(pixel, label) ? FORBIDDEN : table.cost(tile, pixel, label);
      new Expansion(tile.width(), tile.height(), labels, sharp, potts(1))
          .grow(table.classes(), PIXEL_RADIUS, RIM_SWEEPS, rims.darker(), rims.brighter());
    }
    return labels;
  }

  /** Marks the pixels whose 3 x 3 neighbourhood would be much cheaper in one other class. */
  private byte[] seeds(Tile tile, byte[] labels) {
    int width = tile.width();
    int[] paid = new int[labels.length];
    for (int pixel = 0; pixel < paid.length; pixel++) {
      paid[pixel] = labels[pixel] == 0 ? 0 : table.cost(tile, pixel, labels[pixel]);
    }
    int gain = (int) (PIXEL_SEED * boundaryCost);
    byte[] seeds = new byte[labels.length];
    int[] columnSums = new int[width];
    int[] sums = new int[table.classes()];
    for (int y = 1; y + 1 < tile.height(); y++) {
      int row = y * width;
      for (int x = 0; x < width; x++) {
        columnSums[x] = paid[row - width + x] + paid[row + x] + paid[row + width + x];
      }
      for (int x = 1; x + 1 < width; x++) {
        int limit = columnSums[x - 1] + columnSums[x] + columnSums[x + 1] - gain;
        if (limit > 0) {
          seeds[row + x] = cheapestAround(tile, row + x, limit, sums);
        }
      }
    }
    return seeds;
  }

  /** Returns the cheapest label for a neighbourhood, or 0 if that is not below the limit. */
  private byte cheapestAround(Tile tile, int pixel, int limit, int[] sums) {
    int classes = sums.length;
    Arrays.fill(sums, 0);
    for (int band = 0; band < tile.levels().length; band++) {
      short[] levels = tile.levels()[band];
      short[] costs = table.band(band);
      for (int at = pixel - tile.width(); at <= pixel + tile.width(); at += tile.width()) {
        int left = levels[at - 1] * classes;
        int middle = levels[at] * classes;
        int right = levels[at + 1] * classes;
        for (int k = 0; k < classes; k++) {
          sums[k] += costs[left + k] + costs[middle + k] + costs[right + k];
        }
      }
    }
    int best = 0;
    for (int k = 1; k < classes; k++) {
      best = sums[k] < sums[best] ? k : best;
    }
    return (byte) (sums[best] < limit ? best + 1 : 0);
  }

  private EdgeWeights potts(double side) {
    return EdgeWeights.potts(
        (int) Math.round(side * boundaryCost), (int) Math.round(side * DIAGONAL * boundaryCost));
  }
}
