package org.sarseg.formats.vector;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;
import org.sarseg.core.SarsegException;
import org.sarseg.geo.Crs;
import org.sarseg.geo.vector.Polygons;
import org.sarseg.geo.vector.Shapes;
import org.sqlite.SQLiteConfig;

/** Reads one table of features from a GeoPackage. */
final class GeoPackageReader {
  /**
   * The magic, version, flags and srs_id of a geometry blob (GeoPackage, Requirement 19, "BLOB
   * Format").
   */
  private static final int FIXED_HEADER_BYTES = 8;

  /** The size of the envelope that follows, by the indicator code in bits 1 to 3 of the flags. */
  private static final int[] ENVELOPE_BYTES_BY_CODE = {0, 32, 48, 48, 64};

  private static final int MAX_LISTED_TABLES = 20;

  private record Table(
      String name, String geometryColumn, String authority, int code, @Nullable String wkt) {}

  private GeoPackageReader() {}

  /**
   * Reads the table of a name, and returns its system.
   *
   * @param guesses whether the first table of polygons will do in its place. If not, only a file's
   *     one table does.
   */
  static Optional<Crs> read(Path file, String name, boolean guesses, FeatureSink sink)
      throws IOException {
    SqliteLibrary.load();
    SQLiteConfig config = new SQLiteConfig();
    config.setReadOnly(true);
    // Immutable, so that no journal appears beside the file.
    try (Connection database =
        config.createConnection("jdbc:sqlite:" + file.toUri() + "?immutable=1")) {
      requirePlainTable(database, "gpkg_geometry_columns");
      requirePlainTable(database, "gpkg_spatial_ref_sys");
      List<Table> tables = tables(database, name);
      if (tables.isEmpty()) {
        throw noLayer();
      }
      Table table = tables.get(0);
      if (!guesses && tables.size() > 1 && !table.name().equalsIgnoreCase(name)) {
        throw VectorFiles.badFile(
            "The GeoPackage has several layers ("
                + tables.stream().map(Table::name).collect(Collectors.joining(", "))
                + "). Name one of them "
                + name
                + ", or copy it out with ogr2ogr one.gpkg all.gpkg LAYER.");
      }
      readTable(database, table.name(), table.geometryColumn(), sink);
      return DeclaredCrs.of(table.authority(), table.code(), table.wkt());
    } catch (SQLException | ParseException e) {
      throw new IOException(e);
    }
  }

  /** Returns the table of that name first, and then those of polygons. */
  private static List<Table> tables(Connection database, String name) throws SQLException {
    try (PreparedStatement query =
        database.prepareStatement(
            "SELECT table_name, column_name, organization, organization_coordsys_id, definition"
                + " FROM gpkg_geometry_columns LEFT JOIN gpkg_spatial_ref_sys USING (srs_id)"
                + " ORDER BY table_name <> ? COLLATE NOCASE, geometry_type_name NOT LIKE '%POLYGON'")) {
      query.setString(1, name);
      List<Table> tables = new ArrayList<>();
      try (ResultSet rows = query.executeQuery()) {
        while (tables.size() < MAX_LISTED_TABLES && rows.next()) {
          tables.add(
              new Table(
                  String.valueOf(rows.getString(1)),
                  String.valueOf(rows.getString(2)),
                  String.valueOf(rows.getString(3)),
                  rows.getInt(4),
                  rows.getString(5)));
        }
      }
      return tables;
    }
  }

  /**
   * A view in someone else's file could be a query that never ends, so only plain tables are read.
   */
  private static void requirePlainTable(Connection database, String name) throws SQLException {
    try (PreparedStatement query =
        database.prepareStatement(
            "SELECT 1 FROM pragma_table_list WHERE type = 'table' AND name = ? COLLATE NOCASE")) {
      query.setString(1, name);
      try (ResultSet found = query.executeQuery()) {
        if (!found.next()) {
          throw noLayer();
        }
      }
    }
  }

  private static void readTable(
      Connection database, String table, String geometry, FeatureSink sink)
      throws SQLException, ParseException, IOException {
    requirePlainTable(database, table);
    try (Statement statement = database.createStatement();
        ResultSet rows =
            statement.executeQuery("SELECT * FROM \"" + table.replace("\"", "\"\"") + "\"")) {
      int geometryColumn = rows.findColumn(geometry);
      Map<String, Integer> columns = new LinkedHashMap<>();
      for (int column = 1; column <= rows.getMetaData().getColumnCount(); column++) {
        if (column != geometryColumn) {
          columns.put(rows.getMetaData().getColumnName(column), column);
        }
      }
      Map<String, Object> values = new LinkedHashMap<>();
      while (rows.next()) {
        for (Map.Entry<String, Integer> column : columns.entrySet()) {
          Object value = rows.getObject(column.getValue());
          values.put(column.getKey(), value == null || value instanceof byte[] ? "" : value);
        }
        byte[] blob = rows.getBytes(geometryColumn);
        sink.accept(values, blob == null ? List.of() : parts(blob));
      }
    }
  }

  private static List<Geometry> parts(byte[] blob) throws ParseException {
    int start = FIXED_HEADER_BYTES + ENVELOPE_BYTES_BY_CODE[(blob[3] >> 1) & 7];
    Geometry geometry;
    try {
      geometry =
          new WKBReader(Polygons.of(List.of()).getFactory())
              .read(Arrays.copyOfRange(blob, start, blob.length));
    } catch (ParseException e) {
      if (String.valueOf(e.getMessage()).startsWith("Unknown WKB type")) {
        throw VectorFiles.curves();
      }
      throw e;
    }
    return Shapes.parts(geometry).stream().map(GeoPackageReader::checked).toList();
  }

  private static Geometry checked(Geometry part) {
    return part instanceof Polygon polygon
        ? VectorFiles.polygon(Polygons.rings(polygon))
        : VectorFiles.pointOrLine(
            Stream.of(part.getCoordinates())
                .flatMapToDouble(point -> DoubleStream.of(point.x, point.y))
                .toArray());
  }

  private static SarsegException noLayer() {
    return VectorFiles.badFile(
        "The vector file is a database with no table of features. Convert it with ogr2ogr -f GPKG.");
  }
}
