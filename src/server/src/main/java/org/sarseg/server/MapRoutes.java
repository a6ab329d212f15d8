package org.sarseg.server;

import java.nio.file.Path;
import org.sarseg.server.http.Routes;

/** Puts the layers on the server. */
final class MapRoutes {
  private MapRoutes() {}

  static void addTo(Routes routes, Path layersFolder, boolean samples) {}
}
