package org.sarseg.cli.remote;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sarseg.core.Progress;
import org.sarseg.formats.raster.RasterFiles;
import org.sarseg.formats.raster.link.UserLinks;
import org.sarseg.formats.xml.XmlElement;
import org.sarseg.geo.Georeference;
import org.sarseg.geo.raster.Raster;
import org.sarseg.process.files.FileRun;
import org.sarseg.process.spec.Arguments;

/** What is sent and kept as it is, and that this changes no result. */
class TransferTest {
  @AutoClose private static final Host HOST = Host.embedded();

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "sarseg, sarseg, EMBEDDED_1_0",
    "sarseg, The Ancient Geographers, GEOSERVER",
    "Prototype GeoServer WPS, sarseg, GEOSERVER"
  })
  void tellsTheOtherHostsApartWithoutTheirFormats(String title, String provider, ServerKind kind) {
    String capabilities =
        "<C><ServiceIdentification><Title>%s</Title></ServiceIdentification>".formatted(title)
            + "<ServiceProvider><ProviderName>%s</ProviderName></ServiceProvider></C>"
                .formatted(provider);
    assertThat(XmlElement.parse(capabilities.getBytes(StandardCharsets.UTF_8)).map(ServerKind::of))
        .hasValue(kind);
  }

  @Test
  void sendsAFileAsItIsOnlyToAServerThatTakesParts() throws IOException {
    Path scene = ContractScenes.pond(folder, ContractScenes.UTM);
    String bytes = Files.readString(scene, StandardCharsets.ISO_8859_1);

    assertThat(HOST.wps().offerOf("sar:Segment").kind()).isEqualTo(ServerKind.EMBEDDED);
    assertThat(request(scene, ServerKind.EMBEDDED)).contains(bytes).doesNotContain("base64");
    assertThat(request(scene, ServerKind.EMBEDDED_1_0)).contains("base64").endsWith("Execute>");
  }

  @Test
  void keepsWhatSidecarsSay() throws IOException {
    Path scene = ContractScenes.pond(folder, Georeference.NONE);
    String stem = String.valueOf(scene.getFileName()).replace(".tif", "");
    Files.writeString(scene.resolveSibling(stem + ".tfw"), "10 0 0 -10 500 900");

    assertSameFiles(scene, "regions", "gml");
  }

  @Test
  void keepsTheNameAndDateOfAFileOnItsMap() throws IOException {
    Path scene = folder.resolve("Lake Geneva S1A_IW_GRDH_1SDV_20240503T051200.tif");
    Files.move(ContractScenes.pond(folder, ContractScenes.UTM), scene);

    assertSameFiles(scene, "map", "png");
  }

  @ParameterizedTest
  @CsvSource({"labels, tif", "regions, geojson", "regions, fgb", "regions, kml", "regions, shp"})
  void writesTheBytesOfALocalRun(String output, String extension) throws IOException {
    assertSameFiles(ContractScenes.pond(folder, ContractScenes.UTM), output, extension);
  }

  private void assertSameFiles(Path scene, String output, String extension) {
    Path here = folder.resolve("here." + extension);
    Path there = folder.resolve("there." + extension);
    ContractScenes.fileRun("water", scene, Map.of(output, here)).run(Progress.NONE);
    HOST.run("water", scene, Map.of(output, there));
    assertThat(there).hasSameBinaryContentAs(here);
  }

  private static String request(Path scene, ServerKind kind) throws IOException {
    FileRun run = ContractScenes.fileRun("segment", scene, Map.of());
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (Raster raster = RasterFiles.open(scene, UserLinks.INSTANCE);
        TemporaryFiles files = new TemporaryFiles()) {
      Arguments arguments = Arguments.check(run.process(), Map.of("coverage", raster));
      WpsClient.Offer offer = new WpsClient.Offer(run.process().id(), kind, false);
      Uploads uploads = new Uploads(HOST.wps(), offer, Uploads.Sizes.DEFAULT, warning -> {});
      RequestBody body =
          new RemoteInputs(run, arguments, kind, files, uploads)
              .request(Map.of(), Progress.NONE)
              .finish(Map.of());
      body.content().writeTo(out);
      assertThat(out.size()).isEqualTo(body.length());
    }
    return out.toString(StandardCharsets.ISO_8859_1);
  }
}
