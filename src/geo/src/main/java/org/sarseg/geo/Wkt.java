package org.sarseg.geo;

import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.referencing.ReferencingFactoryFinder;
import org.geotools.referencing.wkt.Formattable;

/**
 * Writes coordinate systems as well-known text. Writing UTM and WGS 84 avoids opening the EPSG
 * database.
 */
public final class Wkt {
  private static final Pattern SHIFT_OF_REGISTERED_DATUM =
      Pattern.compile("(, TOWGS84\\[[^\\]]*])(?=, AUTHORITY\\[\"EPSG\",\"(\\d{4})\"]])");

  /** GeoTools' names of methods that PROJ misreads, each with one that it reads. */
  private static final Map<String, String> METHOD_NAMES =
      Map.of(
          "Oblique_Mercator", "Hotine_Oblique_Mercator_Azimuth_Center",
          "Lambert Cylindrical Equal Area", "Cylindrical_Equal_Area",
          "Equidistant Cylindrical (Spherical)", "Equirectangular",
          "CT_Equidistant_Conic", "Equidistant_Conic",
          "World_Van_der_Grinten_I", "Van_der_Grinten_I");

  private static final Pattern METHOD =
      Pattern.compile("PROJECTION\\[\"([^\"]*)\"(?:, AUTHORITY\\[[^\\]]*])?]");

  private static final Pattern AZIMUTH = Pattern.compile("\"azimuth\", ([^\\]]*)]");

  private Wkt() {}

  /** Returns the system's definition, on one line. */
  public static String of(Crs crs) {
    if (crs.epsgCode().equals(Crs.WGS84.epsgCode())) {
      return Wgs84.WKT;
    }
    return UtmZone.of(crs)
        .map(UtmZone::wkt)
        .orElseGet(() -> forProj(withoutRegisteredShift(format(crs.decode()))));
  }

  /** Rewrites GeoTools' text where PROJ, and so a GIS, would misread it or give up. */
  private static String forProj(String wkt) {
    Matcher method = METHOD.matcher(wkt);
    if (!method.find()) {
      return wkt;
    }
    String name = METHOD_NAMES.getOrDefault(method.group(1), method.group(1));
    if (name.equals("Polar Stereographic (variant B)")) {
      // Esri's names are the only ones that GeoTools and PROJ read alike.
      boolean south = wkt.toLowerCase(Locale.ROOT).contains("\"standard_parallel_1\", -");
      name = south ? "Stereographic_South_Pole" : "Stereographic_North_Pole";
    }
    String element = "PROJECTION[\"" + name + "\"]";
    Matcher azimuth = AZIMUTH.matcher(wkt);
    if (name.startsWith("Hotine") && !wkt.contains("rectified_grid_angle") && azimuth.find()) {
      // Left out, it is the azimuth to GeoTools, and 0 to PROJ.
      element += ", PARAMETER[\"rectified_grid_angle\", " + azimuth.group(1) + "]";
    }
    String renamed = method.replaceFirst(Matcher.quoteReplacement(element));
    // By these prefixes PROJ takes the text for Esri's, whose method of that name has no such
    // angle.
    return (name.startsWith("Hotine") ? renamed.replaceAll("\\[\"(GCS|D)_", "[\"") : renamed)
        .replaceAll(", AXIS\\[\"[^\"]*\", \"[^\"]* along [^\"]*\"]", "");
  }

  /**
   * GeoTools writes the shift of some EPSG datums with rotations of the wrong sign, which is 200 m
   * off in Austria. So that shift is left out, and a reader finds it by the datum's code.
   */
  private static String withoutRegisteredShift(String wkt) {
    Matcher shift = SHIFT_OF_REGISTERED_DATUM.matcher(wkt);
    try {
      return shift.find()
              && ReferencingFactoryFinder.getDatumAuthorityFactory("EPSG", null)
                      .createGeodeticDatum("EPSG:" + shift.group(2))
                  instanceof Formattable datum
              && datum.toWKT(Formattable.SINGLE_LINE, false).contains(shift.group(1))
          ? shift.replaceFirst("")
          : wkt;
    } catch (FactoryException notRegistered) {
      EpsgDatabase.checkOpens();
      return wkt;
    }
  }

  private static String format(CoordinateReferenceSystem system) {
    return system instanceof Formattable formattable
        ? formattable.toWKT(Formattable.SINGLE_LINE, false)
        : system.toWKT();
  }
}
