package org.sarseg.server.wfs;

import java.io.IOException;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.sarseg.formats.vector.GeoJsonWriter;
import org.sarseg.formats.vector.GmlWriter;
import org.sarseg.formats.vector.GmlWriter.Dialect;
import org.sarseg.geo.CrsName;
import org.sarseg.server.http.Exchange;
import org.sarseg.server.http.OwsException;
import org.sarseg.server.http.QueryParameters;
import org.sarseg.server.http.Route;
import org.sarseg.server.http.XmlWriter;
import org.sarseg.server.layers.LayerStore;
import org.sarseg.server.layers.NamedLayer;
import org.sarseg.server.layers.OpenLayer;
import org.sarseg.server.layers.RequestCrs;

/** Serves the published regions by WFS 2.0.0, 1.1.0 and 1.0.0: read-only, and by GET. */
public final class WfsService implements Route {
  /**
   * Here a request that names no format gets GML, as the standard says. Elsewhere it gets GeoJSON,
   * as release 1.0.0 promised. It is a path because OWSLib breaks a URL that already has a query.
   */
  public static final String GML_PATH = "/wfs/gml";

  private final LayerStore store;
  private final SelectionCache selections = new SelectionCache();

  public WfsService(LayerStore store) {
    this.store = store;
  }

  @Override
  public void handle(Exchange exchange) throws IOException {
    exchange.requireMethod("GET");
    QueryParameters parameters = exchange.parameters();
    String request = parameters.require("request");
    WfsVersion version = WfsVersion.of(parameters);
    switch (request.toLowerCase(Locale.ROOT)) {
      case "getcapabilities" -> {
        List<NamedLayer> layers = allTypes();
        exchange.sendXml(
            xml -> new WfsCapabilities(xml, version, exchange.baseUrl()).write(layers));
      }
      case "describefeaturetype" -> {
        List<NamedLayer> layers = typeNames(parameters).map(this::types).orElseGet(this::allTypes);
        boolean gmlOnly = exchange.path().equals(GML_PATH);
        exchange.sendXml(
            xml -> new FeatureSchema(xml, version, exchange.baseUrl(), gmlOnly).write(layers));
      }
      case "getfeature" -> features(exchange, version);
      default ->
          throw OwsException.unsupported(
              request, "GetCapabilities, DescribeFeatureType or GetFeature");
    }
  }

  private void features(Exchange exchange, WfsVersion version) throws IOException {
    QueryParameters parameters = exchange.parameters();
    String id = queriedType(parameters).id();
    Optional<Dialect> gml =
        parameters
            .find("outputFormat")
            .map(format -> FeatureFormat.parse(format, version))
            .orElse(Optional.of(version.gml()).filter(own -> exchange.path().equals(GML_PATH)));
    try (OpenLayer layer = store.openToDraw(id).orElseThrow(() -> noSuchType(id))) {
      RegionQuery query =
          new RegionQuery(layer, parameters, version, selections, exchange::checkClientWaits);
      NamedLayer type = layer.named();
      if (parameters.find("resultType").filter("hits"::equalsIgnoreCase).isPresent()) {
        exchange.sendXml(xml -> hits(query.hits(), version, xml));
      } else if (gml.isPresent()) {
        GmlWriter.Layout layout = layout(gml.get(), type, query.outputCrs(), version);
        Map<String, Object> attributes =
            collectionAttributes(exchange, WfsVersion.of(gml.get()), type, query);
        exchange.stream(
            FeatureFormat.mimeType(gml.get()),
            out -> GmlWriter.writeResponse(query.regions(), layout, attributes, out));
      } else {
        exchange.stream(
            GeoJsonWriter.SERVICE_MIME_TYPE,
            out ->
                GeoJsonWriter.writeResponse(
                    query.regions().map(type::feature), query.outputCrs().epsg(), out));
      }
    }
  }

  private List<NamedLayer> allTypes() {
    return store.list().stream().filter(NamedLayer::isRegions).toList();
  }

  private static Optional<String> typeNames(QueryParameters parameters) {
    return parameters.find("typeName").or(() -> parameters.find("typeNames"));
  }

  private List<NamedLayer> types(String names) {
    return Stream.of(names.replaceAll("^\\(|\\)$", "").split(",", -1))
        .map(String::strip)
        .map(
            name ->
                store.find(name).filter(NamedLayer::isRegions).orElseThrow(() -> noSuchType(name)))
        .distinct()
        .toList();
  }

  /** A request for features by their ids need not name the layer, since the ids do. */
  private NamedLayer queriedType(QueryParameters parameters) {
    List<NamedLayer> layers =
        types(
            typeNames(parameters)
                .or(
                    () ->
                        RegionQuery.ids(parameters)
                            .map(ids -> ids.replaceAll("\\.\\d+\\s*(?=,|$)", "")))
                .orElseThrow(() -> OwsException.missing("typeNames")));
    if (layers.size() > 1) {
      throw OwsException.invalid(
          "typeNames", "GetFeature reads one layer at a time. Send a request for each.");
    }
    return layers.get(0);
  }

  private static GmlWriter.Layout layout(
      Dialect gml, NamedLayer type, RequestCrs crs, WfsVersion version) {
    // The name must tell the axis order: a URN means the EPSG registry's.
    String urn = CrsName.urnOf(crs.epsg());
    boolean asUrn =
        crs.northFirst()
            || (version != WfsVersion.V1_0 && !RegionQuery.parseCrs(urn, "srsName").northFirst());
    return new GmlWriter.Layout(
        gml,
        FeatureSchema.namespace(type.layer().workspace()),
        type.typeName(),
        FeatureSchema.GEOMETRY_NAME,
        asUrn ? urn : GmlWriter.EASTING_FIRST_SRS_PREFIX + crs.epsg(),
        crs.northFirst(),
        /* alwaysMulti= */ true);
  }

  private static Map<String, Object> collectionAttributes(
      Exchange exchange, WfsVersion version, NamedLayer type, RegionQuery query) {
    Map<String, Object> attributes = new LinkedHashMap<>();
    attributes.put("xmlns:xsi", "http://www.w3.org/2001/XMLSchema-instance");
    attributes.put(
        "xsi:schemaLocation",
        String.join(
            " ",
            FeatureSchema.namespace(type.layer().workspace()),
            FeatureSchema.url(exchange.baseUrl(), version, List.of(type)),
            version.gml().wfsNamespace(),
            version.wfsSchemaUrl()));
    if (version == WfsVersion.V2_0) {
      attributes.put("numberMatched", query.hits());
      attributes.put("numberReturned", query.returned());
      query.nextStart().ifPresent(start -> attributes.put("next", pageUrl(exchange, start)));
      query
          .previousStart()
          .ifPresent(start -> attributes.put("previous", pageUrl(exchange, start)));
    } else if (version == WfsVersion.V1_1) {
      attributes.put("numberOfFeatures", query.returned());
    }
    if (version != WfsVersion.V1_0) {
      attributes.put("timeStamp", Instant.now());
    }
    return attributes;
  }

  private static String pageUrl(Exchange exchange, int start) {
    return exchange.baseUrl()
        + exchange.path()
        + "?"
        + exchange.parameters().with("startIndex", start);
  }

  private static void hits(int hits, WfsVersion version, XmlWriter xml) {
    xml.start("FeatureCollection", "xmlns", version.gml().wfsNamespace());
    if (version == WfsVersion.V2_0) {
      xml.attribute("numberMatched", hits).attribute("numberReturned", 0);
    } else {
      xml.attribute("numberOfFeatures", hits);
    }
    xml.attribute("timeStamp", Instant.now());
  }

  private static OwsException noSuchType(String name) {
    return OwsException.invalid(
        "typeNames",
        "There is no layer of regions "
            + name
            + ". Name one of those in GetCapabilities, which end in _regions.");
  }
}
