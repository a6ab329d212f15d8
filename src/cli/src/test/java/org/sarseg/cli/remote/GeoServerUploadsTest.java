package org.sarseg.cli.remote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.sarseg.core.Progress;
import org.sarseg.geo.Georeference;
import org.sarseg.geo.raster.Band;
import org.sarseg.geo.raster.SampleType;
import org.sarseg.process.files.FileRun;
import org.sarseg.process.spec.StagedUpload;
import org.sarseg.testing.Field;
import org.sarseg.testing.Overpass;
import org.sarseg.testing.Place;
import org.sarseg.testing.SimulatedProduct;

/** Rasters that go by a real GeoServer's disk, which here all do however small. */
@EnabledIfEnvironmentVariable(named = Host.URL_VARIABLE, matches = ".+")
class GeoServerUploadsTest {
  private static final Uploads.Sizes ALL_STAGED = new Uploads.Sizes(0, 0, 0);

  @AutoClose private final Host host = Host.geoServer();
  private final String uploadsBefore = uploads();
  @TempDir Path folder;

  @AfterEach
  void nothingStays() {
    assertThat(uploads()).isEqualTo(uploadsBefore);
  }

  @Test
  void keepsNoDataAndEveryKindOfPlace() throws IOException {
    for (Georeference place :
        List.of(
            ContractScenes.UTM,
            ContractScenes.DEGREES,
            ContractScenes.WITHOUT_CODE,
            ContractScenes.POINTS)) {
      assertSameEveryWay("segment", ContractScenes.pond(folder, place), Map.of());
    }
  }

  @Test
  void keepsNamesUnitsAndComplexSamples() throws IOException {
    Band band = Band.of(SampleType.FLOAT32).withNoData(-9999);
    List<Band> bands = List.of(band.withText("VH", "amplitude"), band.withText("VV", "amplitude"));
    float[][] values = {ContractScenes.pond(), ContractScenes.pond()};
    Path named = ContractScenes.write(folder, ContractScenes.UTM, bands, values);

    assertThat(assertSameEveryWay("segment", named, Map.of())).contains("VH", "amplitude");
    assertSameEveryWay("segment", ContractScenes.complexPond(folder, SampleType.INT16), Map.of());
  }

  @Test
  void servesEveryRasterInput() throws IOException {
    Path scene = ContractScenes.pond(folder, ContractScenes.UTM);
    Path before = ContractScenes.dryField(folder, ContractScenes.UTM);
    Path permanent = folder.resolve("permanent.tif");
    run("water", scene, Map.of(), permanent).run(Progress.NONE);
    assertSameEveryWay("flood", scene, Map.of("before", before, "permanent", permanent));
  }

  @Test
  void takesAProductsZip() throws IOException {
    Path zip =
        SimulatedProduct.of(Overpass.over(new Place(11, 46), 200, 150, 10))
            .backscatter("VH", Field.constant(-20))
            .writeZip(folder);
    assertSameEveryWay("segment", zip, Map.of());
  }

  @Test
  void aPublishedLayerOutlivesItsUpload() throws IOException {
    Path scene = ContractScenes.pond(folder, ContractScenes.UTM);
    staged(
        ContractScenes.fileRun(
            "publish", scene, Map.of(), "name=scene", "workspace=" + host.workspace()));

    Path labels = folder.resolve("labels.tif");
    host.run("segment", Path.of(host.workspace() + "__scene"), Map.of("labels", labels));
    assertThat(ContractScenes.pixels(labels)).isEqualTo(ContractScenes.labelsOf(scene));
  }

  @Test
  void explainsAnUploadThatItCannotUse() throws IOException {
    Path nowhere = ContractScenes.pond(folder, Georeference.NONE);
    assertThatThrownBy(() -> staged(ContractScenes.fileRun("segment", nowhere, Map.of())))
        .hasMessageContaining("georeferenced");

    ExecuteDocument request =
        new ExecuteDocument("sar:Segment").staged("coverage", new StagedUpload(UUID.randomUUID()));
    assertThatThrownBy(() -> host.fetch(request, "labels", "image/tiff", folder.resolve("l")))
        .hasMessageContaining("is not in the data directory");
  }

  /** Compares a staged run with an inline one and a local one, and returns its report. */
  private String assertSameEveryWay(String command, Path scene, Map<String, Path> inputs) {
    Path local = folder.resolve("local.tif");
    Path inline = folder.resolve("inline.tif");
    Path staged = folder.resolve("staged.tif");
    run(command, scene, inputs, local).run(Progress.NONE);
    String inlineReport =
        RemoteProcess.run(host.server(), run(command, scene, inputs, inline), Progress.NONE)
            .orElseThrow();
    String report = staged(run(command, scene, inputs, staged));

    assertThat(staged).hasSameBinaryContentAs(inline);
    assertThat(ContractScenes.pixels(staged)).isEqualTo(ContractScenes.pixels(local));
    assertThat(untimed(report)).isEqualTo(untimed(inlineReport));
    return report;
  }

  private String staged(FileRun run) {
    AtomicBoolean seenOnDisk = new AtomicBoolean();
    Progress watching =
        (stage, done) -> seenOnDisk.set(seenOnDisk.get() || !uploads().equals(uploadsBefore));
    String report = RemoteProcess.run(host.server(), run, ALL_STAGED, watching).orElseThrow();
    assertThat(seenOnDisk).isTrue();
    return report;
  }

  private String uploads() {
    String listing = host.text("/rest/resource/" + StagedUpload.ROOT + "?format=xml");
    return listing.contains("<child>") ? listing.substring(listing.indexOf("<child>")) : "";
  }

  private static FileRun run(String command, Path scene, Map<String, Path> inputs, Path labels) {
    Map<String, Path> files = new HashMap<>(inputs);
    files.put("labels", labels);
    return ContractScenes.fileRun(command, scene, files);
  }

  private static String untimed(String report) {
    return report.replaceAll("\"seconds\": *[\\d.]+", "");
  }
}
