package org.sarseg.cli.remote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.sarseg.cli.Sarseg;
import org.sarseg.core.Progress;
import org.sarseg.core.SarsegException;
import org.sarseg.formats.raster.RasterFiles;
import org.sarseg.formats.vector.VectorFiles;
import org.sarseg.formats.xml.XmlElement;
import org.sarseg.geo.Crs;
import org.sarseg.geo.Georeference;
import org.sarseg.geo.raster.Band;
import org.sarseg.geo.raster.Raster;
import org.sarseg.geo.raster.SampleType;
import org.sarseg.geo.vector.Region;
import org.sarseg.process.catalogue.Catalogue;
import org.sarseg.process.spec.Input;
import org.sarseg.process.spec.Output;
import org.sarseg.process.spec.ProcessSpec;
import org.sarseg.process.spec.WpsAbstracts;
import org.sarseg.process.style.Style;

/** Both hosts take the same requests, and give the pixels of a run on this machine. */
@ParameterizedClass
@MethodSource("org.sarseg.cli.remote.Host#all")
record ExecutionContractTest(Host host) {
  private static final String TIFF = "image/tiff";

  static Stream<String> commands() {
    return Catalogue.processes().stream().map(ProcessSpec::command);
  }

  /** Geocode takes no plain raster, so {@link GeocodeContractTest} compares its pixels. */
  static Stream<String> segmentingCommands() {
    return commands()
        .filter(name -> !Set.of("publish", "evaluate", "vectorize", "geocode").contains(name));
  }

  @ParameterizedTest
  @MethodSource("commands")
  void describesEachProcessAsTheCatalogueDoes(String command) {
    ProcessSpec process = Catalogue.find(command).orElseThrow();
    XmlElement description = host.describe(process.id());

    assertThat(description.descendants("Output").stream().map(WpsClient::identifierOf))
        .isEqualTo(process.outputs().stream().map(Output::name).toList());
    assertThat(description.descendants("Input").stream().map(WpsClient::identifierOf))
        .isEqualTo(process.inputs().stream().map(Input::name).toList());
    for (Input<?> input : process.inputs()) {
      XmlElement found = WpsClient.findIdentified(description, "Input", input.name()).orElseThrow();
      assertThat(found.firstDescendant("Title").map(XmlElement::ownText)).hasValue(input.title());
      assertThat(found.firstDescendant("Abstract").map(XmlElement::ownText))
          .hasValue(WpsAbstracts.of(input));
      assertThat(found.attribute("minOccurs"))
          .isEqualTo(input.occurs() == Input.Occurs.REQUIRED ? "1" : "0");
      assertThat(found.descendants("Value").stream().map(XmlElement::ownText))
          .isEqualTo(input.choices());
      assertThat(found.firstDescendant("DefaultValue").isPresent())
          .isEqualTo(input.defaultValue().isPresent());
      assertThat(found.firstDescendant("MaximumValue").map(limit -> Double.valueOf(limit.text())))
          .isEqualTo(input.range().map(Input.Range::max));
    }
  }

  @ParameterizedTest
  @MethodSource("segmentingCommands")
  void givesThePixelsOfALocalRun(String command, @TempDir Path folder) throws IOException {
    Path scene = ContractScenes.pond(folder, ContractScenes.UTM);
    String output = Catalogue.find(command).orElseThrow().outputs().get(0).name();
    Path here = folder.resolve("here.tif");
    Path there = folder.resolve("there.tif");

    ContractScenes.fileRun(
            command, scene, ContractScenes.withFurtherInput(command, folder, output, here))
        .run(Progress.NONE);
    host.run(command, scene, ContractScenes.withFurtherInput(command, folder, output, there));

    assertThat(ContractScenes.pixels(there)).isEqualTo(ContractScenes.pixels(here));
  }

  @Test
  void takesTheModelInItsOwnReport(@TempDir Path folder) throws IOException {
    Path scene = ContractScenes.pond(folder, ContractScenes.UTM);
    Path first = folder.resolve("first.tif");
    Path again = folder.resolve("again.tif");

    JsonObject report = host.run("graph-cut", scene, Map.of("labels", first), "smoothness=2");
    JsonObject repeated = host.run("graph-cut", scene, Map.of("labels", again), "model=" + report);

    assertThat(ContractScenes.pixels(again)).isEqualTo(ContractScenes.pixels(first));
    assertThat(repeated.get("model")).isEqualTo(report.get("model"));
    assertThat(repeated.get("warnings")).isEqualTo(report.get("warnings"));
    assertThatThrownBy(() -> host.run("anneal-classes", scene, Map.of(), "model=" + report))
        .hasMessageContaining("The model is one of sar:GraphCut");
  }

  static Stream<Georeference> places() {
    return Stream.of(
        ContractScenes.UTM,
        ContractScenes.DEGREES,
        ContractScenes.POLAR,
        ContractScenes.WITHOUT_CODE,
        new Georeference.Affine(640_000, 9.8, 2, 5_760_000, 2, -9.8, ContractScenes.UTM.crs()),
        new Georeference.Affine(640_000, 10, 0, 5_760_000, 0, 10, ContractScenes.UTM.crs()),
        ContractScenes.POINTS);
  }

  @ParameterizedTest
  @MethodSource("places")
  void givesTheRegionsOfALocalRun(Georeference place, @TempDir Path folder) throws IOException {
    Path scene = ContractScenes.pond(folder, place);
    Path here = folder.resolve("here.gpkg");
    Path there = folder.resolve("there.gpkg");

    ContractScenes.fileRun("segment", scene, Map.of("regions", here)).run(Progress.NONE);
    host.run("segment", scene, Map.of("regions", there));

    List<Region> expected = new ArrayList<>();
    VectorFiles.read(here).forEach(expected::add);
    assertThat(VectorFiles.read(there))
        .hasSize(2)
        .zipSatisfy(
            expected,
            (region, local) -> {
              assertThat(region.geometry().equalsExact(local.geometry(), 1e-8)).isTrue();
              assertThat(region.pixels()).isEqualTo(local.pixels());
              assertThat(region.meanDb()).isEqualTo(local.meanDb());
              assertThat(region.areaM2()).isCloseTo(local.areaM2(), withinPercentage(1e-4));
            });
  }

  @ParameterizedTest
  @MethodSource("places")
  void putsLabelsOnTheGridOfTheScene(Georeference place, @TempDir Path folder) throws IOException {
    try (Raster labels =
        RasterFiles.open(labels(upload(ContractScenes.pond(folder, place)), folder))) {
      if (place instanceof Georeference.Affine grid) {
        double[] corners = {0, 0, ContractScenes.SIDE, 0, 0, ContractScenes.SIDE};
        double[] expected = new double[corners.length];
        grid.pixelToWorld().transform(corners, 0, expected, 0, 3);
        ((Georeference.Affine) labels.georeference())
            .pixelToWorld()
            .transform(corners, 0, corners, 0, 3);
        assertThat(corners).containsExactly(expected, within(1e-8));
        assertThat(labels.georeference().crs().map(Crs::epsgCode))
            .isEqualTo(grid.crs().map(Crs::epsgCode));
        assertThat(labels.bands().get(0).noData()).hasValue(0);
      } else {
        // A difference: GeoServer's GeoTIFF writer knows no control points.
        assertThat(labels.georeference() instanceof Georeference.ControlPoints)
            .isEqualTo(!host.isGeoServer());
      }
      assertThat(labels.palette().get(2)).isEqualTo(Style.CLASSES.colour(2));
    }
  }

  @Test
  void vectorizesAndEvaluatesLabels(@TempDir Path folder) throws IOException {
    Path labels = folder.resolve("labels.tif");
    Path regions = folder.resolve("regions.fgb");
    host.run("segment", ContractScenes.pond(folder, ContractScenes.UTM), Map.of("labels", labels));

    RemoteProcess.run(
        host.server(),
        ContractScenes.fileRun("vectorize", labels, Map.of("regions", regions)),
        Progress.NONE);
    JsonObject report = host.run("evaluate", labels, Map.of("truth", labels));

    assertThat(VectorFiles.read(regions).count()).isEqualTo(2);
    assertThat(report.get("accuracy").getAsDouble()).isEqualTo(100);
  }

  @Test
  void unpacksComplexIntegers(@TempDir Path folder) throws IOException {
    Path scene = ContractScenes.complexPond(folder, SampleType.INT16);
    assertThat(ContractScenes.pixels(labels(upload(scene), folder)))
        .isEqualTo(ContractScenes.labelsOf(scene));
  }

  @Test
  void readsOrRefusesComplexFloats(@TempDir Path folder) throws IOException {
    Path scene = ContractScenes.complexPond(folder, SampleType.FLOAT32);
    if (host.isGeoServer()) {
      assertThatThrownBy(() -> labels(upload(scene), folder))
          .hasMessageStartingWith("GeoServer cannot decode the samples of coverage.");
    } else {
      assertThat(ContractScenes.pixels(labels(upload(scene), folder)))
          .isEqualTo(ContractScenes.labelsOf(scene));
    }
    Path labels = folder.resolve("by-command.tif");
    host.run("segment", scene, Map.of("labels", labels), "band=1");
    assertThat(ContractScenes.pixels(labels)).isEqualTo(ContractScenes.labelsOf(scene));
  }

  @Test
  void readsOrRefusesAPlainTiff(@TempDir Path folder) throws IOException {
    Path scene = ContractScenes.pond(folder, Georeference.NONE);
    if (host.isGeoServer()) {
      assertThatThrownBy(() -> labels(upload(scene), folder))
          .hasMessageStartingWith("coverage is a TIFF that is damaged, or has no georeferencing");
    } else {
      assertThat(ContractScenes.pixels(labels(upload(scene), folder)))
          .isEqualTo(ContractScenes.labelsOf(scene));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "classes | 0",
        "classes | 2.7",
        "classes | 99999999999",
        "looks | abc",
        "looks | 0,7",
        "looks | NaN",
        "band | x",
        "units | furlongs",
        "overwrite | maybe"
      })
  void refusesAWrongLiteralByName(String name, String value, @TempDir Path folder)
      throws IOException {
    ExecuteDocument request =
        upload(ContractScenes.pond(folder, ContractScenes.UTM)).literal(name, value);
    assertThatThrownBy(() -> labels(request, folder))
        .isInstanceOfSatisfying(SarsegException.class, e -> assertThat(e.input()).hasValue(name))
        .hasMessageStartingWith(name + " cannot be " + value + ". Give ");
  }

  @Test
  void refusesAnInputThatIsRepeatedOrMissing(@TempDir Path folder) throws IOException {
    ExecuteDocument twice =
        upload(ContractScenes.pond(folder, ContractScenes.UTM))
            .literal("classes", "2")
            .literal("classes", "3");
    ExecuteDocument without = new ExecuteDocument("sar:Segment").literal("classes", "2");

    assertThatThrownBy(() -> labels(twice, folder))
        .hasMessage("classes was given 2 times. Give it once.");
    assertThatThrownBy(() -> labels(without, folder))
        .hasMessageStartingWith("coverage is missing.");
  }

  @Test
  void takesLiteralsAsPeopleTypeThemAndBlankAsAbsent(@TempDir Path folder) throws IOException {
    ExecuteDocument request =
        upload(ContractScenes.pond(folder, ContractScenes.UTM))
            .literal("looks", " 4 ")
            .literal("units", "Intensity")
            .literal("classes", "")
            .literal("publish", "");
    Path file = host.fetch(request, "report", "application/json", folder.resolve("report.json"));

    JsonObject report = Sarseg.json(file);
    assertThat(report.getAsJsonObject("parameters").get("looks").getAsDouble()).isEqualTo(4);
    assertThat(report.getAsJsonArray("classes")).hasSize(2);
  }

  @Test
  void saysWhyAFileIsOfNoUse(@TempDir Path folder) throws IOException {
    Path page = Files.writeString(folder.resolve("page.tif"), "<html>Not found</html>");
    Path empty =
        ContractScenes.write(
            folder,
            ContractScenes.UTM,
            List.of(Band.of(SampleType.FLOAT32).withNoData(0)),
            new float[ContractScenes.SIDE * ContractScenes.SIDE]);

    assertThatThrownBy(() -> labels(upload(page), folder))
        .hasMessageMatching("(?i).*(not a TIFF|web page|html).*")
        .hasMessageNotContaining("Exception");
    assertThatThrownBy(() -> labels(upload(empty), folder))
        .hasMessageContaining("valid")
        .hasMessageNotContaining("Exception");
  }

  @Test
  void refusesAFileThatIsCutShort(@TempDir Path folder) throws IOException {
    byte[] whole = Files.readAllBytes(ContractScenes.pond(folder, ContractScenes.UTM));
    Path cut = Files.write(folder.resolve("cut.tif"), Arrays.copyOf(whole, whole.length / 2));
    assertThatThrownBy(() -> labels(upload(cut), folder))
        .hasMessageMatching(".*(cut short|truncated).*");
  }

  private static ExecuteDocument upload(Path scene) {
    return new ExecuteDocument("sar:Segment").file("coverage", TIFF, scene);
  }

  private Path labels(ExecuteDocument request, Path folder) {
    return host.fetch(request, "labels", TIFF, folder.resolve("labels.tif"));
  }
}
