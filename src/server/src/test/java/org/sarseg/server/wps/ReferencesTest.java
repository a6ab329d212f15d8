package org.sarseg.server.wps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** References lead only to a server and files that the test sets up. */
class ReferencesTest extends ServerCase {
  private final List<String> requests = new CopyOnWriteArrayList<>();
  private HttpServer remote;
  private String site;

  @BeforeEach
  void startRemote() throws IOException {
    remote = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    site = "http://127.0.0.1:" + remote.getAddress().getPort();
    remote.createContext(
        "/",
        exchange -> {
          String body =
              new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8);
          String path = exchange.getRequestURI().getPath();
          requests.add(
              exchange.getRequestMethod()
                  + " "
                  + path
                  + " "
                  + exchange.getRequestHeaders().getFirst("Key")
                  + " "
                  + body);
          if (path.endsWith("/go")) {
            String target = exchange.getRequestURI().getQuery();
            exchange.getResponseHeaders().add("Location", target == null ? "go" : target);
            exchange.sendResponseHeaders(302, -1);
          } else {
            exchange.sendResponseHeaders(path.endsWith(".tif") ? 200 : 404, 0);
            exchange
                .getResponseBody()
                .write(path.contains("huge") ? new byte[2 << 20] : Files.readAllBytes(scene));
          }
          exchange.close();
        });
    remote.start();
  }

  @AfterEach
  void stopRemote() {
    remote.stop(0);
  }

  @Test
  void noSignatureOrPasswordIsShownLoggedOrStored() throws IOException {
    start(
        options().allowReferences(List.of(site + "/open", folder.toString())).accessLog(log::add));
    List<String> inputs = new ArrayList<>();
    String withUser = site.replace("//", "//me:SECRET@") + "/open/a.tif";
    for (String href :
        List.of(
            site + "/open/absent?sig=SECRET",
            site + "/open/go?/shut/a.tif?sig=SECRET",
            site + "/open/go?a.tif?SECRET%7C",
            withUser,
            folder + "/absent.tif?sig=SECRET",
            "absent.tif?sig=SECRET")) {
      inputs.add(reference("coverage", href));
      inputs.add(
          complex(
              "coverage",
              "<VRTDataset rasterXSize='8' rasterYSize='4'><VRTRasterBand dataType='Float32'"
                  + " band='1'><SimpleSource><SourceFilename>"
                  + href
                  + "</SourceFilename></SimpleSource></VRTRasterBand></VRTDataset>"));
      inputs.add(
          complex(
              "coverage",
              "{\"type\":\"Feature\",\"stac_version\":\"1.0.0\",\"assets\":{\"vv\":{\"href\":\""
                  + href
                  + "\",\"type\":\"image/tiff\"}}}"));
    }
    inputs.add(
        posted("coverage", site + "/open/a.tif", "<q/>")
            .replace("<wps:Body>", "<wps:Header key='Key' value='SECRET&#10;x'/><wps:Body>"));
    for (String input : inputs) {
      Answer answer = post(execute("Scale", input, ASYNC));
      Answer ended = answer.status() == 200 ? await(answer, "ProcessFailed") : answer;
      assertThat(ended.problem()).isNotEmpty().doesNotContain("SECRET");
    }
    String kvp = URLEncoder.encode("coverage=@href=" + withUser, StandardCharsets.UTF_8);
    assertThat(get(WPS + "Execute&identifier=sar:Scale&DataInputs=" + kvp).problem())
        .contains("/open/a.tif")
        .doesNotContain("SECRET");
    assertThat(log).isNotEmpty().noneMatch(line -> line.contains("SECRET"));
    checkNoSecretIsStored();
  }

  @Test
  void lineageRepeatsASignedLinkOnlyToTheClientThatSentIt() throws IOException {
    start(options().allowReferences(List.of(site + "/open")));
    String signed = site + "/open/a.tif?sig=SECRET";
    String form = ASYNC.replace("status=", "lineage='true' status=");
    Answer job =
        await(post(execute("Scale", reference("coverage", signed), form)), "ProcessSucceeded");
    String own = job.statusUrl().substring(url().toString().length());
    start(options());
    String href = "//DataInputs//Reference/@href";
    assertThat(get(own).at(href)).isEqualTo(signed);
    for (String other : List.of("", "&lineageKey=" + "0".repeat(32), "&lineageKey=x")) {
      Answer answer = get(own.replaceFirst("&lineageKey=\\w+", other));
      assertThat(answer.at(href)).isEqualTo(site + "/open/a.tif");
      assertThat(answer.text()).doesNotContain("lineageKey");
    }
    checkNoSecretIsStored();
  }

  private void checkNoSecretIsStored() throws IOException {
    try (Stream<Path> files = Files.walk(folder.resolve("data"))) {
      assertThat(files.filter(file -> file.toString().endsWith(".json")))
          .isNotEmpty()
          .allSatisfy(file -> assertThat(file).content().doesNotContain("SECRET"));
    }
  }

  @Test
  void followsNoReferenceByDefault() {
    start(options());
    List.of(site + "/open/a.tif", scene.toUri(), scene, "jar:" + scene.toUri() + "!/a")
        .forEach(this::checkRefused);
    assertThat(requests).isEmpty();
  }

  @Test
  void fetchesUnderAnAllowedPrefix() {
    start(options().allowReferences(List.of(site + "/open")).uploadBytes(1 << 20));
    assertThat(run(site + "/open/a b.tif").json("last")).isEqualTo("62.0");
    assertThat(run(site + "/open/go?sub/b.tif").json("last")).isEqualTo("62.0");
    assertThat(run(site + "/open/absent").problem()).contains("status 404");
    assertThat(run(site + "/open/go").problem()).contains("redirects more than");
    run(site + "/open/huge.tif").refused(400, "FileSizeExceeded", "");
    String input =
        posted("coverage", site + "/open/c.tif", "<q>a&amp;b</q>")
            .replace("<wps:Body>", "<wps:Header key='Key' value='v'/><wps:Body>");
    assertThat(post(execute("Scale", input, raw("report"))).json("last")).isEqualTo("62.0");
    assertThat(requests)
        .last()
        .asString()
        .startsWith("POST /open/c.tif v <q ")
        .endsWith(">a&amp;b</q>");
  }

  @Test
  void staysUnderThePrefixAfterDotsAndRedirects() {
    start(options().allowReferences(List.of(site + "/open")));
    for (String path :
        List.of(
            "/opened/a.tif",
            "/open/../a.tif",
            "/open/%2e%2e/a.tif",
            "/open/..%2fa.tif",
            "/open/%252e%252e/a.tif",
            "/open/..;/a.tif",
            "/open/..%5ca.tif",
            "/open/go?/a.tif",
            "/open/go?../a.tif",
            "/open/go?" + scene.toUri(),
            "@localhost:" + remote.getAddress().getPort() + "/open/a.tif")) {
      checkRefused(site + path);
    }
    assertThat(requests).hasSize(3).allMatch(request -> request.startsWith("GET /open/go "));
  }

  @Test
  void readsFilesOnlyInsideAnAllowedFolder() throws IOException {
    Path open = Files.createDirectory(folder.resolve("open"));
    Path inside = Files.copy(scene, open.resolve("a b.tif"));
    Path link = Files.createSymbolicLink(open.resolve("link.tif"), scene);
    start(options().allowReferences(List.of(open.toString())));
    assertThat(run(inside.toUri()).json("last")).isEqualTo("62.0");
    assertThat(inside).exists();
    List.of(
            open.toUri() + "../scene.tif",
            open.toUri() + "%2e%2e/scene.tif",
            link.toUri(),
            open + "ed/absent.tif")
        .forEach(this::checkRefused);
    assertThat(run(open.resolve("absent.tif").toUri()).problem()).contains("not a file");
  }

  @Test
  void readsEveryFileOnlyForTheHolderOfAToken() {
    String request = execute("Scale", reference("coverage", scene.toUri()), raw("report"));
    start(options().token("secret"));
    assertThat(post(request, "Authorization", "Bearer secret").problem()).contains("not allowed");
    assertThatThrownBy(() -> start(options().allowEveryFile())).hasMessageContaining("token");

    start(options().token("secret").allowEveryFile());
    post(request).refused(401, "NoApplicableCode", "Authorization");
    assertThat(post(request, "Authorization", "Bearer secret").json("last")).isEqualTo("62.0");
    String fromWeb = execute("Scale", reference("coverage", site + "/scene.tif"), raw("report"));
    assertThat(post(fromWeb, "Authorization", "Bearer secret").problem()).contains("not allowed");
  }

  private Answer run(Object href) {
    return post(execute("Scale", reference("coverage", href), raw("report")));
  }

  private void checkRefused(Object href) {
    assertThat(run(href).refused(400, "InvalidParameterValue", "coverage"))
        .as("%s", href)
        .contains("--allow-reference");
  }
}
