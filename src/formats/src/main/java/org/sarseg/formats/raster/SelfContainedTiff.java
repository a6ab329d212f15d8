package org.sarseg.formats.raster;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.sarseg.core.SarsegException;
import org.sarseg.formats.raster.tiff.GeoTiffReader;
import org.sarseg.formats.raster.web.WebPath;
import org.sarseg.geo.raster.Raster;

/** Finds the one file that can stand for a scene on another machine. */
public final class SelfContainedTiff {
  private SelfContainedTiff() {}

  /**
   * Returns the local TIFF that a scene was opened from, if neither a sidecar, nor its folder, nor
   * a producer's name for it adds anything to its bands or its place.
   */
  public static Optional<Path> of(Raster scene) {
    if (!(scene instanceof OpenedScene opened) || opened.files().size() != 1) {
      return Optional.empty();
    }
    Path file = opened.files().get(0);
    if (file instanceof WebPath
        || !Files.isRegularFile(file)
        || Files.exists(RasterFiles.maskFile(file))) {
      return Optional.empty();
    }
    try (Raster alone = GeoTiffReader.openWithoutSidecars(file)) {
      boolean same =
          alone.bounds().equals(scene.bounds())
              && alone.bands().equals(scene.bands())
              && alone.georeference().equals(scene.georeference());
      return same ? Optional.of(file) : Optional.empty();
    } catch (SarsegException noTiff) {
      return Optional.empty();
    }
  }
}
