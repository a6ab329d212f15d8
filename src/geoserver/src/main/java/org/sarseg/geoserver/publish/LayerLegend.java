package org.sarseg.geoserver.publish;

import java.util.SortedMap;
import java.util.TreeMap;
import org.sarseg.core.Window;
import org.sarseg.geo.raster.Raster;
import org.sarseg.process.style.Legend;
import org.sarseg.process.style.Style;

/** Finds the classes that a layer has. GeoServer's legend lists every entry of a style. */
final class LayerLegend {
  /** A legend of more is no use, so the shared style serves. */
  private static final int MAX_CLASSES = 128;

  private static final int TILE_SIDE = 512;

  private LayerLegend() {}

  /** Returns a legend with names if the layer needs a style of its own, and else one without. */
  static Legend of(Style style, Raster labels) {
    Legend named = Legend.of(style, labels);
    if (!named.names().isEmpty() || (style != Style.CLASSES && style != Style.NUMBERED)) {
      return named;
    }
    SortedMap<Integer, String> captions = new TreeMap<>();
    labels.bands().get(0).classNames().keySet().forEach(n -> captions.put(n, style.caption(n)));
    if (captions.isEmpty()) {
      int noData = (int) labels.bands().get(0).noData().orElse(0);
      for (Window tile : labels.bounds().tiles(TILE_SIDE, TILE_SIDE)) {
        int last = 0;
        for (int label : labels.readIntegers(0, tile)) {
          if (label != last && label > 0 && label != noData) {
            captions.computeIfAbsent(label, style::caption);
            if (captions.size() > MAX_CLASSES) {
              return named;
            }
          }
          last = label;
        }
      }
    }
    return new Legend(style, captions);
  }
}
