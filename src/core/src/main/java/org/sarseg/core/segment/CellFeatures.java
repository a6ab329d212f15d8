package org.sarseg.core.segment;

import org.sarseg.core.math.FastLog;
import org.sarseg.core.speckle.Patches;
import org.sarseg.core.speckle.Speckle;

/**
 * The brightness and the spread of a tile's cells, pooled with those neighbours that look alike.
 *
 * <p>Both are in nepers of intensity, so that equal distances are equally easy to see in speckle.
 *
 * @param values at {@code cell * dimensions}: brightness and then spread, for each band in turn
 * @param support how many like neighbours each cell has, from 0 to 1; 0 for one without data
 */
record CellFeatures(int[] columns, int[] rows, int dimensions, float[] values, float[] support) {
  private static final double TOLERANCE = 2.5;
  private static final int POOLING_STEPS = 2;
  private static final float[] AMPLITUDES = new float[LevelScale.LEVELS];

  static {
    for (int level = 1; level < AMPLITUDES.length; level++) {
      AMPLITUDES[level] = (float) Math.sqrt(LevelScale.relativeIntensity(level));
    }
  }

  static CellFeatures of(Tile tile, Speckle speckle, int side) {
    int[] columns = Patches.edges(tile.width(), side);
    int[] rows = Patches.edges(tile.height(), side);
    int cells = (columns.length - 1) * (rows.length - 1);
    int dimensions = 2 * tile.levels().length;
    CellFeatures features =
        new CellFeatures(
            columns, rows, dimensions, new float[cells * dimensions], new float[cells]);
    float[] precisions = new float[tile.levels().length];
    for (int band = 0; band < precisions.length; band++) {
      for (int cell = 0; cell < cells; cell++) {
        features.measure(tile, band, cell, speckle.looks(band));
      }
      double samples = Math.max(1, side * side / speckle.area()) * speckle.looks(band);
      precisions[band] = (float) (samples / (2 * TOLERANCE * TOLERANCE * precisions.length));
    }
    for (int step = 0; step < POOLING_STEPS; step++) {
      features = features.pooled(precisions);
    }
    return features;
  }

  /** Spreads a label for each cell over the pixels that have data. */
  byte[] spread(byte[] labels, Tile tile) {
    return new Cells(columns, rows, 0, new int[0], new byte[0]).spread(labels, tile.valid());
  }

  private void measure(Tile tile, int band, int cell, double looks) {
    int column = cell % (columns.length - 1);
    int row = cell / (columns.length - 1);
    short[] levels = tile.levels()[band];
    float sum = 0;
    float squares = 0;
    int count = 0;
    for (int y = rows[row]; y < rows[row + 1]; y++) {
      for (int x = columns[column]; x < columns[column + 1]; x++) {
        int level = levels[y * tile.width() + x];
        sum += AMPLITUDES[level];
        squares += AMPLITUDES[level] * AMPLITUDES[level];
        count += level == LevelScale.SILENT ? 0 : 1;
      }
    }
    if (count > 0) {
      double variance = Math.max(0, squares / sum * count / sum - 1);
      values[cell * dimensions + 2 * band] = 2 * FastLog.log(sum / count);
      values[cell * dimensions + 2 * band + 1] =
          (float) (FastLog.log((float) (1 + 4 * looks * variance)) * Math.sqrt(2 / looks));
      support[cell] = 1;
    }
  }

  private CellFeatures pooled(float[] precisions) {
    CellFeatures pooled =
        new CellFeatures(
            columns, rows, dimensions, new float[values.length], new float[support.length]);
    int width = columns.length - 1;
    int height = rows.length - 1;
    for (int cell = 0; cell < support.length; cell++) {
      if (support[cell] > 0) {
        poolInto(pooled, cell, width, height, precisions);
      }
    }
    return pooled;
  }

  private void poolInto(CellFeatures pooled, int cell, int width, int height, float[] precisions) {
    int own = cell * dimensions;
    int column = cell % width;
    int row = cell / width;
    float total = 0;
    for (int y = Math.max(0, row - 1); y < Math.min(height, row + 2); y++) {
      for (int x = Math.max(0, column - 1); x < Math.min(width, column + 2); x++) {
        int other = (y * width + x) * dimensions;
        float distance = 0;
        for (int band = 0; band < precisions.length; band++) {
          float difference = values[own + 2 * band] - values[other + 2 * band];
          distance += precisions[band] * difference * difference;
        }
        float weight = support[y * width + x] > 0 ? 1 / (1 + distance * (1 + distance)) : 0;
        total += weight;
        for (int d = 0; d < dimensions; d++) {
          pooled.values[own + d] += weight * values[other + d];
        }
      }
    }
    for (int d = 0; d < dimensions; d++) {
      pooled.values[own + d] /= total;
    }
    pooled.support[cell] = total / 9;
  }
}
