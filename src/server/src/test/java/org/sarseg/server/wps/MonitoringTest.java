package org.sarseg.server.wps;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonArray;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.sarseg.server.monitor.AccessLog;

class MonitoringTest extends StorageCase {
  private static final String COMBINED_FORMAT =
      "127\\.0\\.0\\.1 - - \\[\\d\\d/\\w{3}/\\d{4}(:\\d\\d){3} \\+0000] \"[^\"]+\" \\d{3} \\d+"
          + " \"[^\"]+\" \"[^\"]+\"";

  @Test
  void countsJobsRequestsAndMemory() {
    start(options());
    store(0, 1, "");
    store(0, 0, "");
    post(execute("Scale", coverage() + literal("mode", "refuse"), ""));
    dismiss(await(post(execute("Hold", coverage(), ASYNC)), "ProcessStarted"));
    await(post(execute("Hold", coverage(), ASYNC)), "ProcessStarted");
    get("/made-up?service=up");
    eventually(() -> metric("sarseg_jobs_running") == 1);
    eventually(() -> metric("sarseg_http_requests_total{code=\"404\",route=\"page\"}") == 1);
    String metrics = get("/metrics").text();
    assertThat(metrics)
        .contains(
            "sarseg_jobs_total{outcome=\"succeeded\",process=\"sar:Store\"} 1.0",
            "sarseg_jobs_total{outcome=\"no_room\",process=\"sar:Store\"} 1.0",
            "sarseg_jobs_total{outcome=\"failed\",process=\"sar:Scale\"} 1.0",
            "sarseg_jobs_total{outcome=\"dismissed\",process=\"sar:Hold\"} 1.0",
            "sarseg_job_run_seconds_count{process=\"sar:Store\"} 2",
            "sarseg_http_requests_total{code=\"400\",route=\"wps\"} 2.0",
            "jvm_memory_used_bytes{area=\"heap\"}")
        .doesNotContain("made-up");
    assertThat(metric("sarseg_memory_reserved_bytes")).isPositive();
  }

  @Test
  void theStoredBytesAreThoseOnDiskAfterEveryKindOfChange() throws IOException {
    start(options());
    store(40, 10, "");
    dismiss(store(20, 30, ""));
    store(50, 0, ASYNC);
    store(0, 5, ASYNC);
    eventually(() -> log.size() == 4);
    for (int run = 0; run < 2; run++) {
      assertThat(metric("sarseg_stored_jobs_bytes")).isEqualTo((double) bytesOnDisk("jobs"));
      assertThat(metric("sarseg_stored_layers_bytes")).isEqualTo((double) bytesOnDisk("layers"));
      start(options());
    }
    unpublish();
    assertThat(metric("sarseg_stored_layers_bytes")).isZero();
  }

  @Test
  void listsJobsWithoutOpeningTheirResults() {
    start(options());
    String running = idOf(await(post(execute("Hold", coverage(), ASYNC)), "ProcessStarted"));
    String done = idOf(store(0, 2, ""));
    String text = get("/jobs").text();
    JsonArray jobs = JsonParser.parseString(text).getAsJsonObject().getAsJsonArray("jobs");
    assertThat(jobs)
        .map(job -> job.getAsJsonObject())
        .map(job -> job.get("id").getAsString() + " " + job.get("state").getAsString())
        .containsExactly(running.substring(0, 8) + " running", done.substring(0, 8) + " succeeded");
    assertThat(text).doesNotContain(done.substring(9), running.substring(9));
    assertThat(get("/jobs/" + done.substring(0, 8) + "/image.tif").status()).isEqualTo(404);
  }

  @Test
  void theListAndTheMetricsNeedTheToken() {
    start(options().token("secret"));
    for (String path : List.of("/jobs", "/metrics")) {
      assertThat(get(path).status()).isEqualTo(401);
      assertThat(get(path, "Authorization", "Bearer secret").status()).isEqualTo(200);
    }
  }

  @Test
  void theAccessLogHasOneHarmlessLineForEachRequest() throws IOException {
    List<String> lines = new CopyOnWriteArrayList<>();
    start(options().accessLog(lines::add));
    Answer job = store(0, 1, "");
    get(job.link("image") + "?token=SECRET", "Referer", url() + "/?key=SECRET");
    status(job);
    get(
        WPS + "Execute&identifier=sar:Scale&DataInputs=coverage=@href=a.tif%3Fsig%3DSECRET",
        "Authorization",
        "Bearer SECRET");
    sendRaw("GET /a%0Ab?layers=%0A HTTP/1.1\r\nHost: localhost\r\nUser-Agent: a\" \"\u0085\tb");
    sendRaw("not HTTP");
    eventually(() -> lines.size() == 6);
    assertThat(lines).allMatch(line -> line.matches(COMBINED_FORMAT) && line.matches("[ -~]+"));
    assertThat(String.join("\n", lines))
        .contains(
            "\"GET /jobs/" + idOf(job).substring(0, 8) + "/image.tif HTTP/1.1\" 200 ",
            "request=Execute&identifier=sar:Scale HTTP/1.1\" 400 ")
        .doesNotContain("SECRET", idOf(job).substring(9));
  }

  @Test
  void theAccessLogFollowsARotation() throws IOException {
    Path file = Files.writeString(folder.resolve("access.log"), "old\n");
    Consumer<String> appender = AccessLog.appendingTo(file);
    appender.accept("first");
    Path rotated = Files.move(file, folder.resolve("access.log.1"));
    appender.accept("second");
    assertThat(rotated).hasContent("old\nfirst");
    assertThat(file).hasContent("second");
  }

  private double metric(String series) {
    return get("/metrics")
        .text()
        .lines()
        .filter(line -> line.startsWith(series + " "))
        .mapToDouble(line -> Double.parseDouble(line.substring(series.length())))
        .findFirst()
        .orElse(Double.NaN);
  }

  private void sendRaw(String head) throws IOException {
    try (Socket socket = new Socket(url().getHost(), url().getPort())) {
      socket.getOutputStream().write((head + "\r\n\r\n").getBytes(StandardCharsets.ISO_8859_1));
      assertThat(socket.getInputStream().read()).isEqualTo('H');
    }
  }
}
