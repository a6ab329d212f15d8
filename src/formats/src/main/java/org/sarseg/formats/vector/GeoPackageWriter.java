package org.sarseg.formats.vector;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Polygon;
import org.sarseg.geo.Crs;
import org.sarseg.geo.Wkt;
import org.sarseg.geo.vector.ClassColours;
import org.sarseg.geo.vector.Polygons;
import org.sarseg.geo.vector.Region;
import org.sarseg.geo.vector.Regions;
import org.sqlite.SQLiteConfig;

/** Writes a GeoPackage 1.2 with one feature table, its spatial index and its style for QGIS. */
final class GeoPackageWriter {
  private static final int UNDEFINED_CARTESIAN_SRS_ID = -1;

  /** The srs_id of a system with no EPSG code. Any other has its code as its id. */
  private static final int CUSTOM_SRS_ID = 100_000;

  private static final int WKB_POLYGON = 3;
  private static final int WKB_MULTIPOLYGON = 6;

  /** The byte order, the geometry type, and the number of rings or parts. */
  private static final int WKB_HEADER_BYTES = 9;

  /** Eight fixed bytes, and an envelope of four doubles. */
  private static final int BLOB_HEADER_BYTES = 40;

  /**
   * The flags of a blob: bit 0 for little-endian, and code 1 in bits 1 to 3 for an x, y envelope.
   */
  private static final byte LITTLE_ENDIAN_WITH_ENVELOPE = 3;

  private final Connection database;
  private final boolean multiPolygons;
  private final PackedRtree index = new PackedRtree();
  private final QgisLayerStyle style;
  private int srsId = UNDEFINED_CARTESIAN_SRS_ID;

  private GeoPackageWriter(Connection database, ClassColours legend, boolean multiPolygons) {
    this.database = database;
    this.multiPolygons = multiPolygons;
    style = new QgisLayerStyle(legend);
  }

  static void write(Regions regions, ClassColours legend, Path file) throws IOException {
    // A table's geometry type is fixed before its rows. Only regions cut at the antimeridian have
    // several parts, so try POLYGON, and start again with MULTIPOLYGON if one turns up.
    if (!write(regions, legend, file, false)) {
      write(regions, legend, file, true);
    }
  }

  private static boolean write(
      Regions regions, ClassColours legend, Path file, boolean multiPolygons) throws IOException {
    Files.write(file, new byte[0]);
    SqliteLibrary.load();
    SQLiteConfig config = new SQLiteConfig();
    // No journal or syncing is needed: the caller discards the file if writing fails.
    config.setJournalMode(SQLiteConfig.JournalMode.OFF);
    config.setSynchronous(SQLiteConfig.SynchronousMode.OFF);
    config.setGetGeneratedKeys(false);
    try (Connection database = config.createConnection("jdbc:sqlite:" + file.toUri())) {
      database.setAutoCommit(false);
      boolean written = new GeoPackageWriter(database, legend, multiPolygons).fill(regions);
      database.commit();
      return written;
    } catch (SQLException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private boolean fill(Regions regions) throws SQLException, IOException {
    String type = multiPolygons ? "MULTIPOLYGON" : "POLYGON";
    runScript("geopackage-tables.sql", type);
    if (regions.extras().contains(Region.Extra.CONFIDENCE)) {
      update("ALTER TABLE regions ADD COLUMN confidence REAL");
    }
    if (regions.extras().contains(Region.Extra.NAME)) {
      update("ALTER TABLE regions ADD COLUMN name TEXT");
    }
    update("ALTER TABLE regions ADD COLUMN hectares REAL");
    if (regions.extras().contains(Region.Extra.AREA_NAME)) {
      update("ALTER TABLE regions ADD COLUMN area_name TEXT");
    }
    addSrs(Crs.WGS84);
    if (regions.crs().isPresent()) {
      srsId = addSrs(regions.crs().get());
    }
    if (!addFeatures(regions)) {
      return false;
    }
    registerTable(type);
    SqliteRtree.fill(database, "rtree_regions_geom", index);
    runScript("geopackage-triggers.sql", type);
    runScript("geopackage-styles.sql", type);
    update(
        "INSERT INTO layer_styles (f_table_catalog, f_table_schema, f_table_name,"
            + " f_geometry_column, styleName, styleQML, useAsDefault)"
            + " VALUES ('', '', 'regions', 'geom', 'regions', ?, 1)",
        style.toQml());
    return true;
  }

  private int addSrs(Crs crs) throws SQLException {
    int id = crs.epsgCode().orElse(CUSTOM_SRS_ID);
    String wkt = Wkt.of(crs);
    update(
        "INSERT OR IGNORE INTO gpkg_spatial_ref_sys VALUES (?, ?, ?, ?, ?, NULL)",
        wkt.split("\"", 3)[1],
        id,
        id == CUSTOM_SRS_ID ? "NONE" : "EPSG",
        id,
        wkt);
    return id;
  }

  /**
   * Inserts the regions. Stops and returns false at one that does not fit the table's geometry
   * type.
   */
  private boolean addFeatures(Regions regions) throws SQLException {
    List<String> columns = new ArrayList<>(List.of("geom"));
    List<RegionAttribute> attributes = RegionAttribute.columns(regions.extras());
    attributes.forEach(attribute -> columns.add(attribute.column()));
    try (BatchInserter rows = new BatchInserter(database, VectorFormat.LAYER_NAME, columns)) {
      for (Region region : regions) {
        List<Polygon> parts = Polygons.parts(region.geometry());
        if (parts.size() != 1 && !multiPolygons) {
          return false;
        }
        Envelope box = region.geometry().getEnvelopeInternal();
        rows.add(encode(parts, box));
        for (RegionAttribute attribute : attributes) {
          rows.add(attribute.of(region));
        }
        index.add(box);
        style.add(region);
      }
      rows.flush();
    }
    return true;
  }

  /**
   * Returns a StandardGeoPackageBinary blob: a header, then WKB (GeoPackage, Requirement 19, "BLOB
   * Format").
   */
  private byte[] encode(List<Polygon> parts, Envelope box) {
    long size = (long) BLOB_HEADER_BYTES + (multiPolygons ? WKB_HEADER_BYTES : 0);
    for (Polygon part : parts) {
      size += WKB_HEADER_BYTES + Integer.BYTES * (1L + part.getNumInteriorRing());
      size += 2L * Double.BYTES * part.getNumPoints();
    }
    ByteBuffer blob =
        ByteBuffer.allocate(FlatGeobufFeatures.checkedSize(size)).order(ByteOrder.LITTLE_ENDIAN);
    blob.put((byte) 'G').put((byte) 'P').put((byte) 0).put(LITTLE_ENDIAN_WITH_ENVELOPE);
    blob.putInt(srsId);
    blob.putDouble(box.getMinX()).putDouble(box.getMaxX());
    blob.putDouble(box.getMinY()).putDouble(box.getMaxY());
    if (multiPolygons) {
      blob.put((byte) 1).putInt(WKB_MULTIPOLYGON).putInt(parts.size());
    }
    for (Polygon part : parts) {
      blob.put((byte) 1).putInt(WKB_POLYGON).putInt(1 + part.getNumInteriorRing());
      for (double[] ring : Polygons.rings(part)) {
        blob.putInt(ring.length / 2);
        for (double ordinate : ring) {
          blob.putDouble(ordinate);
        }
      }
    }
    return blob.array();
  }

  private void registerTable(String type) throws SQLException {
    update(
        "INSERT INTO gpkg_contents (table_name, data_type, identifier, srs_id)"
            + " VALUES ('regions', 'features', 'regions', ?)",
        srsId);
    update("INSERT INTO gpkg_geometry_columns VALUES ('regions', 'geom', ?, ?, 0, 0)", type, srsId);
    Envelope extent = index.extent();
    if (!extent.isNull()) {
      update(
          "UPDATE gpkg_contents SET min_x = ?, min_y = ?, max_x = ?, max_y = ?",
          extent.getMinX(),
          extent.getMinY(),
          extent.getMaxX(),
          extent.getMaxY());
    }
  }

  private void update(String sql, Object... values) throws SQLException {
    try (PreparedStatement statement = database.prepareStatement(sql)) {
      for (int i = 0; i < values.length; i++) {
        statement.setObject(i + 1, values[i]);
      }
      statement.executeUpdate();
    }
  }

  private void runScript(String script, String type) throws SQLException, IOException {
    try (InputStream in = GeoPackageWriter.class.getResourceAsStream(script);
        Statement statement = database.createStatement()) {
      String sql = new String(in.readAllBytes(), StandardCharsets.UTF_8);
      statement.executeUpdate(sql.replace("$TYPE", type));
    }
  }
}
