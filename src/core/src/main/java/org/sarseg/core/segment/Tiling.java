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
  /** Both are multiples of the largest cell, so that the cells of all tiles line up. */
  static final int SIDE = 768;

  private static final int MARGIN = 32;

  private Tiling() {}

  static LabelMap label(Scene scene, SegmentModel model, int side, Progress progress) {
    LevelScale scale = LevelScale.around(model.classes());
    Labeller labeller = new Labeller(model, scale);
    List<Window> tiles = Patches.cover(scene.bounds(), side, side);
    LabelMap.Builder map = new LabelMap.Builder(scene.width(), scene.height());
    Workers.forEach(
        tiles.size(),
        "Labelling",
        progress,
        i -> {
          Window read = tiles.get(i).grow(MARGIN).intersect(scene.bounds());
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
