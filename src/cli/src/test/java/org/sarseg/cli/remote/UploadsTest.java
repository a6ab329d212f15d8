package org.sarseg.cli.remote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.sarseg.cli.remote.Uploads.MEGABYTE;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sarseg.core.Progress;
import org.sarseg.process.files.FileRun;
import org.sarseg.process.spec.StagedUpload;

/** How large files reach a mock of GeoServer, or are kept from it. */
class UploadsTest {
  private static final Map<String, String> LOGIN =
      Map.of("GEOSERVER_USER", "ann", "GEOSERVER_PASSWORD", "secret");
  private static final Uploads.Sizes SIZES =
      new Uploads.Sizes(MEGABYTE, 2 * MEGABYTE, 4 * MEGABYTE);
  private static final String RESOURCES = "/rest/resource/";

  private final Map<String, Integer> disk = new ConcurrentHashMap<>();
  private final List<String> executed = new CopyOnWriteArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private volatile String limit = "maximumMegabytes='2'";
  private volatile String newerProcess = "sarseg:Unpublish";
  private volatile int putStatus = 201;
  private volatile int deleteStatus = 200;
  private volatile boolean dropsUploads;
  private Map<String, String> login = LOGIN;
  private HttpServer server;
  @TempDir Path folder;

  @BeforeEach
  void start() throws IOException {
    InetAddress loopback = InetAddress.getByAddress(new byte[] {127, 0, 0, 1});
    server = HttpServer.create(new InetSocketAddress(loopback, 0), 0);
    server.createContext("/", this::answer);
    server.start();
  }

  @AfterEach
  void stop() {
    server.stop(0);
  }

  @Test
  void aLargeRasterWaitsOnTheDiskUntilTheRunEnds() throws IOException {
    try (Uploads uploads = uploads()) {
      String request = add(uploads, 3 * MEGABYTE);
      String token = request.replaceFirst("(?s).*\">(.*)</wps:ComplexData>.*", "$1");
      assertThat(disk).isEqualTo(Map.of(StagedUpload.namedBy(token).orElseThrow().path(), 3 << 20));
    }
    assertThat(disk).isEmpty();
    assertThat(warnings).isEmpty();
  }

  @Test
  void aSmallRasterGoesInTheRequest() throws IOException {
    try (Uploads uploads = uploads()) {
      assertThat(add(uploads, MEGABYTE - 1)).contains("base64");
      assertThat(disk).isEmpty();
    }
  }

  @Test
  void aFailedRunLeavesNothing() throws IOException {
    FileRun run =
        ContractScenes.fileRun(
            "segment", ContractScenes.pond(folder, ContractScenes.UTM), Map.of());
    Uploads.Sizes all = new Uploads.Sizes(0, MEGABYTE, MEGABYTE);

    assertThatThrownBy(() -> RemoteProcess.run(connection(), run, all, Progress.NONE))
        .hasMessage("It failed.");
    assertThat(executed).singleElement().asString().contains("sarseg-upload:");
    assertThat(disk).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {401, 403, 404})
  void withoutTheRightsTheAdvertisedLimitHolds(int status) throws IOException {
    putStatus = status;
    assertThat(send(2 * MEGABYTE)).contains("base64");
    assertThat(warnings).isEmpty();
    assertThatThrownBy(() -> send(2 * MEGABYTE + 1))
        .hasMessageContainingAll("coverage has 3 MB", "takes 2 MB", "GEOSERVER_USER");
  }

  @Test
  void anOldPlugInGetsNoStagedUpload() {
    newerProcess = "gs:Import";
    assertThatThrownBy(() -> send(3 * MEGABYTE)).hasMessageContaining("Update its sarseg plug-in");
  }

  @Test
  void withNoLimitALargeRequestIsWarnedOfAndAHugeOneRefused() throws IOException {
    login = Map.of();
    limit = "";
    assertThat(send(3 * MEGABYTE)).contains("base64");
    assertThat(warnings).singleElement().asString().contains("run out of memory", "3 MB");
    assertThatThrownBy(() -> send(5 * MEGABYTE))
        .hasMessageContainingAll("5 MB", "set maxComplexInputSize");

    limit = "maximumMegabytes='5'";
    assertThat(send(5 * MEGABYTE)).contains("base64");
    assertThat(warnings).hasSize(1);
  }

  @Test
  void polygonsKeepToTheLimitWhoeverSendsThem() throws IOException {
    Path file = file(3 * MEGABYTE);
    try (Uploads uploads = uploads()) {
      ExecuteDocument request = new ExecuteDocument("sar:Segment");
      assertThatThrownBy(() -> uploads.addVector(request, "coverage", "text/xml", file))
          .hasMessageContainingAll("takes 2 MB", "fewer or simpler polygons");
    }
  }

  @Test
  void saysWhatCouldNotBeDeleted() throws IOException {
    deleteStatus = 500;
    send(3 * MEGABYTE);
    assertThat(warnings).singleElement().asString().contains("Delete sarseg-uploads/");
  }

  @Test
  void aBrokenUploadNamesItsLikelyCause() {
    dropsUploads = true;
    assertThatThrownBy(() -> send(16 * MEGABYTE))
        .hasMessageContainingAll("upload of 16 MB", "disk is likely full");
    assertThat(disk).isEmpty();

    RequestBody request = RequestBody.of("text/xml", new byte[16 << 20]);
    assertThatThrownBy(() -> connection().post(request, () -> {}))
        .hasMessageContainingAll("upload of 16 MB", "likely run out of memory");
  }

  private String send(long bytes) throws IOException {
    try (Uploads uploads = uploads()) {
      return add(uploads, bytes);
    }
  }

  /** Returns the request that has a raster of that size. */
  private String add(Uploads uploads, long bytes) throws IOException {
    ExecuteDocument request = new ExecuteDocument("sar:Segment");
    uploads.addRaster(request, "coverage", "image/tiff", file(bytes), Progress.NONE);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    request.finish(Map.of()).content().writeTo(out);
    return out.toString(StandardCharsets.UTF_8);
  }

  private Path file(long bytes) throws IOException {
    return Files.write(folder.resolve("file"), new byte[(int) bytes]);
  }

  private Uploads uploads() {
    WpsClient wps = new WpsClient(connection());
    return new Uploads(wps, wps.offerOf("sar:Segment"), SIZES, warnings::add);
  }

  private ServerConnection connection() {
    return new ServerConnection(
        URI.create("http://127.0.0.1:" + server.getAddress().getPort()), login);
  }

  private void answer(HttpExchange exchange) throws IOException {
    if (dropsUploads && exchange.getRequestBody().read() >= 0) {
      throw new IOException("This drops the connection.");
    }
    byte[] body = exchange.getRequestBody().readAllBytes();
    String target = exchange.getRequestURI().toString().replace(RESOURCES, "");
    int status = 200;
    String reply = "";
    switch (exchange.getRequestMethod()) {
      case "PUT" -> {
        status = putStatus;
        if (status == 201) {
          disk.put(target, body.length);
        }
      }
      case "DELETE" -> {
        status = deleteStatus;
        disk.keySet().removeIf(path -> path.startsWith(target + "/"));
      }
      case "POST" -> {
        executed.add(new String(body, StandardCharsets.UTF_8));
        reply = "<R><Exception>It failed.</Exception></R>";
      }
      default ->
          reply =
              target.contains("GetCapabilities")
                  ? "<Capabilities><Process><Identifier>sar:Segment</Identifier></Process>"
                      + "<Process><Identifier>%s</Identifier></Process></Capabilities>"
                          .formatted(newerProcess)
                  : "<D><Input><Identifier>coverage</Identifier><ComplexData %s/></Input></D>"
                      .formatted(limit);
    }
    exchange.sendResponseHeaders(status, 0);
    try (OutputStream out = exchange.getResponseBody()) {
      out.write(reply.getBytes(StandardCharsets.UTF_8));
    }
  }
}
