package org.sarseg.core.segment;

import java.util.List;
import org.sarseg.core.math.FastLog;

/**
 * Measures how far brightness wanders within the classes, beyond speckle and fine texture.
 *
 * <p>It is near 0 where a scene has distinct classes, and half a decibel or more where backscatter
 * is a continuum.
 */
final class Drift {
  /** Cells this far apart share no speckle. */
  private static final int LAG = 2;

  private final double[] pairs = new double[Byte.MAX_VALUE];
  private final double[] sums = new double[Byte.MAX_VALUE];
  private final double[] products = new double[Byte.MAX_VALUE];

  private Drift() {}

  /** Returns the root of the covariance of like cells, in decibels in the first band. */
  static double decibels(List<CellFeatures> features, List<byte[]> labels) {
    Drift drift = new Drift();
    for (int i = 0; i < features.size(); i++) {
      drift.add(features.get(i), interior(features.get(i).grid().width(), labels.get(i)));
    }
    double covariance = 0;
    double count = 1;
    for (int label = 1; label < drift.pairs.length; label++) {
      if (drift.pairs[label] > 0) {
        covariance +=
            drift.products[label] - Math.pow(drift.sums[label], 2) / (4 * drift.pairs[label]);
        count += drift.pairs[label];
      }
    }
    return FastLog.DECIBELS * Math.sqrt(Math.max(0, covariance / count));
  }

  private void add(CellFeatures features, byte[] labels) {
    int width = features.grid().width();
    for (int cell = 0; cell < labels.length; cell++) {
      if (labels[cell] != 0) {
        // The rim of a tile is not interior, so no pair wraps round a row.
        addPair(features, labels, cell, cell - LAG);
        addPair(features, labels, cell, cell - LAG * width);
      }
    }
  }

  private void addPair(CellFeatures features, byte[] labels, int cell, int other) {
    int label = labels[cell];
    if (other >= 0 && labels[other] == label) {
      double first = features.values()[cell * features.dimensions()];
      double second = features.values()[other * features.dimensions()];
      pairs[label]++;
      sums[label] += first + second;
      products[label] += first * second;
    }
  }

  /** Drops the cells on a boundary, which hold two classes. */
  private static byte[] interior(int width, byte[] labels) {
    byte[] interior = new byte[labels.length];
    for (int row = width; row < labels.length - width; row += width) {
      for (int cell = row + 1; cell < row + width - 1; cell++) {
        byte label = labels[cell];
        if (labels[cell - 1] == label
            && labels[cell + 1] == label
            && labels[cell - width] == label
            && labels[cell + width] == label) {
          interior[cell] = label;
        }
      }
    }
    return interior;
  }
}
