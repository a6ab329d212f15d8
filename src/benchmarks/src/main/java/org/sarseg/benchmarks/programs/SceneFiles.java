package org.sarseg.benchmarks.programs;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.sarseg.core.Progress;
import org.sarseg.core.Scene;
import org.sarseg.core.Window;
import org.sarseg.core.Workers;
import org.sarseg.core.shared.regions.Partition;
import org.sarseg.core.shared.simulate.Landscape;
import org.sarseg.core.shared.simulate.Simulation;

/**
 * Makes the scenes: farmland of five classes, or a flood, under four looks of correlated speckle,
 * as GeoTIFFs that GDAL writes without compression, as agencies deliver them. A scene that is there
 * is not made again.
 */
final class SceneFiles {
  static final int EPSG = 32633;
  static final int WEST_METRES = 400_000;
  static final int NORTH_METRES = 5_400_000;
  static final int PIXEL_METRES = 10;

  /** Of the speckle in neighbouring pixels. */
  private static final double CORRELATION = 0.5;

  /** The rows that one thread simulates at a time, which bounds the memory. */
  private static final int ROWS_PER_STRIP = 128;

  private static final double COUNTS_AT_0_DB = 600;

  /** The side in pixels of the scene on which the classes' true means are measured. */
  private static final int SAMPLE_SIDE = 1536;

  /** How the samples are stored. */
  enum Encoding {
    INTENSITY,
    DECIBEL,
    /** Unsigned 16-bit amplitude, as in a Sentinel-1 product. */
    COUNTS
  }

  private final ProgramRunner runner;
  private final double scale;

  SceneFiles(ProgramRunner runner, double scale) {
    this.runner = runner;
    this.scale = scale;
  }

  static Simulation unscaled(int width, int height) {
    return Simulation.of(Landscape.FARMLAND, width, height, 1).withCorrelation(CORRELATION);
  }

  Simulation scaled(int width, int height) {
    return scaled(Landscape.FARMLAND, width, height);
  }

  Simulation scaled(Landscape landscape, int width, int height) {
    return Simulation.of(landscape, scaled(width), scaled(height), 1).withCorrelation(CORRELATION);
  }

  Simulation scaledSquare(int side, long seed) {
    return Simulation.of(Landscape.FARMLAND, scaled(side), scaled(side), seed)
        .withCorrelation(CORRELATION);
  }

  int scaled(int side) {
    return (int) Math.ceil(side * scale);
  }

  static String size(Simulation scene) {
    return scene.width() == scene.height()
        ? scene.width() + "²"
        : ResultTables.count(scene.width()) + " × " + ResultTables.count(scene.height());
  }

  /** Returns the mean intensity of each class, from 1. */
  static double[] classMeans() {
    Simulation sample = unscaled(SAMPLE_SIDE, SAMPLE_SIDE);
    Partition regions = Partition.of(sample.truth(), sample.scene(), Progress.NONE);
    double[] sums = new double[sample.landscape().classes() + 1];
    double[] pixels = new double[sums.length];
    for (int region = 1; region <= regions.count(); region++) {
      sums[regions.classOf(region)] += regions.intensitySum(region);
      pixels[regions.classOf(region)] += (double) regions.pixels(region);
    }
    Arrays.setAll(sums, label -> sums[label] / pixels[label]);
    return sums;
  }

  /** Returns the name of the scene's file, in strips. */
  String striped(Simulation scene, Encoding encoding) throws IOException {
    return striped(encoding.name().toLowerCase(Locale.ROOT), scene.scene(), encoding);
  }

  String striped(String stem, Scene scene, Encoding encoding) throws IOException {
    String name = stem + "-" + scene.width() + "x" + scene.height() + ".tif";
    if (!Files.exists(runner.file(name))) {
      writeRaw(scene, encoding);
      translate("raw.vrt", name);
      Files.delete(runner.file("raw.bin"));
    }
    return name;
  }

  /** Returns the name of the scene's file, in tiles. */
  String tiled(Simulation scene, Encoding encoding) throws IOException {
    String striped = striped(scene, encoding);
    if (!Files.exists(runner.file("tiled-" + striped))) {
      translate("-co TILED=YES " + striped, "tiled-" + striped);
    }
    return "tiled-" + striped;
  }

  void translate(String source, String name) throws IOException {
    runner.run("gdal_translate -q " + source + " draft.tif");
    Files.move(runner.file("draft.tif"), runner.file(name));
  }

  private void writeRaw(Scene scene, Encoding encoding) throws IOException {
    List<Window> strips = scene.bounds().tiles(scene.width(), ROWS_PER_STRIP);
    try (OutputStream out = Files.newOutputStream(runner.file("raw.bin"))) {
      for (int first = 0; first < strips.size(); first += Workers.count()) {
        List<Window> batch =
            strips.subList(first, Math.min(strips.size(), first + Workers.count()));
        for (byte[] bytes :
            Workers.map(batch.size(), i -> encode(scene.read(batch.get(i))[0], encoding))) {
          out.write(bytes);
        }
      }
    }
    String band =
        """
        <VRTRasterBand dataType="%s" band="1" subClass="VRTRawRasterBand">
          <SourceFilename relativeToVRT="1">raw.bin</SourceFilename>
          <ByteOrder>MSB</ByteOrder>
        </VRTRasterBand>
        """
            .formatted(encoding == Encoding.COUNTS ? "UInt16" : "Float32");
    Files.writeString(runner.file("raw.vrt"), vrt(scene.width(), scene.height(), band));
  }

  /** Returns a VRT of some bands on the grid that all scenes share. */
  static String vrt(int width, int height, String bands) {
    return String.format(
        Locale.ROOT,
        """
        <VRTDataset rasterXSize="%d" rasterYSize="%d">
          <SRS>EPSG:%d</SRS>
          <GeoTransform>%d, %d, 0, %d, 0, %d</GeoTransform>
          %s
        </VRTDataset>
        """,
        width,
        height,
        EPSG,
        WEST_METRES,
        PIXEL_METRES,
        NORTH_METRES,
        -PIXEL_METRES,
        bands);
  }

  private static byte[] encode(float[] intensity, Encoding encoding) {
    ByteBuffer bytes =
        ByteBuffer.allocate(intensity.length * (encoding == Encoding.COUNTS ? 2 : 4));
    for (float value : intensity) {
      switch (encoding) {
        case INTENSITY -> bytes.putFloat(value);
        case DECIBEL -> bytes.putFloat((float) (10 * Math.log10(value)));
        case COUNTS -> bytes.putShort((short) Math.round(COUNTS_AT_0_DB * Math.sqrt(value)));
      }
    }
    return bytes.array();
  }
}
