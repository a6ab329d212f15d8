package org.sarseg.formats.raster.crs;

import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.datum.Ellipsoid;
import org.geotools.api.referencing.datum.GeodeticDatum;
import org.geotools.referencing.CRS;
import org.geotools.referencing.ReferencingFactoryFinder;
import org.sarseg.geo.EpsgDatabase;
import si.uom.SI;

/**
 * Finds EPSG's datum for one in a text that states no shift to WGS 84, as Esri's dialect never does
 * and GDAL's seldom. Without it a national grid lies a hundred metres or more from its place.
 */
final class RegisteredDatums {
  /** A geographic system in degrees from Greenwich, on a datum other than WGS 84. */
  private static final Pattern GEOGRAPHIC =
      Pattern.compile(
          "GEOGCS\\[\"[^\"]*\",DATUM\\[\"D_(?!WGS_?(?:19)?84)([\\w+]{1,80})\",SPHEROID\\[[^\\[\\]]*]],"
              + "PRIMEM\\[\"Greenwich\",[0.]+],UNIT\\[\"Degree\",[\\d.]+]]");

  /** A geographic system with its EPSG code, and no shift. */
  private static final Pattern GEOGRAPHIC_WITH_CODE =
      Pattern.compile(
          "GEOGCS\\[(?:(?!TOWGS84|PROJECTION).){1,500}?UNIT\\[(?:[^\\[\\]]|\\[[^\\]]*]){1,100}],"
              + "AUTHORITY\\[\"EPSG\",\\s*\"(\\d{4,5})\"]]");

  /** EPSG gave the older datums the code of their geographic system, plus this. */
  private static final int DATUM_CODE_OFFSET = 2000;

  /** The codes of common datums whose names lead to none, or to the wrong one. */
  private static final Map<String, String> CODES =
      Map.of("OSGB_1936", "6277", "MGI", "6312", "S_JTSK", "6156", "Belge_1972", "6313");

  /** Two ellipsoids are the same if their major axes agree to this, in metres. */
  private static final double AXIS_TOLERANCE = 0.01;

  private RegisteredDatums() {}

  /** Returns the system of a text, on EPSG's datum if its own is known there. */
  static CoordinateReferenceSystem parse(String wkt) throws FactoryException {
    CoordinateReferenceSystem system = CRS.parseWKT(wkt);
    if (CRS.getHorizontalCRS(system) == null
        || !(CRS.getHorizontalCRS(system).getDatum() instanceof GeodeticDatum stated)) {
      return system;
    }
    Matcher coded = GEOGRAPHIC_WITH_CODE.matcher(wkt);
    if (coded.find()) {
      return replaced(coded, withCode(coded.group(1)).stream(), stated).orElse(system);
    }
    Matcher element = GEOGRAPHIC.matcher(wkt);
    if (!element.find()) {
      return system;
    }
    String name = element.group(1);
    Stream<GeographicCRS> candidates =
        Stream.concat(
                Stream.of(CODES.getOrDefault(name, name.replace('_', ' '))),
                stated.getAlias().stream().map(alias -> alias.tip().toString()))
            .flatMap(candidate -> ofDatum(candidate).stream());
    return replaced(element, candidates, stated).orElse(system);
  }

  /**
   * Puts in the first candidate that has the stated ellipsoid. It must be the whole system, by
   * whose code GeoTools finds the right shift: that in a datum's own text can have wrong signs.
   */
  private static Optional<CoordinateReferenceSystem> replaced(
      Matcher element, Stream<GeographicCRS> candidates, GeodeticDatum stated)
      throws FactoryException {
    Optional<GeographicCRS> registered =
        candidates
            .filter(it -> Math.abs(majorAxis(it.getDatum()) - majorAxis(stated)) < AXIS_TOLERANCE)
            .findFirst();
    return registered.isEmpty()
        ? Optional.empty()
        : Optional.of(
            CRS.parseWKT(element.replaceFirst(Matcher.quoteReplacement(textOf(registered.get())))));
  }

  private static Optional<GeographicCRS> withCode(String code) {
    try {
      return CRS.decode("EPSG:" + code, true) instanceof GeographicCRS system
          ? Optional.of(system)
          : Optional.empty();
    } catch (FactoryException unknown) {
      EpsgDatabase.checkOpens();
      return Optional.empty();
    }
  }

  /** Returns the geographic system of a datum, with longitude first. */
  static Optional<GeographicCRS> ofDatum(String nameOrCode) {
    try {
      GeodeticDatum datum =
          ReferencingFactoryFinder.getDatumAuthorityFactory("EPSG", null)
              .createGeodeticDatum("EPSG:" + nameOrCode);
      int code = Integer.parseInt(datum.getIdentifiers().iterator().next().getCode());
      return CRS.decode("EPSG:" + (code - DATUM_CODE_OFFSET), true) instanceof GeographicCRS system
              && datum.getPrimeMeridian().getGreenwichLongitude() == 0
              && system.getDatum().getName().equals(datum.getName())
          ? Optional.of(system)
          : Optional.empty();
    } catch (FactoryException unknown) {
      EpsgDatabase.checkOpens();
      return Optional.empty();
    }
  }

  /**
   * Returns a system's text, with its codes unless its ellipsoid is in feet. The text has metres,
   * and GeoTools would shift from those to the registered feet, by kilometres.
   */
  static String textOf(GeographicCRS system) {
    return system.getDatum().getEllipsoid().getAxisUnit().equals(SI.METRE)
        ? system.toString()
        : system.toString().replaceAll(",\\s*AUTHORITY\\[[^\\]]*]", "");
  }

  private static double majorAxis(GeodeticDatum datum) {
    Ellipsoid ellipsoid = datum.getEllipsoid();
    return ellipsoid.getAxisUnit().getConverterTo(SI.METRE).convert(ellipsoid.getSemiMajorAxis());
  }
}
