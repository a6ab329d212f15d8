package org.sarseg.cli.remote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.net.CookieManager;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.sarseg.formats.xml.XmlElement;
import org.sarseg.process.style.Style;
import org.sarseg.testing.Folders;

/** A layer's life in a real GeoServer: its styles, texts, tiles and files. */
@EnabledIfEnvironmentVariable(named = Host.URL_VARIABLE, matches = ".+")
@SuppressWarnings("NullAway.Init") // Set by JUnit.
class GeoServerLayersTest {
  private static final String XML = "application/xml";
  private static final String SLD = "application/vnd.ogc.sld+xml";

  @AutoClose private final Host host = Host.geoServer();
  private final String home = "/rest/workspaces/" + host.workspace();
  @TempDir Path folder;
  private Path scene;

  @BeforeEach
  void writeScene() throws IOException {
    scene = ContractScenes.pond(folder, ContractScenes.UTM);
  }

  @Test
  void noStylePublishesNotEvenForAnAdministrator() throws IOException {
    host.publish("publish", scene, "name=scene");
    String inputs =
        "</Function>" + parameter("publish", "x") + parameter("workspace", host.workspace());
    String style = example().replaceFirst("</Function>", inputs);
    String getMap =
        "/wms?version=1.1.1&request=GetMap&format=image/png&width=64&height=64&srs=EPSG:32631&styles="
            + ("&bbox=" + ContractScenes.UTM_BOX + "&layers=" + host.layer("scene"));
    String body = style.replaceFirst("water_of_scene", host.layer("scene"));

    assertThat(host.text(getMap + "&SLD_BODY=" + URLEncoder.encode(body, StandardCharsets.UTF_8)))
        .contains("a style cannot");
    rest("PUT", home + "/styles/sarseg_backscatter_scene?raw=true", SLD, style);
    assertThat(host.text(getMap)).contains("a style cannot");
    assertThat(host.layers()).containsExactly("scene");
  }

  @Test
  void theExampleStyleDrawsWaterAtEveryScale() throws IOException {
    host.publish("publish", scene, "name=scene");
    rest("PUT", home + "/styles/sarseg_backscatter_scene?raw=true", SLD, example());
    int water = Style.WATER.colour(1);

    BufferedImage farOut = host.map("scene", 32631, "637000,5756600,643400,5763000");
    assertThat(farOut.getRGB(32, 32)).isEqualTo(water);
    assertThat(farOut.getRGB(34, 34) >>> 24).isZero();
    assertThat(pixels("640195,5759785,640215,5759805")).containsOnly(water);
    assertThat(pixels("640445,5759535,640465,5759555")).allMatch(colour -> colour >>> 24 == 0);
  }

  @Test
  void overwriteKeepsWhatAnAdministratorChoseOrEdited() throws IOException {
    host.publish("segment", scene, "publish=map");
    rest(
        "PUT",
        "/rest/layers/" + host.layer("map"),
        XML,
        "<layer><defaultStyle><name>raster</name></defaultStyle></layer>");
    rest("PUT", coverage("map"), XML, "<coverage><title>Ours</title></coverage>");
    host.publish("publish", scene, "name=scene");
    rest("PUT", home + "/styles/sarseg_backscatter_scene?raw=true", SLD, example());

    host.publish("water", scene, "publish=map", "overwrite=true");
    host.publish("publish", scene, "name=scene", "overwrite=true");

    XmlElement layer = xml("/rest/layers/" + host.layer("map"));
    assertThat(texts(layer.descendants("defaultStyle").get(0), "name")).containsExactly("raster");
    assertThat(texts(layer, "name")).contains(host.layer("sarseg_water"));
    assertThat(texts(xml(coverage("map")), "title")).containsExactly("Ours");
    assertThat(texts(xml(coverage("map")), "abstract").get(0)).contains("1 = Water");
    assertThat(host.text(home + "/styles/sarseg_backscatter_scene.sld")).contains("sar:Water");
  }

  @Test
  void tilesFollowASceneToAnotherPlace() throws IOException {
    String tile =
        "/gwc/service/wmts?service=WMTS&version=1.0.0&request=GetTile&style=&format=image/png"
            + ("&tilematrixset=EPSG:4326&tilematrix=EPSG:4326:6&layer=" + host.layer("moving"));
    String pond = "&tilerow=13&tilecol=65";
    String ice = "&tilerow=2&tilecol=64";
    host.publish("water", scene, "publish=moving");
    assertThat(host.text(tile + pond)).contains("PNG");

    host.publish(
        "segment",
        ContractScenes.pond(folder, ContractScenes.POLAR),
        "publish=moving",
        "overwrite=true");
    assertThat(host.text(tile + ice)).contains("PNG");
    assertThat(host.text(tile + pond)).contains("TileOutOfRange");

    host.publish("segment", scene, "publish=moving", "overwrite=true");
    assertThat(host.text(tile + pond)).contains("PNG");
  }

  @Test
  void aLayerSaysWhatItHoldsAndItsLegendListsItsOwnClasses() {
    host.publish("segment", scene, "publish=map", "classes=2", "title=Polder & pond");

    XmlElement layer = xml(coverage("map"));
    assertThat(texts(layer, "title")).containsExactly("Polder & pond");
    assertThat(texts(layer, "abstract").get(0)).contains("2 = Class 2", "sar:Segment");
    assertThat(texts(layer.descendants("keywords").get(0), "string")).contains("SAR", "classes");
    assertThat(
            host.text(
                "/wms?version=1.1.1&request=GetLegendGraphic&format=application/json&layer="
                    + host.layer("map")))
        .contains("Class 2")
        .doesNotContain("Class 3");
  }

  @Test
  void unpublishingLeavesNoFileStoreOrStyle() {
    String files = "/rest/resource/data/" + host.workspace() + "/sarseg?format=json";
    host.publish("segment", scene, "publish=gone");
    assertThat(host.text(files)).contains("gone-", "gone_regions-");

    UnpublishCommand.unpublish(host.server(), host.layer("gone"));

    assertThat(host.text(files)).doesNotContain("gone");
    for (String list : List.of("/coveragestores.xml", "/datastores.xml", "/styles.xml")) {
      assertThat(host.text(home + list)).doesNotContain("gone");
    }
  }

  @Test
  void unpublishingSparesWhatIsNotOursOrNotTheCallers() throws IOException {
    host.publish("water", scene, "publish=kept");
    String upload = home + "/coveragestores/theirs/file.geotiff?coverageName=theirs";
    host.server().send("PUT", upload, "image/tiff", Files.readAllBytes(scene));
    rest(
        "POST",
        home + "/layergroups",
        XML,
        "<layerGroup><name>group</name><layers><layer>%s</layer></layers></layerGroup>"
            .formatted(host.layer("kept_regions")));
    ServerConnection stranger = new ServerConnection(host.server().base(), Map.of());

    assertThatThrownBy(() -> UnpublishCommand.unpublish(stranger, host.layer("kept")))
        .hasMessageStartingWith("You may not publish");
    assertThatThrownBy(() -> UnpublishCommand.unpublish(host.server(), host.layer("theirs")))
        .hasMessageContaining("that sarseg published");
    assertThatThrownBy(() -> UnpublishCommand.unpublish(host.server(), host.layer("kept")))
        .hasMessageContaining("is in the layer group");
    assertThat(host.layers()).contains("kept", "theirs");
    assertThat(host.features("kept_regions")).hasSize(2);
  }

  @Test
  void progressGoesBeyondAHalf() {
    List<Double> shown = new ArrayList<>();
    ExecuteDocument request =
        new ExecuteDocument("sar:AnnealClasses")
            .literal("classes", "24")
            .file("coverage", "image/tiff", Folders.project("sample-data/flood.tif"));

    host.wps().execute(request, Map.of("labels", "image/tiff"), (stage, done) -> shown.add(done));

    assertThat(shown).anyMatch(done -> done > 0.6);
  }

  @Test
  void theRequestBuilderShowsChoicesAndNoTags() throws IOException, InterruptedException {
    // Its pages redirect, and need their session's cookie.
    HttpClient browser =
        HttpClient.newBuilder()
            .cookieHandler(new CookieManager())
            .followRedirects(HttpClient.Redirect.NORMAL)
            .build();
    String page = "/web/wicket/bookmarkable/org.geoserver.wps.web.WPSRequestBuilder?name=sar:Water";

    assertThat(
            browser
                .send(
                    HttpRequest.newBuilder(host.server().at(page)).build(),
                    HttpResponse.BodyHandlers.ofString())
                .body())
        .contains(">decibel</option>", "Give one of auto, ", "Blank means auto.")
        .doesNotContain("[Advanced]", "[Group:");
  }

  private static String example() throws IOException {
    return Files.readString(Folders.project("wps-config/water-of-scene.sld"))
        .replaceAll(">\\s+<", "><");
  }

  private static String parameter(String name, String value) {
    return "<Function name=\"parameter\"><Literal>%s</Literal><Literal>%s</Literal></Function>"
        .formatted(name, value);
  }

  private List<Integer> pixels(String box) throws IOException {
    return IntStream.of(host.map("scene", 32631, box).getRGB(0, 0, 64, 64, null, 0, 64))
        .distinct()
        .boxed()
        .toList();
  }

  private String coverage(String name) {
    return home + "/coveragestores/" + name + "/coverages/" + name;
  }

  private XmlElement xml(String path) {
    return XmlElement.parse(host.server().get(host.server().at(path + ".xml")).body())
        .orElseThrow();
  }

  private static List<String> texts(XmlElement parent, String name) {
    return parent.descendants(name).stream().map(XmlElement::ownText).toList();
  }

  private void rest(String method, String path, String type, String text) {
    byte[] body = text.getBytes(StandardCharsets.UTF_8);
    assertThat(host.server().send(method, path, type, body).statusCode()).isBetween(200, 201);
  }
}
