package org.sarseg.server.page;

import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sarseg.server.http.Exchange;
import org.sarseg.server.http.OwsException;
import org.sarseg.server.http.Route;

/** Serves the page, OpenLayers and the QGIS plug-in from the class path. */
public final class PageRoute implements Route {
  private static final String OPENLAYERS = "/META-INF/resources/webjars/ol/10.7.0/";
  private static final Map<String, String> ELSEWHERE =
      Map.of(
          "ol.js", OPENLAYERS + "dist/ol.js",
          "ol.css", OPENLAYERS + "ol.css",
          "sarseg-qgis.zip", "/org/sarseg/qgis/sarseg-qgis.zip");
  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html; charset=UTF-8",
          "js", "text/javascript; charset=UTF-8",
          "css", "text/css; charset=UTF-8",
          "svg", "image/svg+xml",
          "zip", "application/zip");
  private static final Pattern FILE = Pattern.compile("/([a-z-]+\\.([a-z]+))");
  // The user may name any server, and turn on a base map. Code comes only from here.
  private static final String POLICY =
      "default-src 'self'; connect-src *; img-src 'self' data: blob: https://tile.openstreetmap.org;"
          + " base-uri 'none'; form-action 'none'";

  @Override
  public void handle(Exchange exchange) throws IOException {
    Matcher file = FILE.matcher(exchange.path().equals("/") ? "/index.html" : exchange.path());
    String type = file.matches() ? TYPES.get(file.group(2)) : null;
    if (type == null) {
      throw notFound();
    }
    try (InputStream content =
        PageRoute.class.getResourceAsStream(ELSEWHERE.getOrDefault(file.group(1), file.group(1)))) {
      if (content == null) {
        throw notFound();
      }
      exchange.requireMethod("GET");
      exchange.setHeader("Content-Security-Policy", POLICY).send(type, content.readAllBytes());
    }
  }

  private static OwsException notFound() {
    return OwsException.notFound("Nothing is at this path. Start at /.");
  }
}
