package org.sarseg.geoserver.publish;

import java.nio.file.Path;
import org.apache.commons.io.FileUtils;

/**
 * A finished file that is to be served as a layer.
 *
 * @param file a GeoTIFF, or a GeoPackage with one table that has the layer's name
 */
record LayerFile(
    String name, Kind kind, Path file, NamedStyle style, LayerDescription description) {
  /** What a layer holds. */
  enum Kind {
    RASTER,
    VECTOR
  }

  /**
   * A style of the workspace.
   *
   * @param shared whether it serves many layers, so that one which exists is left as it is
   */
  record NamedStyle(String name, String sld, boolean shared) {}

  /** Deletes a layer's file if it can, and the overviews that release 1.0.0 wrote beside it. */
  static void delete(Path file) {
    FileUtils.deleteQuietly(file.toFile());
    FileUtils.deleteQuietly(file.resolveSibling(file.getFileName() + ".ovr").toFile());
  }
}
