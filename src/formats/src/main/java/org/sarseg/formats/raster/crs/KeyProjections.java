package org.sarseg.formats.raster.crs;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** GeoTIFF's projection methods and their parameters, under the names that GeoTools knows. */
final class KeyProjections {
  private record Parameter(String name, boolean angle, int... keys) {}

  private record Method(String name, Parameter... parameters) {}

  // Writers mix up the natural, false and centre origins, so each parameter takes any of them.
  private static final Parameter LAT = new Parameter("latitude_of_origin", true, 3081, 3085, 3089);
  private static final Parameter LON =
      new Parameter("central_meridian", true, 3095, 3080, 3084, 3088);
  private static final Parameter CENTRE_LAT =
      new Parameter("latitude_of_center", true, 3089, 3081, 3085);
  private static final Parameter CENTRE_LON =
      new Parameter("longitude_of_center", true, 3088, 3080, 3084);
  private static final Parameter PARALLEL = new Parameter("standard_parallel_1", true, 3078, 3081);
  private static final Parameter PARALLEL_2 = new Parameter("standard_parallel_2", true, 3079);
  private static final Parameter AZIMUTH = new Parameter("azimuth", true, 3094);
  private static final Parameter GRID_ANGLE = new Parameter("rectified_grid_angle", true, 3096);
  private static final Parameter SCALE = new Parameter("scale_factor", false, 3092, 3093);
  private static final Parameter EASTING = new Parameter("false_easting", false, 3082, 3086, 3090);
  private static final Parameter NORTHING =
      new Parameter("false_northing", false, 3083, 3087, 3091);

  private KeyProjections() {}

  /** Returns the projection and its parameters, with angles in degrees, if the method is known. */
  static Optional<String> wkt(GeoKeys keys, double degreesPerUnit) {
    Method method = method(keys, degreesPerUnit);
    if (method == null) {
      return Optional.empty();
    }
    Map<String, Double> values = new LinkedHashMap<>();
    Stream.concat(Stream.of(method.parameters), Stream.of(EASTING, NORTHING))
        .forEach(
            parameter ->
                keys.number(parameter.keys)
                    .ifPresent(
                        v -> values.put(parameter.name, parameter.angle ? v * degreesPerUnit : v)));
    return Optional.of(wkt(method.name, values));
  }

  static String wkt(String method, Map<String, Double> parameters) {
    StringBuilder text = new StringBuilder("PROJECTION[\"" + method + "\"]");
    parameters.forEach((name, value) -> text.append(",PARAMETER[\"" + name + "\"," + value + "]"));
    return text.toString();
  }

  private static @Nullable Method method(GeoKeys keys, double degreesPerUnit) {
    double latitude = keys.number(LAT.keys).orElse(0) * degreesPerUnit;
    boolean scaled = keys.number(SCALE.keys).orElse(1) != 1;
    return switch (keys.code(GeoKeys.METHOD)) {
      case 1 -> new Method("Transverse_Mercator", LAT, LON, SCALE);
      case 3 ->
          new Method("Hotine_Oblique_Mercator", CENTRE_LAT, CENTRE_LON, AZIMUTH, GRID_ANGLE, SCALE);
      case 9815 ->
          new Method("Oblique_Mercator", CENTRE_LAT, CENTRE_LON, AZIMUTH, GRID_ANGLE, SCALE);
      case 7 ->
          scaled
              ? new Method("Mercator_1SP", LON, SCALE)
              : new Method("Mercator_2SP", PARALLEL, LON);
      case 8 -> new Method("Lambert_Conformal_Conic_2SP", LAT, LON, PARALLEL, PARALLEL_2);
      case 9 -> new Method("Lambert_Conformal_Conic_1SP", LAT, LON, SCALE);
      case 10 -> new Method("Lambert_Azimuthal_Equal_Area", CENTRE_LAT, CENTRE_LON);
      case 11 -> new Method("Albers_Conic_Equal_Area", LAT, LON, PARALLEL, PARALLEL_2);
      case 12 -> new Method("Azimuthal_Equidistant", CENTRE_LAT, CENTRE_LON);
      case 13 -> new Method("Equidistant_Conic", LAT, LON, PARALLEL, PARALLEL_2);
      case 14 -> new Method("Stereographic", LAT, LON, SCALE);
      case 15 ->
          Math.abs(latitude) == 90
              ? new Method("Polar_Stereographic", LAT, LON, SCALE)
              : new Method("Polar Stereographic (variant B)", PARALLEL, LON);
      case 16 -> new Method("Oblique_Stereographic", LAT, LON, SCALE);
      case 17 -> new Method("Equidistant_Cylindrical", LAT, LON, PARALLEL);
      case 18 -> new Method("Cassini_Soldner", LAT, LON);
      case 19 -> new Method("Gnomonic", CENTRE_LAT, CENTRE_LON);
      case 21 -> new Method("Orthographic", LAT, LON);
      case 22 -> new Method("Polyconic", LAT, LON);
      case 23 -> new Method("Robinson", LON);
      case 24 -> new Method("Sinusoidal", LON);
      case 26 -> new Method("New_Zealand_Map_Grid", LAT, LON);
      case 28 -> new Method("Lambert Cylindrical Equal Area", LON, PARALLEL);
      default -> null;
    };
  }
}
