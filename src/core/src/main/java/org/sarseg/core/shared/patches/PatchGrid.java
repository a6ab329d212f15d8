package org.sarseg.core.shared.patches;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sarseg.core.Scene;
import org.sarseg.core.Window;

/**
 * Places windows on a scene symmetrically about its middle, so that a flipped scene is cut at the
 * same pixels, and gets the same result.
 */
public final class PatchGrid {
  private PatchGrid() {}

  /**
   * Returns about {@code perSide * perSide} windows, spread evenly. A scene that is no larger than
   * they are together is covered whole.
   *
   * @param side of a window, in pixels; those in the middle row or column may differ
   */
  public static List<Window> spread(Window bounds, int side, int perSide) {
    int wanted = perSide * perSide;
    int columns = Math.max(1, Math.round(bounds.width() / (float) side));
    int rows = Math.max(1, Math.round(bounds.height() / (float) side));
    double share = Math.min(1, Math.sqrt(wanted / ((double) columns * rows)));
    int across = (int) Math.min(wanted, Math.ceil(columns * share));
    int down = (int) Math.min(wanted, Math.ceil(rows * share));
    List<Window> windows = new ArrayList<>();
    for (int[] y : spans(bounds.height(), side, down, down == rows)) {
      for (int[] x : spans(bounds.width(), side, across, across == columns)) {
        windows.add(new Window(x[0], y[0], x[1] - x[0], y[1] - y[0]));
      }
    }
    return windows;
  }

  /**
   * Cuts a length into parts of the size, counted from both ends, and returns where they begin and
   * the last one ends. The middle part takes the rest: at most 2.5 times the size.
   */
  public static int[] edges(int length, int size) {
    int fromEachEnd = length / (2 * size);
    // A middle part of less than half the size would be a sliver, so it takes in its neighbours.
    if (length % (2 * size) != 0 && 2 * (length % (2 * size)) < size && fromEachEnd > 0) {
      return withMiddle(length, size, fromEachEnd - 1);
    }
    return withMiddle(length, size, fromEachEnd);
  }

  /** Returns for each place along a length which of the parts between the {@link #edges} has it. */
  public static int[] partsAlong(int length, int size) {
    int[] edges = edges(length, size);
    int[] partOf = new int[length];
    for (int part = 0; part + 1 < edges.length; part++) {
      Arrays.fill(partOf, edges[part], edges[part + 1], part);
    }
    return partOf;
  }

  /** Covers a grid with windows, row by row, cut at the {@link #edges}. */
  public static List<Window> cover(Window bounds, int width, int height) {
    int[] columns = edges(bounds.width(), width);
    int[] rows = edges(bounds.height(), height);
    List<Window> windows = new ArrayList<>();
    for (int y = 0; y + 1 < rows.length; y++) {
      for (int x = 0; x + 1 < columns.length; x++) {
        windows.add(
            new Window(columns[x], rows[y], columns[x + 1] - columns[x], rows[y + 1] - rows[y]));
      }
    }
    return windows;
  }

  /** Copies a window of a scene into memory. */
  public static Scene read(Scene scene, Window window) {
    return Scene.of(window.width(), window.height(), scene.read(window));
  }

  /** Returns the edges of so many whole parts from each end, and of the part left between them. */
  private static int[] withMiddle(int length, int size, int fromEachEnd) {
    int[] edges = new int[2 * fromEachEnd + (length == 2 * fromEachEnd * size ? 1 : 2)];
    for (int i = 0; i <= fromEachEnd; i++) {
      edges[i] = i * size;
      edges[edges.length - 1 - i] = length - i * size;
    }
    return edges;
  }

  /** Returns the start and end of each window along one axis: abutting, or spaced evenly. */
  private static int[][] spans(int length, int side, int count, boolean covering) {
    if (covering) {
      int[] edges = edges(length, side);
      int[][] spans = new int[edges.length - 1][];
      Arrays.setAll(spans, i -> new int[] {edges[i], edges[i + 1]});
      return spans;
    }
    int[][] spans = new int[count][];
    for (int i = 0; 2 * i < count; i++) {
      int start = Math.max(0, (int) ((i + 0.5) * length / count) - side / 2);
      int end = 2 * i + 1 == count ? length - start : start + side;
      spans[i] = new int[] {start, end};
      spans[count - 1 - i] = new int[] {length - end, length - start};
    }
    return spans;
  }
}
