package org.sarseg.cli.remote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sarseg.formats.xml.XmlElement;
import org.sarseg.geo.raster.Band;
import org.sarseg.geo.raster.SampleType;
import org.sarseg.process.publish.LayerNames;
import org.sarseg.process.style.Style;

/** Both hosts take the same names, draw every value of a scene, and unpublish alike. */
@ParameterizedClass
@MethodSource("org.sarseg.cli.remote.Host#all")
record LayerLifeContractTest(Host host) {
  @ParameterizedTest
  @CsvSource({
    "FLOAT32,0",
    "UINT16,0",
    "UINT16,65535",
    "INT16,-32768",
    "UINT8,0",
    "UINT8,1",
    "UINT8,255"
  })
  void onlyNoDataIsTransparentInAScene(SampleType type, int noData, @TempDir Path folder)
      throws IOException {
    float[] values = ContractScenes.pond();
    for (int i = 0; i < values.length; i++) {
      values[i] =
          values[i] < 0 ? noData : 2 + Math.min(250, Math.round(250 * Math.sqrt(values[i])));
    }
    Path scene =
        ContractScenes.write(
            folder, ContractScenes.UTM, List.of(Band.of(type).withNoData(noData)), values);
    host.publish("publish", scene, "name=greys", "overwrite=true");

    BufferedImage map = host.map("greys", 32631, ContractScenes.UTM_BOX);
    assertThat(
            IntStream.range(0, values.length).filter(i -> map.getRGB(i % 64, i / 64) >>> 24 == 0))
        .isEqualTo(IntStream.range(0, values.length).filter(i -> i % 64 >= 60).boxed().toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"2024_flood", "flood.2024.05", "styles"})
  void servesAndUnpublishesANameWithDigitsOrDots(String name, @TempDir Path folder)
      throws IOException {
    try (Host dotted = host.in(host.workspace() + ".example")) {
      Path scene = ContractScenes.pond(folder, ContractScenes.UTM);
      List<String> layers = dotted.publish("water", scene, "publish=" + name);
      String type = LayerNames.inXml(name + "_regions");

      assertThat(dotted.map(name, 32631, ContractScenes.UTM_BOX).getRGB(20, 20))
          .isEqualTo(Style.WATER.colour(1));
      assertThat(wfs(dotted, "GetCapabilities").descendants("Name").stream().map(XmlElement::text))
          .contains(dotted.layer(type));
      assertThat(
              wfs(dotted, "DescribeFeatureType&typeNames=" + dotted.layer(type))
                  .descendants("element")
                  .stream()
                  .map(element -> element.attribute("name")))
          .contains(type);
      String features = "GetFeature&outputFormat=gml32&";
      List<XmlElement> regions =
          wfs(dotted, features + "typeNames=" + dotted.layer(type)).descendants(type);
      assertThat(regions).hasSize(2);
      assertThat(wfs(dotted, features + "resourceId=" + type + ".1").descendants(type)).hasSize(1);
      Path asInput = Path.of(dotted.workspace() + "__" + name);
      assertThat(dotted.publish("publish", asInput, "name=copy")).hasSize(1);
      UnpublishCommand.unpublish(host.server(), dotted.layer("copy"));

      assertThat(UnpublishCommand.unpublish(host.server(), dotted.layer(name))).isEqualTo(layers);
      assertThat(dotted.layers()).isEmpty();
    }
  }

  @Test
  void unpublishesALayerWithAllThatCameWithIt(@TempDir Path folder) throws IOException {
    Path scene = ContractScenes.pond(folder, ContractScenes.UTM);
    Map<String, Path> outputs = Map.of("confidence", folder.resolve("sure.tif"));
    host.run("water", scene, outputs, "publish=gone", "workspace=" + host.workspace());
    host.publish("water", scene, "publish=stays");

    assertThatThrownBy(() -> UnpublishCommand.unpublish(host.server(), host.layer("gone_regions")))
        .hasMessageContaining("give the name without it");
    assertThat(UnpublishCommand.unpublish(host.server(), host.layer("gone")))
        .containsExactly(
            host.layer("gone"), host.layer("gone_regions"), host.layer("gone_confidence"));

    assertThat(host.layers()).noneMatch(name -> name.startsWith("gone"));
    assertThat(host.map("stays", 32631, ContractScenes.UTM_BOX).getRGB(20, 20))
        .isEqualTo(Style.WATER.colour(1));
    assertThatThrownBy(() -> UnpublishCommand.unpublish(host.server(), host.layer("gone")))
        .hasMessageStartingWith("There is no layer " + host.layer("gone"));
    assertThat(host.publish("water", scene, "publish=gone")).hasSize(2);
  }

  private static XmlElement wfs(Host host, String request) {
    String answer = host.text("/ows?service=WFS&version=2.0.0&request=" + request);
    return XmlElement.parse(answer.getBytes(StandardCharsets.UTF_8))
        .orElseThrow(() -> new AssertionError("Not well-formed: " + answer));
  }
}
