package org.sarseg.server.layers;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sarseg.formats.vector.VectorFormat;
import org.sarseg.geo.vector.ClassColours;
import org.sarseg.geo.vector.Regions;
import org.sarseg.process.style.Style;
import org.sarseg.server.http.Exchange;
import org.sarseg.server.http.OwsException;
import org.sarseg.server.http.Route;
import org.sarseg.server.storage.ScratchDownloads;

/** Lists layers at /layers, and serves and deletes them at /layers/WORKSPACE/NAME. */
public final class LayerRoute implements Route {
  /** The workspace, the name, and the extension of a download. */
  private static final Pattern PATH = Pattern.compile("/layers/([^/:]+)/([^/]+?)(?:\\.(\\w+))?");

  private static final List<String> RASTER_EXTENSIONS = List.of("tif");
  private static final List<String> REGION_EXTENSIONS =
      List.of("gpkg", "geojson", "fgb", "gml", "zip", "kml", "kmz");

  private final LayerStore store;
  private final ScratchDownloads scratch;

  public LayerRoute(LayerStore store, ScratchDownloads scratch) {
    this.scratch = scratch;
    this.store = store;
  }

  @Override
  public void handle(Exchange exchange) throws IOException {
    if (exchange.path().matches("/layers/?")) {
      exchange.requireMethod("GET");
      JsonArray layers = new JsonArray();
      store.list().forEach(layer -> layers.add(describe(layer, exchange.baseUrl())));
      JsonObject list = new JsonObject();
      list.add("layers", layers);
      exchange.sendJson(list);
      return;
    }
    Matcher path = PATH.matcher(exchange.path());
    if (!path.matches()) {
      throw noSuchLayer();
    }
    // What follows a dot is part of the name, if a layer has that name.
    String id = path.group(1) + ":" + path.group(2);
    Optional<NamedLayer> dotted =
        Optional.ofNullable(path.group(3)).flatMap(ending -> store.find(id + "." + ending));
    NamedLayer layer = dotted.or(() -> store.find(id)).orElseThrow(LayerRoute::noSuchLayer);
    if (path.group(3) != null && dotted.isEmpty()) {
      exchange.requireMethod("GET");
      download(exchange, layer, path.group(3));
      return;
    }
    exchange.requireMethod("GET", "DELETE");
    if (exchange.method().equals("GET")) {
      exchange.sendJson(describe(layer, exchange.baseUrl()));
    } else {
      delete(exchange, layer);
    }
  }

  private void delete(Exchange exchange, NamedLayer layer) {
    if (layer.isRegions()) {
      throw OwsException.invalid(
          "layer",
          "Regions go with their raster. Delete " + layer.layer().id() + " to remove both.");
    }
    if (!store.delete(layer.id())) {
      throw noSuchLayer();
    }
    exchange.status(204);
  }

  private void download(Exchange exchange, NamedLayer layer, String extension) throws IOException {
    if (!extensions(layer).contains(extension)) {
      throw OwsException.notFound(
          layer.id()
              + " does not come as ."
              + extension
              + ". Use "
              + String.join(", ", extensions(layer))
              + ".");
    }
    String fileName = layer.name() + "." + extension;
    if (!layer.isRegions()) {
      exchange.sendFile(
          store.rasterFile(layer.id()).orElseThrow(LayerRoute::noSuchLayer),
          "image/tiff",
          fileName);
      return;
    }
    try (OpenLayer open = store.openToDraw(layer.id()).orElseThrow(LayerRoute::noSuchLayer)) {
      VectorFormat format = VectorFormat.forPath(Path.of("regions." + extension));
      Regions regions = regionsOf(open, exchange);
      ClassColours legend = Style.coloursOf(open.layer().style().id());
      if (scratch.send(
          exchange, fileName, format.mimeType(), file -> format.write(regions, legend, file))) {
        return;
      }
      if (!format.streams()) {
        throw ScratchDownloads.noRoom(fileName, "take .geojson, .gml or .kml, which need none");
      }
      exchange.saveAs(fileName).stream(
          format.mimeType(), out -> format.stream(regions, legend, out));
    }
  }

  private static Regions regionsOf(OpenLayer open, Exchange exchange) {
    return Regions.of(
        Objects.requireNonNull(open.layer().regions()).count(),
        Optional.of(open.layer().crs()),
        open.layer().regionExtras(),
        () ->
            open.regions()
                .all()
                .map(
                    entry -> {
                      exchange.checkClientWaits();
                      return open.regions().read(entry);
                    })
                .iterator());
  }

  private static JsonObject describe(NamedLayer named, String baseUrl) {
    Layer layer = named.layer();
    String url = baseUrl + "/layers/" + layer.workspace() + "/" + named.name();
    Map<String, Object> description = new LinkedHashMap<>();
    description.put("name", named.id());
    description.put("type", named.isRegions() ? "regions" : "raster");
    description.put("style", named.styles().get(0).id());
    description.put("crs", "EPSG:" + layer.epsg());
    description.put("bounds", layer.bounds());
    if (named.isRegions()) {
      description.put("regions", Objects.requireNonNull(layer.regions()).count());
    } else {
      description.put("width", layer.width());
      description.put("height", layer.height());
    }
    description.put("url", url);
    description.put(
        "downloads", extensions(named).stream().map(extension -> url + "." + extension).toList());
    return new Gson().toJsonTree(description).getAsJsonObject();
  }

  private static List<String> extensions(NamedLayer layer) {
    return layer.isRegions() ? REGION_EXTENSIONS : RASTER_EXTENSIONS;
  }

  private static OwsException noSuchLayer() {
    return OwsException.notFound("There is no such layer. The list is at /layers.");
  }
}
