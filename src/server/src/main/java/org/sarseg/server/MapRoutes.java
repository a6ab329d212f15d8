package org.sarseg.server;

import java.nio.file.Path;
import org.sarseg.server.http.Routes;
import org.sarseg.server.layers.LayerStore;
import org.sarseg.server.layers.SampleLayers;
import org.sarseg.server.wfs.WfsService;
import org.sarseg.server.wms.WmsService;

/** Puts the layers on the server. */
final class MapRoutes {
  private MapRoutes() {}

  static LayerStore addTo(Routes routes, Path layersFolder, boolean samples) {
    LayerStore store = new LayerStore(layersFolder);
    if (samples) {
      SampleLayers.addOnce(store, layersFolder);
    }

    routes.service("WMS", new WmsService(store)).service("WFS", new WfsService(store));
    return store;
  }
}
