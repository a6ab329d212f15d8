package org.sarseg.geo;

import java.util.Optional;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.referencing.CRS;

/**
 * The axes of a coordinate system as the EPSG registry defines them. Coordinates in that order must
 * be swapped on the way in and out if they are north first, since a {@link Crs} never is.
 *
 * @param northFirst whether latitude or northing is the first axis, as in EPSG:4326
 */
public record EpsgAxes(int dimension, boolean northFirst) {
  /** Looks a code up, which opens the EPSG database. Returns nothing for an unknown code. */
  public static Optional<EpsgAxes> of(int epsgCode) {
    try {
      // By URN, which GeoTools never turns to longitude first, whatever its system properties say.
      CoordinateReferenceSystem system = CRS.decode(CrsName.urnOf(epsgCode));
      return Optional.of(
          new EpsgAxes(
              system.getCoordinateSystem().getDimension(),
              CRS.getAxisOrder(system) == CRS.AxisOrder.NORTH_EAST));
    } catch (FactoryException | IllegalArgumentException unknown) {
      EpsgDatabase.checkOpens();
      return Optional.empty();
    }
  }
}
