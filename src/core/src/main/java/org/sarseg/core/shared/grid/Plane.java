package org.sarseg.core.shared.grid;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.sarseg.core.Window;
import org.sarseg.core.shared.math.Quantiles;

/**
 * Numbers on a small grid, row by row, with NaN for no data.
 *
 * <p>Each operation returns a new plane, leaves NaN out of what it sums or compares, and stops at
 * the edges.
 */
public record Plane(int width, int height, float[] values) {
  public static Plane filled(int width, int height, double value) {
    float[] values = new float[width * height];
    Arrays.fill(values, (float) value);
    return new Plane(width, height, values);
  }

  public Window bounds() {
    return Window.of(width, height);
  }

  /** Returns whether any value is not NaN. */
  public boolean hasData() {
    return hasData(values);
  }

  /** Does the same for values that are no plane. */
  public static boolean hasData(float[] values) {
    for (float value : values) {
      if (!Float.isNaN(value)) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether any value is NaN or infinite. */
  boolean hasGaps() {
    return hasGaps(values);
  }

  static boolean hasGaps(float[] values) {
    for (float value : values) {
      if (!Float.isFinite(value)) {
        return true;
      }
    }
    return false;
  }

  public Plane crop(Window part) {
    return new Plane(part.width(), part.height(), bounds().crop(values, part));
  }

  /** Returns the values that are not NaN, least first. */
  public float[] sorted() {
    return Quantiles.sort(values.clone());
  }

  public Plane map(DoubleUnaryOperator function) {
    float[] mapped = new float[values.length];
    for (int i = 0; i < mapped.length; i++) {
      mapped[i] = (float) function.applyAsDouble(values[i]);
    }
    return new Plane(width, height, mapped);
  }

  /** Joins each value with that of another plane of the same size. */
  public Plane with(Plane other, DoubleBinaryOperator function) {
    float[] joined = new float[values.length];
    for (int i = 0; i < joined.length; i++) {
      joined[i] = (float) function.applyAsDouble(values[i], other.values[i]);
    }
    return new Plane(width, height, joined);
  }

  /** Adds a multiple of another plane of the same size, in place. */
  public void add(double factor, Plane other) {
    RowMath.add(values, (float) factor, other.values);
  }

  /** Returns the means of squares of side 2 × radius + 1. NaN stays NaN. */
  public Plane boxMean(int radius) {
    return radius == 1
        ? Rows.of(this).boxMean().toPlane()
        : new Plane(width, height, new MovingWindow(width, height, radius).mean(values));
  }

  /** Takes the box mean twice, which weighs by a tent that reaches twice the radius. */
  public Plane smooth(int radius) {
    return boxMean(radius).boxMean(radius);
  }

  /**
   * Smooths with a weight for each value.
   *
   * @param prior what the result tends to where the weights around are small
   * @param priorWeight the mean weight at which the values and the prior count the same
   */
  public Plane smooth(int radius, Plane weights, Plane prior, double priorWeight) {
    Plane weighted = new Plane(width, height, values.clone());
    RowMath.multiply(weighted.values, weights.values);
    Plane sums = weighted.smooth(radius);
    sums.add(priorWeight, prior);
    Plane totals = weights.smooth(radius);
    RowMath.linear(totals.values, 1, (float) priorWeight);
    RowMath.divide(sums.values, totals.values);
    return sums;
  }

  /** Returns the greatest value in squares of side 2 × radius + 1. NaN stays NaN. */
  public Plane dilate(int radius) {
    return Rows.of(this).dilate(radius).toPlane();
  }

  /** Returns the least value in squares of side 2 × radius + 1. NaN stays NaN. */
  public Plane erode(int radius) {
    return Rows.of(this).erode(radius).toPlane();
  }

  /** Returns the means of square blocks. Those at the right and the bottom may be partial. */
  public Plane blockMeans(int side) {
    if (side == 1) {
      return this;
    }
    Window blocks = new Blocks(side).covering(bounds());
    float[] means = new float[blocks.size()];
    float[] sums = new float[width / side];
    for (int row = 0; row < blocks.height(); row++) {
      // Most blocks are whole and have no gap, so their values need no counting.
      Arrays.fill(sums, (row + 1) * side <= height ? 0 : Float.NaN);
      for (int y = row * side; y < Math.min(height, (row + 1) * side); y++) {
        for (int x = 0; x < side; x++) {
          addEveryNth(y * width + x, side, sums);
        }
      }
      for (int column = 0; column < blocks.width(); column++) {
        means[row * blocks.width() + column] =
            column < sums.length && !Float.isNaN(sums[column])
                ? sums[column] / (side * side)
                : meanOfKnown(column * side, row * side, side);
      }
    }
    return new Plane(blocks.width(), blocks.height(), means);
  }

  private void addEveryNth(int start, int step, float[] sums) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += values[start + i * step];
    }
  }

  private float meanOfKnown(int left, int top, int side) {
    float sum = 0;
    int count = 0;
    for (int y = top; y < Math.min(height, top + side); y++) {
      for (int x = left; x < Math.min(width, left + side); x++) {
        if (!Float.isNaN(values[y * width + x])) {
          sum += values[y * width + x];
          count++;
        }
      }
    }
    return sum / count;
  }

  /**
   * Takes this plane as the means of blocks, and interpolates between their centres.
   *
   * @param fine a window of the grid that the blocks are made of
   * @return bilinear values, which are NaN only where all four blocks around are
   */
  public Plane interpolate(int side, Window fine) {
    return side == 1 ? crop(fine) : new Bilinear(this, side, fine).plane();
  }
}
