package org.sarseg.formats.raster.crs;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import javax.measure.Unit;
import javax.measure.quantity.Length;
import org.geotools.api.parameter.ParameterValue;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.api.referencing.datum.DatumAuthorityFactory;
import org.geotools.api.referencing.datum.GeodeticDatum;
import org.geotools.api.referencing.datum.PrimeMeridian;
import org.geotools.api.referencing.operation.Conversion;
import org.geotools.referencing.ReferencingFactoryFinder;
import org.sarseg.core.SarsegException;
import org.sarseg.geo.Crs;
import org.sarseg.geo.EpsgDatabase;
import si.uom.NonSI;
import si.uom.SI;

/**
 * Builds the WKT of a user-defined coordinate system from its keys (GeoTIFF 1.1, section 7.5).
 *
 * <p>GeoTools' own adapter is not used: it silently misreads spheres, datum shifts, feet and polar
 * projections, by up to hundreds of kilometres.
 */
final class GeoKeyWkt {
  // Key numbers (GeoTIFF 1.1, annex E). TO_WGS84, the datum shift, is GDAL's addition.
  private static final int DATUM = 2050;
  private static final int PRIME_MERIDIAN = 2051;
  private static final int ANGULAR_UNIT_RADIANS = 2055;
  private static final int SEMI_MINOR_AXIS = 2058;
  private static final int PRIME_MERIDIAN_LONGITUDE = 2061;
  private static final int TO_WGS84 = 2062;
  private static final int CONVERSION = 3074;
  private static final int LINEAR_UNIT_METRES = 3077;

  // EPSG codes of angular units.
  private static final int RADIAN = 9101;
  private static final int GRAD = 9105;

  private static final int GREENWICH = 8901;

  private static final double DEGREES_PER_GRAD = 0.9;

  /** Three translations, three rotations and a scale. A file may give only the translations. */
  private static final int DATUM_SHIFT_VALUES = 7;

  /** Rounding stays below this relative difference, and the foot and the US survey foot do not. */
  private static final double SAME_UNIT_TOLERANCE = 1e-9;

  private static final String WGS84_DATUM =
      "DATUM[\"WGS_1984\",SPHEROID[\"WGS 84\",6378137,298.257223563]]";

  private final GeoKeys keys;

  private GeoKeyWkt(GeoKeys keys) {
    this.keys = keys;
  }

  /** Returns the text, or nothing for a local system or one with parts that are not known. */
  static Optional<String> of(GeoKeys keys) {
    try {
      return Optional.of(new GeoKeyWkt(keys).system());
    } catch (FactoryException | SarsegException | IllegalArgumentException unknownPart) {
      EpsgDatabase.checkOpens();
      return Optional.empty();
    }
  }

  /** Tells whether the keys' linear unit differs from that of their projected code. */
  static boolean replacesUnit(GeoKeys keys) {
    try {
      CoordinateReferenceSystem registered = Crs.epsg(keys.code(GeoKeys.PROJECTED_CODE)).decode();
      double metresByCode = metres(registered.getCoordinateSystem().getAxis(0).getUnit());
      return Math.abs(new GeoKeyWkt(keys).metresPerUnit() / metresByCode - 1) > SAME_UNIT_TOLERANCE;
    } catch (FactoryException | SarsegException | IllegalArgumentException notInTheDatabase) {
      EpsgDatabase.checkOpens();
      return false;
    }
  }

  private String system() throws FactoryException {
    Optional<String> projection = keys.isProjected() ? projection() : Optional.empty();
    if (projection.isPresent()) {
      return "PROJCS[\"unnamed\","
          + geographic(1)
          + ","
          + projection.get()
          + ",UNIT[\"unit\","
          + metresPerUnit()
          + "]]";
    }
    if (keys.code(GeoKeys.MODEL_TYPE) == GeoKeys.GEOGRAPHIC) {
      return geographic(degreesPerUnit());
    }
    throw new IllegalArgumentException("no projection");
  }

  /** Returns the GEOGCS element, with its angles in a unit of this many degrees. */
  private String geographic(double degreesPerUnit) throws FactoryException {
    Optional<GeodeticDatum> registered = registeredDatum();
    Optional<GeographicCRS> whole =
        registered
            .filter(datum -> degreesPerUnit == 1 && keys.numbers(TO_WGS84).length == 0)
            .flatMap(datum -> datum.getIdentifiers().stream().findFirst())
            .flatMap(datum -> RegisteredDatums.ofDatum(datum.getCode()));
    if (whole.isPresent()
        && keys.number(PRIME_MERIDIAN_LONGITUDE).orElse(0) == 0
        && (!keys.hasEpsgCode(PRIME_MERIDIAN) || keys.code(PRIME_MERIDIAN) == GREENWICH)) {
      // By the code of the whole system, GeoTools finds the right shift to WGS 84.
      return RegisteredDatums.textOf(whole.get());
    }
    double meridian =
        keys.hasEpsgCode(PRIME_MERIDIAN)
            ? degrees(datums().createPrimeMeridian(code(PRIME_MERIDIAN)))
            : keys.number(PRIME_MERIDIAN_LONGITUDE).orElse(0) * degreesPerUnit();
    if (meridian == 0 && registered.isPresent()) {
      meridian = degrees(registered.get().getPrimeMeridian());
    }
    return "GEOGCS[\"unnamed\","
        + datum(registered)
        + ",PRIMEM[\"meridian\","
        + meridian / degreesPerUnit
        + "],UNIT[\"angle\","
        + Math.toRadians(degreesPerUnit)
        + "]]";
  }

  private Optional<GeodeticDatum> registeredDatum() throws FactoryException {
    for (int key : List.of(GeoKeys.GEOGRAPHIC_CODE, GeoKeys.PROJECTED_CODE)) {
      if (keys.hasEpsgCode(key)) {
        CoordinateReferenceSystem system = Crs.epsg(keys.code(key)).decode();
        if (system instanceof GeographicCRS geographic) {
          return Optional.of(geographic.getDatum());
        } else if (system instanceof ProjectedCRS projected) {
          return Optional.of(projected.getDatum());
        }
      }
    }
    return keys.hasEpsgCode(DATUM)
        ? Optional.of(datums().createGeodeticDatum(code(DATUM)))
        : Optional.empty();
  }

  private String datum(Optional<GeodeticDatum> registered) throws FactoryException {
    double[] shift = keys.numbers(TO_WGS84);
    if (registered.isPresent() && shift.length == 0) {
      return registered.get().toString();
    }
    OptionalDouble major = keys.number(GeoKeys.SEMI_MAJOR_AXIS);
    String ellipsoid;
    if (major.isPresent()) {
      double a = major.getAsDouble();
      double b = keys.number(SEMI_MINOR_AXIS).orElse(a);
      double inverseFlattening =
          keys.number(GeoKeys.INVERSE_FLATTENING).orElse(a == b ? 0 : a / (a - b));
      ellipsoid = "SPHEROID[\"unnamed\"," + a + "," + inverseFlattening + "]";
    } else if (keys.hasEpsgCode(GeoKeys.ELLIPSOID)) {
      ellipsoid = datums().createEllipsoid(code(GeoKeys.ELLIPSOID)).toString();
    } else if (registered.isPresent()) {
      ellipsoid = registered.get().getEllipsoid().toString();
    } else {
      return WGS84_DATUM;
    }
    String toWgs84 =
        Arrays.stream(Arrays.copyOf(shift, DATUM_SHIFT_VALUES))
            .mapToObj(Double::toString)
            .collect(Collectors.joining(",", ",TOWGS84[", "]"));
    return "DATUM[\"unnamed\"," + ellipsoid + (shift.length == 0 ? "" : toWgs84) + "]";
  }

  /** Returns the projection that the keys spell out, or else that of an EPSG code among them. */
  private Optional<String> projection() throws FactoryException {
    if (keys.hasEpsgCode(GeoKeys.PROJECTION_METHOD)) {
      // Beside a unit of grads, GDAL writes the parameters in degrees, and the standard in grads.
      return keys.code(GeoKeys.ANGULAR_UNIT) == GRAD
          ? Optional.empty()
          : GeoKeyProjections.wkt(keys, degreesPerUnit());
    }
    if (keys.hasEpsgCode(CONVERSION)
        && ReferencingFactoryFinder.getCoordinateOperationAuthorityFactory("EPSG", null)
                .createCoordinateOperation(code(CONVERSION))
            instanceof Conversion conversion) {
      return Optional.of(wkt(conversion));
    }
    if (keys.hasEpsgCode(GeoKeys.PROJECTED_CODE)
        && Crs.epsg(keys.code(GeoKeys.PROJECTED_CODE)).decode() instanceof ProjectedCRS system) {
      return Optional.of(wkt(system.getConversionFromBase()));
    }
    return Optional.empty();
  }

  private String wkt(Conversion conversion) throws FactoryException {
    Map<String, Double> parameters = new LinkedHashMap<>();
    for (Object each : conversion.getParameterValues().values()) {
      if (each instanceof ParameterValue<?> parameter && parameter.getValue() instanceof Number) {
        Unit<?> unit = parameter.getUnit();
        double value = parameter.doubleValue();
        if (unit != null && unit.isCompatible(SI.METRE)) {
          value = parameter.doubleValue(SI.METRE) / metresPerUnit();
        } else if (unit != null && unit.getSystemUnit().equals(SI.RADIAN)) {
          value = parameter.doubleValue(NonSI.DEGREE_ANGLE);
        }
        parameters.put(parameter.getDescriptor().getName().getCode(), value);
      }
    }
    parameters.keySet().removeAll(Set.of("semi_major", "semi_minor"));
    return GeoKeyProjections.wkt(conversion.getMethod().getName().getCode(), parameters);
  }

  private double metresPerUnit() throws FactoryException {
    return keys.hasEpsgCode(GeoKeys.LINEAR_UNIT) && keys.code(GeoKeys.LINEAR_UNIT) != GeoKeys.METRE
        ? metres(
            ReferencingFactoryFinder.getCSAuthorityFactory("EPSG", null)
                .createUnit(code(GeoKeys.LINEAR_UNIT)))
        : keys.number(LINEAR_UNIT_METRES).orElse(1);
  }

  private double degreesPerUnit() {
    return switch (keys.code(GeoKeys.ANGULAR_UNIT)) {
      case RADIAN -> Math.toDegrees(1);
      case GRAD -> DEGREES_PER_GRAD;
      case GeoKeys.USER_DEFINED ->
          Math.toDegrees(keys.number(ANGULAR_UNIT_RADIANS).orElse(Math.toRadians(1)));
      default -> 1;
    };
  }

  private static double metres(Unit<?> unit) {
    if (!unit.isCompatible(SI.METRE)) {
      throw new IllegalArgumentException(unit + " is no length");
    }
    return unit.asType(Length.class).getConverterTo(SI.METRE).convert(1.0);
  }

  private static double degrees(PrimeMeridian meridian) {
    return meridian
        .getAngularUnit()
        .getConverterTo(NonSI.DEGREE_ANGLE)
        .convert(meridian.getGreenwichLongitude());
  }

  private static DatumAuthorityFactory datums() {
    return ReferencingFactoryFinder.getDatumAuthorityFactory("EPSG", null);
  }

  private String code(int key) {
    return "EPSG:" + keys.code(key);
  }
}
