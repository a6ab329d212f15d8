package org.sarseg.formats.raster.crs;

import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.referencing.CRS;
import org.geotools.referencing.crs.DefaultEngineeringCRS;
import org.jspecify.annotations.Nullable;
import org.sarseg.geo.Crs;
import org.sarseg.geo.EpsgDatabase;

/** A coordinate system that keeps the well-known text (WKT) it was read from. */
public final class WktCrs implements Crs {
  private static final Pattern WKT_START =
      Pattern.compile("(PROJCS|GEOGCS|PROJCRS|GEOGCRS|GEODCRS|COMPD_CS|BOUNDCRS)\\s*\\[");

  /** The EPSG code of the whole system stands last. Earlier ones are those of its parts. */
  private static final Pattern OUTERMOST_CODE =
      Pattern.compile("(?:AUTHORITY|ID)\\[\"EPSG\",\\s*\"?(\\d{4,5})\"?]\\s*]$");

  private static final Pattern BARE_CODE = Pattern.compile("(?i)EPSG:(\\d{4,5})");

  /** Esri's dialect has no codes, so its commonest systems are recognised by name. */
  private static final Pattern ESRI_UTM =
      Pattern.compile("PROJCS\\[\"WGS_1984_UTM_Zone_([1-9]|[1-5]\\d|60)([NS])\"");

  private final String wkt;
  private @Nullable CoordinateReferenceSystem decoded;

  private WktCrs(String wkt) {
    this.wkt = wkt;
  }

  /** Returns the system of a text in OGC's or Esri's dialect, by its EPSG code where it has one. */
  public static Optional<Crs> parse(String text) {
    String wkt = compact(text);
    Matcher bare = BARE_CODE.matcher(wkt);
    if (bare.matches()) {
      return Optional.of(Crs.epsg(Integer.parseInt(bare.group(1))));
    }
    if (!WKT_START.matcher(wkt).lookingAt()) {
      return Optional.empty();
    }
    Matcher outermost = OUTERMOST_CODE.matcher(wkt);
    Matcher utm = ESRI_UTM.matcher(wkt);
    if (outermost.find() && !wkt.startsWith("COMPD")) {
      return Optional.of(Crs.epsg(Integer.parseInt(outermost.group(1))));
    } else if (utm.lookingAt() && wkt.matches(".*UNIT\\[\"Meter\",1(\\.0*)?]]")) {
      int zone = Integer.parseInt(utm.group(1));
      return Optional.of(Crs.epsg((utm.group(2).equals("N") ? 32600 : 32700) + zone));
    } else if (wkt.startsWith("GEOGCS[\"GCS_WGS_1984\"")) {
      return Optional.of(Crs.WGS84);
    } else if (WktDialects.isWebMercator(wkt)) {
      return Optional.of(Crs.epsg(3857));
    }
    return Optional.of(new WktCrs(wkt));
  }

  private static String compact(String text) {
    return text.strip().replaceAll("\\R\\s*", "").replaceAll("(?<=[\\]\"\\d]), ", ",");
  }

  String wkt() {
    return wkt;
  }

  @Override
  public OptionalInt epsgCode() {
    return OptionalInt.empty();
  }

  @Override
  public synchronized CoordinateReferenceSystem decode() {
    if (decoded == null) {
      decoded = decode(wkt);
    }
    return decoded;
  }

  /**
   * Parses the horizontal part of a text. Its AXIS elements are dropped, because a raster's
   * coordinates are easting first whatever they say.
   */
  static CoordinateReferenceSystem decode(String wkt) {
    Optional<String> mended = WktDialects.forGeoTools(compact(wkt));
    if (mended.isEmpty()) {
      return local();
    }
    String flat = without(without(without(mended.get(), "AXIS"), "EXTENSION"), "VERTCS");
    try {
      CoordinateReferenceSystem system = RegisteredDatums.parse(flat);
      return Objects.requireNonNullElse(CRS.getHorizontalCRS(system), system);
    } catch (FactoryException | RuntimeException unknownToGeoTools) {
      EpsgDatabase.checkOpens();
      return local();
    }
  }

  /** Stands in for a system that cannot be decoded. It has no tie to the Earth, and so no areas. */
  static CoordinateReferenceSystem local() {
    return DefaultEngineeringCRS.CARTESIAN_2D;
  }

  /** Removes every element with this keyword, and all that is nested in it. */
  private static String without(String wkt, String keyword) {
    StringBuilder text = new StringBuilder(wkt);
    String start = "," + keyword + "[";
    for (int from = text.indexOf(start); from >= 0; from = text.indexOf(start, from)) {
      int to = from + start.length();
      for (int depth = 1; depth > 0 && to < text.length(); to++) {
        depth += text.charAt(to) == '[' ? 1 : text.charAt(to) == ']' ? -1 : 0;
      }
      text.delete(from, to);
    }
    return text.toString();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof WktCrs crs && wkt.equals(crs.wkt);
  }

  @Override
  public int hashCode() {
    return wkt.hashCode();
  }
}
