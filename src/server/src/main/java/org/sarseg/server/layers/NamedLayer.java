package org.sarseg.server.layers;

import java.util.List;
import java.util.stream.Stream;
import org.sarseg.formats.vector.GeoJsonFeature;
import org.sarseg.geo.vector.Region;
import org.sarseg.process.publish.LayerNames;
import org.sarseg.process.spec.Publisher;
import org.sarseg.process.style.Style;

/** A layer as clients see it: a published raster, or its regions under a name of their own. */
public record NamedLayer(Layer layer, boolean isRegions) {
  /** Returns the name without the workspace. */
  public String name() {
    return layer.name() + (isRegions ? Publisher.REGIONS_SUFFIX : "");
  }

  /** Returns the name as {@code workspace:name}. */
  public String id() {
    return layer.workspace() + ":" + name();
  }

  /** Returns the name of its features in WFS and GML, which cannot start with a digit. */
  public String typeName() {
    return LayerNames.inXml(name());
  }

  /** Tells whether a request means it: by either name, with or without the workspace. */
  boolean isCalled(String wanted) {
    String prefix = layer.workspace() + ":";
    String local = wanted.startsWith(prefix) ? wanted.substring(prefix.length()) : wanted;
    return local.equals(name()) || (isRegions && local.equals(typeName()));
  }

  /** Returns one of the layer's regions, with an id in GeoServer's form {@code name.number}. */
  public GeoJsonFeature feature(Region region) {
    return GeoJsonFeature.of(typeName() + "." + region.region(), region);
  }

  /** Returns the styles that can draw it, the default first. */
  public List<Style> styles() {
    if (isRegions) {
      return List.of(Style.REGIONS);
    }
    Stream<Style> others =
        Stream.of(Style.values())
            .filter(style -> style.drawsLabels() && layer.style().drawsLabels());
    return Stream.concat(Stream.of(layer.style()), others).distinct().toList();
  }
}
