package org.sarseg.geoserver.output;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.geotools.feature.collection.BaseSimpleFeatureCollection;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.Polygon;
import org.sarseg.core.Progress;
import org.sarseg.geo.Crs;
import org.sarseg.geo.vector.Region;
import org.sarseg.geo.vector.Regions;

/**
 * Regions as a GeoTools feature collection.
 *
 * <p>All are traced once at the start, so that any failure comes inside the process, where
 * GeoServer reports it. They are then cached if they are few, and traced again for each reader if
 * not.
 */
public final class RegionFeatures extends BaseSimpleFeatureCollection {
  private static final String NAMESPACE = "urn:sarseg";

  /** A higher bound saves tracing again, which GML needs more than once, and holds more heap. */
  private static final long MAX_CACHED_VERTICES = 400_000;

  private final Iterable<Region> regions;
  private final int count;
  private final Envelope bounds;

  private RegionFeatures(
      SimpleFeatureType type, Iterable<Region> regions, int count, Envelope bounds) {
    super(type);
    this.regions = regions;
    this.count = count;
    this.bounds = bounds;
  }

  public static RegionFeatures of(String name, Regions regions, Progress progress) {
    List<Region> cached = new ArrayList<>();
    Envelope bounds = new Envelope();
    long vertices = 0;
    int count = 0;
    boolean multipart = false;
    for (Region region : regions) {
      progress.report("Collecting regions", count++ / (double) regions.count());
      bounds.expandToInclude(region.geometry().getEnvelopeInternal());
      multipart |= region.geometry() instanceof MultiPolygon;
      vertices += region.geometry().getNumPoints();
      if (vertices <= MAX_CACHED_VERTICES) {
        cached.add(region);
      }
    }
    return new RegionFeatures(
        type(name, regions, multipart), cached.size() == count ? cached : regions, count, bounds);
  }

  @Override
  public int size() {
    return count;
  }

  @Override
  public boolean isEmpty() {
    return count == 0;
  }

  @Override
  public ReferencedEnvelope getBounds() {
    return new ReferencedEnvelope(bounds, getSchema().getCoordinateReferenceSystem());
  }

  @Override
  public SimpleFeatureIterator features() {
    Iterator<Region> source = regions.iterator();
    return new SimpleFeatureIterator() {
      @Override
      public boolean hasNext() {
        return source.hasNext();
      }

      @Override
      public SimpleFeature next() {
        return feature(source.next());
      }

      @Override
      public void close() {}
    };
  }

  private SimpleFeature feature(Region region) {
    SimpleFeatureType type = getSchema();
    Geometry geometry = region.geometry();
    if (geometry instanceof Polygon polygon
        && type.getGeometryDescriptor().getType().getBinding() == MultiPolygon.class) {
      geometry = polygon.getFactory().createMultiPolygon(new Polygon[] {polygon});
    }
    SimpleFeatureBuilder feature = new SimpleFeatureBuilder(type);
    feature.addAll(
        geometry,
        region.region(),
        region.classNumber(),
        Math.toIntExact(region.pixels()),
        region.areaM2(),
        region.meanDb());
    if (type.indexOf("confidence") >= 0) {
      feature.add(region.confidence());
    }
    if (type.indexOf("name") >= 0) {
      feature.add(region.name());
    }
    feature.add(region.hectares());
    if (type.indexOf("area_name") >= 0) {
      feature.add(region.areaName());
    }
    return feature.buildFeature(type.getTypeName() + "." + region.region());
  }

  private static SimpleFeatureType type(String name, Regions regions, boolean multipart) {
    SimpleFeatureTypeBuilder type = new SimpleFeatureTypeBuilder();
    type.setName(name);
    type.setNamespaceURI(NAMESPACE);
    type.setCRS(regions.crs().map(Crs::decode).orElse(null));
    type.add("geometry", multipart ? MultiPolygon.class : Polygon.class);
    type.add("region", Integer.class);
    type.add("class", Integer.class);
    // GeoServer would write a Long into GeoJSON as a string.
    type.add("pixels", Integer.class);
    type.add("area_m2", Double.class);
    type.add("mean_db", Double.class);
    if (regions.extras().contains(Region.Extra.CONFIDENCE)) {
      type.add("confidence", Double.class);
    }
    if (regions.extras().contains(Region.Extra.NAME)) {
      type.add("name", String.class);
    }
    type.add("hectares", Double.class);
    if (regions.extras().contains(Region.Extra.AREA_NAME)) {
      type.add("area_name", String.class);
    }
    return type.buildFeatureType();
  }
}
