package org.sarseg.core.shared.grid;

import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.sarseg.core.Window;

/**
 * A {@link Plane} whose rows are worked out when they are read. A long chain of filters then passes
 * a few rows along, which stay in the processor's cache, and makes no plane for any step between.
 *
 * <p>Rows may be read in any order, and are fastest from the top down. A chain is for one thread.
 * Its arithmetic is in {@link RowMath}, which says what makes it fast.
 */
public final class Rows {
  /** Filters that share a source may run this many rows apart before a row is worked out twice. */
  private static final int MIN_KEPT_ROWS = 16;

  /** Writes a row into an array of its length. */
  @FunctionalInterface
  interface Source {
    void read(int y, float[] row);
  }

  private final int width;
  private final int height;
  private final boolean mayHaveGaps;
  private final Source source;

  // The latest rows and their numbers, each at its number modulo the length.
  private float[][] keptRows = {};
  private int[] keptNumbers = {};

  Rows(int width, int height, boolean mayHaveGaps, Source source) {
    this.width = width;
    this.height = height;
    this.mayHaveGaps = mayHaveGaps;
    this.source = source;
  }

  public static Rows of(Plane plane) {
    int width = plane.width();
    return new Rows(
        width,
        plane.height(),
        plane.hasGaps(),
        (y, row) -> System.arraycopy(plane.values(), y * width, row, 0, width));
  }

  /** Gives what {@link Plane#interpolate} does, but for rounding. */
  public static Rows interpolated(Plane blockMeans, int side, Window fine) {
    return side == 1 ? of(blockMeans.crop(fine)) : new Bilinear(blockMeans, side, fine).rows();
  }

  public Plane toPlane() {
    return crop(Window.of(width, height));
  }

  /** Works out a part, and only the rows that it needs. */
  public Plane crop(Window part) {
    float[] values = new float[part.size()];
    float[] row = new float[width];
    for (int y = 0; y < part.height(); y++) {
      read(part.y() + y, row);
      System.arraycopy(row, part.x(), values, y * part.width(), part.width());
    }
    return new Plane(part.width(), part.height(), values);
  }

  /** Makes these rows remember the latest of them, for several readers, and returns them. */
  public Rows kept() {
    keep(MIN_KEPT_ROWS);
    return this;
  }

  /** Changes each row in place. The change must make no NaN of a number. */
  public Rows map(Consumer<float[]> change) {
    return derive(
        (y, row) -> {
          read(y, row);
          change.accept(row);
        });
  }

  /** Does the same, given also the row of another grid of this size, which it may overwrite. */
  public Rows with(Rows other, BiConsumer<float[], float[]> change) {
    float[] otherRow = new float[width];
    return new Rows(
        width,
        height,
        mayHaveGaps || other.mayHaveGaps,
        (y, row) -> {
          read(y, row);
          other.read(y, otherRow);
          change.accept(row, otherRow);
        });
  }

  /** Returns each value times a factor, plus an offset. */
  public Rows linear(double factor, double offset) {
    return map(row -> RowMath.linear(row, (float) factor, (float) offset));
  }

  /** Adds a multiple of another grid of this size. */
  public Rows plus(double factor, Rows other) {
    return with(other, (row, others) -> RowMath.add(row, (float) factor, others));
  }

  public Rows times(Rows other) {
    return with(other, RowMath::multiply);
  }

  public Rows clamp(double least, double most) {
    return map(row -> RowMath.clamp(row, (float) least, (float) most));
  }

  public Rows atLeast(double least) {
    return map(row -> RowMath.atLeast(row, (float) least));
  }

  public Rows atMost(double most) {
    return map(row -> RowMath.atMost(row, (float) most));
  }

  /** Puts a number in place of each NaN. */
  public Rows withGapsAs(float value) {
    return mayHaveGaps
        ? new Rows(width, height, false, map(row -> RowMath.fillGaps(row, value)).source)
        : this;
  }

  /** Has NaN also where another grid of this size has. */
  public Rows withGapsOf(Rows other) {
    // Adding nothing carries NaN.
    return other.mayHaveGaps ? plus(0, other) : this;
  }

  /** Returns the value a step to the right, plus a multiple of that a step to the left. */
  public Rows rightPlusLeft(int step, float leftFactor) {
    float[] centre = new float[width];
    float[] left = new float[width];
    return derive(
        (y, row) -> {
          read(y, centre);
          RowMath.shift(centre, step, row);
          RowMath.shift(centre, -step, left);
          RowMath.add(row, leftFactor, left);
        });
  }

  /** Returns the value a step below, plus a multiple of that a step above. */
  public Rows belowPlusAbove(int step, float aboveFactor) {
    keep(2 * step + 1);
    return derive(
        (y, row) -> {
          System.arraycopy(keptRow(y + step), 0, row, 0, width);
          RowMath.add(row, aboveFactor, keptRow(y - step));
        });
  }

  /**
   * Returns the means of 3 × 3 values, leaving out NaN and stopping at the edges. NaN stays NaN.
   */
  public Rows boxMean() {
    keep(3);
    float[] left = new float[width];
    float[] right = new float[width];
    return derive(
        (y, row) -> {
          float[] centre = keptRow(y);
          if (y == 0 || y == height - 1) {
            for (int x = 0; x < width; x++) {
              row[x] = meanOfKnown(x, y);
            }
            return;
          }
          RowMath.sum(keptRow(y - 1), centre, keptRow(y + 1), row);
          RowMath.shift(row, -1, left);
          RowMath.shift(row, 1, right);
          RowMath.sumAndDivide(left, row, right, 9);
          row[0] = meanOfKnown(0, y);
          row[width - 1] = meanOfKnown(width - 1, y);
          if (mayHaveGaps) {
            mendBesideGaps(centre, y, row);
          }
        });
  }

  /** Returns the greatest value in squares of side 2 × radius + 1. NaN stays NaN. */
  public Rows dilate(int radius) {
    return kept().withGapsAs(Float.NEGATIVE_INFINITY).pick(radius, RowMath::max).withGapsOf(this);
  }

  /** Returns the least value in squares of side 2 × radius + 1. NaN stays NaN. */
  public Rows erode(int radius) {
    return kept().withGapsAs(Float.POSITIVE_INFINITY).pick(radius, RowMath::min).withGapsOf(this);
  }

  /** Writes the least or the greatest of three rows into a fourth, which may be one of them. */
  @FunctionalInterface
  private interface Choice {
    void apply(float[] first, float[] second, float[] third, float[] chosen);
  }

  /** Nine smaller squares, a step apart, cover a square, and it does no harm that they overlap. */
  private Rows pick(int radius, Choice choice) {
    if (radius == 0) {
      return this;
    }
    int step = (2 * radius + 1) / 3;
    Rows smaller = pick(radius - step, choice);
    smaller.keep(2 * step + 1);
    float[] left = new float[width];
    float[] right = new float[width];
    return derive(
        (y, row) -> {
          choice.apply(
              smaller.keptRow(y - step), smaller.keptRow(y), smaller.keptRow(y + step), row);
          RowMath.shift(row, -step, left);
          RowMath.shift(row, step, right);
          choice.apply(left, row, right, row);
        });
  }

  /** A plain sum is NaN beside a gap, so only those few means need their values counted. */
  private void mendBesideGaps(float[] centre, int y, float[] means) {
    for (int x = 0; x < width; x++) {
      if (Float.isNaN(means[x]) && !Float.isNaN(centre[x])) {
        means[x] = meanOfKnown(x, y);
      }
    }
  }

  private float meanOfKnown(int x, int y) {
    double sum = 0;
    int count = 0;
    for (int near = Math.max(0, y - 1); near <= Math.min(height - 1, y + 1); near++) {
      float[] row = keptRow(near);
      for (int i = Math.max(0, x - 1); i <= Math.min(width - 1, x + 1); i++) {
        if (!Float.isNaN(row[i])) {
          sum += row[i];
          count++;
        }
      }
    }
    return Float.isNaN(keptRow(y)[x]) ? Float.NaN : (float) (sum / count);
  }

  private Rows derive(Source derived) {
    return new Rows(width, height, mayHaveGaps, derived);
  }

  private void read(int y, float[] row) {
    if (keptRows.length == 0) {
      source.read(y, row);
    } else {
      System.arraycopy(keptRow(y), 0, row, 0, width);
    }
  }

  private void keep(int rows) {
    int count = Math.min(height, Math.max(MIN_KEPT_ROWS, rows));
    if (count > keptRows.length) {
      keptRows = new float[count][width];
      keptNumbers = new int[count];
      Arrays.fill(keptNumbers, -1);
    }
  }

  /** Returns a row that must not be changed. Beyond the top or the bottom, it is the edge's. */
  float[] keptRow(int y) {
    int number = Math.max(0, Math.min(height - 1, y));
    int slot = number % keptRows.length;
    if (keptNumbers[slot] != number) {
      source.read(number, keptRows[slot]);
      keptNumbers[slot] = number;
    }
    return keptRows[slot];
  }
}
