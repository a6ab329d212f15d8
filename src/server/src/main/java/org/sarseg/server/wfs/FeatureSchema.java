package org.sarseg.server.wfs;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.sarseg.formats.vector.RegionAttribute;
import org.sarseg.server.http.XmlWriter;
import org.sarseg.server.layers.NamedLayer;

/** Writes the XML Schema with which DescribeFeatureType answers. */
final class FeatureSchema {
  static final String GEOMETRY_NAME = "geometry";

  private final XmlWriter xml;
  private final WfsVersion version;
  private final String baseUrl;
  private final boolean gmlOnly;

  /**
   * Makes a writer.
   *
   * @param gmlOnly whether the features come as GML, where all are multipolygons. GeoJSON mixes
   *     those with polygons.
   */
  FeatureSchema(XmlWriter xml, WfsVersion version, String baseUrl, boolean gmlOnly) {
    this.xml = xml;
    this.version = version;
    this.baseUrl = baseUrl;
    this.gmlOnly = gmlOnly;
  }

  static String namespace(String workspace) {
    return "urn:sarseg:workspace:" + workspace;
  }

  /** Returns a layer's own attributes, which depend on the run and the release that made it. */
  static List<RegionAttribute> attributes(NamedLayer layer) {
    return RegionAttribute.columns(layer.layer().regionExtras());
  }

  /** Returns the URL of the schema of these layers' GML. */
  static String url(String baseUrl, WfsVersion version, List<NamedLayer> layers) {
    return baseUrl
        + WfsService.GML_PATH
        + "?service=WFS&request=DescribeFeatureType&version="
        + version.number()
        + "&typeName="
        + layers.stream()
            .map(layer -> layer.layer().workspace() + ":" + layer.typeName())
            .collect(Collectors.joining(","));
  }

  void write(List<NamedLayer> layers) {
    Map<String, List<NamedLayer>> byNamespace =
        layers.stream()
            .collect(
                Collectors.groupingBy(
                    layer -> namespace(layer.layer().workspace()),
                    TreeMap::new,
                    Collectors.toList()));
    xml.start("xs:schema", "xmlns:xs", "http://www.w3.org/2001/XMLSchema");
    if (byNamespace.size() != 1) {
      // A schema defines only one namespace.
      byNamespace.forEach(
          (namespace, inIt) -> importSchema(namespace, url(baseUrl, version, inIt)));
      return;
    }
    String namespace = byNamespace.keySet().iterator().next();
    xml.attribute("xmlns:gml", version.gml().gmlNamespace()).attribute("xmlns:own", namespace);
    xml.attribute("targetNamespace", namespace).attribute("elementFormDefault", "qualified");
    importSchema(version.gml().gmlNamespace(), version.gmlSchemaUrl());
    layers.forEach(this::featureType);
  }

  private void importSchema(String namespace, String url) {
    xml.start("xs:import", "namespace", namespace, "schemaLocation", url).end();
  }

  private void featureType(NamedLayer layer) {
    xml.start("xs:complexType", "name", layer.typeName() + "Type").start("xs:complexContent");
    xml.start("xs:extension", "base", "gml:AbstractFeatureType").start("xs:sequence");
    xml.start("xs:element", "name", GEOMETRY_NAME, "type", geometryType()).end();
    if (gmlOnly) {
      // Without these very words GDAL makes a layer of curved surfaces, which many programs refuse.
      xml.markup("<!-- restricted to MultiPolygon -->");
    }
    for (RegionAttribute attribute : attributes(layer)) {
      xml.start("xs:element", "name", attribute.column(), "type", "xs:" + attribute.xmlType());
      xml.attribute("minOccurs", 0).attribute("nillable", true).end();
    }
    xml.end().end().end().end();
    xml.start("xs:element", "name", layer.typeName(), "type", "own:" + layer.typeName() + "Type");
    xml.attribute(
        "substitutionGroup", version == WfsVersion.V2_0 ? "gml:AbstractFeature" : "gml:_Feature");
    xml.end();
  }

  private String geometryType() {
    if (!gmlOnly) {
      return "gml:GeometryPropertyType";
    }
    return version == WfsVersion.V1_0
        ? "gml:MultiPolygonPropertyType"
        : "gml:MultiSurfacePropertyType";
  }
}
