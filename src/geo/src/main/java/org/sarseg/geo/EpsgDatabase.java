package org.sarseg.geo;

import org.geotools.api.referencing.FactoryException;
import org.geotools.referencing.CRS;
import org.sarseg.core.FullDisk;

/** The EPSG database, which GeoTools unpacks into the temporary folder when it is first needed. */
public final class EpsgDatabase {
  private EpsgDatabase() {}

  /**
   * Throws if the database cannot be opened. Call it before taking a failed look-up to mean that a
   * system is unknown, or a full disk would put a map in the wrong place.
   */
  public static void checkOpens() {
    try {
      CRS.decode("EPSG:4326", true);
    } catch (FactoryException e) {
      // GeoTools would remember the failure, and never try again once there is room.
      CRS.reset("all");
      throw FullDisk.inTemporaryFolder("the database of coordinate systems (34 MB)", e);
    }
  }
}
