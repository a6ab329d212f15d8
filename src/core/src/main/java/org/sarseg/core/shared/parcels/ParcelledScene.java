package org.sarseg.core.shared.parcels;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.sarseg.core.Progress;
import org.sarseg.core.Scene;
import org.sarseg.core.Window;
import org.sarseg.core.Workers;
import org.sarseg.core.shared.patches.PatchGrid;

/** A scene of any size, whose {@link Parcels} are found a tile at a time, from any thread. */
public final class ParcelledScene {
  /** In pixels. A larger tile spends less of its time on margins, and takes more memory. */
  private static final int MAX_TILE_SIDE = 640;

  /**
   * The margin to the left of a tile and above it, in pixels: enough to show what lies beside it.
   */
  private static final int MARGIN_BEFORE = 32;

  /**
   * The margin on the other two sides must hold the parcels that cross a join, of which few are
   * longer.
   */
  private static final int MARGIN_AFTER = 88;

  /**
   * A scene of up to this size is fitted on all its parcels, which are kept for the labelling. More
   * would take more memory: six bytes a pixel.
   */
  private static final long MAX_PIXELS_KEPT = 3_000_000;

  // The sample of a larger scene. More patches find rarer classes, and take longer.
  private static final int PATCH_SIDE = 160;
  private static final int PATCHES_PER_SIDE = 10;

  private final Scene scene;
  private final PixelEvidence evidence;
  private final Function<Window, int[]> marks;
  private final Map<Window, Parcels> kept = new ConcurrentHashMap<>();

  public ParcelledScene(Scene scene, PixelEvidence evidence) {
    this(scene, evidence, window -> new int[window.size()]);
  }

  /** Takes the marks of any window's pixels, which {@link Parcels} keeps apart. */
  public ParcelledScene(Scene scene, PixelEvidence evidence, Function<Window, int[]> marks) {
    this.scene = scene;
    this.evidence = evidence;
    this.marks = marks;
  }

  public Scene scene() {
    return scene;
  }

  /** Returns whether the parcels of the {@link #tiles} are found only once. */
  public boolean isKept() {
    return scene.bounds().pixels() <= MAX_PIXELS_KEPT;
  }

  /** Returns windows of about one size that cover the scene once. */
  public List<Window> tiles() {
    return scene.bounds().tiles(tileSide(scene.width()), tileSide(scene.height()));
  }

  /** Returns the parcels of a tile, and of a margin around it. */
  public Parcels around(Window tile) {
    Parcels parcels = kept.get(tile);
    if (parcels == null) {
      parcels = inside(withMargin(tile));
      if (isKept()) {
        parcels.dropPixels();
        kept.put(tile, parcels);
      }
    }
    return parcels;
  }

  /** Returns every parcel of a small scene, or those of patches from all over a large one. */
  public List<Parcel> sample(Progress progress) {
    List<Window> windows =
        isKept() ? tiles() : PatchGrid.spread(scene.bounds(), PATCH_SIDE, PATCHES_PER_SIDE);
    List<List<Parcel>> found = new ArrayList<>(Collections.nCopies(windows.size(), List.of()));
    Workers.forEach(
        windows.size(),
        "Finding regions",
        progress,
        i -> {
          Window window = windows.get(i);
          Parcels parcels = isKept() ? around(window) : inside(window);
          found.set(i, parcels.describe().stream().filter(one -> one.isCentredIn(window)).toList());
        });
    return found.stream().flatMap(List::stream).toList();
  }

  Window withMargin(Window tile) {
    int margins = MARGIN_BEFORE + MARGIN_AFTER;
    return new Window(
            tile.x() - MARGIN_BEFORE,
            tile.y() - MARGIN_BEFORE,
            tile.width() + margins,
            tile.height() + margins)
        .intersect(scene.bounds());
  }

  private Parcels inside(Window window) {
    return new Parcels(scene, evidence, window, marks.apply(window));
  }

  private static int tileSide(int length) {
    int tiles = (length - 1) / MAX_TILE_SIDE + 1;
    return (length - 1) / tiles + 1;
  }
}
