package org.sarseg.core.shared.patches;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.sarseg.core.Progress;
import org.sarseg.core.SarsegException;
import org.sarseg.core.Window;
import org.sarseg.core.Workers;
import org.sarseg.core.shared.math.Quantiles;

/** Finds the patches of a scene that have data, and sums up each in a few numbers. */
public final class PatchSurvey {
  /**
   * The side of a patch, in pixels. Smaller ones would visit more places for the same pixels, but
   * show less of each region.
   */
  public static final int PATCH_SIDE = 128;

  /** The side of the cells, in pixels. Smaller ones would show smaller things, and more speckle. */
  public static final int CELL_SIDE = 8;

  /** The values of a {@link #profile} for one band. */
  public static final int PROFILE_VALUES = 3;

  /**
   * The share of a patch's cells that are passed over at its dark and its bright end: 4 of 256.
   * Less would notice smaller things, down to a point target.
   */
  private static final double PROFILE_TAIL_SHARE = 1.0 / 64;

  private PatchSurvey() {}

  /**
   * Reads an even grid of patches, and denser ones while too few have data, as where a swath
   * crosses a mosaic.
   *
   * @param perSide of the first grid
   * @param enough how many findings end the search before the grid covers the scene
   * @param reader gives what it finds in a window, which is nothing where there is no data
   */
  public static <T> List<T> readUntilEnough(
      Window bounds, int perSide, int enough, Function<Window, List<T>> reader, Progress progress) {
    for (int across = perSide; ; across *= 2) {
      List<Window> windows = PatchGrid.spread(bounds, PATCH_SIDE, across);
      List<List<T>> all = new ArrayList<>(Collections.nCopies(windows.size(), List.of()));
      Workers.forEach(
          all.size(), "Sampling", progress, i -> all.set(i, reader.apply(windows.get(i))));
      List<T> found = all.stream().flatMap(List::stream).toList();
      if (found.size() >= enough
          || windows.stream().mapToLong(Window::pixels).sum() >= bounds.pixels()) {
        return found;
      }
    }
  }

  /** Returns the failure of a survey that found nothing. */
  public static SarsegException noData() {
    return new SarsegException("No pixel has data. Check the values that mean no data.");
  }

  /**
   * Returns for each band in turn the brightness, in nepers, of a median, a dark and a bright cell.
   * It is empty if the patch has no data.
   */
  public static double[] profile(int width, int height, float[][] bands) {
    double[] profile = new double[PROFILE_VALUES * bands.length];
    for (int band = 0; band < bands.length; band++) {
      double[] sorted = sortedBrightness(width, height, bands[band]);
      if (sorted.length == 0) {
        return new double[0];
      }
      profile[PROFILE_VALUES * band] = Quantiles.after(sorted, 0.5);
      profile[PROFILE_VALUES * band + 1] = Quantiles.after(sorted, PROFILE_TAIL_SHARE);
      profile[PROFILE_VALUES * band + 2] = Quantiles.before(sorted, PROFILE_TAIL_SHARE);
    }
    return profile;
  }

  /** Returns the brightness of each cell that has data, from dark to bright. */
  private static double[] sortedBrightness(int width, int height, float[] intensity) {
    int[] columnOf = PatchGrid.partsAlong(width, CELL_SIDE);
    int[] rowOf = PatchGrid.partsAlong(height, CELL_SIDE);
    int columns = columnOf[width - 1] + 1;
    double[] sums = new double[columns * (rowOf[height - 1] + 1)];
    int[] counts = new int[sums.length];
    for (int y = 0; y < height; y++) {
      int firstCell = rowOf[y] * columns;
      for (int x = 0; x < width; x++) {
        float value = intensity[y * width + x];
        if (!Float.isNaN(value)) {
          sums[firstCell + columnOf[x]] += Math.sqrt(value);
          counts[firstCell + columnOf[x]]++;
        }
      }
    }
    double[] brightness =
        IntStream.range(0, sums.length)
            .filter(cell -> counts[cell] > 0)
            .mapToDouble(cell -> 2 * Math.log(sums[cell] / counts[cell]))
            .toArray();
    Arrays.sort(brightness);
    return brightness;
  }
}
