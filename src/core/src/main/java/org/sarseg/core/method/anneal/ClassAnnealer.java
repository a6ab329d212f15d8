package org.sarseg.core.method.anneal;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import org.sarseg.core.Window;
import org.sarseg.core.shared.math.FastLog;
import org.sarseg.core.shared.simulate.PositionalRandom;

/**
 * The inner loop of the paper's step 2, for classes: it perturbs each pixel's class in turn, and
 * accepts the change with probability min(1, exp(-ΔC / T)).
 *
 * <p>A pixel's random numbers follow from the seed, the sweep and its place in the scene. So two
 * windows that overlap make the same moves there, except near their edges.
 *
 * <p>Labels are bytes, so that eight of them are compared at once in a long.
 */
final class ClassAnnealer {
  private static final VarHandle EIGHT_BYTES =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long ONE_IN_EACH_BYTE = 0x0101_0101_0101_0101L;

  /** Beyond this ΔC / T, a move's chance is less than 32 random bits can resolve. */
  private static final double MAX_UPHILL = 23;

  private final Window window;
  private final int stride;

  /** With a frame of no data one pixel wide, and room at the end for a long to be read. */
  private final byte[] labels;

  private final double shapeWeight;
  private final PositionalRandom seed;
  private int sweeps;

  /**
   * Takes a copy of the first classes.
   *
   * @param window where the labels lie in the scene
   */
  ClassAnnealer(Window window, int[] start, double shapeWeight, long seed) {
    this.window = window;
    this.shapeWeight = shapeWeight;
    this.seed = new PositionalRandom(seed);
    stride = window.width() + 2;
    labels = new byte[stride * (window.height() + 2) + Long.BYTES];
    for (int y = 0, pixel = 0; y < window.height(); y++) {
      for (int x = 0; x < window.width(); x++) {
        labels[site(x, y)] = (byte) start[pixel++];
      }
    }
  }

  int[] labels() {
    int[] copy = new int[window.size()];
    for (int y = 0, pixel = 0; y < window.height(); y++) {
      for (int x = 0; x < window.width(); x++) {
        copy[pixel++] = labels[site(x, y)];
      }
    }
    return copy;
  }

  /**
   * The paper's sweep: offers every pixel another class at random.
   *
   * @param temperature as a multiple of the shape weight; at 0 only a fall in cost is accepted
   */
  void sweepAll(ClassCosts costs, double temperature) {
    PositionalRandom random = seed.layer(sweeps++);
    int classes = costs.classes();
    for (int y = 0; y < window.height() && classes > 1; y++) {
      for (int x = 0; x < window.width(); x++) {
        int own = labels[site(x, y)];
        if (own != 0) {
          long bits = random.bits(window.x() + x, window.y() + y);
          int other = 1 + choose(bits, classes - 1);
          other += other >= own ? 1 : 0;
          tryMove(costs, x, y, own, other, neighbours(site(x, y)), bits, temperature);
        }
      }
    }
  }

  /**
   * A quick sweep: offers each pixel on a boundary one of the other classes that it touches. Inside
   * a class a change is nearly always rejected, and most pixels lie there.
   */
  void sweepBoundaries(ClassCosts costs, double temperature) {
    PositionalRandom random = seed.layer(sweeps++);
    for (int y = 0; y < window.height(); y++) {
      for (int x = nextOnBoundary(0, y); x < window.width(); x = nextOnBoundary(x + 1, y)) {
        int site = site(x, y);
        int own = labels[site];
        long neighbours = neighbours(site);
        // Bit 0 stands for no data.
        long others = setOf(neighbours) & ~(1L << own) & ~1L;
        if (own != 0 && others != 0) {
          long bits = random.bits(window.x() + x, window.y() + y);
          for (int skip = choose(bits, Long.bitCount(others)); skip > 0; skip--) {
            others &= others - 1;
          }
          int other = Long.numberOfTrailingZeros(others);
          tryMove(costs, x, y, own, other, neighbours, bits, temperature);
        }
      }
    }
  }

  /** Evaluates ΔC = ΔC_Λ + s ΔC_S, and accepts the move or keeps the old label. */
  private void tryMove(
      ClassCosts costs,
      int x,
      int y,
      int own,
      int other,
      long neighbours,
      long bits,
      double temperature) {
    double change =
        costs.changeOfMove(y * window.width() + x, own, other)
            + shapeWeight * (count(neighbours, own) - count(neighbours, other));
    double scale = temperature * shapeWeight;
    if (change < MAX_UPHILL * scale
        && (change <= 0 || (bits >>> 32) * 0x1p-32 < FastLog.exp((float) (-change / scale)))) {
      labels[site(x, y)] = (byte) other;
    }
  }

  /** Returns the first column from x whose pixel has an unlike neighbour, or one past the row. */
  private int nextOnBoundary(int x, int y) {
    for (int from = x; from < window.width(); from += Long.BYTES) {
      int site = site(from, y);
      long own = eightAt(site);
      long unlike =
          (own ^ eightAt(site - 1))
              | (own ^ eightAt(site + 1))
              | unlikeInRow(own, site - stride)
              | unlikeInRow(own, site + stride);
      if (unlike != 0) {
        return from + Long.numberOfTrailingZeros(unlike) / Byte.SIZE;
      }
    }
    return window.width();
  }

  private long unlikeInRow(long own, int site) {
    return (own ^ eightAt(site - 1)) | (own ^ eightAt(site)) | (own ^ eightAt(site + 1));
  }

  /** Returns the labels of a site's eight neighbours, one in each byte. */
  private long neighbours(int site) {
    return (eightAt(site - stride - 1) & 0xff_ffff)
        | (eightAt(site + stride - 1) & 0xff_ffff) << 24
        | (long) labels[site - 1] << 48
        | (long) labels[site + 1] << 56;
  }

  /** Returns a set with a bit for each label that is among the neighbours. */
  private static long setOf(long neighbours) {
    long set = 0;
    for (int shift = 0; shift < Long.SIZE; shift += Byte.SIZE) {
      // A shift uses only the low six bits of its distance, which hold any label.
      set |= 1L << (int) (neighbours >>> shift);
    }
    return set;
  }

  /** Counts the neighbours with a label. Adding 127 sets the top bit of each byte that is not 0. */
  private static int count(long neighbours, int label) {
    long differences = neighbours ^ (label * ONE_IN_EACH_BYTE);
    return 8 - Long.bitCount((differences + 127 * ONE_IN_EACH_BYTE) & (ONE_IN_EACH_BYTE << 7));
  }

  /** Returns a number below a count, from the low 32 bits. The high 32 decide on the move. */
  private static int choose(long bits, int count) {
    return (int) (((bits & 0xffff_ffffL) * count) >>> 32);
  }

  private long eightAt(int site) {
    return (long) EIGHT_BYTES.get(labels, site);
  }

  private int site(int x, int y) {
    return (y + 1) * stride + x + 1;
  }
}
