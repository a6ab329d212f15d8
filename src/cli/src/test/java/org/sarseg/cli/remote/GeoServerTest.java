package org.sarseg.cli.remote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.sarseg.formats.xml.XmlElement;
import org.sarseg.process.style.Sld;
import org.sarseg.process.style.Style;

/** What only a real GeoServer has: users, a REST API, layer groups, processes in styles. */
@EnabledIfEnvironmentVariable(named = Host.URL_VARIABLE, matches = ".+")
class GeoServerTest {
  @AutoClose private final Host host = Host.geoServer();
  private final String home = "/rest/workspaces/" + host.workspace();
  @TempDir Path folder;

  @Test
  void setupCreatesOnceAndThenFinds() {
    assertThat(setUp())
        .filteredOn(line -> line.startsWith("created"))
        .hasSize(2 + Style.values().length);
    assertThat(setUp()).noneMatch(line -> line.startsWith("created"));
  }

  @Test
  void setupWarnsOfTooFewDecimals() {
    boolean enough = host.text("/rest/settings.xml").matches("(?s).*<numDecimals>([89]|\\d\\d)<.*");

    assertThat(setUp())
        .last()
        .asString()
        .startsWith(enough ? "found" : "warning")
        .contains("decimals");
  }

  @Test
  void aStrangerMaySegmentButNotPublish() throws IOException {
    setUp();
    Path scene = ContractScenes.pond(folder, ContractScenes.UTM);
    Host stranger = as(Map.of());

    assertThat(stranger.run("segment", scene, Map.of()).getAsJsonArray("classes")).hasSize(2);
    assertThatThrownBy(() -> stranger.publish("segment", scene, "publish=theirs"))
        .hasMessageStartingWith("You may not publish in the workspace " + host.workspace());
    assertThat(host.layers()).isEmpty();
  }

  @Test
  void aWorkspacesAdministratorMayPublishOnlyThere() throws IOException {
    setUp();
    String name = host.workspace();
    String password = UUID.randomUUID().toString();
    String rule = name + ".*.a";
    String user = "<userName>%s</userName><password>%s</password><enabled>true</enabled>";
    try {
      rest(
          "POST",
          "/rest/security/usergroup/users",
          "<user>" + user.formatted(name, password) + "</user>");
      rest("POST", "/rest/security/roles/role/" + name, "");
      rest("POST", "/rest/security/roles/role/" + name + "/user/" + name, "");
      rest(
          "POST",
          "/rest/security/acl/layers",
          "<rules><rule resource='" + rule + "'>" + name + "</rule></rules>");
      Host keeper = as(Map.of("GEOSERVER_USER", name, "GEOSERVER_PASSWORD", password));
      Path scene = ContractScenes.pond(folder, ContractScenes.UTM);

      assertThat(keeper.publish("segment", scene, "publish=theirs")).hasSize(2);
      assertThatThrownBy(
              () -> keeper.run("segment", scene, Map.of(), "publish=x", "workspace=" + name + "x"))
          .hasMessageStartingWith("You may not publish");
    } finally {
      for (String made :
          List.of("acl/layers/" + rule, "roles/role/" + name, "usergroup/user/" + name)) {
        host.server().send("DELETE", "/rest/security/" + made, "text/plain", new byte[0]);
      }
    }
  }

  @Test
  void aReplacedLayerStaysInItsGroupAndLeavesNoStoreBehind() throws IOException {
    Path scene = ContractScenes.pond(folder, ContractScenes.UTM);
    host.publish("segment", scene, "publish=latest");
    group("latest");

    host.publish("water", scene, "publish=latest", "overwrite=true");

    assertThat(host.map("group", 32631, ContractScenes.UTM_BOX).getRGB(20, 20))
        .isEqualTo(Style.WATER.colour(1));
    assertThat(stores()).containsExactly("latest", "latest_regions");
  }

  @Test
  void aFailureAfterTheSwitchBringsTheOldLayersBack() throws IOException {
    host.publish("water", ContractScenes.pond(folder, ContractScenes.UTM), "publish=kept");
    // The raster is switched first. Withdrawing its regions then fails, as the group holds them.
    group("kept_regions");
    Path elsewhere = ContractScenes.pond(folder, ContractScenes.DEGREES);

    assertThatThrownBy(() -> host.publish("publish", elsewhere, "name=kept", "overwrite=true"))
        .hasMessageContaining("nothing was changed");

    assertThat(host.map("kept", 32631, ContractScenes.UTM_BOX).getRGB(20, 20))
        .isEqualTo(Style.WATER.colour(1));
    assertThat(host.features("kept_regions")).hasSize(2);
    assertThat(stores()).containsExactly("kept", "kept_regions");
    assertThat(host.text(home + "/styles.xml")).doesNotContain("backscatter");
  }

  @Test
  void replacesALayerThatSomeoneElseMadeAndKeepsItsStore() throws IOException {
    setUp();
    Path scene = ContractScenes.pond(folder, ContractScenes.UTM);
    String upload = home + "/coveragestores/theirs/file.geotiff?coverageName=scene";
    host.server().send("PUT", upload, "image/tiff", Files.readAllBytes(scene));

    host.publish("water", Path.of(host.workspace() + "__scene"), "publish=scene", "overwrite=true");

    assertThat(host.map("scene", 32631, ContractScenes.UTM_BOX).getRGB(20, 20))
        .isEqualTo(Style.WATER.colour(1));
    assertThat(stores()).contains("theirs");
  }

  @Test
  void runsFromAStyle() throws IOException {
    host.publish("publish", ContractScenes.pond(folder, ContractScenes.UTM), "name=scene");
    String transformation =
        """
        <Transformation><Function xmlns="http://www.opengis.net/ogc" name="sar:Segment">
          <Function name="parameter"><Literal>coverage</Literal></Function>
        </Function></Transformation><Rule>\
        """;
    String style = Sld.of(Style.CLASSES).replaceFirst("<Rule>", transformation);
    host.server()
        .send(
            "PUT",
            home + "/styles/sarseg_backscatter_scene?raw=true",
            "application/vnd.ogc.sld+xml",
            style.getBytes(StandardCharsets.UTF_8));

    assertThat(host.map("scene", 32631, ContractScenes.UTM_BOX).getRGB(20, 20))
        .isEqualTo(Style.CLASSES.colour(1));
  }

  private List<String> setUp() {
    List<String> lines = new ArrayList<>();
    new GeoServerSetup(host.server(), host.workspace(), lines::add).run();
    return lines;
  }

  private Host as(Map<String, String> login) {
    return new Host(
        new ServerConnection(host.server().base(), login), true, host.workspace(), () -> {});
  }

  private void group(String layer) {
    rest(
        "POST",
        home + "/layergroups",
        "<layerGroup><name>group</name><layers><layer>%s</layer></layers></layerGroup>"
            .formatted(host.layer(layer)));
  }

  private List<String> stores() {
    return Stream.of("/coveragestores.xml", "/datastores.xml")
        .flatMap(
            list ->
                XmlElement.parse(host.server().get(host.server().at(home + list)).body()).stream())
        .flatMap(list -> list.descendants("name").stream())
        .map(XmlElement::ownText)
        .toList();
  }

  private void rest(String method, String path, String xml) {
    byte[] body = xml.getBytes(StandardCharsets.UTF_8);
    assertThat(host.server().send(method, path, "application/xml", body).statusCode())
        .isBetween(200, 201);
  }
}
