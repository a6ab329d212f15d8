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
 * <p>Rows are held as runs of variable-length integers, so that a whole scene fits in memory. A map
 * is immutable, and any thread may read it.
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

  /** Encodes labels given row by row. */
  public static LabelMap of(int width, int height, int[] labels) {
    Builder builder = new Builder(width, height);
    builder.put(Window.of(width, height), labels);
    return builder.build();
  }

  public int width() {
    return width;
  }

  public int height() {
    return rows.length;
  }

  public Window bounds() {
    return Window.of(width, rows.length);
  }

  public int maxLabel() {
    return maxLabel;
  }

  /** Returns a cursor before the first run of a row. Neighbouring runs differ in label. */
  public Runs runs(int y) {
    return new Runs(rows[y]);
  }

  /** Decodes a window that lies inside the map. */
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

  /** Decodes the whole map. */
  public int[] toArray() {
    return read(bounds());
  }

  /** Returns the map with every label, 0 too, replaced. Any thread may call the function. */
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

  /** Steps through the runs of one row. */
  public static final class Runs {
    private final byte[] bytes;
    private int position;
    private int start;
    private int end;
    private int label;

    private Runs(byte[] bytes) {
      this.bytes = bytes;
    }

    /** Moves to the next run, and returns whether there is one. */
    public boolean next() {
      if (position == bytes.length) {
        return false;
      }
      label = readNumber();
      start = end;
      end += readNumber();
      return true;
    }

    public int start() {
      return start;
    }

    /** Returns the first column after the run. */
    public int end() {
      return end;
    }

    public int label() {
      return label;
    }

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

  /** Collects a row, or a part of one, from left to right, and joins runs of equal label. */
  public static final class RowWriter {
    private byte[] bytes = new byte[64];
    private int size;
    private int label;
    private int length;
    private int pixels;
    private int maxLabel;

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
        if (size + 10 > bytes.length) {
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
    private record Piece(int x, int pixels, byte[] bytes) {}

    private final int width;
    private final byte[][] rows;
    private final Map<Integer, List<Piece>> unfinished = new HashMap<>();
    private int maxLabel;

    public Builder(int width, int height) {
      this.width = width;
      this.rows = new byte[height][];
    }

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

    /** Takes the runs that start at column x of row y. */
    public synchronized void put(int x, int y, RowWriter row) {
      maxLabel = Math.max(maxLabel, row.maxLabel);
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
