package org.sarseg.core.shared.regions;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.sarseg.core.LabelMap;
import org.sarseg.core.Scene;
import org.sarseg.core.Window;
import org.sarseg.core.shared.math.DisjointSets;
import org.sarseg.core.shared.math.FastLog;

/**
 * The connected components ("pieces") of a strip of rows, numbered from 1 as they first appear.
 * They are found by union-find over the runs of equal labels.
 */
final class StripComponents {
  /**
   * The scene is read in tiles of this width. Wider means fewer reads, and more memory a thread.
   */
  private static final int COLUMNS_PER_READ = 2048;

  private final LabelMap labels;
  private final Window window;

  /** The index of each row's first run in {@link #pieces}. */
  private final int[] firstRuns;

  /** The piece of each run. Entry 0 is no run: it anchors piece 0, which is no data. */
  private final int[] pieces;

  private final RegionTable table;

  StripComponents(LabelMap labels, Window window, @Nullable Scene scene, Growth growth) {
    this.labels = labels;
    this.window = window;
    firstRuns = countRuns();
    growth.announce(firstRuns[window.height()], 0);
    DisjointSets sets = new DisjointSets(firstRuns[window.height()]);
    for (int row = 0; row < window.height(); row++) {
      int index = firstRuns[row];
      for (LabelMap.Runs run = runs(row); run.next(); index++) {
        if (run.label() == 0) {
          sets.join(0, index);
        }
      }
      if (row > 0) {
        forEachContact(runs(row - 1), firstRuns[row - 1], runs(row), firstRuns[row], sets::join);
      }
    }
    DisjointSets.Numbering numbering = sets.number();
    pieces = numbering.numbers();
    growth.announce(0, numbering.count());
    table = RegionTable.of(numbering.count(), scene != null);
    countPixels();
    if (scene != null) {
      addSums(scene);
    }
  }

  /** Is told of two runs, or two pieces, that touch vertically and have the same label. */
  @FunctionalInterface
  interface ContactListener {
    void accept(int upper, int lower);
  }

  /** Is told of runs and pieces before any heap is taken for them, and refuses by throwing. */
  @FunctionalInterface
  interface Growth {
    void announce(long runs, long pieces);
  }

  RegionTable table() {
    return table;
  }

  /** Reports each piece of this strip that touches a piece of the same label in the strip below. */
  void forEachContact(StripComponents below, ContactListener listener) {
    int last = window.height() - 1;
    forEachContact(
        runs(last),
        firstRuns[last],
        below.runs(0),
        below.firstRuns[0],
        (upper, lower) -> listener.accept(pieces[upper], below.pieces[lower]));
  }

  private static void forEachContact(
      LabelMap.Runs above,
      int firstAbove,
      LabelMap.Runs below,
      int firstBelow,
      ContactListener listener) {
    int upper = firstAbove;
    int lower = firstBelow;
    boolean more = above.next() && below.next();
    while (more) {
      if (above.label() == below.label() && above.label() != 0) {
        listener.accept(upper, lower);
      }
      int end = Math.min(above.end(), below.end());
      if (above.end() == end) {
        more = above.next();
        upper++;
      }
      if (below.end() == end) {
        more = below.next();
        lower++;
      }
    }
  }

  /** Writes the rows with each piece replaced by the number of its region. */
  void writeTo(LabelMap.Builder builder, IntUnaryOperator regionOfPiece) {
    for (int row = 0; row < window.height(); row++) {
      LabelMap.RowWriter writer = new LabelMap.RowWriter();
      int index = firstRuns[row];
      for (LabelMap.Runs run = runs(row); run.next(); index++) {
        writer.add(regionOfPiece.applyAsInt(pieces[index]), run.end() - run.start());
      }
      builder.put(0, window.y() + row, writer);
    }
  }

  private LabelMap.Runs runs(int row) {
    return labels.runs(window.y() + row);
  }

  private int[] countRuns() {
    int[] starts = new int[window.height() + 1];
    int count = 1;
    for (int row = 0; row < window.height(); row++) {
      starts[row] = count;
      for (LabelMap.Runs run = runs(row); run.next(); ) {
        count++;
      }
    }
    starts[window.height()] = count;
    return starts;
  }

  private void countPixels() {
    for (int row = 0; row < window.height(); row++) {
      int index = firstRuns[row];
      for (LabelMap.Runs run = runs(row); run.next(); index++) {
        table.classes()[pieces[index]] = run.label();
        table.pixels()[pieces[index]] += run.end() - run.start();
      }
    }
  }

  private void addSums(Scene scene) {
    LabelMap.Runs[] cursors = new LabelMap.Runs[window.height()];
    Arrays.setAll(cursors, this::runs);
    int[] nextRuns = firstRuns.clone();
    for (Window tile : window.tiles(COLUMNS_PER_READ, window.height())) {
      Window labelled = labelledPart(tile);
      float[] values = labelled.pixels() > 0 ? scene.read(labelled)[0] : new float[0];
      for (int row = 0; row < cursors.length; row++) {
        LabelMap.Runs run = cursors[row];
        int offset = row * labelled.width() - labelled.x();
        int x = tile.x();
        while (x < tile.right()) {
          if (x == run.end() && run.next()) {
            nextRuns[row]++;
          }
          int end = Math.min(run.end(), tile.right());
          if (run.label() != 0) {
            addSums(pieces[nextRuns[row] - 1], values, offset + x, offset + end);
          }
          x = end;
        }
      }
    }
  }

  /** Returns the columns of a tile from its first label to its last. No others need be read. */
  private Window labelledPart(Window tile) {
    int left = tile.right();
    int right = tile.x();
    for (int row = 0; row < tile.height() && right - left < tile.width(); row++) {
      for (LabelMap.Runs run = runs(row); run.next() && run.start() < tile.right(); ) {
        if (run.label() != 0 && run.end() > tile.x()) {
          left = Math.min(left, Math.max(tile.x(), run.start()));
          right = Math.max(right, Math.min(tile.right(), run.end()));
        }
      }
    }
    return new Window(left, tile.y(), Math.max(0, right - left), tile.height());
  }

  private void addSums(int piece, float[] values, int from, int to) {
    double intensity = 0;
    double logs = 0;
    double squares = 0;
    for (int i = from; i < to; i++) {
      double log = FastLog.log(values[i]);
      intensity += values[i];
      logs += log;
      squares += log * log;
    }
    table.intensity()[piece] += intensity;
    table.decibels()[piece] += FastLog.DB_PER_NEPER * logs;
    table.squares()[piece] += FastLog.DB_PER_NEPER * FastLog.DB_PER_NEPER * squares;
  }
}
