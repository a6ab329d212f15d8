package org.sarseg.process.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.sarseg.core.Progress;
import org.sarseg.core.Window;
import org.sarseg.core.Workers;

/**
 * The undeclared fill around a swath: areas of a fill value that touch the raster's edge.
 *
 * <p>Scattered zeros touch the edge too, and join up where noise removal has left many. So an area
 * must also be solid, and be large or run along the edge.
 */
final class Border {
  private static final int LEAST_CONTACT = 12;
  private static final int LEAST_PIXELS = 400;
  private static final int SOLID_RUN = 6;
  private static final int STRIP_PIXELS = 1 << 20;
  private static final int PROBES = 256;

  private final int width;
  private final BitSet[] rows;

  private Border(int width, int height) {
    this.width = width;
    rows = new BitSet[height];
    Arrays.setAll(rows, y -> new BitSet(0));
  }

  /** Returns whether a stored value is one that borders are filled with. */
  static boolean isFill(float value) {
    return value == 0 || value == -99 || value == -999 || value == 65535;
  }

  /** Finds the border in which all these bands are filled. */
  static Optional<Border> find(StoredValues values, List<Integer> bands, Progress progress) {
    Window all = values.raster().bounds();
    if (edgeProbes(all).stream().allMatch(probe -> filled(values, bands, probe).isEmpty())) {
      return Optional.empty();
    }
    Border filled = new Border(all.width(), all.height());
    int blockRows = Math.min(512, values.raster().block().height());
    int stripRows = Math.max(1, STRIP_PIXELS / all.width() / blockRows) * blockRows;
    List<Window> strips = all.tiles(all.width(), stripRows);
    Workers.forEach(
        strips.size(),
        "Finding the border",
        progress,
        i -> {
          Window strip = strips.get(i);
          for (Window part : strip.tiles(Math.max(1, STRIP_PIXELS / stripRows), stripRows)) {
            filled.put(part, filled(values, bands, part));
          }
        });
    Border border = filled.takeAreasAtEdge();
    return Stream.of(border.rows).allMatch(BitSet::isEmpty)
        ? Optional.empty()
        : Optional.of(border);
  }

  /** Sets the border's pixels in a window's values to NaN. */
  void blank(float[] values, Window window) {
    for (int y = 0; y < window.height(); y++) {
      BitSet row = rows[window.y() + y];
      int offset = y * window.width() - window.x();
      int start = row.nextSetBit(window.x());
      while (start >= 0 && start < window.right()) {
        int end = Math.min(row.nextClearBit(start), window.right());
        Arrays.fill(values, offset + start, offset + end, Float.NaN);
        start = row.nextSetBit(end);
      }
    }
  }

  private static List<Window> edgeProbes(Window all) {
    List<Window> probes = new ArrayList<>();
    probes.add(new Window(0, 0, all.width(), 1));
    int step = Math.max(LEAST_CONTACT, all.height() / PROBES);
    for (int y = step; y < all.height(); y += step) {
      probes.add(new Window(0, y, 1, 1));
      probes.add(new Window(all.right() - 1, y, 1, 1));
    }
    probes.add(new Window(0, all.bottom() - 1, all.width(), 1));
    return probes;
  }

  private static BitSet filled(StoredValues values, List<Integer> bands, Window window) {
    BitSet inAll = new BitSet();
    inAll.set(0, window.size());
    for (int band : bands) {
      float[] stored = values.raster().read(band, window);
      BitSet inBand = new BitSet();
      for (int i = 0; i < stored.length; i++) {
        if (isFill(stored[i])) {
          inBand.set(i);
        }
      }
      inAll.and(inBand);
    }
    return inAll;
  }

  private void put(Window window, BitSet bits) {
    for (int i = bits.nextSetBit(0); i >= 0; i = bits.nextSetBit(i + 1)) {
      rows[window.y() + i / window.width()].set(window.x() + i % window.width());
    }
  }

  private Border takeAreasAtEdge() {
    Border border = new Border(width, rows.length);
    for (int y = 0; y < rows.length; y++) {
      int step = y == 0 || y == rows.length - 1 ? 1 : Math.max(1, width - 1);
      for (int x = 0; x < width; x += step) {
        if (rows[y].get(x)) {
          List<Window> area = takeArea(x, y);
          if (isBorder(area)) {
            area.forEach(run -> border.rows[run.y()].set(run.x(), run.right()));
          }
        }
      }
    }
    return border;
  }

  private List<Window> takeArea(int x, int y) {
    List<Window> runs = new ArrayList<>(List.of(takeRun(x, y)));
    for (int next = 0; next < runs.size(); next++) {
      Window run = runs.get(next);
      for (int row = run.y() - 1; row <= run.y() + 1; row += 2) {
        int found = row < 0 || row == rows.length ? -1 : rows[row].nextSetBit(run.x());
        while (found >= 0 && found < run.right()) {
          runs.add(takeRun(found, row));
          found = rows[row].nextSetBit(found);
        }
      }
    }
    return runs;
  }

  private Window takeRun(int x, int y) {
    int start = rows[y].previousClearBit(x) + 1;
    int end = rows[y].nextClearBit(x);
    rows[y].clear(start, end);
    return new Window(start, y, end - start, 1);
  }

  private boolean isBorder(List<Window> area) {
    long contact = 0;
    for (Window run : area) {
      if (run.y() == 0 || run.y() == rows.length - 1) {
        contact += run.width();
      } else if (run.x() == 0 || run.right() == width) {
        contact++;
      }
    }
    long pixels = area.stream().mapToLong(Window::pixels).sum();
    boolean solid = pixels >= (long) SOLID_RUN * area.size() || contact >= 0.8 * area.size();
    return solid && (contact >= LEAST_CONTACT || pixels >= LEAST_PIXELS);
  }
}
