package org.sarseg.cli.remote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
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
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sarseg.cli.Sarseg;
import org.sarseg.core.Progress;
import org.sarseg.testing.Program;

/** The client's manners, against servers that the test sets up on loopback. */
class ServerConnectionTest {
  private static final Map<String, String> LOGIN =
      Map.of("GEOSERVER_USER", "ann", "GEOSERVER_PASSWORD", "secret");

  private final List<HttpServer> servers = new ArrayList<>();
  private final List<String> heard = new CopyOnWriteArrayList<>();

  @AfterEach
  void stopServers() {
    servers.forEach(server -> server.stop(0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "/", "/ows", "/wps?service=WPS", "/web/"})
  void findsTheBaseInWhatPeoplePaste(String end) {
    assertThat(
            new ServerConnection(URI.create("http://127.0.0.1/geoserver" + end), Map.of()).base())
        .hasToString("http://127.0.0.1/geoserver");
  }

  @ParameterizedTest
  @CsvSource({"localhost:8080, is no server URL", "http://ann:secret@localhost, holds a login"})
  void refusesAWrongUrlWithoutRepeatingAPassword(String url, String reason) {
    assertThatThrownBy(() -> new ServerConnection(URI.create(url), Map.of()))
        .hasMessageContaining(reason)
        .hasMessageNotContaining("secret");
  }

  @Test
  void sendsTheLoginToItsOwnOriginOnly() throws IOException {
    ServerConnection connection = new ServerConnection(serve(200, ""), LOGIN);
    connection.get(connection.at("/ows"));
    connection.get(serve(200, ""));
    assertThat(heard).containsExactly("Basic YW5uOnNlY3JldA==", "null");
  }

  @ParameterizedTest
  @CsvSource({"401, refused the login", "302, redirects to /elsewhere", "404, gave no WPS answer"})
  void namesTheCauseOfAStrangeAnswer(int status, String reason) throws IOException {
    WpsClient client = new WpsClient(new ServerConnection(serve(status, "<html>no"), LOGIN));
    assertThatThrownBy(client::processes).hasMessageContaining(reason);
    assertThat(heard).hasSize(1);
  }

  @Test
  void setupSaysWhenThePlugInIsMissing() throws IOException {
    Program.Result result =
        Sarseg.run("geoserver", "setup", "--url", serve(200, "<Capabilities/>"));
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.err()).contains("offers no sar: process", "WEB-INF/lib").hasLineCount(1);
  }

  @Test
  void pollsAgainWhileGeoServerIsStoringAFailure() throws IOException {
    String accepted = "<R statusLocation='SELF'><Status><ProcessAccepted/></Status></R>";
    URI base =
        serve(
            200,
            accepted,
            "<R><Exception>and yet the response cannot be located on disk</Exception></R>",
            "",
            "<R><Status><ProcessFailed><Exception>The reason.</Exception></ProcessFailed></Status></R>");
    WpsClient client = new WpsClient(new ServerConnection(base, Map.of()));
    assertThatThrownBy(
            () -> client.execute(new ExecuteDocument("sar:Segment"), Map.of(), Progress.NONE))
        .hasMessage("The reason.");
  }

  @Test
  void dismissesAJobThatIsCancelledBeforeItsIdArrives() throws IOException {
    CountDownLatch cancelled = new CountDownLatch(1);
    URI base = serve(200, "");
    servers
        .get(0)
        .createContext(
            "/ows",
            exchange -> {
              exchange.getRequestBody().readAllBytes();
              heard.add(exchange.getRequestURI().toString());
              try (OutputStream out = exchange.getResponseBody()) {
                cancelled.await();
                exchange.sendResponseHeaders(200, 0);
                out.write(
                    "<R statusLocation='/?executionId=7'><Status/></R>"
                        .getBytes(StandardCharsets.UTF_8));
              } catch (InterruptedException e) {
                throw new IOException(e);
              }
            });
    Progress cancelOnceSent =
        (stage, fraction) -> {
          if (!heard.isEmpty()) {
            cancelled.countDown();
            throw new CancellationException();
          }
        };
    WpsClient client = new WpsClient(new ServerConnection(base, Map.of()));
    assertThatThrownBy(
            () -> client.execute(new ExecuteDocument("sar:Segment"), Map.of(), cancelOnceSent))
        .isInstanceOf(CancellationException.class);
    assertThat(heard).last().asString().endsWith("Dismiss&executionId=7");
  }

  @Test
  void refusesADownloadThatIsCutShort(@TempDir Path folder) throws IOException {
    ServerConnection connection = new ServerConnection(serve(200, ""), Map.of());
    servers
        .get(0)
        .createContext(
            "/half",
            exchange -> {
              exchange.sendResponseHeaders(200, 10);
              exchange.getResponseBody().write(new byte[5]);
              exchange.getResponseBody().flush();
              throw new IOException("This drops the connection.");
            });
    assertThatThrownBy(
            () -> connection.download(connection.at("/half"), folder.resolve("f"), () -> {}))
        .hasMessageContaining("broke off");
  }

  @Test
  void theCommandLineRunsOnAServerAndLeavesNoFileWhenItIsGone(@TempDir Path folder)
      throws IOException {
    Path scene = ContractScenes.pond(folder, ContractScenes.UTM);
    Path labels = folder.resolve("labels.tif");
    URI base;
    try (Host host = Host.embedded()) {
      base = host.server().base();
      assertThat(
              Sarseg.succeed(
                      "publish",
                      scene,
                      "--name",
                      "pond",
                      "--server",
                      base,
                      "--report",
                      folder.resolve("r.json"))
                  .out())
          .contains("sar:pond");
      Sarseg.succeed("segment", "sar__pond", "--server", base, "--labels", labels);
      assertThat(ContractScenes.pixels(labels)).isEqualTo(ContractScenes.labelsOf(scene));
    }
    Files.delete(labels);

    Program.Result result = Sarseg.run("segment", scene, "--server", base, "--labels", labels);
    assertThat(result.err()).startsWith("sarseg: No server answers at " + base).hasLineCount(1);
    assertThat(labels).doesNotExist();
  }

  /** Starts a server that gives the bodies in turn, with its own address in place of SELF. */
  private URI serve(int status, String... bodies) throws IOException {
    HttpServer server =
        HttpServer.create(
            new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0), 0);
    URI address = URI.create("http://127.0.0.1:" + server.getAddress().getPort());
    AtomicInteger turn = new AtomicInteger();
    server.createContext(
        "/",
        exchange -> {
          heard.add(String.valueOf(exchange.getRequestHeaders().getFirst("Authorization")));
          String body = bodies[Math.min(turn.getAndIncrement(), bodies.length - 1)];
          exchange.getResponseHeaders().add("Location", "/elsewhere");
          exchange.getRequestBody().readAllBytes();
          exchange.sendResponseHeaders(status, 0);
          try (OutputStream out = exchange.getResponseBody()) {
            out.write(body.replace("SELF", address.toString()).getBytes(StandardCharsets.UTF_8));
          }
        });
    server.start();
    servers.add(server);
    return address;
  }
}
