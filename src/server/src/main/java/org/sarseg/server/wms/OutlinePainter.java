package org.sarseg.server.wms;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Path2D;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.util.LinearComponentExtracter;
import org.sarseg.core.Window;
import org.sarseg.geo.vector.Region;
import org.sarseg.process.style.Style;
import org.sarseg.server.layers.LayerOverlap;
import org.sarseg.server.layers.OpenLayer;
import org.sarseg.server.layers.RegionFile;

/** Draws the outlines of a layer's regions. */
final class OutlinePainter {
  /**
   * The budget for reading polygons: a vertex of 16 bytes for every two pixels of the map. More
   * keeps true outlines when zoomed further out, and draws more slowly.
   */
  private static final long POLYGON_BYTES_PER_MAP_PIXEL = 8;

  /** However small the map, this much is quick enough to read. */
  private static final long MIN_POLYGON_BUDGET_BYTES = 500_000;

  private OutlinePainter() {}

  /**
   * Draws the polygons in view. If they exceed the budget and follow the labels, it draws the edges
   * between labels in their place.
   */
  static void paint(
      OpenLayer layer,
      Viewport view,
      LayerOverlap overlap,
      MapCanvas canvas,
      Runnable checkClientWaits) {
    Envelope box = overlap.boxInLayer();
    if (Objects.requireNonNull(layer.layer().regions()).followLabels()
        && exceedsBudget(
            layer.regions().search(box),
            Math.max(
                MIN_POLYGON_BUDGET_BYTES,
                POLYGON_BYTES_PER_MAP_PIXEL * view.width() * view.height()))) {
      new RasterPainter(layer, view, overlap, checkClientWaits).outline(canvas);
      return;
    }
    Window window = view.window(overlap.box());
    double halfPixel = box.minExtent() / Math.max(window.width(), window.height()) / 2;
    double worldWidth = view.crs().worldWidth();
    Graphics2D graphics = canvas.image().createGraphics();
    try {
      graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
      graphics.setColor(new Color(Style.OUTLINE));
      layer
          .regions()
          .search(box)
          .filter(entry -> entry.box().maxExtent() > halfPixel)
          .flatMap(entry -> rings(layer.regions().read(entry)))
          .filter(ring -> ring.getEnvelopeInternal().intersects(box))
          .forEach(
              ring -> {
                checkClientWaits.run();
                graphics.draw(path((LineString) overlap.inRequest(ring), view, worldWidth));
              });
    } finally {
      graphics.dispose();
    }
  }

  private static boolean exceedsBudget(Stream<RegionFile.Entry> entries, long budget) {
    long bytes = 0;
    for (Iterator<RegionFile.Entry> rest = entries.iterator();
        rest.hasNext() && bytes <= budget; ) {
      bytes += rest.next().bytes();
    }
    return bytes > budget;
  }

  private static Stream<LineString> rings(Region region) {
    List<?> rings = LinearComponentExtracter.getLines(region.geometry());
    return rings.stream().map(LineString.class::cast);
  }

  /**
   * Leaves out an edge that jumps over half the world, which would be drawn right across the map.
   */
  private static Path2D path(LineString ring, Viewport view, double worldWidth) {
    CoordinateSequence vertices = ring.getCoordinateSequence();
    Path2D path = new Path2D.Double();
    for (int i = 0; i < vertices.size(); i++) {
      double column = view.column(vertices.getX(i));
      double row = view.row(vertices.getY(i));
      if (i == 0
          || (worldWidth > 0
              && Math.abs(vertices.getX(i) - vertices.getX(i - 1)) > worldWidth / 2)) {
        path.moveTo(column, row);
      } else {
        path.lineTo(column, row);
      }
    }
    return path;
  }
}
