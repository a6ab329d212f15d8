package org.sarseg.core.shared.grid;

import org.sarseg.core.Window;

/** Interpolates between the centres of square blocks, to a window of the grid that they tile. */
final class Bilinear {
  private final Plane blocks;
  private final int side;
  private final Window fine;

  // For each column of the window: the block to its left, and the share of that to its right.
  private final int[] lefts;
  private final float[] rightShares;

  Bilinear(Plane blocks, int side, Window fine) {
    this.blocks = blocks;
    this.side = side;
    this.fine = fine;
    lefts = new int[fine.width()];
    rightShares = new float[fine.width()];
    for (int x = 0; x < lefts.length; x++) {
      float position = position(fine.x() + x, blocks.width());
      lefts[x] = (int) position;
      rightShares[x] = position - lefts[x];
    }
  }

  /** Returns values that are NaN only where all four blocks around are. */
  Plane plane() {
    float[] values = new float[fine.size()];
    float[] between = new float[blocks.width() + 1];
    for (int y = 0; y < fine.height(); y++) {
      blendBlockRows(y, between);
      for (int x = 0; x < lefts.length; x++) {
        values[y * lefts.length + x] = along(between, x);
      }
    }
    return new Plane(fine.width(), fine.height(), values);
  }

  /**
   * Returns the same, but for rounding. Each row of blocks is widened once, and the rows between
   * two of them are plain blends. Beside a gap the order matters, so those values go the other way.
   */
  Rows rows() {
    int height = blocks.height();
    Rows widened = new Rows(fine.width(), height, true, this::widen).kept();
    float[] between = new float[blocks.width() + 1];
    boolean hasGaps = blocks.crop(blocksAround()).hasGaps();
    return new Rows(
        fine.width(),
        fine.height(),
        hasGaps,
        (y, row) -> {
          float position = position(fine.y() + y, height);
          int top = (int) position;
          RowMath.blend(widened.keptRow(top), widened.keptRow(top + 1), position - top, row);
          if (hasGaps && Plane.hasGaps(row)) {
            mend(y, between, row);
          }
        });
  }

  private Window blocksAround() {
    int left = lefts[0];
    int top = (int) position(fine.y(), blocks.height());
    int bottom = (int) position(fine.bottom() - 1, blocks.height());
    return new Window(left, top, lefts[lefts.length - 1] - left + 2, bottom - top + 2)
        .intersect(blocks.bounds());
  }

  private void widen(int blockRow, float[] row) {
    float[] values = blocks.values();
    int start = blockRow * blocks.width();
    int last = start + blocks.width() - 1;
    for (int x = 0; x < row.length; x++) {
      int left = start + lefts[x];
      row[x] = values[left] + rightShares[x] * (values[Math.min(last, left + 1)] - values[left]);
    }
  }

  private void mend(int y, float[] between, float[] row) {
    blendBlockRows(y, between);
    for (int x = 0; x < row.length; x++) {
      if (Float.isNaN(row[x])) {
        row[x] = along(between, x);
      }
    }
  }

  private void blendBlockRows(int y, float[] between) {
    float[] values = blocks.values();
    int width = blocks.width();
    float position = position(fine.y() + y, blocks.height());
    int top = (int) position;
    int bottom = Math.min(blocks.height() - 1, top + 1);
    for (int x = lefts[0]; x <= lefts[lefts.length - 1] + 1; x++) {
      int column = Math.min(x, width - 1);
      between[x] =
          blend(values[top * width + column], values[bottom * width + column], position - top);
    }
  }

  private float along(float[] between, int x) {
    return blend(between[lefts[x]], between[lefts[x] + 1], rightShares[x]);
  }

  private float position(int onFineGrid, int blockCount) {
    return Math.max(0, Math.min(blockCount - 1, (onFineGrid + 0.5f) / side - 0.5f));
  }

  private static float blend(float first, float second, float secondShare) {
    float blended = first + secondShare * (second - first);
    return !Float.isNaN(blended) ? blended : Float.isNaN(first) ? second : first;
  }
}
