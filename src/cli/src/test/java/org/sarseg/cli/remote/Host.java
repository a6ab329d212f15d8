package org.sarseg.cli.remote;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.apache.commons.io.FileUtils;
import org.apache.commons.lang3.ArrayUtils;
import org.sarseg.core.Progress;
import org.sarseg.formats.xml.XmlElement;
import org.sarseg.process.files.FileRun;
import org.sarseg.server.SarsegServer;
import org.sarseg.server.ServerOptions;

/** A server under test, and a workspace on it that is the test's alone. */
record Host(ServerConnection server, boolean isGeoServer, String workspace, Runnable cleanUp)
    implements AutoCloseable {
  static final String URL_VARIABLE = "GEOSERVER_URL";

  /** Returns the embedded server, and the GeoServer that the environment names, if it does. */
  static Stream<Host> all() {
    return System.getenv().getOrDefault(URL_VARIABLE, "").isBlank()
        ? Stream.of(embedded())
        : Stream.of(embedded(), geoServer());
  }

  static Host embedded() {
    File data = org.assertj.core.util.Files.newTemporaryFolder();
    SarsegServer started =
        SarsegServer.start(new ServerOptions(data.toPath()).port(0).samples(false).log(line -> {}));
    return new Host(
        new ServerConnection(started.url(), Map.of()),
        false,
        newName(),
        () -> {
          started.close();
          FileUtils.deleteQuietly(data);
        });
  }

  static Host geoServer() {
    ServerConnection server =
        new ServerConnection(URI.create(System.getenv(URL_VARIABLE)), System.getenv());
    return geoServer(server, newName());
  }

  /** Returns the same server with another workspace. Closing that leaves the server running. */
  Host in(String other) {
    return isGeoServer ? geoServer(server, other) : new Host(server, false, other, () -> {});
  }

  private static Host geoServer(ServerConnection server, String workspace) {
    String everything = "/rest/workspaces/" + workspace + ".xml?recurse=true";
    return new Host(
        server,
        true,
        workspace,
        () -> server.send("DELETE", everything, "text/plain", new byte[0]));
  }

  WpsClient wps() {
    return new WpsClient(server);
  }

  XmlElement describe(String process) {
    String request = "/ows?service=WPS&version=1.0.0&request=DescribeProcess&identifier=";
    return XmlElement.parse(server.get(server.at(request + process)).body())
        .flatMap(root -> root.firstDescendant("ProcessDescription"))
        .orElseThrow();
  }

  /** Does what {@code sarseg COMMAND --server} does. Inputs are given as {@code name=value}. */
  JsonObject run(String command, Path coverage, Map<String, Path> files, String... inputs) {
    FileRun run = ContractScenes.fileRun(command, coverage, files, inputs);
    return JsonParser.parseString(RemoteProcess.run(server, run, Progress.NONE).orElseThrow())
        .getAsJsonObject();
  }

  /** Runs in the test's workspace, and returns the names of the layers. */
  List<String> publish(String command, Path coverage, String... inputs) {
    String[] all = ArrayUtils.add(inputs, "workspace=" + workspace);
    return run(command, coverage, Map.of(), all).getAsJsonArray("layers").asList().stream()
        .map(JsonElement::getAsString)
        .toList();
  }

  /** Sends a request as it is, and returns the file in which its one output arrives. */
  Path fetch(ExecuteDocument request, String output, String mimeType, Path file) {
    wps()
        .download(
            wps().execute(request, Map.of(output, mimeType), Progress.NONE),
            output,
            file,
            () -> {});
    return file;
  }

  Reply post(String xml) {
    return server.post(RequestBody.of("text/xml", xml.getBytes(StandardCharsets.UTF_8)), () -> {});
  }

  String text(String path) {
    return new String(server.get(server.at(path)).body(), StandardCharsets.UTF_8);
  }

  /** Returns whether a thread is still at work on a job of the process, dismissed or not. */
  boolean isRunning(String process) {
    if (!isGeoServer) {
      return JsonParser.parseString(text("/health")).getAsJsonObject().get("running").getAsInt()
          > 0;
    }
    String jobs =
        text(
            "/ows?service=WPS&version=1.0.0&request=GetExecutions&maxFeatures=999&identifier="
                + process);
    return jobs.contains(">RUNNING<") || jobs.contains(">DISMISSING<");
  }

  String layer(String name) {
    return workspace + ":" + name;
  }

  /** Returns the names of the workspace's layers in the WMS capabilities. */
  List<String> layers() {
    byte[] answer =
        server.get(server.at("/ows?service=WMS&version=1.3.0&request=GetCapabilities")).body();
    return XmlElement.parse(answer).orElseThrow().descendants("Layer").stream()
        .flatMap(layer -> layer.firstDescendant("Name").stream())
        .map(name -> name.text().replaceFirst("^" + workspace + ":", ":"))
        .filter(name -> name.startsWith(":"))
        .map(name -> name.substring(1))
        .distinct()
        .toList();
  }

  /** Draws a box, given as west, south, east and north, in 64 by 64 pixels. */
  BufferedImage map(String name, int epsgCode, String box) throws IOException {
    String request =
        "/ows?service=WMS&version=1.1.1&request=GetMap&format=image/png&transparent=true&styles="
            + ("&width=64&height=64&layers=" + layer(name) + "&srs=EPSG:" + epsgCode)
            + ("&bbox=" + box);
    byte[] answer = server.get(server.at(request)).body();
    BufferedImage image = ImageIO.read(new ByteArrayInputStream(answer));
    assertThat(image).as(() -> new String(answer, StandardCharsets.UTF_8)).isNotNull();
    return image;
  }

  JsonArray features(String name) {
    String request = "/ows?service=WFS&version=2.0.0&request=GetFeature";
    return JsonParser.parseString(
            text(request + "&outputFormat=application/json&typeNames=" + layer(name)))
        .getAsJsonObject()
        .getAsJsonArray("features");
  }

  @Override
  public void close() {
    cleanUp.run();
  }

  @Override
  public String toString() {
    return isGeoServer ? "GeoServer" : "embedded";
  }

  private static String newName() {
    return "sarsegtest" + UUID.randomUUID().toString().substring(0, 8);
  }
}
