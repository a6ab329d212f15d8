package org.sarseg.core.shared.evaluate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.sarseg.core.LabelMap;
import org.sarseg.core.Workers;

/**
 * How many pixels each label shares with each true class, where there is truth.
 *
 * @param labels the labels that occur, in order; 0 is among them if pixels with truth have no label
 * @param classes the true classes that occur, in order
 * @param cells the pairs of a label and a true class that occur
 */
record ContingencyTable(
    int[] labels,
    int[] classes,
    long[] labelSizes,
    long[] classSizes,
    List<Cell> cells,
    long pixels) {
  /**
   * The pixel count of one pair. The row indexes {@code labels}, and the column {@code classes}.
   */
  /** What a cell takes while it is counted, matched and reported. */
  private static final int BYTES_PER_CELL = 200;

  record Cell(int row, int column, long pixels) {}

  static ContingencyTable of(LabelMap found, LabelMap truth) {
    Map<Long, Long> counts = new TreeMap<>();
    for (int y = 0; y < truth.height(); y++) {
      LabelMap.Runs labelRun = found.runs(y);
      for (LabelMap.Runs trueRun = truth.runs(y); trueRun.next(); ) {
        int x = trueRun.start();
        while (x < trueRun.end()) {
          if (labelRun.end() <= x) {
            labelRun.next();
          }
          int end = Math.min(trueRun.end(), labelRun.end());
          if (trueRun.label() != 0) {
            counts.merge(
                (long) labelRun.label() << 32 | trueRun.label(), (long) end - x, Long::sum);
          }
          x = end;
        }
      }
      Workers.allowance().holdResult((long) counts.size() * BYTES_PER_CELL);
    }
    return tabulate(counts);
  }

  private static ContingencyTable tabulate(Map<Long, Long> counts) {
    int[] labels =
        counts.keySet().stream().mapToInt(pair -> (int) (pair >> 32)).distinct().toArray();
    int[] classes = counts.keySet().stream().mapToInt(Long::intValue).distinct().sorted().toArray();
    long[] labelSizes = new long[labels.length];
    long[] classSizes = new long[classes.length];
    List<Cell> cells = new ArrayList<>();
    counts.forEach(
        (pair, pixels) -> {
          Cell cell =
              new Cell(
                  Arrays.binarySearch(labels, (int) (pair >> 32)),
                  Arrays.binarySearch(classes, pair.intValue()),
                  pixels);
          labelSizes[cell.row()] += pixels;
          classSizes[cell.column()] += pixels;
          cells.add(cell);
        });
    return new ContingencyTable(
        labels, classes, labelSizes, classSizes, cells, Arrays.stream(classSizes).sum());
  }

  /** Returns the cells of pixels that have a label. */
  List<Cell> labelled() {
    return cells.stream().filter(cell -> labels[cell.row()] != 0).toList();
  }
}
