package org.sarseg.formats.vector;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.zip.ZipOutputStream;
import org.sarseg.core.FullDisk;
import org.sarseg.core.SarsegException;
import org.sarseg.geo.vector.ClassColours;
import org.sarseg.geo.vector.Regions;

/**
 * The formats in which regions are written. Each writer streams, and holds one region at a time.
 */
public enum VectorFormat {
  GEOJSON("geojson", "application/geo+json"),
  GML2("gml", "text/xml; subtype=wfs-collection/1.0"),
  GML3("gml", "text/xml; subtype=wfs-collection/1.1"),
  GEOPACKAGE("gpkg", "application/geopackage+sqlite3"),
  FLATGEOBUF("fgb", "application/flatgeobuf"),
  /** Its other files are written beside the .shp. */
  SHAPEFILE("shp", "application/vnd.shp"),
  ZIPPED_SHAPEFILE("shp.zip", "application/zip"),
  KML("kml", "application/vnd.google-earth.kml+xml"),
  KMZ("kmz", "application/vnd.google-earth.kmz");

  /** The extensions as a message or a help text lists them. */
  public static final String EXTENSIONS =
      ".gpkg, .geojson, .fgb, .gml, .shp, .shp.zip, .kml or .kmz";

  /** The name of the table, layer or feature type. */
  static final String LAYER_NAME = "regions";

  private final String extension;
  private final String mimeType;

  VectorFormat(String extension, String mimeType) {
    this.extension = extension;
    this.mimeType = mimeType;
  }

  /**
   * Returns the format that a file's extension names, or throws an error that lists the extensions.
   */
  public static VectorFormat forPath(Path file) {
    String name = String.valueOf(file.getFileName());
    return switch (name.substring(Math.max(0, name.lastIndexOf('.'))).toLowerCase(Locale.ROOT)) {
      case ".geojson", ".json" -> GEOJSON;
      case ".gml" -> GML3;
      case ".gpkg" -> GEOPACKAGE;
      case ".fgb" -> FLATGEOBUF;
      case ".shp" -> SHAPEFILE;
      case ".zip", ".shz" -> ZIPPED_SHAPEFILE;
      case ".kml" -> KML;
      case ".kmz" -> KMZ;
      default ->
          throw SarsegException.badInput(
              "regions",
              "The name " + name + " gives no format for regions. End it in " + EXTENSIONS + ".");
    };
  }

  /** Returns the extension, without its dot. */
  public String extension() {
    return extension;
  }

  public String mimeType() {
    return mimeType;
  }

  /**
   * Writes straight to the file, so a failure leaves half of it. Wrap the call in {@link
   * org.sarseg.formats.AtomicFiles}.
   */
  public void write(Regions regions, Path file) throws IOException {
    write(regions, ClassColours.PLAIN, file);
  }

  /** As above, with the colours and names that KML and GeoPackage give the classes. */
  public void write(Regions regions, ClassColours legend, Path file) throws IOException {
    switch (this) {
      case GEOPACKAGE -> GeoPackageWriter.write(regions, legend, file);
      case SHAPEFILE -> ShapefileWriter.write(regions, file, ShapefileWriter.MAX_FILE_BYTES);
      default -> {
        try (OutputStream out = Files.newOutputStream(file)) {
          stream(regions, legend, out, file.toAbsolutePath().resolveSibling(""));
        }
      }
    }
  }

  /** Returns whether {@link #stream} can write this format, which needs no room on any disk. */
  public boolean streams() {
    return this == GEOJSON || this == GML2 || this == GML3 || this == KML || this == KMZ;
  }

  /** Writes a format that {@link #streams}. */
  public void stream(Regions regions, ClassColours legend, OutputStream out) throws IOException {
    stream(regions, legend, out, FullDisk.temporaryFolder());
  }

  private void stream(Regions regions, ClassColours legend, OutputStream out, Path spoolFolder)
      throws IOException {
    switch (this) {
      case GEOJSON -> GeoJsonWriter.write(regions, out);
      case GML2 -> GmlWriter.write(regions, GmlWriter.Dialect.GML2, out);
      case GML3 -> GmlWriter.write(regions, GmlWriter.Dialect.GML3, out);
      case FLATGEOBUF -> FlatGeobufWriter.write(regions, out, spoolFolder);
      case KML -> KmlWriter.write(regions, legend, out);
      default -> {
        try (ZipOutputStream zip = new ZipOutputStream(new BufferedOutputStream(out))) {
          if (this == KMZ) {
            ZippedVectors.startEntry(zip, ZippedVectors.KMZ_DOCUMENT);
            KmlWriter.write(regions, legend, zip);
          } else {
            ShapefileWriter.write(regions, zip, spoolFolder);
          }
        }
      }
    }
  }
}
