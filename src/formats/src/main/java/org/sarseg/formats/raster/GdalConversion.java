package org.sarseg.formats.raster;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sarseg.core.SarsegException;
import org.sarseg.core.Secrets;
import org.sarseg.formats.raster.storage.Convertible;
import org.sarseg.formats.raster.storage.SpillFile;
import org.sarseg.formats.raster.tiff.GeoTiffReader;
import org.sarseg.geo.raster.Raster;
import org.sarseg.geo.raster.SizeLimits;

/**
 * Reads a file of any other format through gdalinfo and gdal_translate, by way of a temporary
 * GeoTIFF. GDAL follows whatever paths and URLs a file names, so no server may use this.
 */
final class GdalConversion {
  private static final Pattern SIZE = Pattern.compile("(?m)^Size is (\\d{1,10}), (\\d{1,10})");
  private static final Pattern BAND = Pattern.compile("(?m)^Band \\d+ ");
  private static final Pattern SUBDATASET = Pattern.compile("SUBDATASET_\\d+_NAME=(.*)");
  private static final Pattern ERROR = Pattern.compile("(?m)^ERROR \\d+: (.{1,200})");
  private static final int MAX_OUTPUT_BYTES = 1 << 20;

  private record Result(boolean succeeded, String output) {}

  private GdalConversion() {}

  /**
   * Returns the converted file.
   *
   * @param refusal what is thrown if GDAL is not installed
   */
  static Raster open(Path file, SarsegException refusal) {
    try {
      Path folder = Files.createTempDirectory("sarseg-");
      folder.toFile().deleteOnExit();
      try {
        return convert(file, folder, refusal);
      } finally {
        removeOnceUnused(folder);
      }
    } catch (IOException e) {
      throw new SarsegException(
          "Cannot convert " + file.getFileName() + " in the temporary folder. Free some space.", e);
    }
  }

  private static Raster convert(Path file, Path folder, SarsegException refusal)
      throws IOException {
    // An absolute path cannot be taken for an option.
    String source = file.toAbsolutePath().toString();
    Result info =
        run(folder, "gdalinfo", "-norat", "-noct", "-nogcp", source).orElseThrow(() -> refusal);
    Matcher size = SIZE.matcher(info.output);
    if (!info.succeeded || !size.find()) {
      throw Convertible.isLikely(refusal) ? failure(file, info) : refusal;
    }
    long bands = BAND.matcher(info.output).results().count();
    Matcher part = SUBDATASET.matcher(info.output);
    if (bands == 0 && part.find()) {
      throw new SarsegException(
          file.getFileName()
              + " holds several rasters, which gdalinfo lists. Convert the one that you want, as in"
              + " gdal_translate '"
              + part.group(1).strip()
              + "' converted.tif");
    }
    long width = Long.parseLong(size.group(1));
    long height = Long.parseLong(size.group(2));
    SizeLimits.check(width, height, bands);
    try (SpillFile room = new SpillFile(String.valueOf(file.getFileName()))) {
      room.checkRoom(width * height * bands * Float.BYTES);
    }
    Path converted = folder.resolve(file.getFileName() + ".tif");
    converted.toFile().deleteOnExit();
    Result result =
        run(
                folder,
                "gdal_translate",
                "-q",
                "-of",
                "GTiff",
                "-co",
                "TILED=YES",
                "-co",
                "INTERLEAVE=BAND",
                "-co",
                "BIGTIFF=IF_SAFER",
                source,
                converted.toString())
            .orElseThrow(() -> refusal);
    // GDAL may report a block that it could not read, fill it with zeros, and still succeed.
    if (!result.succeeded || ERROR.matcher(result.output).find()) {
      throw failure(file, result);
    }
    return GeoTiffReader.open(converted);
  }

  /** Returns nothing if the program is not installed. */
  private static Optional<Result> run(Path folder, String... command) throws IOException {
    Path log = folder.resolve("output");
    log.toFile().deleteOnExit();
    Process process;
    try {
      process =
          new ProcessBuilder(List.of(command))
              .redirectErrorStream(true)
              .redirectOutput(log.toFile())
              .start();
    } catch (IOException notInstalled) {
      return Optional.empty();
    }
    try {
      process.getOutputStream().close();
      boolean succeeded = process.waitFor() == 0;
      try (InputStream in = Files.newInputStream(log)) {
        return Optional.of(
            new Result(
                succeeded, new String(in.readNBytes(MAX_OUTPUT_BYTES), StandardCharsets.UTF_8)));
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new SarsegException(command[0] + " was stopped. Run again.", e);
    } finally {
      process.destroy();
    }
  }

  private static SarsegException failure(Path file, Result result) {
    Matcher error = ERROR.matcher(Secrets.redact(result.output));
    return new SarsegException(
        file.getFileName()
            + " is not a raster that can be read, and gdal_translate cannot convert it"
            + (error.find() ? " (" + error.group(1).strip().replaceFirst("\\.$", "") + ")" : "")
            + ". Check that it is whole, or export it as GeoTIFF.");
  }

  /** Unix lets an open file be deleted at once. Elsewhere that waits for the end of the program. */
  private static void removeOnceUnused(Path folder) {
    for (File file : Objects.requireNonNullElse(folder.toFile().listFiles(), new File[0])) {
      if (!file.delete()) {
        file.deleteOnExit();
      }
    }
    if (!folder.toFile().delete()) {
      folder.toFile().deleteOnExit();
    }
  }
}
