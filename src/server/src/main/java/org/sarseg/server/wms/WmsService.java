package org.sarseg.server.wms;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sarseg.core.SarsegException;
import org.sarseg.formats.vector.GeoJsonFeature;
import org.sarseg.process.style.Style;
import org.sarseg.server.http.Exchange;
import org.sarseg.server.http.IntegerParameters;
import org.sarseg.server.http.OwsException;
import org.sarseg.server.http.QueryParameters;
import org.sarseg.server.http.Route;
import org.sarseg.server.http.XmlWriter;
import org.sarseg.server.layers.LayerOverlap;
import org.sarseg.server.layers.LayerStore;
import org.sarseg.server.layers.NamedLayer;
import org.sarseg.server.layers.OpenLayer;

/** Serves the published layers by WMS 1.3.0 and 1.1.1. */
public final class WmsService implements Route {
  private static final String OPERATIONS =
      "GetCapabilities, GetMap, GetFeatureInfo or GetLegendGraphic";

  /** Our addition to GetFeatureInfo: a region with more vertices comes without its geometry. */
  private static final String MAX_VERTICES = "max_vertices";

  /**
   * Bounds the memory for drawing: maps wait while those in progress have this many pixels
   * together.
   */
  private static final int MAX_PIXELS_IN_PROGRESS =
      Viewport.MAX_SIDE_PIXELS * Viewport.MAX_SIDE_PIXELS;

  /**
   * Even a small map holds decoded tiles, so each counts as at least this much: 16 are drawn at
   * once.
   */
  private static final int MIN_PIXELS_PER_MAP = MAX_PIXELS_IN_PROGRESS / 16;

  /** Shared by all services, as the heap is. */
  private static final Semaphore PIXEL_PERMITS = new Semaphore(MAX_PIXELS_IN_PROGRESS, true);

  private final LayerStore store;
  private final String parentPath;

  public WmsService(LayerStore store) {
    this(store, "");
  }

  /** Makes a service that is reached at parentPath/wms. */
  WmsService(LayerStore store, String parentPath) {
    this.store = store;
    this.parentPath = parentPath;
  }

  @Override
  public void handle(Exchange exchange) throws IOException {
    exchange.requireMethod("GET");
    WmsVersion version = WmsVersion.of(exchange.parameters());
    try {
      String request = exchange.parameters().require("request");
      switch (request.toLowerCase(Locale.ROOT)) {
        case "getcapabilities", "capabilities" -> capabilities(exchange, version);
        case "getmap" -> map(exchange, version);
        case "getfeatureinfo" -> featureInfo(exchange, version);
        case "getlegendgraphic" -> legend(exchange);
        default -> throw OwsException.unsupported(request, OPERATIONS);
      }
    } catch (OwsException refusal) {
      sendServiceException(exchange, version, refusal);
    } catch (SarsegException failure) {
      sendServiceException(exchange, version, OwsException.of(failure));
    }
  }

  private void capabilities(Exchange exchange, WmsVersion version) throws IOException {
    List<NamedLayer> layers = store.list();
    exchange.stream(
        version.capabilitiesType,
        out ->
            XmlWriter.write(
                out,
                xml ->
                    new WmsCapabilities(xml, version, exchange.baseUrl() + parentPath)
                        .write(layers)));
  }

  private void map(Exchange exchange, WmsVersion version) throws IOException {
    QueryParameters parameters = exchange.parameters();
    List<String> names = layerNames(parameters, "layers");
    List<String> styles = List.of(parameters.find("styles").orElse("").split(",", -1));
    Viewport view = Viewport.of(parameters, version);
    int permits = Math.max(MIN_PIXELS_PER_MAP, view.width() * view.height());
    String format;
    byte[] picture;
    PIXEL_PERMITS.acquireUninterruptibly(permits);
    try {
      MapCanvas canvas = new MapCanvas(view.width(), view.height(), parameters);
      for (int i = 0; i < names.size(); i++) {
        try (OpenLayer layer = open(names.get(i), "layers")) {
          Style style = styleOf(layer.named(), i < styles.size() ? styles.get(i) : "");
          paint(layer, style, view, canvas, exchange::checkClientWaits);
        }
      }
      format = canvas.format();
      picture = canvas.encode();
    } finally {
      PIXEL_PERMITS.release(permits);
    }
    exchange.send(format, picture);
  }

  private static void paint(
      OpenLayer layer, Style style, Viewport view, MapCanvas canvas, Runnable checkClientWaits) {
    for (LayerOverlap overlap : LayerOverlap.of(layer.named(), view.crs(), view.box())) {
      if (style == Style.REGIONS) {
        OutlinePainter.paint(layer, view, overlap, canvas, checkClientWaits);
      } else {
        new RasterPainter(layer, view, overlap, checkClientWaits).fill(style, canvas);
      }
    }
  }

  private void featureInfo(Exchange exchange, WmsVersion version) throws IOException {
    QueryParameters parameters = exchange.parameters();
    Viewport view = Viewport.of(parameters, version);
    FeatureInfo info =
        new FeatureInfo(
            view,
            pixelIndex(parameters, version.key(parameters, of -> of.columnKey), view.width()),
            pixelIndex(parameters, version.key(parameters, of -> of.rowKey), view.height()));
    int maxVertices =
        parameters.find(MAX_VERTICES).isPresent()
            ? IntegerParameters.require(parameters, MAX_VERTICES, 0, Integer.MAX_VALUE)
            : Integer.MAX_VALUE;
    List<GeoJsonFeature> features = new ArrayList<>();
    for (String name : layerNames(parameters, "query_layers")) {
      try (OpenLayer layer = open(name, "query_layers")) {
        info.of(layer, maxVertices).ifPresent(features::add);
      }
    }
    info.send(features, exchange);
  }

  private void legend(Exchange exchange) throws IOException {
    QueryParameters parameters = exchange.parameters();
    String name = parameters.require("layer");
    NamedLayer layer = store.find(name).orElseThrow(() -> noSuchLayer(name, "layer"));
    LegendGraphic legend =
        LegendGraphic.of(layer.layer(), styleOf(layer, parameters.find("style").orElse("")));
    MapCanvas canvas = new MapCanvas(legend.width(), legend.height(), parameters);
    legend.paint(canvas);
    exchange.send(canvas.format(), canvas.encode());
  }

  private OpenLayer open(String name, String key) {
    return store.openToDraw(name).orElseThrow(() -> noSuchLayer(name, key));
  }

  private static int pixelIndex(QueryParameters parameters, String key, int size) {
    parameters.require(key);
    try {
      return IntegerParameters.require(parameters, key, 0, size - 1);
    } catch (OwsException outside) {
      throw new OwsException(400, "InvalidPoint", key, outside.text());
    }
  }

  private static List<String> layerNames(QueryParameters parameters, String key) {
    List<String> names =
        Stream.of(parameters.require(key).split(",", -1)).map(String::strip).toList();
    if (names.size() > WmsCapabilities.MAX_LAYERS) {
      throw OwsException.invalid(
          key, key + " names too many. Ask for at most " + WmsCapabilities.MAX_LAYERS + ".");
    }
    return names;
  }

  private static Style styleOf(NamedLayer layer, String name) {
    List<Style> styles = layer.styles();
    if (name.isBlank() || name.equalsIgnoreCase("default")) {
      return styles.get(0);
    }
    String names = styles.stream().map(Style::serverName).collect(Collectors.joining(", "));
    return Style.find(name.strip())
        .filter(styles::contains)
        .orElseThrow(
            () ->
                new OwsException(
                    400,
                    "StyleNotDefined",
                    "styles",
                    layer.id() + " has no style " + name + ". It has " + names + "."));
  }

  private static OwsException noSuchLayer(String name, String key) {
    return new OwsException(
        400,
        "LayerNotDefined",
        key,
        "There is no layer " + name + ". GetCapabilities lists them, as workspace:name.");
  }

  /**
   * WMS has an exception report of its own, in place of the OWS one that the other services send.
   */
  private static void sendServiceException(
      Exchange exchange, WmsVersion version, OwsException refusal) throws IOException {
    Consumer<XmlWriter> report =
        xml -> {
          boolean isVersion13 = version == WmsVersion.V1_3_0;
          xml.start("ServiceExceptionReport", "version", version.number);
          if (isVersion13) {
            xml.attribute("xmlns", "http://www.opengis.net/ogc");
          }
          xml.start("ServiceException", "code", refusal.code());
          if (isVersion13 && !refusal.locator().isEmpty()) {
            xml.attribute("locator", refusal.locator());
          }
          xml.text(refusal.text());
        };
    exchange.status(refusal.status()).stream(
        version.exceptionType, out -> XmlWriter.write(out, report));
  }
}
