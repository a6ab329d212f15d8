package org.sarseg.cli.remote;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.sarseg.cli.Sarseg;
import org.sarseg.geo.Georeference;
import org.sarseg.testing.Program;

/** A batch publishes on both hosts. */
@ParameterizedClass
@MethodSource("org.sarseg.cli.remote.Host#all")
record BatchContractTest(Host host) {
  @ParameterizedTest
  @CsvSource({"water, gpkg", "classify, shp", "anneal-regions, geojson"})
  void givesTheLayersOfASingleCommand(String process, String format, @TempDir Path folder)
      throws IOException {
    Path scene = ContractScenes.pond(folder, ContractScenes.UTM);
    Path examples =
        ContractScenes.withFurtherInput(process, folder, "report", folder).get("examples");
    String single = "single-" + process;
    String batched = process + "_scene";
    host.run(
        process,
        scene,
        examples == null ? Map.of() : Map.of("examples", examples),
        "publish=" + single,
        "workspace=" + host.workspace());
    Object[] more = examples == null ? new Object[0] : new Object[] {"--examples", examples};

    Program.Result result = batch(process, scene, process, more, "--regions-format", format);

    assertThat(result.out()).as(result.err()).contains("1 published");
    assertThat(picture(batched)).isEqualTo(picture(single));
    assertThat(legend(batched)).isEqualTo(legend(single));
    assertThat(attributes(batched)).isNotEmpty().isEqualTo(attributes(single));
  }

  @Test
  void publishesOnlyWhatIsMissingOrHasChanged(@TempDir Path folder) throws IOException {
    Path scenes = scenes(folder, ContractScenes.POINTS);
    Object[] options = {"--outputs", "labels,regions,confidence", "--shared-model"};
    Sarseg.succeed(words("batch", "segment", scenes, "--out", folder.resolve("maps"), options));

    assertThat(batch("segment", scenes, "run", options).toString())
        .contains("0 done, 2 skipped", "2 published, 0 already");
    assertThat(host.layers())
        .contains("run_a", "run_a_regions", "run_a_confidence", "run_b", "run_b_confidence");
    assertThat(batch("segment", scenes, "run", options).out()).contains("0 published, 2 already");

    String path = host.isGeoServer() ? "/rest/layers/%s:run_b" : "/layers/%s/run_b";
    host.server().send("DELETE", path.formatted(host.workspace()), "text/plain", new byte[0]);
    assertThat(batch("segment", scenes, "run", options).toString())
        .contains("0 done, 2 skipped", "1 published, 1 already");

    assertThat(host.features("run_a_regions")).hasSize(2);
    Files.delete(scenes.resolve("a.tif"));
    Files.move(ContractScenes.dryField(folder, ContractScenes.UTM), scenes.resolve("a.tif"));
    assertThat(batch("segment", scenes, "run", options).toString())
        .contains("1 done, 1 skipped", "1 published, 1 already");
    assertThat(attributes("run_a"))
        .as("the class that the shared model has for the field")
        .map(region -> region.getAsJsonObject().get("class").getAsInt())
        .containsExactly(2);
  }

  @Test
  void aSceneThatCannotBePublishedKeepsItsFilesAndStopsNoOther(@TempDir Path folder)
      throws IOException {
    Path scenes = scenes(folder, ContractScenes.WITHOUT_CODE);
    Files.move(ContractScenes.pond(folder, Georeference.NONE), scenes.resolve("0.tif"));
    host.publish("water", scenes.resolve("a.tif"), "publish=taken_a");

    Program.Result result = batch("water", scenes, "taken");

    assertThat(result.status()).isEqualTo(1);
    assertThat(result.toString())
        .contains(
            "3 done",
            "1 published, 0 already on the server, 2 not published",
            "0.tif: The raster has no georeferencing",
            "taken_a exists");
    assertThat(folder.resolve("maps/0.labels.tif")).exists();
    assertThat(batch("water", scenes, "taken", "--overwrite").out())
        .contains("0 done, 3 skipped", "1 published, 1 already on the server, 1 not published");
  }

  @ParameterizedTest
  @CsvSource({"a/b, not a valid layer name", "a-name-of-more-than-thirty-letters, up to 30"})
  void refusesABadNameBeforeAnyWork(String name, String cause, @TempDir Path folder)
      throws IOException {
    Program.Result result = batch("water", scenes(folder, ContractScenes.UTM), name);
    assertThat(result.err()).contains(cause).hasLineCount(1);
    assertThat(folder.resolve("maps")).doesNotExist();
  }

  private static Path scenes(Path folder, Georeference ofSecond) throws IOException {
    Path scenes = Files.createDirectory(folder.resolve("scenes"));
    Files.move(ContractScenes.pond(folder, ContractScenes.UTM), scenes.resolve("a.tif"));
    Files.move(ContractScenes.pond(folder, ofSecond), scenes.resolve("b.tif"));
    return scenes;
  }

  private Program.Result batch(String process, Path input, String name, Object... more) {
    Object[] where = {"--server", host.server().base(), "--workspace", host.workspace()};
    return Sarseg.run(
        words(
            "batch",
            process,
            input,
            "--out",
            input.resolveSibling("maps"),
            "--publish",
            name,
            where,
            more));
  }

  private static Object[] words(Object... nested) {
    return Stream.of(nested)
        .flatMap(word -> word instanceof Object[] more ? Stream.of(words(more)) : Stream.of(word))
        .toArray();
  }

  private int[] picture(String layer) throws IOException {
    int side = ContractScenes.SIDE;
    return host.map(layer, 32631, ContractScenes.UTM_BOX).getRGB(0, 0, side, side, null, 0, side);
  }

  private byte[] legend(String layer) {
    String request = "/ows?service=WMS&version=1.1.1&request=GetLegendGraphic&format=image/png";
    byte[] png =
        host.server().get(host.server().at(request + "&layer=" + host.layer(layer))).body();
    assertThat(png).containsSequence('P', 'N', 'G');
    return png;
  }

  private List<JsonElement> attributes(String layer) {
    return host.features(layer + "_regions").asList().stream()
        .map(feature -> feature.getAsJsonObject().get("properties"))
        .toList();
  }
}
