package org.sarseg.core.method;

import java.util.List;
import org.sarseg.core.LabelMap;
import org.sarseg.core.Window;
import org.sarseg.core.shared.grid.Blocks;

/**
 * A model that labels each tile together with a margin, and keeps only the tile. So a pixel at a
 * tile's edge is judged with its neighbours, as any other is.
 */
public abstract class OverlappingTiles implements FittedModel {
  private final Window bounds;
  private final int side;
  private final int margin;

  /**
   * Cuts a scene into tiles that begin at multiples of {@code side}.
   *
   * @param margin how far a pixel's label depends on other pixels
   */
  protected OverlappingTiles(Window bounds, int side, int margin) {
    this.bounds = bounds;
    this.side = side;
    this.margin = margin;
  }

  /** Labels a window of the scene, row by row, as if the scene ended there. */
  protected abstract int[] labelAlone(Window window);

  @Override
  public final List<Window> tiles() {
    return bounds.tiles(side, side);
  }

  @Override
  public final void label(Window tile, LabelMap.Builder map) {
    Window wide = tile.grow(margin).intersect(bounds);
    int[] labels = labelAlone(wide);
    Window inner = Blocks.relative(tile, wide);
    int[] kept = new int[tile.size()];
    for (int y = 0; y < tile.height(); y++) {
      int from = (inner.y() + y) * wide.width() + inner.x();
      System.arraycopy(labels, from, kept, y * tile.width(), tile.width());
    }
    map.put(tile, kept);
  }
}
