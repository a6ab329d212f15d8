package org.sarseg.server.wms;

import org.apache.commons.math3.util.MathArrays;
import org.sarseg.core.Window;
import org.sarseg.geo.Georeference;
import org.sarseg.geo.Placement;
import org.sarseg.geo.raster.Raster;
import org.sarseg.geo.warp.PixelMapping;
import org.sarseg.geo.warp.WarpedRaster;
import org.sarseg.process.style.Style;
import org.sarseg.server.layers.LayerOverlap;
import org.sarseg.server.layers.OpenLayer;

/** Draws a layer's raster, from the overview that suits the scale. */
final class RasterPainter {
  /** The map is drawn in tiles of this many pixels a side, which bounds the memory. */
  private static final int TILE_SIDE = 512;

  /**
   * In map pixels. An overview a little coarser than the map is hard to tell from the next finer
   * one, and has a quarter of its pixels to read.
   */
  private static final double MAX_OVERVIEW_PIXEL_SIZE = 1.2;

  private final Raster warped;
  private final Window window;
  private final int noData;
  private final Runnable checkClientWaits;

  RasterPainter(OpenLayer layer, Viewport view, LayerOverlap overlap, Runnable checkClientWaits) {
    this.checkClientWaits = checkClientWaits;
    window = view.window(overlap.box());
    Raster full = layer.drawn();
    PixelMapping toFull = mapping(full, view, overlap);
    Raster overview =
        layer.drawn(MAX_OVERVIEW_PIXEL_SIZE * rasterPixelsPerMapPixel(toFull, window));
    double scaleX = overview.width() / (double) full.width();
    double scaleY = overview.height() / (double) full.height();
    warped =
        new WarpedRaster(
            overview,
            view.width(),
            view.height(),
            Georeference.NONE,
            (column, row) -> {
              double[] position = toFull.toSource(column, row);
              return new double[] {position[0] * scaleX, position[1] * scaleY};
            });
    noData = (int) overview.bands().get(0).noData().orElse(0);
  }

  /** Returns the mapping from the map's pixels to those of a layer's raster. */
  static PixelMapping mapping(Raster raster, Viewport view, LayerOverlap overlap) {
    Placement placement = Placement.of(raster.georeference());
    return (column, row) -> {
      double[] position = overlap.inLayer(view.x(column), view.y(row));
      placement.toPixel(position);
      return position;
    };
  }

  void fill(Style style, MapCanvas canvas) {
    for (Window tile : window.tiles(TILE_SIDE, TILE_SIDE)) {
      checkClientWaits.run();
      int[] values = warped.readIntegers(0, tile);
      for (int i = 0; i < values.length; i++) {
        if (values[i] > 0 && values[i] != noData && !style.isTransparent(values[i])) {
          int colour = style.coloursValues() ? style.colour(values[i]) : MapCanvas.grey(values[i]);
          canvas.set(tile.x() + i % tile.width(), tile.y() + i / tile.width(), colour);
        }
      }
    }
  }

  /** Marks each pixel whose label differs from that to its right or below it. */
  void outline(MapCanvas canvas) {
    for (Window tile : window.tiles(TILE_SIDE - 1, TILE_SIDE - 1)) {
      checkClientWaits.run();
      int stride = tile.width() + 1;
      int[] labels =
          warped.readIntegers(0, new Window(tile.x(), tile.y(), stride, tile.height() + 1));
      for (int y = 0; y < tile.height(); y++) {
        for (int x = 0; x < tile.width(); x++) {
          int at = y * stride + x;
          if (labels[at] != labels[at + 1] || labels[at] != labels[at + stride]) {
            canvas.set(tile.x() + x, tile.y() + y, Style.OUTLINE);
          }
        }
      }
    }
  }

  /**
   * Returns how many of the raster's pixels one map pixel spans: the median over nine points of the
   * window.
   */
  private static double rasterPixelsPerMapPixel(PixelMapping mapping, Window window) {
    double[] steps =
        Window.of(3, 3).tiles(1, 1).stream()
            .mapToDouble(
                probe -> {
                  double x = window.x() + window.width() * (probe.x() + 0.5) / 3;
                  double y = window.y() + window.height() * (probe.y() + 0.5) / 3;
                  double[] here = mapping.toSource(x, y);
                  return Math.sqrt(
                      MathArrays.distance(here, mapping.toSource(x + 1, y))
                          * MathArrays.distance(here, mapping.toSource(x, y + 1)));
                })
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    return steps.length == 0 ? Double.POSITIVE_INFINITY : steps[steps.length / 2];
  }
}
