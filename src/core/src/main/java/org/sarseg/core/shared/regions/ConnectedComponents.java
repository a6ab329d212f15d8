package org.sarseg.core.shared.regions;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.sarseg.core.LabelMap;
import org.sarseg.core.Progress;
import org.sarseg.core.Scene;
import org.sarseg.core.Window;
import org.sarseg.core.Workers;
import org.sarseg.core.shared.math.DisjointSets;

/**
 * Finds 4-connected regions. Horizontal strips are labelled in parallel, and their pieces are then
 * joined across the seams. The strips have a fixed height and are added up in order, so no sum
 * depends on the number of threads.
 */
record ConnectedComponents(LabelMap regions, RegionTable table) {
  private static final String STAGE = "Finding regions";

  /** Taller strips leave fewer pieces to join, and fewer tasks to share among the cores. */
  private static final int ROWS_PER_STRIP = 256;

  /**
   * Estimated heap for a run of equal labels: its piece number, and its place in the label maps.
   */
  private static final int BYTES_PER_RUN = 11;

  /** A piece's entries in its strip's table and the scene's, and its number in the union-find. */
  private static final int BYTES_PER_PIECE = 2 * RegionTable.BYTES_PER_ENTRY + 4;

  static ConnectedComponents of(LabelMap labels, @Nullable Scene scene, Progress progress) {
    List<StripComponents> strips = strips(labels, scene, progress.part(0, 0.9));
    int[] offsets = new int[strips.size() + 1];
    for (int s = 0; s < strips.size(); s++) {
      offsets[s + 1] = offsets[s] + strips.get(s).table().size();
    }
    DisjointSets sets = new DisjointSets(offsets[strips.size()]);
    for (int s = 1; s < strips.size(); s++) {
      int above = offsets[s - 1];
      int below = offsets[s];
      // Piece 0 of every strip is no data.
      sets.join(0, below);
      strips
          .get(s - 1)
          .forEachContact(strips.get(s), (upper, lower) -> sets.join(above + upper, below + lower));
    }
    DisjointSets.Numbering numbering = sets.number();
    int[] numbers = numbering.numbers();
    RegionTable table = RegionTable.of(numbering.count(), scene != null);
    for (int s = 0; s < strips.size(); s++) {
      RegionTable pieces = strips.get(s).table();
      for (int piece = 0; piece < pieces.size(); piece++) {
        table.add(numbers[offsets[s] + piece], pieces, piece);
      }
    }
    LabelMap.Builder regions = new LabelMap.Builder(labels.width(), labels.height());
    Workers.forEach(
        strips.size(),
        STAGE,
        progress.part(0.9, 1),
        s -> strips.get(s).writeTo(regions, piece -> numbers[offsets[s] + piece]));
    return new ConnectedComponents(regions.build(), table);
  }

  private static List<StripComponents> strips(
      LabelMap labels, @Nullable Scene scene, Progress progress) {
    List<Window> windows = labels.bounds().tiles(labels.width(), ROWS_PER_STRIP);
    StripComponents[] strips = new StripComponents[windows.size()];
    AtomicLong bytes = new AtomicLong();
    StripComponents.Growth announce =
        (runs, pieces) ->
            Workers.allowance()
                .holdResult(bytes.addAndGet(runs * BYTES_PER_RUN + pieces * BYTES_PER_PIECE));
    Workers.forEach(
        strips.length,
        STAGE,
        progress,
        s -> strips[s] = new StripComponents(labels, windows.get(s), scene, announce));
    return List.of(strips);
  }
}
