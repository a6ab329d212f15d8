package org.sarseg.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;

/**
 * A label for every pixel: 0 is no data, and classes or regions run from 1.
 *
 * <p>Rows are run-length encoded, so that the map of a whole scene fits in memory. A map is
 * immutable, and any thread may read it.
 */
public final class LabelMap {
  private final int width;
  private final byte[][] rows;
  private final int maxLabel;

  private LabelMap(int width, byte[][] rows, int maxLabel) {
    this.width = width;
    this.rows = rows;
    this.maxLabel = maxLabel;
  }

  /**
   * Makes a map from an array.
   *
   * @param width the number of columns
   * @param height the number of rows
   * @param labels a label from 0 for each pixel, row by row
   * @return the map, which does not keep the array
   * @throws IndexOutOfBoundsException if there are fewer than {@code width * height} labels
   */
  public static LabelMap of(int width, int height, int[] labels) {
    Builder builder = new Builder(width, height);
    builder.put(Window.of(width, height), labels);
    return builder.build();
  }

  /**
   * Returns the width of the map.
   *
   * @return the number of columns
   */
  public int width() {
    return width;
  }

  /**
   * Returns the height of the map.
   *
   * @return the number of rows
   */
  public int height() {
    return rows.length;
  }

  /**
   * Returns the whole map as a window.
   *
   * @return the window at column 0 and row 0 with the size of the map
   */
  public Window bounds() {
    return Window.of(width, rows.length);
  }

  /**
   * Returns the highest label in the map. A lower one need not occur.
   *
   * @return the label, or 0 if no pixel has data
   */
  public int maxLabel() {
    return maxLabel;
  }

  /**
   * Reads a row as runs of equal label, without decoding its pixels.
   *
   * @param y the row, from 0
   * @return a cursor before the first run
   * @throws IndexOutOfBoundsException if the map has no such row
   */
  public Runs runs(int y) {
    return new Runs(rows[y]);
  }

  /**
   * Decodes a window.
   *
   * @param window must lie inside the map
   * @return a new array with its labels, row by row
   * @throws ArithmeticException if the window has more pixels than an {@code int} can count
   */
  public int[] read(Window window) {
    int[] labels = new int[window.size()];
    for (int row = 0; row < window.height(); row++) {
      int offset = row * window.width() - window.x();
      for (Runs run = runs(window.y() + row); run.next() && run.start() < window.right(); ) {
        if (run.end() > window.x()) {
          Arrays.fill(
              labels,
              offset + Math.max(run.start(), window.x()),
              offset + Math.min(run.end(), window.right()),
              run.label());
        }
      }
    }
    return labels;
  }

  /**
   * Decodes the whole map, at four bytes a pixel. For a large scene, use {@link #read} or {@link
   * #runs}.
   *
   * @return a new array with the labels, row by row
   * @throws ArithmeticException if the map has more pixels than an {@code int} can count
   */
  public int[] toArray() {
    return read(bounds());
  }

  /**
   * Replaces every label, 0 too.
   *
   * @param replacement gives the new label for an old one, and is called from several threads at
   *     once
   * @return a new map of the same size
   */
  public LabelMap relabel(IntUnaryOperator replacement) {
    Builder builder = new Builder(width, rows.length);
    Workers.forEach(
        rows.length,
        y -> {
          RowWriter row = new RowWriter();
          for (Runs run = runs(y); run.next(); ) {
            row.add(replacement.applyAsInt(run.label()), run.end() - run.start());
          }
          builder.put(0, y, row);
        });
    return builder.build();
  }

  /**
   * A cursor over the runs of one row, from left to right. Neighbouring runs differ in label. Use
   * it from one thread.
   */
  public static final class Runs {
    private final byte[] bytes;
    private int position;
    private int start;
    private int end;
    private int label;

    private Runs(byte[] bytes) {
      this.bytes = bytes;
    }

    /**
     * Moves to the next run. Call it before reading the first.
     *
     * @return whether there is one
     */
    public boolean next() {
      if (position == bytes.length) {
        return false;
      }
      label = readNumber();
      start = end;
      end += readNumber();
      return true;
    }

    /**
     * Returns where the current run begins.
     *
     * @return its first column
     */
    public int start() {
      return start;
    }

    /**
     * Returns where the current run ends.
     *
     * @return the first column after it
     */
    public int end() {
      return end;
    }

    /**
     * Returns the label of the current run.
     *
     * @return the label of all its pixels
     */
    public int label() {
      return label;
    }

    /**
     * Reads a base-128 varint: seven bits a byte, lowest first, with the top bit set if more
     * follow.
     */
    private int readNumber() {
      int value = 0;
      for (int shift = 0; ; shift += 7) {
        byte part = bytes[position++];
        value |= (part & 0x7f) << shift;
        if (part >= 0) {
          return value;
        }
      }
    }
  }

  /**
   * Collects a row, or a part of one, from left to right, and joins runs of equal label. Use it
   * from one thread.
   */
  public static final class RowWriter {
    /** A label and a length, each a varint of up to five bytes. */
    private static final int MAX_BYTES_PER_RUN = 10;

    private byte[] bytes = new byte[64];
    private int size;
    private int label;
    private int length;
    private int pixels;
    private int maxLabel;

    /** Starts with no pixels. */
    public RowWriter() {}

    /**
     * Appends pixels of one label.
     *
     * @param nextLabel their label, from 0
     * @param count how many there are, from 1
     */
    public void add(int nextLabel, int count) {
      if (nextLabel != label) {
        flush();
        label = nextLabel;
        maxLabel = Math.max(maxLabel, label);
      }
      length += count;
      pixels += count;
    }

    private byte[] finish() {
      flush();
      return Arrays.copyOf(bytes, size);
    }

    private void flush() {
      if (length > 0) {
        if (size + MAX_BYTES_PER_RUN > bytes.length) {
          bytes = Arrays.copyOf(bytes, 2 * bytes.length);
        }
        writeNumber(label);
        writeNumber(length);
        length = 0;
      }
    }

    private void writeNumber(int number) {
      int rest = number;
      for (; (rest & ~0x7f) != 0; rest >>>= 7) {
        bytes[size++] = (byte) (rest | 0x80);
      }
      bytes[size++] = (byte) rest;
    }
  }

  /** Puts a map together from tiles or rows that cover it once, in any order, from any thread. */
  public static final class Builder {
    /** The run's allowance is told each time that the map has grown by this much. */
    private static final long ANNOUNCED_STEP_BYTES = 4 << 20;

    private record Piece(int x, int pixels, byte[] bytes) {}

    private final int width;
    private final byte[][] rows;
    private final Map<Integer, List<Piece>> unfinished = new HashMap<>();
    private long unannouncedBytes;
    private long announcedBytes;
    private int maxLabel;

    /**
     * Starts a map with no labels yet.
     *
     * @param width the number of columns
     * @param height the number of rows
     */
    public Builder(int width, int height) {
      this.width = width;
      this.rows = new byte[height][];
    }

    /**
     * Adds the labels of a tile.
     *
     * @param tile must lie inside the map, and overlap nothing that was put before
     * @param labels a label from 0 for each pixel of the tile, row by row
     * @throws IndexOutOfBoundsException if there are fewer labels than pixels
     */
    public void put(Window tile, int[] labels) {
      for (int y = 0; y < tile.height(); y++) {
        RowWriter row = new RowWriter();
        int end = (y + 1) * tile.width();
        int start = y * tile.width();
        while (start < end) {
          int next = start + 1;
          while (next < end && labels[next] == labels[start]) {
            next++;
          }
          row.add(labels[start], next - start);
          start = next;
        }
        put(tile.x(), tile.y() + y, row);
      }
    }

    /**
     * Adds a row, or a part of one.
     *
     * @param x the column where the runs begin
     * @param y their row
     * @param row the runs, which must lie inside the map, and overlap nothing that was put before
     */
    public synchronized void put(int x, int y, RowWriter row) {
      maxLabel = Math.max(maxLabel, row.maxLabel);
      unannouncedBytes += row.size;
      if (unannouncedBytes >= ANNOUNCED_STEP_BYTES) {
        announcedBytes += unannouncedBytes;
        unannouncedBytes = 0;
        Workers.allowance().holdResult(announcedBytes);
      }
      if (row.pixels == width) {
        rows[y] = row.finish();
        return;
      }
      List<Piece> pieces = unfinished.computeIfAbsent(y, unused -> new ArrayList<>());
      pieces.add(new Piece(x, row.pixels, row.finish()));
      int covered = 0;
      for (Piece piece : pieces) {
        covered += piece.pixels();
      }
      if (covered == width) {
        rows[y] = join(pieces);
        unfinished.remove(y);
      }
    }

    /**
     * Finishes the map.
     *
     * @return the map of all that was put
     * @throws IllegalStateException if the parts of some row do not add up to the width
     */
    public synchronized LabelMap build() {
      if (Stream.of(rows).anyMatch(Objects::isNull)) {
        throw new IllegalStateException("The tiles do not cover the map exactly once");
      }
      return new LabelMap(width, rows.clone(), maxLabel);
    }

    private static byte[] join(List<Piece> pieces) {
      pieces.sort(Comparator.comparingInt(Piece::x));
      RowWriter row = new RowWriter();
      for (Piece piece : pieces) {
        for (Runs run = new Runs(piece.bytes()); run.next(); ) {
          row.add(run.label(), run.end() - run.start());
        }
      }
      return row.finish();
    }
  }
}
