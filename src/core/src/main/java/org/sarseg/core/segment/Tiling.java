package org.sarseg.core.segment;

import java.util.Arrays;
import java.util.List;
import org.sarseg.core.LabelMap;
import org.sarseg.core.Progress;
import org.sarseg.core.Scene;
import org.sarseg.core.Window;
import org.sarseg.core.Workers;
import org.sarseg.core.speckle.Patches;

/** Labels a scene tile by tile, each with a margin of its neighbours so that no join shows. */
final class Tiling {
  /** All are multiples of the largest cell, so that the cells of all tiles line up. */
  private static final int SIDE = 768;

  private static final int CHIP_ROWS = 256;

  private static final int LEAST_MARGIN = 32;
  private static final int MOST_MARGIN = 160;
  private static final int MARGIN_STEP = 16;

  /** The margin, in lengths over which the faintest contrast pays for an edge. */
  private static final double REACH = 10;

  private Tiling() {}

  /** Cuts a small scene into strips, so that it too keeps several cores busy. */
  static List<Window> tiles(Window bounds, SegmentModel model) {
    boolean strips = bounds.pixels() < 4L * SIDE * SIDE && margin(model) < CHIP_ROWS / 4;
    return Patches.cover(bounds, SIDE, strips ? CHIP_ROWS : SIDE);
  }

  /** The fainter the contrast, the further away lie the pixels that decide a label. */
  private static int margin(SegmentModel model) {
    double faintest = Double.POSITIVE_INFINITY;
    List<List<Backscatter>> classes = model.classes();
    for (int k = 0; k < classes.size(); k++) {
      for (int other = 0; other < k; other++) {
        double divergence = 0;
        for (int band = 0; band < model.bands(); band++) {
          divergence += classes.get(k).get(band).divergence(classes.get(other).get(band));
        }
        faintest = Math.min(faintest, divergence);
      }
    }
    double margin = Math.min(MOST_MARGIN, REACH * model.smoothness() / faintest);
    return Math.max(LEAST_MARGIN, MARGIN_STEP * (int) Math.round(margin / MARGIN_STEP));
  }

  static LabelMap label(Scene scene, SegmentModel model, List<Window> tiles, Progress progress) {
    LevelScale scale = LevelScale.around(model.classes());
    Labeller labeller = new Labeller(model, scale);

    int margin = margin(model);
    LabelMap.Builder map = new LabelMap.Builder(scene.width(), scene.height());
    Workers.forEach(
        tiles.size(),
        "Labelling",
        progress,
        i -> {
          Window read = tiles.get(i).grow(margin).intersect(scene.bounds());
          byte[] labels = labeller.label(Tile.read(scene, read, scale, model.speckle()));
          put(map, tiles.get(i), read, labels);
        });
    return map.build();
  }

  /** Puts a part of a labelled window into the map. */
  static void put(LabelMap.Builder map, Window part, Window labelled, byte[] labels) {
    for (int y = part.y(); y < part.bottom(); y++) {
      int start = (y - labelled.y()) * labelled.width() + part.x() - labelled.x();
      map.put(part.x(), y, runs(labels, start, start + part.width()));
    }
  }

  private static LabelMap.RowWriter runs(byte[] labels, int from, int to) {
    LabelMap.RowWriter row = new LabelMap.RowWriter();
    int start = from;
    while (start < to) {
      int same = Arrays.mismatch(labels, start, to - 1, labels, start + 1, to);
      int length = same < 0 ? to - start : same + 1;
      row.add(labels[start], length);
      start += length;
    }
    return row;
  }
}
