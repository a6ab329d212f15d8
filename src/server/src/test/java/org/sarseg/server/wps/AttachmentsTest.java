package org.sarseg.server.wps;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Files sent beside the document, as multipart/form-data. A char stands for a byte here. */
class AttachmentsTest extends ServerCase {
  private static final String END = "--edge--\r\n";
  private static final String SCALE =
      part("request", execute("Scale", reference("coverage", "cid:scene"), raw("report")));

  private String tiff;

  @BeforeEach
  void readScene() throws IOException {
    tiff = Files.readString(scene, StandardCharsets.ISO_8859_1);
    start(options().uploadBytes(1 << 20));
  }

  @Test
  void areAdvertisedAndGiveWhatBase64Gives() {
    assertThat(get(WPS + "GetCapabilities").valid().text()).contains(">multipart/form-data<");
    String inline = post(execute("Scale", coverage(), raw("report"))).text();
    assertThat(postParts(SCALE + part("scene", tiff) + END).text()).isEqualTo(inline);
    assertThat(postParts(part("scene", tiff) + SCALE + END).text()).isEqualTo(inline);
  }

  @Test
  void reachAChainedProcess() {
    String inner = execute("Scale", reference("coverage", "cid:scene"), raw("image"));
    String outer =
        execute("Scale", posted("coverage", "http://geoserver/wps", inner), raw("report"));
    assertThat(postParts(part("request", outer) + part("scene", tiff) + END).json("last"))
        .isEqualTo("124.0");
  }

  @Test
  void areRepeatedByReferenceInTheLineage() {
    String form = "<wps:ResponseForm><wps:ResponseDocument lineage='true'/></wps:ResponseForm>";
    String request = execute("Scale", reference("coverage", "cid:scene"), form);
    Answer answer = postParts(part("request", request) + part("scene", tiff) + END).valid();
    assertThat(answer.text()).doesNotContain("cid:").containsPattern("/jobs/[^\"]+/input-2.tif");
  }

  @Test
  void areRefusedByNameWhenTheyDoNotMatchTheDocument() {
    String file = part("scene", tiff);
    assertThat(invalid(SCALE + END, "coverage")).contains("cid:scene, which was not sent");
    assertThat(invalid(SCALE + file + part("dem", tiff) + END, "dem")).contains("No input refers");
    assertThat(invalid(SCALE + file + file + END, "scene")).contains("Two parts");
    postParts(file + END).refused(400, "MissingParameterValue", "request");
    postParts(SCALE + part("scene", "") + END).refused(400, "MissingParameterValue", "coverage");
    post(execute("Scale", reference("coverage", "cid:scene"), ""))
        .refused(400, "InvalidParameterValue", "coverage");
    eventually(() -> jobFolders().isEmpty());
  }

  @Test
  void keepTheLimitsOfInlineUploads() {
    String large = SCALE + part("scene", tiff + "\0".repeat(1 << 20)) + END;
    postParts(large).refused(400, "FileSizeExceeded", "");
    // With no declared length, the bytes are counted as they come.
    send(HttpRequest.BodyPublishers.fromPublisher(bytes(large)))
        .refused(400, "FileSizeExceeded", "");
    String many =
        IntStream.range(0, 100).mapToObj(i -> part("p" + i, "")).collect(Collectors.joining());
    assertThat(invalid(SCALE + many + END, "request")).contains("100 parts");
    assertThat(invalid(part("n".repeat(9000), "") + END, "request")).contains("8 kB of headers");
    assertThat(invalid(SCALE + part("scene", tiff), "request")).contains("ends before");
    assertThat(invalid(part("request", "<!DOCTYPE a><a/>") + END, "request")).contains("DTD");
    eventually(() -> jobFolders().isEmpty());
  }

  private String invalid(String body, String locator) {
    return postParts(body).refused(400, "InvalidParameterValue", locator);
  }

  private Answer postParts(String body) {
    return send(bytes(body));
  }

  private Answer send(HttpRequest.BodyPublisher body) {
    return send("POST", "/ows", body, "Content-Type", "multipart/form-data; boundary=edge");
  }

  private static HttpRequest.BodyPublisher bytes(String body) {
    return HttpRequest.BodyPublishers.ofString(body, StandardCharsets.ISO_8859_1);
  }

  private static String part(String name, String content) {
    return "--edge\r\nContent-Disposition: form-data; name=\"%s\"\r\n\r\n%s\r\n"
        .formatted(name, content);
  }
}
