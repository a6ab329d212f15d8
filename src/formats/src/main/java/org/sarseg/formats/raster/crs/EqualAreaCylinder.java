package org.sarseg.formats.raster.crs;

import java.awt.geom.Point2D;
import org.geotools.api.parameter.ParameterDescriptor;
import org.geotools.api.parameter.ParameterDescriptorGroup;
import org.geotools.api.parameter.ParameterValueGroup;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.metadata.iso.citation.Citations;
import org.geotools.referencing.NamedIdentifier;
import org.geotools.referencing.operation.projection.MapProjection;
import org.jspecify.annotations.Nullable;

/**
 * Lambert's cylindrical equal-area projection on an ellipsoid, as in EASE-Grid 2.0 (EPSG:6933).
 *
 * <p>GeoTools' own ignores the standard parallel, and is not tied to the EPSG method. The formulas
 * are Snyder's (1987), 10-13 to 10-17.
 */
public final class EqualAreaCylinder extends MapProjection {
  private static final long serialVersionUID = 1;
  private static final int ITERATIONS = 8;

  private final double parallel;
  private final double stretch;

  private EqualAreaCylinder(ParameterValueGroup values) {
    super(values);
    parallel = values.parameter("standard_parallel_1").doubleValue();
    double sine = Math.sin(Math.toRadians(parallel));
    stretch = Math.sqrt((1 - sine * sine) / (1 - excentricitySquared * sine * sine));
  }

  @Override
  public ParameterDescriptorGroup getParameterDescriptors() {
    return Provider.PARAMETERS;
  }

  @Override
  public ParameterValueGroup getParameterValues() {
    ParameterValueGroup values = super.getParameterValues();
    values.parameter("standard_parallel_1").setValue(parallel);
    return values;
  }

  @Override
  protected Point2D transformNormalized(double longitude, double latitude, @Nullable Point2D into) {
    return point(stretch * longitude, zoneArea(Math.sin(latitude)) / (2 * stretch), into);
  }

  @Override
  protected Point2D inverseTransformNormalized(double x, double y, @Nullable Point2D into) {
    double area = 2 * stretch * y;
    double sine = area / zoneArea(1);
    for (int i = 0; i < ITERATIONS; i++) {
      double squeeze = 1 - excentricitySquared * sine * sine;
      sine += (area - zoneArea(sine)) * squeeze * squeeze / (2 * (1 - excentricitySquared));
    }
    return point(x / stretch, Math.asin(Math.max(-1, Math.min(1, sine))), into);
  }

  /** Snyder's q: the area between the equator and a parallel, over pi times the radius squared. */
  private double zoneArea(double sine) {
    double e = excentricity;
    return e == 0
        ? 2 * sine
        : (1 - e * e)
            * (sine / (1 - e * e * sine * sine)
                + Math.log((1 + e * sine) / (1 - e * sine)) / (2 * e));
  }

  private static Point2D point(double x, double y, @Nullable Point2D into) {
    Point2D point = into == null ? new Point2D.Double() : into;
    point.setLocation(x, y);
    return point;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof EqualAreaCylinder cylinder
        && super.equals(other)
        && parallel == cylinder.parallel;
  }

  @Override
  public int hashCode() {
    return 31 * super.hashCode() + Double.hashCode(parallel);
  }

  /** Makes the projection known to GeoTools, which finds this class as a service. */
  public static final class Provider extends AbstractProvider {
    private static final long serialVersionUID = 1;

    private static final ParameterDescriptorGroup PARAMETERS =
        createDescriptorGroup(
            new NamedIdentifier[] {
              new NamedIdentifier(Citations.EPSG, "Lambert Cylindrical Equal Area"),
              new NamedIdentifier(Citations.EPSG, "9835")
            },
            new ParameterDescriptor<?>[] {
              SEMI_MAJOR,
              SEMI_MINOR,
              CENTRAL_MERIDIAN,
              STANDARD_PARALLEL_1,
              FALSE_EASTING,
              FALSE_NORTHING
            });

    public Provider() {
      super(PARAMETERS);
    }

    @Override
    protected MathTransform createMathTransform(ParameterValueGroup values) {
      return new EqualAreaCylinder(values);
    }
  }
}
