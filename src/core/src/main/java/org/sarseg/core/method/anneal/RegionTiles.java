package org.sarseg.core.method.anneal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.sarseg.core.LabelMap;
import org.sarseg.core.Progress;
import org.sarseg.core.Window;
import org.sarseg.core.Workers;
import org.sarseg.core.shared.grid.Blocks;
import org.sarseg.core.shared.regions.LabelOverlay;

/**
 * Carries annealing, which needs its pixels in memory, over a scene tile by tile.
 *
 * <p>No region is cut at a tile's edge. When regions are {@linkplain #grow grown}, a tile works on
 * a margin too, and keeps every region that reaches into it whole. The next tile starts from what
 * is left, so tiles meet along borders that the annealing placed. When they are {@linkplain
 * #revisit revisited}, a tile sees the labels around it, and the sums of each region over the whole
 * scene.
 */
final class RegionTiles {
  /**
   * The margin in pixels of a tile whose regions are grown. A region that reaches beyond it is cut
   * there until the whole scene is merged. On uniform speckle, where regions grow largest, that is
   * at most 3 % of the edge. Wider cuts fewer, and anneals more pixels twice.
   */
  static final int GROWING_MARGIN = 64;

  /** Revisited tiles overlap by twice this, so that a border can move freely across their edge. */
  private static final int REVISITING_MARGIN = 8;

  /** Finds the regions of an image. */
  interface Grower {
    Configuration grow(FeatureImage image, long seed, Progress progress);
  }

  /** Moves the borders of regions, and neither makes nor removes any. */
  interface Reviser {
    void revise(Configuration regions, long seed, Progress progress);
  }

  /**
   * What a tile found.
   *
   * @param labels of its window, in numbers of its own; 0 leaves a pixel as it was
   * @param regions for each of those numbers, from 0, that of the region in the scene
   * @param totals what the tile adds to the totals of each, from the first
   */
  private record Patch(Window window, LabelMap labels, int[] regions, List<double[]> totals) {}

  private final FeatureScene scene;
  private final TileRounds tiles;
  private final long seed;
  private LabelMap labels;

  RegionTiles(FeatureScene scene, TileRounds tiles, long seed) {
    this.scene = scene;
    this.tiles = tiles;
    this.seed = seed;
    labels = LabelOverlay.window(LabelMap.of(1, 1, new int[1]), scene.bounds());
  }

  /** Gives every pixel of the tiles its first region. */
  RegionMap grow(Grower grower, Progress progress) {
    List<double[]> totals = new ArrayList<>();
    tiles.forEach(
        (tile, part) -> growTile(tile, grower, part),
        patches -> {
          for (Patch patch : patches) {
            int before = totals.size();
            Arrays.setAll(patch.regions, own -> before + own);
            totals.addAll(patch.totals);
          }
          RegionMap.announce(totals.size(), scene.noise());
          paste(patches);
        },
        progress);
    return RegionMap.of(labels, totals, scene.noise());
  }

  /** Lets the borders of a map move, tile by tile. That map is spent. */
  RegionMap revisit(RegionMap map, Reviser reviser, Progress progress) {
    labels = map.labels();
    SegmentCost likelihood = map.likelihood();
    tiles.forEach(
        (tile, part) -> revisitTile(tile, likelihood, reviser, part),
        patches -> {
          for (Patch patch : patches) {
            for (int own = 1; own < patch.regions.length; own++) {
              likelihood.addTotals(patch.regions[own], patch.totals.get(own - 1));
            }
          }
          paste(patches);
        },
        progress);
    return new RegionMap(labels, likelihood);
  }

  private Patch growTile(Window tile, Grower grower, Progress progress) {
    Window window = withMargin(tile, GROWING_MARGIN);
    FeatureImage image = scene.read(window);
    hideLabelled(window, image.values().bands()[0]);
    Configuration grown = grower.grow(image, seedOf(tile), progress);

    int[] numbers = new int[grown.segments() + 1];
    List<double[]> totals = new ArrayList<>();
    Window inner = Blocks.relative(tile, window);
    for (int y = inner.y(); y < inner.bottom(); y++) {
      for (int x = inner.x(); x < inner.right(); x++) {
        int region = grown.labels[grown.site(x, y)];
        if (region != 0 && numbers[region] == 0) {
          totals.add(grown.likelihood().totals(region));
          numbers[region] = totals.size();
        }
      }
    }
    LabelMap kept = grown.toLabelMap().relabel(region -> numbers[region]);
    return new Patch(window, kept, new int[totals.size() + 1], totals);
  }

  /** Makes no data of the pixels that earlier tiles have kept. */
  private void hideLabelled(Window window, float[] firstBand) {
    int[] earlier = labels.read(window);
    for (int i = 0; i < earlier.length; i++) {
      if (earlier[i] != 0) {
        firstBand[i] = Float.NaN;
      }
    }
  }

  private Patch revisitTile(Window tile, SegmentCost whole, Reviser reviser, Progress progress) {
    Window window = withMargin(tile, REVISITING_MARGIN);
    int[] framed = LabelOverlay.window(labels, window.grow(1)).toArray();
    int[] regions = numberAnew(framed);
    FeatureImage image = scene.read(window);
    Configuration state =
        Configuration.within(image, framed, regions.length - 1, own -> whole.totals(regions[own]));
    reviser.revise(state, ~seedOf(tile), progress);

    List<double[]> changes = new ArrayList<>();
    for (int own = 1; own < regions.length; own++) {
      double[] before = whole.totals(regions[own]);
      double[] after = state.likelihood().totals(own);
      changes.add(
          IntStream.range(0, after.length).mapToDouble(i -> after[i] - before[i]).toArray());
    }
    return new Patch(window, state.toLabelMap(), regions, changes);
  }

  /** Numbers the labels from 1 in place, and returns the old label of each new one, from 0. */
  private static int[] numberAnew(int[] labels) {
    Map<Integer, Integer> numbers = new HashMap<>(Map.of(0, 0));
    for (int i = 0, old = 0, number = 0; i < labels.length; i++) {
      if (labels[i] != old) {
        old = labels[i];
        numbers.putIfAbsent(old, numbers.size());
        number = numbers.getOrDefault(old, 0);
      }
      labels[i] = number;
    }
    int[] olds = new int[numbers.size()];
    numbers.forEach((old, number) -> olds[number] = old);
    return olds;
  }

  private void paste(List<Patch> patches) {
    LabelMap before = labels;
    LabelMap.Builder after = new LabelMap.Builder(before.width(), before.height());
    Workers.forEach(
        before.height(),
        y -> {
          Window line = new Window(0, y, before.width(), 1);
          int[] row = before.read(line);
          for (Patch patch : patches) {
            if (y >= patch.window.y() && y < patch.window.bottom()) {
              int x = patch.window.x();
              for (LabelMap.Runs run = patch.labels.runs(y - patch.window.y()); run.next(); ) {
                if (run.label() != 0) {
                  Arrays.fill(row, x + run.start(), x + run.end(), patch.regions[run.label()]);
                }
              }
            }
          }
          after.put(line, row);
        });
    labels = after.build();
  }

  private Window withMargin(Window tile, int margin) {
    return tile.grow(Math.min(margin, tiles.maxMargin())).intersect(scene.bounds());
  }

  private long seedOf(Window tile) {
    return seed + ((long) tile.y() << 44) + ((long) tile.x() << 24);
  }
}
