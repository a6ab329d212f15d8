package org.sarseg.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sarseg.core.LabelMap;
import org.sarseg.core.Scene;
import org.sarseg.core.shared.polarimetry.Basis;
import org.sarseg.core.shared.simulate.Simulation;
import org.sarseg.core.shared.simulate.WishartScene;
import org.sarseg.formats.raster.RasterFiles;
import org.sarseg.formats.vector.VectorFiles;
import org.sarseg.geo.Georeference;
import org.sarseg.geo.raster.ComputedRaster;
import org.sarseg.geo.raster.Raster;
import org.sarseg.geo.vector.Region;
import org.sarseg.testing.Field;
import org.sarseg.testing.MatrixFolders;
import org.sarseg.testing.Overpass;
import org.sarseg.testing.Place;
import org.sarseg.testing.Program;
import org.sarseg.testing.SimulatedProduct;

class BatchTest {
  private static final int SIDE = 48;

  @TempDir Path scenes;
  @TempDir Path folder;
  private Path out;

  @BeforeEach
  void makeScenes() {
    out = folder.resolve("maps");
    scene("a.tif", 0.01f, 0.1f);
    scene("b.tif", 0.1f, 1f);
  }

  @Test
  void givesWhatSingleRunsGiveUnderTheDefaultNames() {
    Sarseg.succeed("batch", "segment", scenes, "--out", out, "--classes", 2);
    Path single = folder.resolve("single.tif");
    Sarseg.succeed("segment", scenes.resolve("b.tif"), "--classes", 2, "--labels", single);
    assertThat(out.resolve("b.labels.tif")).hasSameBinaryContentAs(single);
    assertThat(out.toFile().list((unused, name) -> !name.startsWith(".")))
        .containsExactlyInAnyOrder(
            "a.labels.tif",
            "a.labels.tif.aux.xml",
            "b.labels.tif.aux.xml",
            "a.regions.gpkg",
            "a.report.json",
            "b.labels.tif",
            "b.regions.gpkg",
            "b.report.json");
  }

  @Test
  void countsAnAreaInEachSceneAndRedoesThemForAnotherWithTheSameModel() throws IOException {
    for (int rows : new int[] {10, 20}) {
      Sarseg.succeed(
          "batch",
          "segment",
          scenes,
          "--out",
          out,
          "--shared-model",
          "--outputs",
          "table",
          "--area",
          "0,0,48," + rows);
      assertThat(
              Files.readAllLines(out.resolve("b.table.csv")).stream()
                  .skip(1)
                  .mapToInt(row -> Integer.parseInt(row.split(",", -1)[3]))
                  .sum())
          .isEqualTo(SIDE * rows);
    }
    assertThat(
            out.resolve(".sarseg-batch").toFile().list((unused, name) -> name.startsWith("model")))
        .hasSize(1);
  }

  @Test
  void writesWholeShapefilesAndRemovesTheSidecarsOfWhatItReplaces() throws IOException {
    Files.createDirectories(out);
    for (String old :
        List.of("a.labels.tif", "a.labels.tif.ovr", "a.regions.shp", "a.regions.qix")) {
      Files.createFile(out.resolve(old));
    }
    Sarseg.succeed("batch", "segment", scenes, "--out", out, "--regions-format", "shp");
    assertThat(out.toFile().list((unused, name) -> name.startsWith("a.")))
        .containsExactlyInAnyOrder(
            "a.labels.tif",
            "a.labels.tif.aux.xml",
            "a.report.json",
            "a.regions.shp",
            "a.regions.shx",
            "a.regions.dbf",
            "a.regions.cpg");
  }

  @Test
  void carriesOnPastBadInputsAndListsThem() throws IOException {
    Files.writeString(scenes.resolve("0-bad.tif"), "<html>");
    Program.Result result = segment(scenes, "missing.tif", scenes + "/*.png");
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.out()).contains("2 done, 0 skipped as finished, 3 failed");
    assertThat(result.err())
        .contains(
            "0-bad.tif is an HTML page", "missing.tif: It does not exist", "*.png: It holds no");
    assertThat(out.resolve("b.labels.tif")).exists();
  }

  @Test
  void redoesOnlyWhatIsMissingOrHasChanged() throws IOException {
    assertThat(segment(scenes).out()).contains("2 done, 0 skipped");
    assertThat(segment(scenes).out()).contains("0 done, 2 skipped");
    Files.delete(out.resolve("a.labels.tif"));
    assertThat(segment(scenes).out()).contains("a.tif done", "1 done, 1 skipped");
    scene("b.tif", 0.2f, 3f);
    assertThat(segment(scenes).out()).contains("b.tif done", "1 done, 1 skipped");
    assertThat(segment(scenes, "--classes", 1).out()).contains("2 done, 0 skipped");
    assertThat(segment(scenes, "--classes", 1, "--force").out()).contains("2 done, 0 skipped");
  }

  @Test
  void writesTheConfidenceOnlyIfNamedAndTakesItForNoScene() {
    out = scenes;
    assertThat(segment(scenes, "--outputs", "regions").out()).contains("2 done");
    assertThat(out.resolve("a.confidence.tif")).doesNotExist();
    assertThat(VectorFiles.read(out.resolve("a.regions.gpkg")).extras())
        .containsExactly(Region.Extra.NAME);

    assertThat(segment(scenes, "--outputs", "confidence").out()).contains("2 done, 0 skipped");
    assertThat(Sarseg.labels(out.resolve("a.confidence.tif")).maxLabel()).isEqualTo(100);
    assertThat(segment(scenes, "--outputs", "confidence,regions").out()).contains("2 done, 0 sk");
    assertThat(VectorFiles.read(out.resolve("a.regions.gpkg")).extras())
        .containsExactlyInAnyOrder(Region.Extra.CONFIDENCE, Region.Extra.NAME);
    assertThat(segment(scenes).out()).contains("0 done, 2 skipped");
  }

  @Test
  void doesNotTakeWhatOtherOptionsLeftForFinished() {
    segment(scenes, "--outputs", "report");
    segment(scenes, "--classes", 1);
    assertThat(segment(scenes, "--classes", 1, "--outputs", "report").out()).contains("2 done");
    assertThat(Sarseg.json(out.resolve("a.report.json")).getAsJsonArray("classes")).hasSize(1);
  }

  @Test
  void comparesEachSceneWithOneEarlierDateAndNoticesWhenThatChanges() {
    Path before = scene("before.tif", 0.1f, 0.01f);
    Object[] command = {"batch", "change", scenes, "--before", before, "--out", out};

    assertThat(Sarseg.succeed(command).out()).contains("2 done, 0 skipped");
    assertThat(halves("a")).containsExactly(1, 3);
    assertThat(halves("b")).containsExactly(2, 3);
    assertThat(Sarseg.succeed(command).out()).contains("0 done, 2 skipped");

    scene("before.tif", 0.01f, 1f);
    assertThat(Sarseg.succeed(command).out()).contains("2 done, 0 skipped");
    assertThat(halves("a")).containsExactly(2, 1);
  }

  @Test
  void noticesWhenTheLastingWaterChanges() {
    Path lake = folder.resolve("lake.tif");
    Object[] command = {
      "batch", "flood", scenes.resolve("a.tif"), "--permanent", lake, "--out", out
    };
    float[] marks = new float[SIDE * SIDE];
    RasterFiles.write(ComputedRaster.of(SIDE, SIDE, Georeference.NONE, marks), lake);
    Sarseg.succeed(command);
    assertThat(halves("a")).containsExactly(1, 2);

    Arrays.fill(marks, 0, marks.length / 2, 1);
    RasterFiles.write(ComputedRaster.of(SIDE, SIDE, Georeference.NONE, marks), lake);
    assertThat(Sarseg.succeed(command).out()).contains("1 done, 0 skipped");
    assertThat(halves("a")).containsExactly(3, 2);
  }

  @Test
  void doesNotTakeItsOwnOutputsForScenes() {
    Sarseg.succeed("batch", "despeckle", scenes, "--out", scenes);
    assertThat(Sarseg.succeed("batch", "despeckle", scenes, "--out", scenes).out())
        .contains("0 done, 2 skipped");
  }

  @Test
  void tellsScenesOfOneNameApart() {
    scene("2024/05/vv.tif", 0.1f, 1f);
    scene("2024/06/vv.tif", 0.1f, 1f);
    scene("2024/06/vh.tif", 0.1f, 1f);
    assertThat(segment(scenes + "/**/v?.tif").status()).isZero();
    assertThat(out.toFile().list((unused, name) -> name.endsWith(".tif")))
        .containsExactlyInAnyOrder("05_vv.labels.tif", "06_vv.labels.tif", "vh.labels.tif");
  }

  @Test
  void keepingTheNoiseRedoesAProductWithAModelOfItsOwn() throws IOException {
    Path zip =
        SimulatedProduct.of(Overpass.over(new Place(11, 46), 200, 150, 10))
            .backscatter("VH", Field.constant(-27))
            .writeZip(folder);
    Path model = folder.resolve("model.json");

    segment(zip, "--save-model", model, "--shared-model", "--classes", 1);
    assertThat(meanDbOf(model)).isBetween(-27.3, -26.7);
    assertThat(
            segment(zip, "--save-model", model, "--shared-model", "--classes", 1, "--keep-noise")
                .out())
        .contains("1 done");
    assertThat(meanDbOf(model)).isGreaterThan(-25);
  }

  private static double meanDbOf(Path model) throws IOException {
    return Sarseg.json(model)
        .getAsJsonArray("classes")
        .get(0)
        .getAsJsonObject()
        .getAsJsonArray("mean_db")
        .get(0)
        .getAsDouble();
  }

  @Test
  void aSharedModelNumbersClassesAlikeAndCanBeAppliedLater() throws IOException {
    Path model = folder.resolve("model.json");
    Files.writeString(scenes.resolve("bad.tif"), "");
    assertThat(segment(scenes, "--shared-model", "--save-model", model).out())
        .contains("2 done, 0 skipped as finished, 1 failed");
    assertThat(halves("a")).containsExactly(1, 2);
    assertThat(halves("b")).containsExactly(2, 3);
    assertThat(Sarseg.json(model).get("version").getAsInt()).isEqualTo(1);

    Path later = scene("c.tif", 1f, 0.01f);
    assertThat(segment(scenes, "--shared-model").out()).contains("1 done, 2 skipped");
    assertThat(halves("c")).containsExactly(3, 1);

    out = folder.resolve("elsewhere");
    assertThat(segment(later, "--model", model).status()).isZero();
    assertThat(halves("c")).containsExactly(3, 1);
  }

  @Test
  void eachPublishedMethodKeepsASharedModelForEachSetOfItsOptions() {
    Path model = folder.resolve("model.json");
    assertThat(batch("graph-cut", scenes, "--save-model", model, "--classes", 3).toString())
        .contains("2 done");
    assertThat(halves("a")).containsExactly(1, 2);
    assertThat(halves("b")).containsExactly(2, 3);
    assertThat(
            batch("graph-cut", scenes, "--shared-model", "--classes", 3, "--smoothness", 2)
                .toString())
        .contains("Fitting one model", "2 done")
        .doesNotContain("is not used");
    assertThat(batch("kernel-clustering", scenes, "--shared-model", "--classes", 3).toString())
        .contains("Fitting one model", "2 done");
    assertThat(halves("b")).containsExactly(2, 3);
    assertThat(segment(scenes, "--shared-model", "--classes", 3).toString())
        .contains("Fitting one model");

    Path later = scene("c.tif", 1f, 0.01f);
    assertThat(batch("graph-cut", later, "--shared-model", "--classes", 3).toString())
        .contains("Using the model of an earlier run");
    assertThat(halves("c")).containsExactly(3, 1);
    assertThat(batch("graph-cut", later, "--model", model, "--force").status()).isZero();
    assertThat(halves("c")).containsExactly(3, 1);
    assertThat(batch("anneal-classes", later, "--model", model).err())
        .contains("The model is one of sar:GraphCut")
        .hasLineCount(1);
  }

  @ParameterizedTest
  @CsvSource({
    "segment,--classes,0,2,--classes",
    "segment,--outputs,pictures,2,labels",
    "segment,--regions-format,dxf,2,gpkg",
    "segment,--publish,name,2,needs a server",
    "segment,--server,http://127.0.0.1:8080,2,Add --publish",
    "segment,--save-model,/no/such/folder/m.json,1,does not exist",
    "segment,--master,local,1,holds no Spark",
    "water,--shared-model,-q,2,water has no model",
    "anneal-regions,--shared-model,-q,2,Use one of segment",
    "targets,--shared-model,-q,2,targets has no model"
  })
  void refusesBeforeAnyWork(String process, String option, String value, int status, String cause) {
    Program.Result result = Sarseg.run("batch", process, scenes, "--out", out, option, value);
    assertThat(result.status()).isEqualTo(status);
    assertThat(result.err()).contains(cause).hasLineCount(1);
    assertThat(out.resolve("a.labels.tif")).doesNotExist();
  }

  @Test
  void takesPolSarProFoldersAndEnviFilesAsScenesAndSeesThemChange() throws IOException {
    Path archive = folder.resolve("archive");
    Path first = MatrixFolders.write(archive.resolve("may/C2"), 20, 20, MatrixFolders.C2);
    MatrixFolders.write(archive.resolve("june/C2"), 20, 20, MatrixFolders.C2);
    Files.copy(first.resolve("C22.bin"), archive.resolve("plain.img"));
    Files.writeString(archive.resolve("plain.hdr"), "ENVI\nsamples=20\nlines=20\ndata type=4");

    Files.copy(first.resolve("C22.bin"), archive.resolve("esri.bil"));
    Files.writeString(archive.resolve("esri.hdr"), "NROWS 20\nNCOLS 20");

    assertThat(segment(archive, first + "/*").toString())
        .contains("3 done, 0 skipped as finished, 0 failed");
    assertThat(Stream.of("may_C2", "june_C2", "plain"))
        .allMatch(name -> Files.exists(out.resolve(name + ".labels.tif")));

    Files.setLastModifiedTime(first.resolve("C12_real.bin"), FileTime.fromMillis(0));
    assertThat(segment(archive + "/**").toString()).contains("1 done, 2 skipped");
  }

  @Test
  void takesADimapProductOnceAndAVrtAndSeesTheirFilesChange() throws IOException {
    Path matrix = MatrixFolders.write(folder.resolve("C2"), 20, 20, MatrixFolders.C2);
    Path archive = folder.resolve("archive");
    Path data = Files.createDirectories(archive.resolve("snap.data"));
    Path band = Files.copy(matrix.resolve("C22.bin"), data.resolve("VV.img"));
    Files.writeString(data.resolve("VV.hdr"), "ENVI\nsamples=20\nlines=20\ndata type=4");
    Files.writeString(
        archive.resolve("snap.dim"),
        """
        <Dimap_Document><Raster_Dimensions><NCOLS>20</NCOLS><NROWS>20</NROWS></Raster_Dimensions>
        <Data_Access><Data_File><DATA_FILE_PATH href="snap.data/VV.hdr"/></Data_File></Data_Access>
        <Image_Interpretation><Spectral_Band_Info/></Image_Interpretation></Dimap_Document>""");
    Files.writeString(
        archive.resolve("virtual.vrt"),
        """
        <VRTDataset rasterXSize="20" rasterYSize="20">
        <VRTRasterBand dataType="Float32" subClass="VRTRawRasterBand">
        <SourceFilename>../C2/C11.bin</SourceFilename></VRTRasterBand></VRTDataset>""");

    assertThat(segment(archive + "/**", archive + "/*").toString())
        .contains("2 done, 0 skipped as finished, 0 failed");
    for (Path part : List.of(band, matrix.resolve("C11.bin"))) {
      Files.setLastModifiedTime(part, FileTime.fromMillis(0));
      assertThat(segment(archive).toString()).contains("1 done, 1 skipped");
    }
  }

  @Test
  void passesOverTheMetadataBesideALooseBand() throws IOException {
    Path archive = Files.createDirectory(folder.resolve("archive"));
    try (Raster matrix =
        RasterFiles.open(MatrixFolders.write(folder.resolve("C2"), 20, 20, MatrixFolders.C2))) {
      RasterFiles.write(matrix, archive.resolve("burst_VV.tif"));
    }
    Files.createFile(archive.resolve("burst.h5"));

    assertThat(segment(archive).toString()).contains("1 done, 0 skipped as finished, 0 failed");
  }

  @Test
  void aSharedModelOfMatricesGivesAClassOneNumberInAllScenes() throws IOException {
    Path archive = folder.resolve("archive");
    writeMatrices(archive.resolve("may"), 1, 2);
    writeMatrices(archive.resolve("june"), 3, 2);

    assertThat(segment(archive, "--shared-model").toString()).contains("2 done");
    assertThat(halves("may")).containsExactly(1, 2);
    assertThat(halves("june")).containsExactly(3, 2);
  }

  /** The second and the third class have the same intensities. */
  private static void writeMatrices(Path target, int upper, int lower) throws IOException {
    List<double[]> means =
        List.of(
            new double[] {0.01, 0.002, 0, 0},
            new double[] {0.1, 0.1, 0.08, 0},
            new double[] {0.1, 0.1, 0, 0});
    int[] truth =
        IntStream.range(0, SIDE * SIDE).map(i -> i < SIDE * SIDE / 2 ? upper : lower).toArray();
    WishartScene scene =
        WishartScene.of(Basis.CO_AND_CROSS, LabelMap.of(SIDE, SIDE, truth), means, 4, upper);
    float[][] elements = scene.readMatrix(scene.bounds());
    MatrixFolders.configure(target, SIDE, SIDE, "pp1");
    List<String> names = List.of("C11", "C22", "C12_real", "C12_imag");
    for (int e = 0; e < elements.length; e++) {
      MatrixFolders.put(target, names.get(e), elements[e]);
    }
  }

  private Program.Result segment(Object... more) {
    return batch("segment", more);
  }

  private Program.Result batch(String command, Object... more) {
    return Sarseg.run(
        Stream.concat(
                Stream.of("batch", command, "--out", out, "--outputs", "labels"), Stream.of(more))
            .toArray());
  }

  /** Returns the labels in the middle of the upper and the lower half. */
  private List<Integer> halves(String name) {
    int[] labels = Sarseg.labels(out.resolve(name + ".labels.tif")).toArray();
    return List.of(labels[SIDE * SIDE / 4 + SIDE / 2], labels[3 * SIDE * SIDE / 4 + SIDE / 2]);
  }

  private Path scene(String name, float upper, float lower) {
    float[] means = new float[SIDE * SIDE];
    Arrays.fill(means, upper);
    Arrays.fill(means, means.length / 2, means.length, lower);
    Scene scene = Simulation.speckled(SIDE, SIDE, means, 4, name.hashCode());
    Path file = scenes.resolve(name);
    file.getParent().toFile().mkdirs();
    RasterFiles.write(
        ComputedRaster.of(SIDE, SIDE, Georeference.NONE, scene.read(scene.bounds())), file);
    return file;
  }
}
