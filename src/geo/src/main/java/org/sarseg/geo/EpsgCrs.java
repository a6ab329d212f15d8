package org.sarseg.geo;

import java.util.OptionalInt;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.referencing.CRS;
import org.sarseg.core.SarsegException;

/** A {@link Crs} known only by its EPSG code. */
record EpsgCrs(int code) implements Crs {
  @Override
  public OptionalInt epsgCode() {
    return OptionalInt.of(code);
  }

  @Override
  public CoordinateReferenceSystem decode() {
    try {
      return CRS.decode("EPSG:" + code, true);
    } catch (FactoryException e) {
      EpsgDatabase.checkOpens();
      throw new SarsegException(
          "The coordinate system EPSG:"
              + code
              + " is not known. Reproject with gdalwarp -t_srs EPSG:4326.",
          e);
    }
  }
}
