package org.sarseg.formats.raster.tiff;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sarseg.core.SarsegException;
import org.sarseg.formats.raster.sidecar.AcquisitionDates;
import org.sarseg.formats.raster.sidecar.Sidecars;
import org.sarseg.formats.raster.storage.ByteSource;
import org.sarseg.formats.raster.tiff.TiffTags.SubfileType;
import org.sarseg.geo.Georeference;
import org.sarseg.geo.raster.Band;
import org.sarseg.geo.raster.Origin;
import org.sarseg.geo.raster.Raster;
import org.sarseg.geo.raster.SampleType;

/**
 * Opens TIFF and BigTIFF files.
 *
 * <p>The header is checked against the limits and the file's length before any pixel is read.
 */
public final class GeoTiffReader {
  private GeoTiffReader() {}

  /** Opens the first image. */
  public static Raster open(Path path) {
    return open(path, false, true).get(0);
  }

  /** Opens the first image as it would be with no other file beside it. */
  public static Raster openWithoutSidecars(Path path) {
    return open(path, false, false).get(0);
  }

  /** Opens the first image and its overviews, largest first. Closing one closes the file. */
  public static List<Raster> openLevels(Path path) {
    return open(path, true, true);
  }

  private static List<Raster> open(Path path, boolean withOverviews, boolean withSidecars) {
    try {
      ByteSource disk = ByteSource.open(path);
      try {
        // Asking a web server for each sidecar that might exist would cost ten requests a file.
        Sidecars sidecars =
            !withSidecars || path instanceof ByteSource.Remote
                ? Sidecars.none()
                : Sidecars.of(path);
        return levels(TiffFile.of(disk, path.getFileName().toString()), sidecars, withOverviews);
      } catch (IOException | RuntimeException e) {
        disk.close();
        throw e;
      }
    } catch (IOException e) {
      throw new SarsegException("Cannot read " + path + ". Check its rights and its drive.", e);
    }
  }

  private static List<Raster> levels(TiffFile file, Sidecars sidecars, boolean withOverviews)
      throws IOException {
    List<ImageDirectory> directories = file.directories();
    ImageDirectory first = directories.get(0);
    BlockLayout layout = BlockLayout.of(first);
    List<Band> bands = BandFieldReader.read(first, layout, sidecars);
    List<Integer> palette = BandFieldReader.palette(first, layout);
    Georeference georeference =
        sidecars.orRpc(
            GeoreferenceFieldReader.read(first, sidecars),
            first.numbers(TiffTags.RPC_COEFFICIENTS),
            layout.width(),
            layout.height());
    List<Raster> levels = new ArrayList<>();
    levels.add(level(first, directories, bands, georeference, palette));
    if (withOverviews) {
      for (ImageDirectory directory : directories.subList(1, directories.size())) {
        if (directory.integer(TiffTags.SUBFILE_TYPE, 0) == SubfileType.OVERVIEW) {
          BlockLayout overview = BlockLayout.of(directory);
          double stepX = layout.width() / (double) overview.width();
          double stepY = layout.height() / (double) overview.height();
          if (overview.channels() == layout.channels()) {
            levels.add(
                level(directory, directories, bands, scaled(georeference, stepX, stepY), palette));
          }
        }
      }
      levels.sort(Comparator.comparingLong(level -> -level.bounds().pixels()));
    }
    return List.copyOf(levels);
  }

  private static Raster level(
      ImageDirectory directory,
      List<ImageDirectory> all,
      List<Band> bands,
      Georeference georeference,
      List<Integer> palette)
      throws IOException {
    TiffImage image = new TiffImage(directory, bands.get(0).noData().orElse(0));
    TiffImage mask = mask(image.layout(), all);
    List<Band> withMask = new ArrayList<>(bands);
    if (mask != null) {
      withMask.add(Band.of(SampleType.UINT8).withRole(Band.Role.MASK));
    }
    return new TiffRaster(
        directory.file().disk(),
        image,
        mask,
        List.copyOf(withMask),
        georeference,
        palette,
        origin(all.get(0)));
  }

  private static Origin origin(ImageDirectory first) throws IOException {
    return GdalMetadata.parse(first.text(TiffTags.GDAL_METADATA))
        .origin()
        .or(new Origin("", AcquisitionDates.inDimap(first.text(TiffTags.SNAP_METADATA))))
        .or(new Origin("", AcquisitionDates.inName(first.file().name())));
  }

  /** Finds the mask that has the size of an image or overview. */
  private static @Nullable TiffImage mask(BlockLayout layout, List<ImageDirectory> all)
      throws IOException {
    for (ImageDirectory directory : all.subList(1, all.size())) {
      if ((directory.integer(TiffTags.SUBFILE_TYPE, 0) & SubfileType.MASK) != 0
          && directory.integer(TiffTags.WIDTH, 0) == layout.width()
          && directory.integer(TiffTags.HEIGHT, 0) == layout.height()) {
        return new TiffImage(directory, 0);
      }
    }
    return null;
  }

  /** Returns the georeference of an overview whose pixels span this many of the full image's. */
  private static Georeference scaled(Georeference georeference, double stepX, double stepY) {
    if (georeference instanceof Georeference.Affine grid) {
      return new Georeference.Affine(
          grid.originX(),
          grid.xPerColumn() * stepX,
          grid.xPerRow() * stepY,
          grid.originY(),
          grid.yPerColumn() * stepX,
          grid.yPerRow() * stepY,
          grid.crs());
    }
    if (georeference instanceof Georeference.ControlPoints control) {
      return new Georeference.ControlPoints(
          control.points().stream()
              .map(
                  p ->
                      new Georeference.ControlPoint(
                          p.column() / stepX, p.row() / stepY, p.x(), p.y(), p.z()))
              .toList(),
          control.crs());
    }
    return georeference;
  }
}
