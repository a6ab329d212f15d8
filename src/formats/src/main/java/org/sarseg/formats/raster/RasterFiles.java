package org.sarseg.formats.raster;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.sarseg.core.Progress;
import org.sarseg.core.SarsegException;
import org.sarseg.formats.FileKind;
import org.sarseg.formats.raster.delivery.StacItem;
import org.sarseg.formats.raster.envi.EnviReader;
import org.sarseg.formats.raster.link.LinkResolver;
import org.sarseg.formats.raster.netcdf.NetcdfReader;
import org.sarseg.formats.raster.snap.DimapReader;
import org.sarseg.formats.raster.storage.Convertible;
import org.sarseg.formats.raster.tiff.GeoTiffReader;
import org.sarseg.formats.raster.tiff.GeoTiffWriter;
import org.sarseg.formats.raster.vrt.VrtReader;
import org.sarseg.formats.raster.web.WebPath;
import org.sarseg.geo.raster.Raster;

/** Opens and writes raster files. Whoever opens a raster closes it. */
public final class RasterFiles {
  private RasterFiles() {}

  /**
   * Opens a TIFF, a picture, an ENVI raster or its header, a VRT, a NetCDF or HDF5 file, a STAC
   * item, or a BEAM-DIMAP product, Sentinel-1 product, PolSARpro folder or folder of one scene's
   * TIFFs, which may be zipped.
   *
   * @throws SarsegException if the file is missing, damaged or in a format that is not read
   */
  public static Raster open(Path path) {
    return open(path, LinkResolver.CONFINED);
  }

  /** Opens a raster as {@link #open(Path)} does, and lets {@code links} find the files it names. */
  public static Raster open(Path path, LinkResolver links) {
    return new OpenedScene(openOrConvert(path, links), List.of(path));
  }

  private static Raster openOrConvert(Path path, LinkResolver links) {
    try {
      return DeliveredScenes.describe(openWithoutGdal(path, links), path);
    } catch (SarsegException refusal) {
      if (!links.mayRunGdal() || !Convertible.marks(refusal) || !Files.isRegularFile(path)) {
        throw refusal;
      }
      if (!(path instanceof WebPath web)) {
        return GdalConversion.open(path, refusal);
      }
      // GDAL would let a document from the web name this machine's files.
      if (isDocument(web) || !Convertible.isLikely(refusal)) {
        throw refusal;
      }
      return GdalConversion.open(web.download(), refusal);
    }
  }

  /** Tells whether a file holds no pixels, and only names the files that do. */
  public static boolean isDocument(Path file) {
    return StacItem.recognises(file)
        || (Files.isRegularFile(file) && VrtReader.recognises(file))
        || FileKind.of(file).filter(FileKind.RASTER_HEADER::equals).isPresent();
  }

  private static Raster openWithoutGdal(Path path, LinkResolver links) {
    if (path instanceof WebPath web) {
      web.connect();
    }
    if (Files.isDirectory(path)) {
      return ProductFolders.openFolder(path);
    }
    if (!Files.isRegularFile(path)) {
      throw new SarsegException(
          Files.exists(path)
              ? path + " is not a regular file. Save the raster to a file, and name that."
              : "The file " + path + " does not exist. Check the path.");
    }
    if (path.endsWith("manifest.safe")) {
      return ProductFolders.openFolder(path.toAbsolutePath().resolveSibling("").normalize());
    }
    Optional<Path> matrixFolder = PolSarProFolder.around(path);
    if (matrixFolder.isPresent()) {
      return ProductFolders.openFolder(matrixFolder.get());
    }
    return openFile(path, links);
  }

  /** Opens one file by its own format, whatever folder it lies in. */
  static Raster openFile(Path path, LinkResolver links) {
    RasterFileType type = RasterFileType.of(path);
    return switch (type) {
      case VRT -> VrtReader.open(path, links, RasterFiles::openSourceOfVrt);
      case NETCDF -> NetcdfReader.open(path);
      case DIMAP -> DimapReader.open(path, links);
      case STAC -> DeliveredScenes.openItem(path, links);
      case ZIP -> ProductFolders.openZip(path);
      case ENVI -> withMaskFile(EnviReader.open(path), path);
      case TIFF -> withMaskFile(GeoTiffReader.open(path), path);
      case PNG, JPEG, BMP, GIF -> withMaskFile(PictureRaster.open(onDisk(path), type), path);
    };
  }

  /** A zip could hold the VRT again, and GDAL reads none of these as a source. */
  static Raster openSourceOfVrt(Path path) {
    RasterFileType type = RasterFileType.of(path);
    if (Set.of(RasterFileType.ZIP, RasterFileType.DIMAP, RasterFileType.STAC).contains(type)) {
      throw new SarsegException(
          path.getFileName() + " is a whole product, not a source for a VRT. Give it alone.");
    }
    return StackedRaster.open(List.of(path), file -> openFile(file, LinkResolver.CONFINED));
  }

  private static Path onDisk(Path path) {
    return path instanceof WebPath web ? web.download() : path;
  }

  static Path maskFile(Path raster) {
    return raster.resolveSibling(raster.getFileName() + ".msk");
  }

  private static Raster withMaskFile(Raster raster, Path path) {
    if (path instanceof WebPath) {
      return raster;
    }
    Path mask = maskFile(path);
    return Files.isRegularFile(mask) ? StackedRaster.masked(raster, path, mask) : raster;
  }

  /**
   * Opens files as one scene: as its bands if they lie on one grid, such as VV and VH, and as a
   * mosaic if they lie side by side.
   *
   * @throws SarsegException if one cannot be opened, or they are neither
   */
  public static Raster open(List<Path> files) {
    return open(files, LinkResolver.CONFINED);
  }

  /** Opens files as {@link #open(List)} does, and lets {@code links} find the files they name. */
  public static Raster open(List<Path> files, LinkResolver links) {
    // A shell's T3/*.bin names one scene, not nine.
    Set<Optional<Path>> matrixFolders =
        files.stream().map(PolSarProFolder::around).collect(Collectors.toSet());
    boolean oneScene =
        files.size() == 1
            || (matrixFolders.size() == 1 && !matrixFolders.contains(Optional.empty()));
    if (oneScene) {
      return open(files.get(0), links);
    }
    return new OpenedScene(
        DeliveredScenes.openNamed(files, file -> open(file, links))
            .orElseGet(() -> SeveralFiles.open(files, file -> open(file, links))),
        files);
  }

  /** Writes a tiled, compressed GeoTIFF. A large one is cloud-optimised, with overviews. */
  public static void write(Raster raster, Path file) {
    write(raster, file, Progress.NONE);
  }

  /**
   * Writes a GeoTIFF, and reads each pixel once.
   *
   * @throws UncheckedIOException if the file cannot be written
   */
  public static void write(Raster raster, Path file, Progress progress) {
    try {
      GeoTiffWriter.write(raster, file, progress);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Opens a GeoTIFF at each resolution that it holds: the full one, then ever smaller ones. */
  public static Pyramid overviews(Path file) {
    return new Pyramid(GeoTiffReader.openLevels(file));
  }
}
