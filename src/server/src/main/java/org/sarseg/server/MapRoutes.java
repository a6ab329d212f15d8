package org.sarseg.server;

import java.nio.file.Path;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.sarseg.server.http.Route;
import org.sarseg.server.http.Routes;
import org.sarseg.server.layers.LayerRoute;
import org.sarseg.server.layers.LayerStore;
import org.sarseg.server.layers.SampleLayers;
import org.sarseg.server.page.PageRoute;
import org.sarseg.server.wfs.WfsService;
import org.sarseg.server.wms.WmsService;

/** Puts the layers and the web page on the server. */
final class MapRoutes {
  // GeoTools warns of each map that reaches past a projection's home, which most world maps do.
  private static final Logger PROJECTION_LOG =
      Logger.getLogger("org.geotools.referencing.operation.projection");

  private MapRoutes() {}

  static LayerStore addTo(Routes routes, Path layersFolder, boolean samples) {
    PROJECTION_LOG.setLevel(Level.SEVERE);
    LayerStore store = new LayerStore(layersFolder);
    if (samples) {
      SampleLayers.addOnce(store, layersFolder);
    }
    Route layers = new LayerRoute(store);
    routes
        .service("WMS", new WmsService(store))
        .service("WFS", new WfsService(store))
        .path("/layers", layers)
        .prefix("/layers/", layers)
        .prefix("/", new PageRoute());
    return store;
  }
}
