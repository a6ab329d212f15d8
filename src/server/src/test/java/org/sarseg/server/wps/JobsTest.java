package org.sarseg.server.wps;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JobsTest extends ServerCase {
  @Test
  void showsProgressAndThenOutputs() {
    start(options());
    Answer job = hold().valid();
    assertThat(job.state()).isEqualTo("ProcessAccepted");
    eventually(
        () ->
            get(job.statusUrl())
                .valid()
                .at("//ProcessStarted[@percentCompleted=45]")
                .equals("Holding"));
    assertThat(get("/health").json("running")).isEqualTo("1");
    assertThat(get("/jobs/" + idOf(job) + "/report.json").status()).isEqualTo(404);
    gate.countDown();
    assertThat(get(await(job, "ProcessSucceeded").link("report")).text()).isEqualTo("{}");
    assertThat(folder.resolve("data/jobs/" + idOf(job) + "/inputs")).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(strings = {"7d444840-9dc0-41d1-b245-5ffdce74fad2", "..%2F..", ""})
  void answersAPollForAnUnknownJobWithFailure(String id) {
    start(options());
    Answer answer = get(WPS + "GetExecutionStatus&executionId=" + id).valid();
    assertThat(answer.status() + answer.state()).isEqualTo("200ProcessFailed");
  }

  @Test
  void dismissesWaitingRunningAndFinishedJobs() {
    start(options().parallelJobs(1));
    Answer finished = await(post(execute("Scale", coverage(), ASYNC)), "ProcessSucceeded");
    Answer running = await(hold(), "ProcessStarted");
    for (Answer job : List.of(hold(), running, finished)) {
      assertThat(get(WPS + "Dismiss&executionId=" + idOf(job)).valid().problem())
          .contains("dismissed");
      assertThat(get(job.statusUrl()).state()).isEqualTo("ProcessFailed");
    }
    assertThat(get(finished.link("image")).status()).isEqualTo(404);
    eventually(() -> get("/health").text().contains("\"running\":0,\"waiting\":0"));
    assertThat(log).hasSize(3);
  }

  @Test
  void saysBusyPastTheQueueAndStillAnswersTheRest() {
    start(options().parallelJobs(1).queue(2));
    List<Answer> accepted = List.of(hold(), hold(), hold());
    Answer busy = hold();
    assertThat(busy.refused(429, "ServerBusy", "")).contains("busy", "2 jobs");
    assertThat(busy.header("Retry-After")).isNotEmpty();
    assertThat(post("<wps:GetCapabilities service='WPS'" + NAMESPACES + "/>").status())
        .isEqualTo(200);
    gate.countDown();
    accepted.forEach(job -> await(job, "ProcessSucceeded"));
    await(hold(), "ProcessSucceeded");
  }

  @Test
  void holdsBackAJobUntilItsMemoryIsFree() {
    double halfTheHeap =
        Runtime.getRuntime().maxMemory() / 2.0 / (Fixtures.WIDTH * Fixtures.HEIGHT);
    start(
        options()
            .parallelJobs(4)
            .processes(List.of(Fixtures.SCALE, Fixtures.hold(gate, halfTheHeap))));
    await(hold(), "ProcessStarted");
    assertThat(post(execute("Scale", coverage(), "")).state()).isEqualTo("ProcessSucceeded");
    Answer second = hold();
    for (int i = 0; i < 20; i++) {
      assertThat(get(second.statusUrl()).state()).isEqualTo("ProcessAccepted");
    }
    gate.countDown();
    await(second, "ProcessSucceeded");
  }

  @Test
  void stopsAJobAtTheTimeLimit() {
    start(options().timeLimit(Duration.ofSeconds(1)).parallelJobs(1));
    Answer job = hold();
    assertThat(post(execute("Hold", coverage(), "")).refused(400, "NoApplicableCode", ""))
        .contains("time limit of 1 s");
    assertThat(await(job, "ProcessFailed").problem()).contains("time limit");
  }

  @Test
  void removesExpiredResults() {
    start(options().expiry(Duration.ofMillis(300)));
    String link = post(execute("Scale", coverage(), "")).link("image");
    eventually(() -> jobFolders().isEmpty());
    assertThat(get(link).refused(404, "NoApplicableCode", "")).contains("expired");
  }

  @Test
  void keepsResultsAndFailsUnfinishedJobsOverARestart() {
    start(options());
    Answer finished = await(post(execute("Scale", coverage(), ASYNC)), "ProcessSucceeded");
    Answer running = await(hold(), "ProcessStarted");
    start(options());
    Answer again = get(WPS + "GetExecutionStatus&executionId=" + idOf(finished)).valid();
    assertThat(get(again.link("report")).json("last")).isEqualTo("62.0");
    assertThat(get(WPS + "GetExecutionStatus&executionId=" + idOf(running)).valid().problem())
        .contains("server stopped");
  }

  @Test
  void opensAJobStoredInFormatOne() throws IOException {
    String id = "7d444840-9dc0-41d1-b245-5ffdce74fad2";
    Path outputs = Files.createDirectories(folder.resolve("data/jobs/" + id + "/outputs"));
    Files.writeString(folder.resolve("data/sarseg-format"), "1\n");
    Files.writeString(outputs.resolve("report.json"), "{}");
    Files.writeString(
        outputs.resolveSibling("job.json"),
        """
        {"id":"7d444840-9dc0-41d1-b245-5ffdce74fad2","process":"sar:Water","state":"SUCCEEDED",
         "stage":"","percent":100,"changed":1700000000000,"request":{"title":"Water","lineage":[],
         "form":{"raw":false,"stored":true,"lineage":false,"outputs":[{"name":"report",
         "title":"Report","format":"JSON","mimeType":"application/json","asReference":true,
         "base64":false,"file":"report.json"}]}}}""");
    start(options().expiry(Duration.ofDays(100_000)));
    assertThat(get(get(WPS + "GetExecutionStatus&executionId=" + id).valid().link("report")).text())
        .isEqualTo("{}");
  }

  @Test
  void givesFiftyClientsTheirOwnAnswerOrBusy() throws Exception {
    start(options().queue(20));
    ExecutorService clients = Executors.newFixedThreadPool(50);
    List<Callable<Answer>> calls = new ArrayList<>();
    IntStream.range(0, 50)
        .forEach(
            i ->
                calls.add(
                    () ->
                        post(execute("Scale", coverage() + literal("factor", i), raw("report")))));
    List<Future<Answer>> answers = clients.invokeAll(calls);
    clients.shutdown();
    int served = 0;
    for (int i = 0; i < 50; i++) {
      Answer answer = answers.get(i).get();
      if (answer.status() == 200) {
        assertThat(answer.json("last")).isEqualTo(31 * i + ".0");
        served++;
      } else {
        answer.refused(429, "ServerBusy", "");
      }
    }
    assertThat(served).isGreaterThan(20);
  }

  private Answer hold() {
    return post(execute("Hold", coverage(), ASYNC));
  }

  private static String idOf(Answer job) {
    return job.statusUrl().replaceFirst(".*executionId=", "");
  }
}
