package org.sarseg.core.shared.evaluate;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.sarseg.core.LabelMap;
import org.sarseg.core.Progress;
import org.sarseg.core.Window;
import org.sarseg.core.Workers;

/**
 * The boundary displacement error: the mean distance from a boundary pixel of one map to the
 * nearest of the other, averaged over both directions.
 *
 * <p>A boundary pixel has another label than its right or lower neighbour. Both pixels must have
 * data in both maps. Only boundary pixels are held, so a whole scene fits in memory.
 */
final class BoundaryDisplacement {
  private BoundaryDisplacement() {}

  /** Returns the distance in pixels, or nothing when just one map has a boundary. */
  static OptionalDouble between(LabelMap first, LabelMap second, Progress progress) {
    List<int[]> ofFirst = boundary(first, second, progress.part(0, 0.2));
    List<int[]> ofSecond = boundary(second, first, progress.part(0.2, 0.4));
    if (count(ofFirst) == 0 || count(ofSecond) == 0) {
      return count(ofFirst) == count(ofSecond) ? OptionalDouble.of(0) : OptionalDouble.empty();
    }
    double firstToSecond = meanDistance(ofFirst, ofSecond, progress.part(0.4, 0.7));
    double secondToFirst = meanDistance(ofSecond, ofFirst, progress.part(0.7, 1));
    return OptionalDouble.of((firstToSecond + secondToFirst) / 2);
  }

  /** Returns for each row the columns of its boundary pixels, in order. */
  private static List<int[]> boundary(LabelMap map, LabelMap other, Progress progress) {
    int width = map.width();
    AtomicLong pixels = new AtomicLong();
    return Workers.map(
        map.height(),
        y -> {
          progress.report("Comparing boundaries", y / (double) map.height());
          Window rows = new Window(0, y, width, 2).intersect(map.bounds());
          int[] labels = map.read(rows);
          int[] otherLabels = other.read(rows);
          int[] columns =
              IntStream.range(0, width)
                  .filter(
                      x ->
                          (x + 1 < width && differ(labels, otherLabels, x, x + 1))
                              || (rows.height() == 2 && differ(labels, otherLabels, x, x + width)))
                  .toArray();
          // Both maps' boundaries are held at once.
          Workers.allowance().holdResult(pixels.addAndGet(columns.length) * 2 * Integer.BYTES);
          return columns;
        });
  }

  private static boolean differ(int[] labels, int[] otherLabels, int a, int b) {
    return labels[a] != labels[b]
        && labels[a] != 0
        && labels[b] != 0
        && otherLabels[a] != 0
        && otherLabels[b] != 0;
  }

  private static long count(List<int[]> boundary) {
    return boundary.stream().mapToLong(row -> row.length).sum();
  }

  private static double meanDistance(List<int[]> from, List<int[]> to, Progress progress) {
    double[] sums = new double[from.size()];
    Workers.forEach(
        from.size(),
        "Comparing boundaries",
        progress,
        y -> {
          for (int x : from.get(y)) {
            sums[y] += distance(x, y, to);
          }
        });
    return Arrays.stream(sums).sum() / count(from);
  }

  /**
   * Searches the rows outwards from y, until they are further away than the nearest pixel found.
   */
  private static double distance(int x, int y, List<int[]> to) {
    long leastSquared = Long.MAX_VALUE;
    for (int rowsAway = 0;
        rowsAway < to.size() && (long) rowsAway * rowsAway < leastSquared;
        rowsAway++) {
      if (y - rowsAway >= 0) {
        leastSquared = Math.min(leastSquared, squaredDistance(x, rowsAway, to.get(y - rowsAway)));
      }
      if (rowsAway > 0 && y + rowsAway < to.size()) {
        leastSquared = Math.min(leastSquared, squaredDistance(x, rowsAway, to.get(y + rowsAway)));
      }
    }
    return Math.sqrt((double) leastSquared);
  }

  private static long squaredDistance(int x, long rowsAway, int[] row) {
    if (row.length == 0) {
      return Long.MAX_VALUE;
    }
    int found = Arrays.binarySearch(row, x);
    int after = Math.min(found < 0 ? -found - 1 : found, row.length - 1);
    long across = Math.min(Math.abs(row[after] - x), Math.abs(row[Math.max(0, after - 1)] - x));
    return across * across + rowsAway * rowsAway;
  }
}
