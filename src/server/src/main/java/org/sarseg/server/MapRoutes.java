package org.sarseg.server;

import java.util.logging.Level;
import java.util.logging.Logger;
import org.sarseg.server.http.Route;
import org.sarseg.server.http.Routes;
import org.sarseg.server.layers.LayerRoute;
import org.sarseg.server.layers.LayerStore;
import org.sarseg.server.page.PageRoute;
import org.sarseg.server.storage.ScratchDownloads;
import org.sarseg.server.wfs.WfsService;
import org.sarseg.server.wms.WmsService;

/** Adds the routes that show the layers: WMS, WFS, /layers and the web page. */
final class MapRoutes {
  /**
   * GeoTools warns of each map that reaches beyond a projection's area of use, as most world maps
   * do. The field keeps the logger alive, and with it the level that silences that.
   */
  private static final Logger PROJECTION_LOG =
      Logger.getLogger("org.geotools.referencing.operation.projection");

  private MapRoutes() {}

  static void addTo(Routes routes, LayerStore store, ScratchDownloads scratch) {
    PROJECTION_LOG.setLevel(Level.SEVERE);
    Route layers = new LayerRoute(store, scratch);
    Route wfs = new WfsService(store);
    routes
        .service("WMS", new WmsService(store))
        .service("WFS", wfs)
        .path(WfsService.GML_PATH, wfs)
        .path("/layers", layers)
        .prefix("/layers/", layers)
        .prefix("/", new PageRoute());
  }
}
