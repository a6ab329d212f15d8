package org.sarseg.core.segment;

import java.util.Arrays;
import org.sarseg.core.speckle.Patches;

/**
 * A coarser grid over a finer one, with each class's costs summed over each cell.
 *
 * @param columns where the cells begin on the finer grid, and where the last one ends
 * @param rows the same for the rows
 * @param costs at {@code cell * classes + label - 1}
 * @param valid 1 for a cell with any data, and 0 elsewhere
 */
record Cells(int[] columns, int[] rows, int classes, int[] costs, byte[] valid) {
  static Cells of(Tile tile, CostTable table, int side) {
    Cells cells = empty(tile.width(), tile.height(), side, table.classes());
    int[] columnOf = cellsAlong(cells.columns);
    int[] rowOf = cellsAlong(cells.rows);
    for (int y = 0; y < tile.height(); y++) {
      int firstCell = rowOf[y] * cells.width();
      for (int band = 0; band < tile.levels().length; band++) {
        cells.addRow(tile.levels()[band], y * tile.width(), table.band(band), columnOf, firstCell);
      }
      for (int x = 0; x < tile.width(); x++) {
        cells.valid[firstCell + columnOf[x]] |= tile.valid()[y * tile.width() + x];
      }
    }
    return cells;
  }

  int width() {
    return columns.length - 1;
  }

  int height() {
    return rows.length - 1;
  }

  int cost(int cell, int label) {
    return costs[cell * classes + label - 1];
  }

  /** Returns cells of twice the side. */
  Cells coarser() {
    Cells coarser = empty(width(), height(), 2, classes);
    int[] columnOf = cellsAlong(coarser.columns);
    int[] rowOf = cellsAlong(coarser.rows);
    for (int y = 0; y < height(); y++) {
      for (int x = 0; x < width(); x++) {
        int from = y * width() + x;
        int to = rowOf[y] * coarser.width() + columnOf[x];
        coarser.valid[to] |= valid[from];
        for (int k = 0; k < classes; k++) {
          coarser.costs[to * classes + k] += costs[from * classes + k];
        }
      }
    }
    return coarser;
  }

  /** Returns each cell's cheapest label. */
  byte[] cheapest() {
    byte[] labels = new byte[valid.length];
    for (int cell = 0; cell < labels.length; cell++) {
      int best = 1;
      for (int label = 2; label <= classes; label++) {
        best = cost(cell, label) < cost(cell, best) ? label : best;
      }
      labels[cell] = (byte) (valid[cell] * best);
    }
    return labels;
  }

  /** Spreads the cells' labels over the finer grid, where that has data. */
  byte[] spread(byte[] labels, byte[] finerValid) {
    int[] columnOf = cellsAlong(columns);
    int[] rowOf = cellsAlong(rows);
    byte[] finer = new byte[finerValid.length];
    for (int y = 0; y < rowOf.length; y++) {
      int firstCell = rowOf[y] * width();
      int first = y * columnOf.length;
      for (int x = 0; x < columnOf.length; x++) {
        finer[first + x] = (byte) (labels[firstCell + columnOf[x]] * finerValid[first + x]);
      }
    }
    return finer;
  }

  private void addRow(short[] levels, int first, short[] table, int[] columnOf, int firstCell) {
    for (int x = 0; x < columnOf.length; x++) {
      int from = levels[first + x] * classes;
      int to = (firstCell + columnOf[x]) * classes;
      for (int k = 0; k < classes; k++) {
        costs[to + k] += table[from + k];
      }
    }
  }

  private static Cells empty(int width, int height, int side, int classes) {
    int[] columns = Patches.edges(width, side);
    int[] rows = Patches.edges(height, side);
    int count = (columns.length - 1) * (rows.length - 1);
    return new Cells(columns, rows, classes, new int[count * classes], new byte[count]);
  }

  static int[] cellsAlong(int[] edges) {
    int[] cellOf = new int[edges[edges.length - 1]];
    for (int cell = 0; cell + 1 < edges.length; cell++) {
      Arrays.fill(cellOf, edges[cell], edges[cell + 1], cell);
    }
    return cellOf;
  }
}
