package org.sarseg.core.segment;

import org.sarseg.core.shared.patches.PatchGrid;

/**
 * Square cells over a finer grid, of pixels or of smaller cells.
 *
 * <p>Cells are counted from both ends, so that a flipped tile has the same cells. Those in the
 * middle row and column take what is left, and may be smaller or larger.
 *
 * @param columnOf for each column of the finer grid, the column of its cell
 * @param rowOf the same for the rows
 */
record CellGrid(int[] columnOf, int[] rowOf) {
  /**
   * The side of the smallest cells, in pixels. Larger cells average more speckle and are fewer to
   * label, but mix a thin river with its banks.
   */
  static final int SIDE = 4;

  static CellGrid over(int width, int height, int side) {
    return new CellGrid(PatchGrid.partsAlong(width, side), PatchGrid.partsAlong(height, side));
  }

  static CellGrid over(QuantisedTile tile) {
    return over(tile.width(), tile.height(), SIDE);
  }

  int width() {
    return columnOf[columnOf.length - 1] + 1;
  }

  int height() {
    return rowOf[rowOf.length - 1] + 1;
  }

  int size() {
    return width() * height();
  }

  /** Returns where each column of cells begins on the finer grid, and where the last one ends. */
  int[] columnEdges() {
    return edges(columnOf);
  }

  int[] rowEdges() {
    return edges(rowOf);
  }

  /** Returns the first cell of the row of cells that holds a row of the finer grid. */
  int firstCell(int y) {
    return rowOf[y] * width();
  }

  /** Returns the highest of the finer grid's values in each cell, which must not be negative. */
  byte[] highest(byte[] finer) {
    byte[] highest = new byte[size()];
    for (int y = 0; y < rowOf.length; y++) {
      int firstCell = firstCell(y);
      int first = y * columnOf.length;
      for (int x = 0; x < columnOf.length; x++) {
        if (finer[first + x] > highest[firstCell + columnOf[x]]) {
          highest[firstCell + columnOf[x]] = finer[first + x];
        }
      }
    }
    return highest;
  }

  /** Gives each place of the finer grid the label of its cell, or 0 where it has no data. */
  byte[] upsample(byte[] labels, byte[] finerValid) {
    int width = columnOf.length;
    byte[] finer = new byte[finerValid.length];
    for (int y = 0; y < rowOf.length; y++) {
      if (y > 0 && rowOf[y] == rowOf[y - 1]) {
        System.arraycopy(finer, (y - 1) * width, finer, y * width, width);
      } else {
        int firstCell = firstCell(y);
        for (int x = 0; x < width; x++) {
          finer[y * width + x] = labels[firstCell + columnOf[x]];
        }
      }
    }
    for (int i = 0; i < finer.length; i++) {
      finer[i] *= finerValid[i];
    }
    return finer;
  }

  private static int[] edges(int[] cellOf) {
    int[] edges = new int[cellOf[cellOf.length - 1] + 2];
    for (int i = 0; i < cellOf.length; i++) {
      edges[cellOf[i] + 1] = i + 1;
    }
    return edges;
  }
}
