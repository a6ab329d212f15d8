package org.sarseg.geo;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import javax.measure.Unit;
import javax.measure.quantity.Angle;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.EngineeringCRS;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.api.referencing.crs.SingleCRS;
import org.geotools.api.referencing.datum.GeodeticDatum;
import org.geotools.api.referencing.datum.PrimeMeridian;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.referencing.CRS;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.geotools.referencing.cs.DefaultEllipsoidalCS;
import org.geotools.referencing.operation.transform.AffineTransform2D;
import org.geotools.referencing.operation.transform.ConcatenatedTransform;

/** A projection between any two systems that GeoTools knows. */
record GeoToolsProjection(MathTransform transform) implements Projection {
  /**
   * Returns the projection between the horizontal parts, or nothing if a system is not tied to the
   * Earth, or has a method that {@link ProjectionMethods} does not vouch for.
   */
  static Optional<Projection> find(CoordinateReferenceSystem from, CoordinateReferenceSystem to) {
    SingleCRS source = from instanceof EngineeringCRS ? null : CRS.getHorizontalCRS(from);
    SingleCRS target = to instanceof EngineeringCRS ? null : CRS.getHorizontalCRS(to);
    if (source == null || target == null) {
      return Optional.empty();
    }
    if (CRS.equalsIgnoreMetadata(source, target)) {
      return Optional.of(points -> {});
    }
    if (source instanceof ProjectedCRS map && ProjectionMethods.isEqualEarth(map)) {
      return find(map.getBaseCRS(), target)
          .map(rest -> chain(new EqualEarth(map)::toDegrees, rest));
    }
    if (target instanceof ProjectedCRS map && ProjectionMethods.isEqualEarth(map)) {
      return find(source, map.getBaseCRS())
          .map(first -> chain(first, new EqualEarth(map)::fromDegrees));
    }
    if (Stream.of(source, target)
        .anyMatch(it -> it instanceof ProjectedCRS map && !ProjectionMethods.agreesWithProj(map))) {
      return Optional.empty();
    }
    try {
      return Optional.of(new GeoToolsProjection(CRS.findMathTransform(source, target, false)));
    } catch (FactoryException noDatumShift) {
      EpsgDatabase.checkOpens();
      return withoutDatumShift(source, target);
    }
  }

  private static Projection chain(Projection first, Projection second) {
    return points -> {
      first.apply(points);
      second.apply(points);
    };
  }

  /**
   * Where no shift between the datums is known, carries longitude and latitude over unchanged, as
   * PROJ does. GeoTools' lenient mode would convert between the ellipsoids, which moves a point on
   * a sphere by up to 21 km.
   */
  private static Optional<Projection> withoutDatumShift(SingleCRS source, SingleCRS target) {
    if (!(source.getDatum() instanceof GeodeticDatum from
        && target.getDatum() instanceof GeodeticDatum to)) {
      return Optional.empty();
    }
    double meridianShift =
        degreesFromGreenwich(from.getPrimeMeridian()) - degreesFromGreenwich(to.getPrimeMeridian());
    try {
      return Optional.of(
          new GeoToolsProjection(
              ConcatenatedTransform.create(
                  ConcatenatedTransform.create(
                      CRS.findMathTransform(source, geographicCrsOf(from), true),
                      new AffineTransform2D(1, 0, 0, 1, meridianShift, 0)),
                  CRS.findMathTransform(geographicCrsOf(to), target, true))));
    } catch (FactoryException unrelated) {
      return Optional.empty();
    }
  }

  private static CoordinateReferenceSystem geographicCrsOf(GeodeticDatum datum) {
    return new DefaultGeographicCRS(datum, DefaultEllipsoidalCS.GEODETIC_2D);
  }

  private static double degreesFromGreenwich(PrimeMeridian meridian) {
    Unit<Angle> unit = meridian.getAngularUnit();
    return Math.toDegrees(
        unit.getConverterTo(unit.getSystemUnit()).convert(meridian.getGreenwichLongitude()));
  }

  @Override
  public void apply(double[] points) {
    for (int i = 0; i < points.length; i += 2) {
      try {
        transform.transform(points, i, points, i, 1);
      } catch (TransformException | IllegalArgumentException | AssertionError outsideTheDomain) {
        // With assertions on, GeoTools checks each point by projecting it back, which fails here.
        Arrays.fill(points, i, i + 2, Double.NaN);
      }
    }
  }
}
