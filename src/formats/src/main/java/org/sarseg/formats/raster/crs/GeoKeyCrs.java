package org.sarseg.formats.raster.crs;

import java.util.Optional;
import java.util.OptionalInt;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.sarseg.core.SarsegException;
import org.sarseg.process.geo.Crs;

/** A system that keeps the keys it was read from, so that outputs state it in the same words. */
record GeoKeyCrs(GeoKeys keys) implements Crs {
  static Optional<Crs> of(GeoKeys keys) {
    GeoKeyCrs crs = new GeoKeyCrs(keys);
    OptionalInt code = crs.epsgCode();
    if (code.isPresent() && GeoKeys.isFamiliar(code.getAsInt())) {
      return Optional.of(Crs.epsg(code.getAsInt()));
    }
    return keys.present().size() > 2 ? Optional.of(crs) : Optional.empty();
  }

  @Override
  public OptionalInt epsgCode() {
    int key =
        keys.code(GeoKeys.MODEL_TYPE) == GeoKeys.GEOGRAPHIC
            ? GeoKeys.GEOGRAPHIC_CODE
            : GeoKeys.PROJECTED_CODE;
    return keys.isRegistered(key) ? OptionalInt.of(keys.code(key)) : OptionalInt.empty();
  }

  @Override
  public CoordinateReferenceSystem decode() {
    return Crs.epsg(
            epsgCode()
                .orElseThrow(
                    () ->
                        new SarsegException(
                            "The coordinate system has no EPSG code. Reproject with gdalwarp.")))
        .decode();
  }
}
