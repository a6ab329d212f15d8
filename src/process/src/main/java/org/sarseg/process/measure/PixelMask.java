package org.sarseg.process.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.sarseg.core.Progress;
import org.sarseg.core.Window;
import org.sarseg.core.Workers;
import org.sarseg.geo.raster.Raster;

/** A set of a raster's pixels, at a bit each. Threads may write to different rows at once. */
final class PixelMask {
  /** Bounds the memory of one thread while the whole raster is scanned. */
  private static final int PIXELS_PER_READ = 1 << 20;

  /** Strips follow the file's blocks up to this height, so that each block is decoded once. */
  private static final int MAX_BLOCK_ROWS = 512;

  /** A mask that is read from the raster is judged on a copy. */
  private static final int COPIES = 2;

  private static final int BYTES_PER_RUN = 40;
  private static final int RUNS_PER_ANNOUNCEMENT = 1 << 16;

  private final Window bounds;
  private final MaskRow[] rows;
  private final AtomicLong mixedChunks = new AtomicLong();

  PixelMask(Window bounds) {
    this.bounds = bounds;
    rows = new MaskRow[bounds.height()];
    Arrays.setAll(rows, y -> new MaskRow(bounds.width()));
  }

  /** Visits a whole raster in parts, of which no two that share a row are visited at once. */
  static void scan(Raster raster, String step, Progress progress, Consumer<Window> visit) {
    int blockRows = Math.min(MAX_BLOCK_ROWS, raster.block().height());
    int stripRows = Math.max(1, PIXELS_PER_READ / raster.width() / blockRows) * blockRows;
    List<Window> strips = raster.bounds().tiles(raster.width(), stripRows);
    int partWidth = Math.max(1, PIXELS_PER_READ / stripRows);
    Workers.forEach(
        strips.size(),
        step,
        progress,
        i -> strips.get(i).tiles(partWidth, stripRows).forEach(visit));
  }

  Window bounds() {
    return bounds;
  }

  PixelMask copy() {
    PixelMask copy = new PixelMask(bounds);
    Arrays.setAll(copy.rows, y -> new MaskRow(rows[y]));
    return copy;
  }

  boolean isEmpty() {
    return Stream.of(rows).allMatch(MaskRow::isEmpty);
  }

  boolean has(int x, int y) {
    return rows[y].get(x);
  }

  /**
   * Returns the first run of pixels in a row from a column on. It has no width if there is none.
   */
  Window nextRun(int x, int y) {
    int start = rows[y].nextSetBit(x);
    return start < 0
        ? new Window(x, y, 0, 1)
        : new Window(start, y, rows[y].nextClearBit(start) - start, 1);
  }

  void add(Window area) {
    for (int y = area.y(); y < area.bottom(); y++) {
      rows[y].set(area.x(), area.right(), true);
    }
  }

  /** Adds the pixels of a window whose bits, counted row by row, are set. */
  void add(Window window, BitSet bits) {
    int width = window.width();
    long chunks = 0;
    for (int start = bits.nextSetBit(0); start >= 0; ) {
      int y = start / width;
      int end = Math.min(bits.nextClearBit(start), (y + 1) * width);
      MaskRow row = rows[window.y() + y];
      chunks -= row.mixedChunks();
      row.set(window.x() + start - y * width, window.x() + end - y * width, true);
      chunks += row.mixedChunks();
      start = bits.nextSetBit(end);
    }
    Workers.allowance().holdResult(mixedChunks.addAndGet(chunks) * MaskRow.CHUNK_BYTES * COPIES);
  }

  /** Sets these pixels in a window's values to NaN. */
  void blank(float[] values, Window window) {
    for (int y = 0; y < window.height(); y++) {
      MaskRow row = rows[window.y() + y];
      int offset = y * window.width() - window.x();
      int start = row.nextSetBit(window.x());
      while (start >= 0 && start < window.right()) {
        int end = Math.min(row.nextClearBit(start), window.right());
        Arrays.fill(values, offset + start, offset + end, Float.NaN);
        start = row.nextSetBit(end);
      }
    }
  }

  /** Clears the 4-connected area around a pixel by a scanline flood fill, and returns its runs. */
  List<Window> removeArea(int x, int y) {
    List<Window> runs = new ArrayList<>(List.of(removeRun(x, y)));
    for (int next = 0; next < runs.size(); next++) {
      Window run = runs.get(next);
      if (next % RUNS_PER_ANNOUNCEMENT == RUNS_PER_ANNOUNCEMENT - 1) {
        Workers.allowance().holdResult((long) runs.size() * BYTES_PER_RUN);
      }
      for (int row = run.y() - 1; row <= run.y() + 1; row += 2) {
        int found = row < 0 || row == rows.length ? -1 : rows[row].nextSetBit(run.x());
        while (found >= 0 && found < run.right()) {
          runs.add(removeRun(found, row));
          found = rows[row].nextSetBit(found);
        }
      }
    }
    return runs;
  }

  private Window removeRun(int x, int y) {
    int start = rows[y].previousClearBit(x) + 1;
    int end = rows[y].nextClearBit(x);
    rows[y].set(start, end, false);
    return new Window(start, y, end - start, 1);
  }
}
