package org.sarseg.server.wfs;

import java.util.List;
import org.sarseg.formats.vector.GeoJsonWriter;
import org.sarseg.geo.CrsName;
import org.sarseg.server.http.XmlWriter;
import org.sarseg.server.layers.Layer;
import org.sarseg.server.layers.NamedLayer;

/** Writes the capabilities of WFS 2.0.0, 1.1.0 or 1.0.0. */
final class WfsCapabilities {
  /**
   * The page size that clients are offered. GDAL would otherwise ask for 100 regions at a time. A
   * request that names no count still gets every region, so that none is lost unnoticed.
   */
  private static final int REGIONS_PER_PAGE = 10_000;

  /** What WFS 2.0 has a server declare (OGC 09-025r2, table 13), and this one lacks. */
  private static final List<String> NOT_IMPLEMENTED =
      List.of(
          "ImplementsBasicWFS",
          "ImplementsTransactionalWFS",
          "ImplementsLockingWFS",
          "XMLEncoding",
          "SOAPEncoding",
          "ImplementsInheritance",
          "ImplementsRemoteResolve",
          "ImplementsStandardJoins",
          "ImplementsSpatialJoins",
          "ImplementsTemporalJoins",
          "ImplementsFeatureVersioning",
          "ManageStoredQueries");

  private static final List<String> OPERATIONS =
      List.of("GetCapabilities", "DescribeFeatureType", "GetFeature");
  private static final String OGC_NAMESPACE_PREFIX = "http://www.opengis.net/";

  private final XmlWriter xml;
  private final WfsVersion version;
  private final String baseUrl;

  WfsCapabilities(XmlWriter xml, WfsVersion version, String baseUrl) {
    this.xml = xml;
    this.version = version;
    this.baseUrl = baseUrl;
  }

  void write(List<NamedLayer> layers) {
    xml.start(
        "WFS_Capabilities", "version", version.number(), "xmlns", version.gml().wfsNamespace());
    xml.attribute("xmlns:ogc", OGC_NAMESPACE_PREFIX + "ogc");
    if (version == WfsVersion.V1_0) {
      serviceOfVersion1();
    } else {
      xml.attribute(
              "xmlns:ows", OGC_NAMESPACE_PREFIX + (version == WfsVersion.V2_0 ? "ows/1.1" : "ows"))
          .attribute("xmlns:xlink", "http://www.w3.org/1999/xlink");
      service();
    }
    if (!layers.isEmpty()) {
      xml.start("FeatureTypeList");
      layers.forEach(this::featureType);
      xml.end();
    }
    FilterCapabilities.write(version, xml);
  }

  /** Clients that follow the capabilities expect GML, and name no format. */
  private String urlOf(String operation) {
    return baseUrl + (operation.equals("GetCapabilities") ? "/wfs" : WfsService.GML_PATH) + "?";
  }

  private List<String> formats() {
    return List.of(FeatureFormat.mimeType(version.gml()), GeoJsonWriter.SERVICE_MIME_TYPE);
  }

  private void service() {
    xml.start("ows:ServiceIdentification").element("ows:Title", "sarseg");
    xml.element("ows:ServiceType", "WFS").element("ows:ServiceTypeVersion", version.number()).end();
    xml.start("ows:OperationsMetadata");
    for (String operation : OPERATIONS) {
      xml.start("ows:Operation", "name", operation).start("ows:DCP").start("ows:HTTP");
      xml.start("ows:Get", "xlink:href", urlOf(operation)).end().end().end();
      if (operation.equals("GetFeature")) {
        parameter("resultType", List.of("results", "hits"));
        parameter("outputFormat", formats());
        if (version == WfsVersion.V2_0) {
          FilterCapabilities.constraint(xml, "ows:Constraint", "CountDefault", REGIONS_PER_PAGE);
        }
      }
      xml.end();
    }
    if (version == WfsVersion.V2_0) {
      FilterCapabilities.constraint(xml, "ows:Constraint", "KVPEncoding", "TRUE");
      FilterCapabilities.constraint(xml, "ows:Constraint", "ImplementsResultPaging", "TRUE");
      NOT_IMPLEMENTED.forEach(
          name -> FilterCapabilities.constraint(xml, "ows:Constraint", name, "FALSE"));
    }
    xml.end();
  }

  private void parameter(String name, List<String> values) {
    xml.start("ows:Parameter", "name", name);
    if (version == WfsVersion.V2_0) {
      xml.start("ows:AllowedValues");
    }
    values.forEach(value -> xml.element("ows:Value", value));
    if (version == WfsVersion.V2_0) {
      xml.end();
    }
    xml.end();
  }

  private void serviceOfVersion1() {
    xml.start("Service")
        .element("Name", "WFS")
        .element("Title", "sarseg")
        .element("Keywords", "SAR")
        .element("OnlineResource", baseUrl + "/wfs?")
        .end();
    xml.start("Capability").start("Request");
    for (String operation : OPERATIONS) {
      xml.start(operation);
      if (operation.equals("DescribeFeatureType")) {
        xml.start("SchemaDescriptionLanguage").start("XMLSCHEMA").end().end();
      } else if (operation.equals("GetFeature")) {
        xml.start("ResultFormat").start("GML2").end().start("GML3").end().start("JSON").end().end();
      }
      xml.start("DCPType")
          .start("HTTP")
          .start("Get", "onlineResource", urlOf(operation))
          .end()
          .end()
          .end()
          .end();
    }
    xml.end().end();
  }

  private void featureType(NamedLayer named) {
    Layer layer = named.layer();
    Layer.Box box = layer.geographicBounds();
    xml.start("FeatureType");
    // The workspace serves as an XML prefix, unless XML reserves it or this document already uses
    // it.
    boolean usableAsPrefix = !layer.workspace().matches("(?i)xml.*|ows|ogc");
    if (usableAsPrefix) {
      xml.attribute("xmlns:" + layer.workspace(), FeatureSchema.namespace(layer.workspace()));
    }
    xml.element("Name", (usableAsPrefix ? layer.workspace() + ":" : "") + named.typeName())
        .element("Title", named.name());
    if (version == WfsVersion.V1_0) {
      xml.element("SRS", "EPSG:" + layer.epsg());
      xml.start(
          "LatLongBoundingBox",
          "minx",
          box.west(),
          "miny",
          box.south(),
          "maxx",
          box.east(),
          "maxy",
          box.north());
    } else {
      xml.element(
          version == WfsVersion.V2_0 ? "DefaultCRS" : "DefaultSRS", CrsName.urnOf(layer.epsg()));
      xml.start("OutputFormats");
      // GDAL ignores the operations' URLs. In WFS 1.1 it asks for the first of these formats,
      // unless that has the standard's own name.
      xml.element("Format", version == WfsVersion.V1_1 ? "GML3" : formats().get(0));
      xml.element("Format", GeoJsonWriter.SERVICE_MIME_TYPE);
      xml.end();
      xml.start("ows:WGS84BoundingBox").element("ows:LowerCorner", box.west() + " " + box.south());
      xml.element("ows:UpperCorner", box.east() + " " + box.north());
    }
    xml.end().end();
  }
}
