package org.sarseg.core.segment;

import java.util.Arrays;

/** Finds the places whose own data clearly favour another class, such as a pond or a thin river. */
final class Seeds {
  private final Tile tile;
  private final CostTable table;
  private final int[] sums;

  private Seeds(Tile tile, CostTable table) {
    this.tile = tile;
    this.table = table;
    this.sums = new int[table.classes()];
  }

  /** Returns each cell's cheapest label where that saves more than the gain, and 0 elsewhere. */
  static byte[] ofCells(CellCosts cells, byte[] labels, int gain) {
    byte[] seeds = cells.cheapest();
    for (int cell = 0; cell < seeds.length; cell++) {
      if (seeds[cell] != 0
          && cells.cost(cell, labels[cell]) - cells.cost(cell, seeds[cell]) < gain) {
        seeds[cell] = 0;
      }
    }
    return seeds;
  }

  /** Does the same for the 3 x 3 neighbourhood of each pixel. */
  static byte[] ofPixels(Tile tile, CostTable table, byte[] labels, int gain) {
    Seeds finder = new Seeds(tile, table);
    int[] paid = table.paid(tile, labels);
    byte[] seeds = new byte[labels.length];
    for (int y = 1; y + 1 < tile.height(); y++) {
      finder.markRow(y * tile.width(), paid, gain, seeds);
    }
    return seeds;
  }

  private void markRow(int row, int[] paid, int gain, byte[] seeds) {
    int width = tile.width();
    int left = 0;
    int middle = 0;
    for (int at = row; at < row + width; at++) {
      int right = paid[at - width] + paid[at] + paid[at + width];
      // No cost is negative, so only what is paid now can be saved.
      int limit = left + middle + right - gain;
      if (limit > 0 && at >= row + 2) {
        seeds[at - 1] = cheapestAround(at - 1, limit);
      }
      left = middle;
      middle = right;
    }
  }

  /** Returns the cheapest label for a neighbourhood, or 0 if that is not below the limit. */
  private byte cheapestAround(int pixel, int limit) {
    Arrays.fill(sums, 0);
    for (int band = 0; band < tile.levels().length; band++) {
      short[] levels = tile.levels()[band];
      long[][] groups = table.packed(band);
      for (int group = 0; group < groups.length; group++) {
        long lanes =
            three(groups[group], levels, pixel - tile.width())
                + three(groups[group], levels, pixel)
                + three(groups[group], levels, pixel + tile.width());
        table.unpack(lanes, group, sums, 0);
      }
    }
    int best = 0;
    for (int k = 1; k < sums.length; k++) {
      best = sums[k] < sums[best] ? k : best;
    }
    return (byte) (sums[best] < limit ? best + 1 : 0);
  }

  private static long three(long[] costs, short[] levels, int at) {
    return costs[levels[at - 1]] + costs[levels[at]] + costs[levels[at + 1]];
  }
}
