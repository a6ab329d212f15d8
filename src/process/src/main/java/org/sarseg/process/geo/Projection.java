package org.sarseg.process.geo;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.EngineeringCRS;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.referencing.CRS;

/** Takes points from one coordinate system to another, on any thread. */
@FunctionalInterface
public interface Projection {
  /** Replaces x, y pairs by their images. A point that has none becomes NaN. */
  void apply(double[] points);

  /**
   * Returns the way between two systems, or nothing if one of them is not tied to the Earth. From
   * UTM to WGS 84 it does without the EPSG database.
   */
  static Optional<Projection> between(Crs from, Crs to) {
    OptionalInt source = from.epsgCode();
    if (source.isPresent() && source.equals(to.epsgCode())) {
      return Optional.of(points -> {});
    }
    Optional<UtmZone> zone = UtmZone.of(from);
    if (zone.isPresent() && to.epsgCode().equals(Crs.WGS84.epsgCode())) {
      return Optional.of(zone.get()::toDegrees);
    }
    CoordinateReferenceSystem system = from.decode();
    if (system instanceof EngineeringCRS) {
      return Optional.empty();
    }
    try {
      CoordinateReferenceSystem flat =
          Objects.requireNonNullElse(CRS.getHorizontalCRS(system), system);
      MathTransform transform = CRS.findMathTransform(flat, to.decode(), true);
      return Optional.of(points -> transform(transform, points));
    } catch (FactoryException unrelated) {
      return Optional.empty();
    }
  }

  private static void transform(MathTransform transform, double[] points) {
    for (int i = 0; i < points.length; i += 2) {
      try {
        transform.transform(points, i, points, i, 1);
      } catch (TransformException | AssertionError outsideTheDomain) {
        // GeoTools asserts a round trip when assertions are on.
        Arrays.fill(points, i, i + 2, Double.NaN);
      }
    }
  }
}
