package org.sarseg.cli.remote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sarseg.cli.Sarseg;
import org.sarseg.formats.vector.VectorFiles;
import org.sarseg.formats.xml.XmlElement;
import org.sarseg.process.style.Style;
import org.sarseg.testing.Folders;

/** The requests in wps-config, run in the test's workspace in place of sar. */
@ParameterizedClass
@MethodSource("org.sarseg.cli.remote.Host#all")
record ExamplesContractTest(Host host) {
  private static final Path REQUESTS = Folders.project("wps-config/requests");
  private static final int FARMLAND_CLASSES = 5;

  @BeforeParameterizedClassInvocation
  static void publishFarmland(Host host) {
    if (host.isGeoServer()) {
      new GeoServerSetup(host.server(), host.workspace(), line -> {}).run();
    }
    host.publish("publish", Folders.project("sample-data/farmland.tif"), "name=farmland");
  }

  @Test
  void everyExampleHasATestHere() {
    assertThat(REQUESTS.toFile().list())
        .containsExactlyInAnyOrder(
            "upload.xml",
            "published-layer.xml",
            "asynchronous.xml",
            "publish.xml",
            "two-dates.xml",
            "chain.xml",
            "import-labels.xml",
            "import-regions.xml");
  }

  @Test
  void upload(@TempDir Path folder) throws IOException {
    float[] labels =
        ContractScenes.pixels(Files.write(folder.resolve("l.tif"), send("upload").body()));
    assertThat(labels[18 * 32 + 12]).isEqualTo(1);
    assertThat(labels[0]).isEqualTo(2);
  }

  @Test
  void publishedLayer(@TempDir Path folder) throws IOException {
    checkOutputs(host.wps().read(send("published-layer")), 256 * 256, folder);
  }

  @Test
  void asynchronous(@TempDir Path folder) throws IOException, InterruptedException {
    XmlElement status = host.wps().read(send("asynchronous"));
    URI location = URI.create(status.attribute("statusLocation"));
    for (int poll = 0;
        poll < 1000 && status.firstDescendant("ProcessSucceeded").isEmpty();
        poll++) {
      Thread.sleep(100);
      status = host.wps().read(host.server().get(location));
    }
    checkOutputs(status, 512 * 512, folder);
  }

  @Test
  void publish() throws IOException {
    JsonObject report = JsonParser.parseString(text(send("publish"))).getAsJsonObject();
    assertThat(report.getAsJsonArray("layers").get(0).getAsString()).isEqualTo(host.layer("crops"));
    assertThat(report.getAsJsonArray("classes")).hasSize(FARMLAND_CLASSES);
    assertThat(host.layers()).contains("crops", "crops_regions");
  }

  @Test
  void twoDates(@TempDir Path folder) throws IOException {
    for (String sample : List.of("flood", "flood-before")) {
      host.publish("publish", Folders.project("sample-data/" + sample + ".tif"), "name=" + sample);
    }
    Path report = folder.resolve("report.json");
    host.wps().download(host.wps().read(send("two-dates")), "report", report, () -> {});
    assertThat(Sarseg.json(report).get("darker_hectares").getAsDouble()).isPositive();
    assertThat(host.layers()).contains("changes", "changes_regions", "changes_confidence");
  }

  @Test
  void chain() throws IOException {
    JsonObject regions = JsonParser.parseString(text(send("chain"))).getAsJsonObject();
    assertThat(regions.getAsJsonArray("features").asList())
        .map(one -> one.getAsJsonObject().getAsJsonObject("properties").get("class").toString())
        .containsOnly("1", "2", "3", "4", "5");
  }

  @ParameterizedTest
  @ValueSource(strings = {"labels", "regions"})
  void importIsGeoServersOwn(String output) throws IOException {
    Reply answer = send("import-" + output);
    if (host.isGeoServer()) {
      assertThat(text(answer)).isEqualTo(host.layer("imported_" + output));
      BufferedImage map = host.map("imported_" + output, 32631, "640000,5754880,645120,5760000");
      assertThat(map.getRGB(0, 0, 64, 64, null, 0, 64))
          .contains(output.equals("labels") ? Style.CLASSES.colour(3) : Style.OUTLINE);
    } else {
      assertThatThrownBy(() -> host.wps().read(answer)).hasMessageContaining("gs:Import");
    }
  }

  @Test
  void anErrorHasStatus200OnlyInGeoServer() throws IOException {
    Reply answer = host.post(example("published-layer").replace(">20<", ">-1<"));
    assertThat(answer.statusCode()).isEqualTo(host.isGeoServer() ? 200 : 400);
    assertThatThrownBy(() -> host.wps().read(answer)).hasMessageStartingWith("minPixels cannot be");
  }

  @Test
  void outputsAreInlineByDefaultOnlyInGeoServer() throws IOException {
    String request = example("upload").replaceFirst("(?s)<wps:ResponseForm>.*Form>", "");
    XmlElement answer = host.wps().read(host.post(request));
    assertThat(answer.descendants("Output").stream().map(WpsClient::identifierOf))
        .containsExactly("labels", "regions", "report");
    assertThat(answer.descendants(host.isGeoServer() ? "ComplexData" : "Reference")).hasSize(3);
  }

  private void checkOutputs(XmlElement status, int pixels, Path folder) {
    for (String output : List.of("labels", "regions", "report")) {
      host.wps().download(status, output, folder.resolve(output), () -> {});
    }
    assertThat(ContractScenes.pixels(folder.resolve("labels"))).hasSize(pixels).contains(1, 2);
    assertThat(VectorFiles.read(folder.resolve("regions")).count())
        .isEqualTo(Sarseg.json(folder.resolve("report")).get("regions").getAsInt());
  }

  private Reply send(String name) throws IOException {
    return host.post(example(name));
  }

  private String example(String name) throws IOException {
    return Files.readString(REQUESTS.resolve(name + ".xml"))
        .replaceAll("\\bsar(?=__|<|:sarseg_)", host.workspace());
  }

  private static String text(Reply answer) {
    return new String(answer.body(), StandardCharsets.UTF_8);
  }
}
