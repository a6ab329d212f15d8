package org.sarseg.geo;

import java.util.OptionalInt;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.referencing.CRS;

/** A {@link Crs} that GeoTools has already built, as from well-known text. */
record DecodedCrs(CoordinateReferenceSystem decode) implements Crs {
  @Override
  public OptionalInt epsgCode() {
    try {
      Integer code = CRS.lookupEpsgCode(decode, false);
      return code == null ? OptionalInt.empty() : OptionalInt.of(code);
    } catch (FactoryException unidentified) {
      EpsgDatabase.checkOpens();
      return OptionalInt.empty();
    }
  }
}
