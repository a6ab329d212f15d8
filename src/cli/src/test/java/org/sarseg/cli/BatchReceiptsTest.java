package org.sarseg.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sarseg.core.Scene;
import org.sarseg.core.shared.simulate.Simulation;
import org.sarseg.formats.raster.RasterFiles;
import org.sarseg.geo.Georeference;
import org.sarseg.geo.raster.ComputedRaster;
import org.sarseg.testing.Field;
import org.sarseg.testing.MatrixFolders;
import org.sarseg.testing.Overpass;
import org.sarseg.testing.Place;
import org.sarseg.testing.SimulatedProduct;
import org.sarseg.testing.WebFolder;

/** A second run redoes a scene when any file that it is read from has changed, and only then. */
class BatchReceiptsTest {
  private static final int SIDE = 24;
  private static final String DONE = "1 done, 0 skipped";
  private static final String SKIPPED = "0 done, 1 skipped";
  private static final String WORLD_FILE = "10\n0\n0\n-10\n5\n235\n";

  @TempDir Path folder;
  private Path out;
  private Path scene;
  private int touches;

  @BeforeEach
  void makeScene() {
    out = folder.resolve("maps");
    scene = raster("scene.tif");
  }

  @Test
  void aProductIsItsFilesAndNotItsFolder() throws IOException {
    Path safe = product().writeFolder(folder);
    assertThat(batch("segment", safe)).contains(DONE);
    touch(safe);
    Files.createFile(safe.resolve(".DS_Store"));
    assertThat(batch("segment", safe)).contains(SKIPPED);
    for (String part : List.of("measurement", "annotation/calibration")) {
      try (Stream<Path> files = Files.list(safe.resolve(part))) {
        touch(files.findFirst().orElseThrow());
      }
      assertThat(batch("segment", safe)).as(part).contains(DONE);
    }
  }

  @Test
  void outputsInsideAProductAreNoChangeToIt() throws IOException {
    Path safe = product().writeFolder(folder);
    for (Path inside : List.of(safe.resolve("maps"), safe)) {
      out = inside;
      assertThat(batch("segment", safe)).contains(DONE);
      assertThat(batch("segment", safe)).contains(SKIPPED);
    }
  }

  @ParameterizedTest
  @CsvSource({"scene.TFW", "scene.prj", "scene.RPB", "scene.tif.aux.xml"})
  void aSidecarThatComesOrGoesRedoesItsScene(String name) throws IOException {
    batch("segment", scene);
    Files.writeString(folder.resolve(name), WORLD_FILE);
    assertThat(batch("segment", scene)).contains(DONE);
    assertThat(batch("segment", scene)).contains(SKIPPED);
    Files.delete(folder.resolve(name));
    assertThat(batch("segment", scene)).contains(DONE);
  }

  @Test
  void lookingAtASceneInAGisRedoesNothing() throws IOException {
    String aux =
        """
        <PAMDataset>
          <PAMRasterBand band="1">%s
            <Histograms><HistItem><HistMin>0</HistMin></HistItem></Histograms>
            <Metadata>
              <MDI key="STATISTICS_MAXIMUM">1.5</MDI>
            </Metadata>
          </PAMRasterBand>
        </PAMDataset>
        """;
    batch("segment", scene);
    Files.writeString(folder.resolve("scene.tif.aux.xml"), aux.formatted(""));
    Files.createFile(folder.resolve("scene.tif.ovr"));
    assertThat(batch("segment", scene)).contains(SKIPPED);
    Files.writeString(
        folder.resolve("scene.tif.aux.xml"), aux.formatted("<NoDataValue>1</NoDataValue>"));
    assertThat(batch("segment", scene)).contains(DONE);
  }

  @ParameterizedTest
  @CsvSource({
    "outer.vrt, scene.tif",
    "outer.vrt, scene.tfw",
    "item.json, scene.tif",
    "C2, C2/C12_real.bin",
    "C2/C11.bin, C2/C22.bin",
    "plain.img, plain.hdr",
    "plain.hdr, plain.img",
    "renamed.dim, plain.img"
  })
  void aFurtherRasterCountsWithAllItsFiles(String named, String part) throws IOException {
    Path matrix = MatrixFolders.write(folder.resolve("C2"), SIDE, SIDE, MatrixFolders.C2);
    Files.copy(matrix.resolve("C22.bin"), folder.resolve("plain.img"));
    Files.writeString(folder.resolve("plain.hdr"), "ENVI\nsamples=24\nlines=24\ndata type=4");
    Files.writeString(folder.resolve("scene.tfw"), "");
    Files.writeString(folder.resolve("inner.vrt"), vrt("scene.tif"));
    Files.writeString(folder.resolve("outer.vrt"), vrt("inner.vrt"));
    Files.writeString(folder.resolve("item.json"), item("scene.tif"));
    Files.writeString(
        folder.resolve("renamed.dim"),
        """
        <Dimap_Document><Raster_Dimensions><NCOLS>24</NCOLS><NROWS>24</NROWS></Raster_Dimensions>
        <Data_Access><Data_File><DATA_FILE_PATH href="plain.hdr"/></Data_File></Data_Access>
        <Image_Interpretation><Spectral_Band_Info/></Image_Interpretation></Dimap_Document>""");
    Path after = raster("after.tif");
    checkRedoneAfter(folder.resolve(part), "change", after, "--before", folder.resolve(named));
  }

  @Test
  void anAreaCountsWithTheTableOfItsShapefile() throws IOException {
    Path area = folder.resolve("area.shp");
    Sarseg.succeed("segment", scene, "--classes", 1, "--regions", area);
    checkRedoneAfter(folder.resolve("area.dbf"), "segment", scene, "--area", area);
  }

  @Test
  void aFolderOfHeightsCountsWithItsTiles() throws IOException {
    SimulatedProduct product = product();
    Path tile = Files.createDirectories(folder.resolve("dem/N46")).resolve("tile.tif");
    product.dem(30).write(tile, Field.constant(0));
    checkRedoneAfter(tile, "segment", product.writeZip(folder), "--dem", folder.resolve("dem"));
  }

  @Test
  void aPairCountsWithTheSidecarsOfBoth() throws IOException {
    raster("may_VV.tif");
    raster("may_VH.tif");
    Path sidecar = Files.createFile(folder.resolve("may_VH.prj"));
    checkRedoneAfter(sidecar, "segment", folder + "/may_*.tif", "--pair");
  }

  @Test
  void anItemCountsWithItsAssetsOnTheWeb() throws IOException {
    try (WebFolder web = new WebFolder(folder)) {
      Files.writeString(folder.resolve("relative"), item("scene.tif"));
      Path local = Files.writeString(folder.resolve("item.json"), item(web.url("scene.tif")));
      for (Object item : List.of(local, web.url("relative"))) {
        assertThat(batch("segment", item)).contains(DONE);
        assertThat(batch("segment", item)).contains(SKIPPED);
        Files.write(scene, new byte[1], StandardOpenOption.APPEND);
        assertThat(batch("segment", item)).contains(DONE);
      }
    }
  }

  @Test
  void aShapefileThatLostItsTableIsNotFinished() throws IOException {
    Object[] command = {"batch", "segment", scene, "--out", out, "--regions-format", "shp"};
    Sarseg.succeed(command);
    Files.delete(out.resolve("scene.regions.dbf"));
    assertThat(Sarseg.succeed(command).out()).contains(DONE);
  }

  @Test
  void aReceiptOfTheFirstReleaseHoldsForAFileWithOlderSidecars() throws IOException {
    Path world = Files.writeString(folder.resolve("scene.tfw"), WORLD_FILE);
    touch(world);
    batch("segment", scene);
    writeFirstReleaseReceipt(scene, "scene");
    assertThat(batch("segment", scene)).contains(SKIPPED);
    touch(world);
    assertThat(batch("segment", scene)).contains(DONE);

    touch(writeFirstReleaseReceipt(scene, "scene"));
    touch(world);
    assertThat(batch("segment", scene)).contains(DONE);
  }

  @Test
  void aReceiptOfTheFirstReleaseDoesNotVouchForAFolder() throws IOException {
    Path safe = Files.move(product().writeFolder(folder), folder.resolve("product.SAFE"));
    batch("segment", safe);
    writeFirstReleaseReceipt(safe, "product");
    assertThat(batch("segment", safe)).contains(DONE);
  }

  private Path writeFirstReleaseReceipt(Path input, String name) throws IOException {
    String provenance =
        "segment{}"
            + List.of(
                input.getFileName(),
                Files.size(input),
                Files.getLastModifiedTime(input).toMillis());
    return Files.writeString(
        out.resolve(".sarseg-batch/" + name + ".done"),
        UUID.nameUUIDFromBytes(provenance.getBytes(UTF_8)) + "\n");
  }

  private void checkRedoneAfter(Path changed, Object... arguments) throws IOException {
    assertThat(batch(arguments)).contains(DONE);
    assertThat(batch(arguments)).contains(SKIPPED);
    touch(changed);
    assertThat(batch(arguments)).contains(DONE);
  }

  private String batch(Object... arguments) {
    Object[][] words = {{"batch"}, arguments, {"--out", out, "--outputs", "labels"}};
    return Sarseg.succeed(Stream.of(words).flatMap(Stream::of).toArray()).out();
  }

  /** Gives a file a time in the past, later than the last that was given. */
  private void touch(Path file) throws IOException {
    Files.setLastModifiedTime(file, FileTime.fromMillis(++touches * 10_000L));
  }

  private static SimulatedProduct product() {
    return SimulatedProduct.of(Overpass.over(new Place(11, 46), 60, 50, 10))
        .backscatter("VV", Field.constant(-12));
  }

  private Path raster(String name) {
    float[] means = new float[SIDE * SIDE];
    Arrays.fill(means, 0.1f);
    Scene pixels = Simulation.speckled(SIDE, SIDE, means, 4, name.hashCode());
    RasterFiles.write(
        ComputedRaster.of(SIDE, SIDE, Georeference.NONE, pixels.read(pixels.bounds())),
        folder.resolve(name));
    return folder.resolve(name);
  }

  private static String vrt(String source) {
    return """
        <VRTDataset rasterXSize="24" rasterYSize="24"><VRTRasterBand dataType="Float32">
        <SimpleSource><SourceFilename relativeToVRT="1">%s</SourceFilename>
        <SourceBand>1</SourceBand></SimpleSource></VRTRasterBand></VRTDataset>"""
        .formatted(source);
  }

  private static String item(String asset) {
    return """
        {"type": "Feature", "stac_version": "1.0.0", "id": "item", "properties": {},
         "assets": {"vv": {"href": "%s", "type": "image/tiff"}}}"""
        .formatted(asset);
  }
}
