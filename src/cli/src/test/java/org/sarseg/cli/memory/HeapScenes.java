package org.sarseg.cli.memory;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sarseg.cli.Valley;
import org.sarseg.cli.memory.HeapCase.Variant;
import org.sarseg.formats.raster.RasterFiles;
import org.sarseg.geo.Crs;
import org.sarseg.geo.Georeference;
import org.sarseg.geo.raster.Band;
import org.sarseg.geo.raster.ComputedRaster;
import org.sarseg.geo.raster.SampleType;
import org.sarseg.testing.MatrixFolders;
import org.sarseg.testing.Overpass;
import org.sarseg.testing.SimulatedProduct;

/** Writes the inputs of a measured run, each only once: square fields of five classes. */
record HeapScenes(Path folder, int side, Variant variant) {
  private static final int CLASSES = 5;
  private static final double PIXEL_DEGREES = 1e-4;
  private static final Georeference PLACE =
      Georeference.Affine.northUp(12, 46, PIXEL_DEGREES, Crs.WGS84);
  private static final Band FLOAT = Band.of(SampleType.FLOAT32);

  private interface Pixels {
    double at(int band, int x, int y, SplittableRandom random);
  }

  /** Date 1 is the earlier one, in which a tenth of the ground is brighter. */
  Path radar(int date) {
    List<Band> bands =
        variant == Variant.MATRIX
            ? MatrixFolders.T3.stream().map(name -> FLOAT.withText(name, "")).toList()
            : Collections.nCopies(variant.bands, FLOAT.withText("", "intensity"));
    int field = variant == Variant.NOISY ? 4 : 50;
    return write(
        "radar" + date + "-" + field + "-" + bands.size(),
        bands,
        (band, x, y, random) -> {
          int label = date == 1 && x < side / 10 ? CLASSES - 1 : classAt(x, y, field);
          double mean = 0.006 * (1 << label) * (1 << (label / 2)) * (1 - band / 32.0);
          if (Math.abs(x - side / 2) < 10 && Math.abs(y - side / 2) < 10) {
            // A vehicle, without which Targets cuts no graph.
            mean = y < side / 2 ? 30 : 1e-4;
          }
          if (bands.get(band).description().contains("_")) {
            return 0.15 * mean * random.nextGaussian();
          }
          double fourLooks =
              random.nextDouble() * random.nextDouble() * random.nextDouble() * random.nextDouble();
          return -mean * Math.log(fourLooks) / 4;
        });
  }

  Path labels() {
    int field = variant == Variant.NOISY ? 2 : 50;
    return write(
        "labels-" + field,
        List.of(Band.of(SampleType.UINT8)),
        (band, x, y, random) -> 1 + classAt(x, y, field));
  }

  Path dem() {
    return write(
        "dem",
        List.of(FLOAT),
        (band, x, y, random) -> 300 + 100 * Math.sin(x / 120.0) * Math.cos(y / 165.0));
  }

  Path examples() throws IOException {
    int field = variant == Variant.NOISY ? 4 : 50;
    String points =
        IntStream.range(0, 36)
            .mapToObj(
                i -> {
                  int x = 25 + 50 * (i % 6);
                  int y = 25 + 50 * (i / 6);
                  return String.format(
                      Locale.ROOT,
                      "{'type':'Feature','properties':{'class':%d},'geometry':{'type':'Point','coordinates':[%f,%f]}}",
                      1 + classAt(x, y, field),
                      12 + (x + 0.5) * PIXEL_DEGREES,
                      46 - (y + 0.5) * PIXEL_DEGREES);
                })
            .collect(Collectors.joining(",", "{'type':'FeatureCollection','features':[", "]}"));
    return Files.writeString(folder.resolve("examples.geojson"), points.replace('\'', '"'));
  }

  Path product() throws IOException {
    Path own = Files.createDirectories(folder.resolve("product-" + side));
    try (Stream<Path> files = Files.list(own)) {
      List<Path> written = files.toList();
      return written.isEmpty() ? simulated().writeZip(own) : written.get(0);
    }
  }

  Path productDem() throws IOException {
    Path file = folder.resolve("product-dem-" + side + ".tif");
    return Files.exists(file) ? file : simulated().dem(30).write(file, Valley.HEIGHTS);
  }

  private SimulatedProduct simulated() {
    return Valley.product(Overpass.over(Valley.LAKE, side, side, 10), 3000);
  }

  private static int classAt(int x, int y, int field) {
    return new SplittableRandom(((long) (y / field) << 32) | (x / field)).nextInt(CLASSES);
  }

  private Path write(String name, List<Band> bands, Pixels pixels) {
    Path file = folder.resolve(name + "-" + side + ".tif");
    if (!Files.exists(file)) {
      RasterFiles.write(
          new ComputedRaster(
              side,
              side,
              bands,
              PLACE,
              (band, window) -> {
                SplittableRandom random =
                    new SplittableRandom(List.of(name, band, window.toString()).hashCode());
                float[] values = new float[window.size()];
                for (int i = 0; i < values.length; i++) {
                  int x = window.x() + i % window.width();
                  values[i] = (float) pixels.at(band, x, window.y() + i / window.width(), random);
                }
                return values;
              }),
          file);
    }
    return file;
  }
}
