package org.sarseg.server.wfs;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sarseg.core.LabelMap;
import org.sarseg.server.OgcSchemas;
import org.sarseg.server.layers.MapServer;

class WfsTest {
  private static final String GET =
      "/wfs?request=GetFeature&outputFormat=application/json&typeName=";
  private static MapServer server;

  @BeforeAll
  static void start(@TempDir Path folder) {
    LabelMap ring = LabelMap.of(3, 3, new int[] {1, 1, 1, 1, 2, 1, 1, 1, 1});
    server =
        new MapServer(
            folder,
            store -> {
              MapServer.publish(store, "map", MapServer.quarters(200), MapServer.UTM);
              MapServer.publish(store, "ring", ring, MapServer.UTM);
            });
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  @ParameterizedTest
  @CsvSource({"1.1.0, wfs/1.1.0/wfs.xsd", "2.0.0, wfs/2.0/wfs.xsd"})
  void capabilitiesAndCountsAreValid(String version, String schema) {
    OgcSchemas.check(
        server.text("/ows?service=WFS&request=GetCapabilities&version=" + version), schema);
    String hits = server.text(GET + "map_regions&resultType=hits&version=" + version);
    OgcSchemas.check(hits, schema);
    assertThat(hits).containsPattern("number(Matched|OfFeatures)=\"4\"");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "count=9; 1234",
        "count=2&startIndex=1; 23",
        "maxFeatures=1; 1",
        "bbox=501500,4998100,501600,4999900; 24",
        "bbox=15.001,45.15,15.03,45.16,EPSG:4326; 12",
        "bbox=45.15,15.001,45.16,15.03,urn:ogc:def:crs:EPSG::4326; 12",
        "bbox=-180,-90,180,90,CRS:84; 1234",
        "bbox=0,0,1,1,EPSG:3857; ''"
      })
  void regionsAreSelected(String selection, String classes) {
    assertThat(classes("sar:map_regions&" + selection)).isEqualTo(classes);
  }

  @Test
  void aBoxInsideAHoleMissesTheRegionRoundIt() {
    assertThat(classes("ring_regions&bbox=500014,4999984,500016,4999986")).isEqualTo("2");
  }

  @Test
  void coordinatesAreInTheLayersSystemUnlessAnotherIsAskedFor() {
    assertThat(server.text(GET + "ring_regions"))
        .contains("EPSG::32633", "[500010.0,4999990.0]", "\"mean_db\":null");
    assertThat(server.text(GET + "ring_regions&srsName=EPSG:4326"))
        .contains("EPSG::4326")
        .containsPattern("\\[15\\.0001\\d+,45\\.1533\\d+]");
  }

  @Test
  void whatCannotBeHonouredIsRefused() {
    assertThat(server.text(GET + "map_regions&cql_filter=class%3D1"))
        .contains("OptionNotSupported");
    assertThat(server.text(GET + "map")).contains("InvalidParameterValue", "_regions");
  }

  private static String classes(String query) {
    return server.json(GET + query).getAsJsonArray("features").asList().stream()
        .map(
            feature ->
                feature.getAsJsonObject().getAsJsonObject("properties").get("class").getAsString())
        .collect(Collectors.joining());
  }
}
