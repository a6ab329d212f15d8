package org.sarseg.server.wps;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.sarseg.formats.raster.RasterFiles;
import org.sarseg.server.SarsegServer;
import org.sarseg.server.ServerOptions;

/** Gives each test a server of its own on loopback, and words to talk to it. */
abstract class ServerCase {
  static final String NAMESPACES =
      " xmlns:wps='"
          + WpsProtocol.NAMESPACE
          + "' xmlns:ows='"
          + WpsProtocol.OWS_NAMESPACE
          + "' xmlns:xlink='"
          + WpsProtocol.XLINK_NAMESPACE
          + "'";
  static final String ASYNC =
      "<wps:ResponseForm><wps:ResponseDocument storeExecuteResponse='true' status='true'/></wps:ResponseForm>";
  static final String WPS = "/ows?service=WPS&version=1.0.0&request=";

  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  final CountDownLatch gate = new CountDownLatch(1);
  final List<String> log = new CopyOnWriteArrayList<>();
  @TempDir Path folder;
  SarsegServer server;
  Path scene;

  @BeforeEach
  void writeScene() {
    scene = folder.resolve("scene.tif");
    RasterFiles.write(Fixtures.scene(), scene);
  }

  @AfterEach
  void stop() {
    if (server != null) {
      server.close();
    }
  }

  ServerOptions options() {
    return new ServerOptions(folder.resolve("data"))
        .port(0)
        .samples(false)
        .log(log::add)
        .processes(List.of(Fixtures.SCALE, Fixtures.hold(gate, 1)));
  }

  void start(ServerOptions options) {
    stop();
    server = SarsegServer.start(options);
  }

  URI url() {
    return server.url();
  }

  Answer get(String url, String... headers) {
    return send("GET", url, HttpRequest.BodyPublishers.noBody(), headers);
  }

  Answer post(String body, String... headers) {
    return send("POST", "/wps", HttpRequest.BodyPublishers.ofString(body), headers);
  }

  Answer send(String method, String url, HttpRequest.BodyPublisher body, String... headers) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(url.startsWith("/") ? url() + url : url))
            .method(method, body)
            .timeout(Duration.ofMinutes(2));
    for (int i = 0; i < headers.length; i += 2) {
      request.header(headers[i], headers[i + 1]);
    }
    try {
      return new Answer(HTTP.send(request.build(), HttpResponse.BodyHandlers.ofByteArray()));
    } catch (IOException | InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  /** Polls a job until it is in the state. */
  Answer await(Answer job, String state) {
    eventually(() -> get(job.statusUrl()).state().equals(state));
    return get(job.statusUrl()).valid();
  }

  static void eventually(BooleanSupplier condition) {
    Instant deadline = Instant.now().plusSeconds(60);
    while (!condition.getAsBoolean()) {
      assertThat(Instant.now()).as("the wait for a condition").isBefore(deadline);
      LockSupport.parkNanos(20_000_000);
    }
  }

  List<String> jobFolders() {
    return List.of(folder.resolve("data/jobs").toFile().list());
  }

  String coverage() {
    return complex("coverage", base64(scene));
  }

  static String base64(Path file) {
    try {
      return Base64.getEncoder().encodeToString(Files.readAllBytes(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static String execute(String process, String inputs, String form) {
    return "<wps:Execute service='WPS' version='1.0.0'"
        + NAMESPACES
        + "><ows:Identifier>sar:"
        + process
        + "</ows:Identifier><wps:DataInputs>"
        + inputs
        + "</wps:DataInputs>"
        + form
        + "</wps:Execute>";
  }

  static String literal(String name, Object value) {
    return input(name, "<wps:Data><wps:LiteralData>" + value + "</wps:LiteralData></wps:Data>");
  }

  static String complex(String name, String content) {
    return input(name, "<wps:Data><wps:ComplexData>" + content + "</wps:ComplexData></wps:Data>");
  }

  static String reference(String name, Object href) {
    return input(
        name, "<wps:Reference xlink:href='" + href.toString().replace("&", "&amp;") + "'/>");
  }

  static String posted(String name, String href, String body) {
    return input(
        name,
        "<wps:Reference method='POST' xlink:href='"
            + href
            + "'><wps:Body>"
            + body
            + "</wps:Body></wps:Reference>");
  }

  static String raw(String output) {
    return raw(output, "");
  }

  static String raw(String output, String mimeType) {
    return "<wps:ResponseForm><wps:RawDataOutput mimeType='"
        + mimeType
        + "'><ows:Identifier>"
        + output
        + "</ows:Identifier></wps:RawDataOutput></wps:ResponseForm>";
  }

  static String input(String name, String content) {
    return "<wps:Input><ows:Identifier>" + name + "</ows:Identifier>" + content + "</wps:Input>";
  }
}
