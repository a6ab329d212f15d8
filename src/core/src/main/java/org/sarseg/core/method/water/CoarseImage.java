package org.sarseg.core.method.water;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.sarseg.core.Progress;
import org.sarseg.core.Window;
import org.sarseg.core.Workers;
import org.sarseg.core.method.Focus;
import org.sarseg.core.shared.grid.Blocks;
import org.sarseg.core.shared.grid.Plane;
import org.sarseg.core.shared.patches.PatchGrid;

/**
 * The whole scene as the means of 4 × 4 cells, at a quarter of a byte a cell.
 *
 * <p>A cell is judged by surroundings a hundred cells wide. Taking them from here spares every tile
 * a margin of that width.
 *
 * <p>Far from the focus, it is made of copies of a few patches. They keep the scene's levels, and
 * join a sea to its shores, for a small part of the reading.
 */
final class CoarseImage {
  static final Blocks BLOCKS = new Blocks(4);

  private static final float STEPS_PER_DB = 64;
  private static final short NO_DATA = Short.MIN_VALUE;
  private static final int TILE_BLOCKS = 128;

  /** All within this many cells of the focus is read. Less is faster, and agrees less well. */
  private static final int FOCUS_MARGIN_CELLS = 1024;

  // The patches that stand for the rest. More find smaller seas and shores, and take longer.
  private static final int PATCH_BLOCKS = 32;
  private static final int PATCHES_PER_SIDE = 12;

  /** Reading no more tiles than this costs about as much as the patches do. */
  private static final int MAX_FAR_TILES_READ = 32;

  private final Window bounds;
  private final short[] brightness;
  private final short[] cross;

  CoarseImage(DecibelImage image, Focus focus, Progress progress) {
    bounds = BLOCKS.covering(image.bounds());
    brightness = new short[bounds.size()];
    cross = image.mix().isDual() ? new short[bounds.size()] : brightness;
    List<Window> tiles = bounds.tiles(TILE_BLOCKS, TILE_BLOCKS);
    int margin = FOCUS_MARGIN_CELLS * image.cells().side();
    List<Window> far =
        tiles.stream()
            .filter(tile -> !focus.isNear(image.cells().span(BLOCKS.span(tile)), margin))
            .toList();
    if (far.size() > MAX_FAR_TILES_READ) {
      tiles.removeAll(Set.copyOf(far));
      copyPatches(image, far, progress.part(0, 0));
    }
    Workers.forEach(
        tiles.size(),
        "Surveying",
        progress,
        i -> store(measure(image, tiles.get(i)), tiles.get(i)));
  }

  private static DecibelImage.Levels measure(DecibelImage image, Window blocks) {
    DecibelImage.Levels cells = image.read(BLOCKS.span(blocks).intersect(image.bounds()));
    Plane means = cells.brightness().blockMeans(BLOCKS.side());
    return new DecibelImage.Levels(
        means, image.mix().isDual() ? cells.cross().blockMeans(BLOCKS.side()) : means);
  }

  /** Paves each tile with the patch that is nearest to it. */
  private void copyPatches(DecibelImage image, List<Window> tiles, Progress progress) {
    List<Window> patches = PatchGrid.spread(bounds, PATCH_BLOCKS, PATCHES_PER_SIDE);
    DecibelImage.Levels[] levels = new DecibelImage.Levels[patches.size()];
    Workers.forEach(
        levels.length, "Surveying", progress, i -> levels[i] = measure(image, patches.get(i)));
    Workers.forEach(
        tiles.size(),
        i -> {
          Window tile = tiles.get(i);
          int nearest =
              IntStream.range(0, levels.length)
                  .boxed()
                  .min(Comparator.comparingDouble(k -> distance(tile, patches.get(k))))
                  .orElseThrow();
          Window patch = patches.get(nearest);
          tile.tiles(patch.width(), patch.height()).forEach(part -> store(levels[nearest], part));
        });
  }

  private static double distance(Window one, Window other) {
    return Math.hypot(
        one.x() + one.right() - other.x() - other.right(),
        one.y() + one.bottom() - other.y() - other.bottom());
  }

  /** Returns the grid of blocks. */
  Window bounds() {
    return bounds;
  }

  DecibelImage.Levels read(Window blocks) {
    return new DecibelImage.Levels(load(brightness, blocks), load(cross, blocks));
  }

  /** Returns the whole image as the means of groups of blocks. */
  DecibelImage.Levels reduced(Blocks groups) {
    return new DecibelImage.Levels(reduce(brightness, groups), reduce(cross, groups));
  }

  private Plane reduce(short[] stored, Blocks groups) {
    Window grid = groups.covering(bounds);
    Plane reduced = Plane.filled(grid.width(), grid.height(), 0);
    for (Window row : bounds.tiles(bounds.width(), groups.side())) {
      float[] means = load(stored, row).blockMeans(groups.side()).values();
      System.arraycopy(
          means, 0, reduced.values(), row.y() / groups.side() * grid.width(), means.length);
    }
    return reduced;
  }

  /** Stores the top left of some means as a window of blocks. */
  private void store(DecibelImage.Levels means, Window blocks) {
    store(means.brightness(), blocks, brightness);
    if (cross != brightness) {
      store(means.cross(), blocks, cross);
    }
  }

  private void store(Plane means, Window blocks, short[] stored) {
    for (int y = 0; y < blocks.height(); y++) {
      for (int x = 0; x < blocks.width(); x++) {
        float mean = means.values()[y * means.width() + x];
        stored[(blocks.y() + y) * bounds.width() + blocks.x() + x] =
            Float.isNaN(mean) ? NO_DATA : (short) Math.round(mean * STEPS_PER_DB);
      }
    }
  }

  private Plane load(short[] stored, Window blocks) {
    float[] values = new float[blocks.size()];
    for (int y = blocks.y(), i = 0; y < blocks.bottom(); y++) {
      for (int x = blocks.x(); x < blocks.right(); x++, i++) {
        short value = stored[y * bounds.width() + x];
        values[i] = value == NO_DATA ? Float.NaN : value / STEPS_PER_DB;
      }
    }
    return new Plane(blocks.width(), blocks.height(), values);
  }
}
