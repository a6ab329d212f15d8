package org.sarseg.server.wps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.sarseg.server.SarsegServer;

class GuardsTest extends ServerCase {
  private static final String CAPABILITIES = WPS + "GetCapabilities";

  @Test
  void demandsTheTokenEverywhereButAtHealth() {
    start(options().token("s3cret"));
    assertThat(get(CAPABILITIES).header("WWW-Authenticate")).startsWith("Basic");
    for (String wrong : List.of("Bearer s3cre", "Basic !!", "s3cret")) {
      get("/", "Authorization", wrong).refused(401, "NoApplicableCode", "Authorization");
    }
    String basic =
        Base64.getEncoder().encodeToString("anyone:s3cret".getBytes(StandardCharsets.UTF_8));
    assertThat(get(CAPABILITIES, "Authorization", "Basic " + basic).status()).isEqualTo(200);
    assertThat(get(CAPABILITIES, "Authorization", "Bearer s3cret").status()).isEqualTo(200);
    assertThat(get("/health").json("status")).isEqualTo("ok");
  }

  @Test
  void doesNotListenBeyondLoopbackWithoutAToken() {
    assertThatThrownBy(() -> start(options().host("0.0.0.0").token(" ")))
        .hasMessageContaining("SARSEG_TOKEN");
  }

  @Test
  void answersOnlyToItsOwnNames() throws IOException {
    start(options().allowHosts(List.of("maps.example")));
    for (String own : List.of("localhost:1", "127.0.0.1", "[::1]:80", "MAPS.example")) {
      assertThat(ask(CAPABILITIES, own)).as(own).startsWith("HTTP/1.1 200");
    }
    for (String foreign : List.of("rebound.example", "localhost.example", "127.0.0.1.example")) {
      assertThat(ask(CAPABILITIES, foreign))
          .as(foreign)
          .startsWith("HTTP/1.1 403")
          .contains("--allow-host");
    }
    get(CAPABILITIES, "X-Forwarded-Host", "rebound.example")
        .refused(403, "NoApplicableCode", "Host");
  }

  @Test
  void refusesPagesOfOtherSites() {
    start(options());
    String request = execute("Scale", coverage(), "");
    for (String site : List.of("https://other.example", "null", "http://127.0.0.1:1")) {
      post(request, "Origin", site).refused(403, "NoApplicableCode", "Origin");
    }
    get(CAPABILITIES, "Sec-Fetch-Site", "cross-site").refused(403, "NoApplicableCode", "Origin");
    get(CAPABILITIES, "Referer", "https://other.example/page")
        .refused(403, "NoApplicableCode", "Origin");
    assertThat(log).isEmpty();
    assertThat(post(request, "Origin", server.url().toString()).status()).isEqualTo(200);
    assertThat(get("/", "Sec-Fetch-Site", "cross-site").status()).isNotEqualTo(403);
  }

  @Test
  void letsAnAllowedSiteReadAnswersAndRefusals() {
    start(options().allowOrigins(List.of("https://app.example/")).token("s3cret"));
    Answer preflight =
        send(
            "OPTIONS",
            "/wps",
            HttpRequest.BodyPublishers.noBody(),
            "Origin",
            "https://app.example");
    assertThat(preflight.status()).isEqualTo(204);
    assertThat(preflight.header("Access-Control-Allow-Headers")).contains("Authorization");
    assertThat(
            get(CAPABILITIES, "Origin", "https://app.example")
                .header("Access-Control-Allow-Origin"))
        .isEqualTo("https://app.example");
    assertThat(
            get(CAPABILITIES, "Origin", "https://app.example.org")
                .header("Access-Control-Allow-Origin"))
        .isEmpty();
  }

  @Test
  void linksThroughAReverseProxy() {
    start(options().publicUrl("https://maps.example/sar/"));
    Answer job = post(execute("Scale", coverage(), ""), "Origin", "https://maps.example");
    assertThat(job.link("image")).startsWith("https://maps.example/sar/jobs/");
    assertThat(get("/sar" + CAPABILITIES).at("//Post/@href"))
        .isEqualTo("https://maps.example/sar/wps");
    assertThat(
            post(execute("Scale", reference("coverage", job.link("image")), raw("report")))
                .json("last"))
        .isEqualTo("124.0");

    start(options().allowHosts(List.of("maps.example")));
    Answer forwarded =
        get(
            CAPABILITIES,
            "X-Forwarded-Host",
            "maps.example:8443",
            "X-Forwarded-Proto",
            "https",
            "X-Forwarded-Prefix",
            "/a/");
    assertThat(forwarded.at("//Post/@href")).isEqualTo("https://maps.example:8443/a/wps");
  }

  @Test
  void servesNoFileButAJobsOutputs() throws IOException {
    start(options());
    String job =
        URI.create(post(execute("Scale", coverage(), "")).link("image"))
            .getPath()
            .replace("image.tif", "");
    for (String path :
        List.of("job.json", "../job.json", "..%2Fjob.json", "%2e%2e/%2e%2e/sarseg-format", "%00")) {
      assertThat(ask(job + path, "localhost"))
          .as(path)
          .startsWith("HTTP/1.1 40")
          .contains("ExceptionReport");
    }
  }

  @Test
  void refusesDtdsWithoutReadingThem() throws IOException {
    start(options());
    Path secret = Files.writeString(folder.resolve("secret"), "the secret");
    String dtd = "<!DOCTYPE x [<!ENTITY e SYSTEM '" + secret.toUri() + "'>]>";
    String request = dtd + execute("Scale", coverage() + literal("note", "&e;"), raw("report"));
    String nested =
        execute(
            "Scale",
            coverage() + posted("note", "http://geoserver/wps", "<![CDATA[" + request + "]]>"),
            "");
    for (String body :
        List.of(request, nested, "<!DOCTYPE x SYSTEM '" + secret.toUri() + "'><x/>")) {
      assertThat(post(body).refused(400, "InvalidParameterValue", "request")).contains("DTD");
    }
  }

  @Test
  void statesItsLimitsOfSizeAndNesting() {
    start(options().uploadBytes(4 << 20));
    String large = execute("Scale", complex("coverage", "A".repeat(20 << 20)), "");
    assertThat(post(large).refused(400, "FileSizeExceeded", "")).contains("4 MB", "--max-upload");
    byte[] bytes = large.getBytes(StandardCharsets.UTF_8);
    send(
            "POST",
            "/wps",
            HttpRequest.BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(bytes)))
        .refused(400, "FileSizeExceeded", "");
    String text = "x".repeat(3 << 20);
    for (String markup :
        List.of(
            literal("note", text),
            "<a b='" + text + "'/>",
            complex("coverage", "<!--" + text + "-->"))) {
      assertThat(post(execute("Scale", markup, "")).refused(400, "FileSizeExceeded", ""))
          .contains("2 MB");
    }
    assertThat(post("<a>".repeat(10_000)).problem()).contains("limit of 100");
    assertThat(post("<a>" + "<b/>".repeat(10_000)).problem()).contains("limit of 5000");
    eventually(() -> jobFolders().isEmpty());
  }

  @Test
  void keepsItsDataFolderToItself() throws IOException {
    start(options());
    assertThatThrownBy(() -> SarsegServer.start(options())).hasMessageContaining("Another server");
    assertThatThrownBy(() -> SarsegServer.start(options().port(server.url().getPort())))
        .hasMessageContaining("--port");
    Files.writeString(folder.resolve("data/sarseg-format"), "2\n");
    assertThatThrownBy(() -> start(options())).hasMessageContaining("has format 2");
    Files.delete(folder.resolve("data/sarseg-format"));
    assertThatThrownBy(() -> start(options())).hasMessageContaining("did not make");
  }

  /** Sends what the JDK's client would refuse or tidy up. */
  private String ask(String path, String host) throws IOException {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), server.url().getPort())) {
      String request =
          "GET " + path + " HTTP/1.1\r\nHost: " + host + "\r\nConnection: close\r\n\r\n";
      socket.getOutputStream().write(request.getBytes(StandardCharsets.UTF_8));
      return new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}
