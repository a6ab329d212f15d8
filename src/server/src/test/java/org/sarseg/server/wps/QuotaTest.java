package org.sarseg.server.wps;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class QuotaTest extends StorageCase {
  private static final long MEGABYTE = 1 << 20;

  @Test
  void failsTheJobThatWouldPassItUntilRoomIsMade() {
    start(options().quotaBytes(MEGABYTE));
    Answer first = store(0, 600, "");
    assertThat(store(0, 600, "").refused(400, "NotEnoughStorage", ""))
        .contains("quota of 1 MB", "--quota");
    start(options().quotaBytes(MEGABYTE));
    store(600, 1, "").refused(400, "NotEnoughStorage", "");
    assertThat(get("/layers").text()).doesNotContain("map");
    dismiss(first);
    assertThat(store(600, 1, "").state()).isEqualTo("ProcessSucceeded");
    store(0, 600, "").refused(400, "NotEnoughStorage", "");
    unpublish();
    assertThat(store(0, 600, "").state()).isEqualTo("ProcessSucceeded");
  }

  @Test
  void anOverwriteNeedsRoomForTheNewLayerAlone() {
    start(options().quotaBytes(MEGABYTE));
    for (int kilobytes : List.of(700, 710, 720)) {
      assertThat(store(kilobytes, 1, raw("image")).status()).isEqualTo(200);
    }
    store(720, 400, "").refused(400, "NotEnoughStorage", "");
    store(1100, 1, "").refused(400, "NotEnoughStorage", "");
    assertThat(get("/layers/sar/map").json("height")).isEqualTo("720");
  }

  @Test
  void jobsThatRunTogetherDoNotPassIt() throws IOException {
    start(options().quotaBytes(MEGABYTE).parallelJobs(6));
    List<Answer> jobs = Stream.generate(() -> store(0, 300, ASYNC)).limit(6).toList();
    eventually(
        () -> jobs.stream().allMatch(job -> !status(job).state().matches(".*(Started|Accepted)")));
    eventually(() -> get("/health").text().contains("\"running\":0,\"waiting\":0"));
    assertThat(jobs.stream().filter(job -> status(job).state().equals("ProcessSucceeded")))
        .hasSizeBetween(1, 3);
    server.close();
    assertThat(bytesOnDisk("jobs")).isLessThan(MEGABYTE);
  }

  @Test
  void refusesAnUploadWhetherOrNotItTellsItsLength() {
    start(options().quotaBytes(MEGABYTE));
    String request = execute("Scale", complex("coverage", "AAAA".repeat(1 << 20)), ASYNC);
    post(request).refused(400, "NotEnoughStorage", "");
    for (String path : List.of("/wps", "/outline")) {
      byte[] body = request.getBytes(StandardCharsets.UTF_8);
      send(
              "POST",
              path,
              HttpRequest.BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(body)))
          .refused(400, "NotEnoughStorage", "");
    }
    assertThat(jobFolders()).isEmpty();
    assertThat(store(0, 900, "").state()).isEqualTo("ProcessSucceeded");
  }

  @Test
  void aQuotaBelowWhatIsStoredKeepsAndServesAllOfIt() {
    start(options());
    Answer job = store(700, 700, "");
    start(options().quotaBytes(MEGABYTE).samples(true));
    assertThat(get("/health").status()).isEqualTo(503);
    store(0, 1, "").refused(400, "NotEnoughStorage", "");
    for (String url : List.of(status(job).link("image"), "/layers/sar/map_regions.gpkg")) {
      assertThat(get(url).status()).isEqualTo(200);
    }
    unpublish();
    assertThat(get("/health").json("status")).isEqualTo("ok");
  }
}
