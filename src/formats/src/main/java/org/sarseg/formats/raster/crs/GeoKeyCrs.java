package org.sarseg.formats.raster.crs;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.jspecify.annotations.Nullable;
import org.sarseg.core.SarsegException;
import org.sarseg.geo.Crs;
import org.sarseg.geo.EpsgDatabase;

/**
 * A coordinate system that keeps the keys it was read from, so that outputs repeat them exactly.
 */
final class GeoKeyCrs implements Crs {
  /** Keys that writers add beside an EPSG code, and that only repeat what the code defines. */
  private static final Set<Integer> KEYS_IMPLIED_BY_CODE =
      Set.of(
          GeoKeys.MODEL_TYPE,
          GeoKeys.RASTER_TYPE,
          GeoKeys.CITATION,
          GeoKeys.GEOGRAPHIC_CODE,
          GeoKeys.GEOGRAPHIC_CITATION,
          GeoKeys.ANGULAR_UNIT,
          GeoKeys.PROJECTED_CODE,
          GeoKeys.PROJECTED_CITATION,
          GeoKeys.LINEAR_UNIT,
          GeoKeys.ELLIPSOID,
          GeoKeys.SEMI_MAJOR_AXIS,
          GeoKeys.INVERSE_FLATTENING);

  private final GeoKeys keys;
  private @Nullable CoordinateReferenceSystem decoded;

  private GeoKeyCrs(GeoKeys keys) {
    this.keys = keys;
  }

  static Optional<Crs> of(GeoKeys keys) {
    GeoKeyCrs crs = new GeoKeyCrs(keys);
    int code = crs.statedCode();
    if (GeoKeys.isWellKnown(code)
        && !crs.hasOtherUnit()
        && KEYS_IMPLIED_BY_CODE.containsAll(keys.present())) {
      return Optional.of(Crs.epsg(code));
    }
    boolean statesNothing =
        Set.of(GeoKeys.MODEL_TYPE, GeoKeys.RASTER_TYPE).containsAll(keys.present());
    return statesNothing ? Optional.empty() : Optional.of(crs);
  }

  GeoKeys keys() {
    return keys;
  }

  @Override
  public OptionalInt epsgCode() {
    if (statedCode() == 0) {
      return citedWkt().map(Crs::epsgCode).orElse(OptionalInt.empty());
    }
    return hasOtherUnit() ? OptionalInt.empty() : OptionalInt.of(statedCode());
  }

  @Override
  public synchronized CoordinateReferenceSystem decode() {
    if (decoded == null) {
      OptionalInt code = epsgCode();
      decoded =
          code.isPresent()
              ? decodeEpsg(code.getAsInt())
              : citedWkt()
                  .map(Crs::decode)
                  .orElseGet(() -> GeoKeyWkt.of(keys).map(WktCrs::decode).orElseGet(WktCrs::local));
    }
    return decoded;
  }

  private static CoordinateReferenceSystem decodeEpsg(int code) {
    try {
      return Crs.epsg(code).decode();
    } catch (SarsegException notInTheDatabase) {
      EpsgDatabase.checkOpens();
      return WktCrs.local();
    }
  }

  /** Returns the EPSG code of the whole system (GeoTIFF 1.1, section 7.4), or 0 if it has none. */
  private int statedCode() {
    if (!keys.isProjected() && keys.code(GeoKeys.MODEL_TYPE) > GeoKeys.GEOGRAPHIC) {
      return 0;
    }
    int key = keys.isProjected() ? GeoKeys.PROJECTED_CODE : GeoKeys.GEOGRAPHIC_CODE;
    return keys.hasEpsgCode(key) ? keys.code(key) : 0;
  }

  /** Tells whether the keys replace the unit that belongs to their code, as in UTM in feet. */
  private boolean hasOtherUnit() {
    int unit = keys.code(GeoKeys.LINEAR_UNIT);
    if (!keys.isProjected() || unit == 0 || statedCode() == 0) {
      return false;
    }
    if (GeoKeys.isWellKnown(statedCode())) {
      return unit != GeoKeys.METRE;
    }
    return GeoKeyWkt.replacesUnit(keys);
  }

  /** Returns the system of the WKT in a citation, where the keys have no other definition. */
  private Optional<Crs> citedWkt() {
    if (statedCode() != 0
        || (keys.hasEpsgCode(GeoKeys.PROJECTION_METHOD)
            && keys.code(GeoKeys.MODEL_TYPE) != GeoKeys.USER_DEFINED)) {
      return Optional.empty();
    }
    return Stream.of(GeoKeys.PROJECTED_CITATION, GeoKeys.GEOGRAPHIC_CITATION, GeoKeys.CITATION)
        .map(keys::text)
        .filter(text -> text.contains(GeoKeys.WKT_PREFIX))
        .map(text -> text.substring(text.indexOf(GeoKeys.WKT_PREFIX) + GeoKeys.WKT_PREFIX.length()))
        .flatMap(wkt -> WktCrs.parse(wkt.replace("|", "")).stream())
        .findFirst();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof GeoKeyCrs crs && keys.equals(crs.keys);
  }

  @Override
  public int hashCode() {
    return keys.hashCode();
  }
}
