package org.sarseg.server.wps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.sarseg.server.SarsegServer;
import org.sarseg.server.ServerOptions;
import org.sarseg.server.storage.DiskSize;

class FullDiskTest extends StorageCase {
  private static final Path PRLIMIT = Path.of("/usr/bin/prlimit");

  private URI ownProcess;

  /** A server in a process of its own, which ends with its input. */
  public static void main(String[] arguments) throws IOException {
    ServerOptions options = new ServerOptions(Path.of(arguments[0])).port(0);
    try (SarsegServer server = SarsegServer.start(options.processes(List.of(STORE)))) {
      System.out.println(server.url());
      System.in.transferTo(OutputStream.nullOutputStream());
    }
  }

  @Override
  URI url() {
    return ownProcess == null ? super.url() : ownProcess;
  }

  @Test
  void refusesNewWorkWhileTheDiskIsNearlyFull() {
    AtomicLong free = new AtomicLong(200L << 20);
    start(options().diskGauge(unused -> new DiskSize(1L << 40, free.get())));
    assertThat(store(0, 1, ASYNC).refused(400, "NotEnoughStorage", ""))
        .contains("disk is full", "Dismiss jobs or delete layers");
    Answer health = get("/health");
    assertThat(health.status()).isEqualTo(503);
    assertThat(health.text()).startsWith("{\"status\":\"full\",\"running\":0,\"waiting\":0,");
    assertThat(post("<wps:GetCapabilities service='WPS'" + NAMESPACES + "/>").status())
        .isEqualTo(200);
    free.set(300L << 20);
    assertThat(get("/health").json("status")).isEqualTo("ok");
    assertThat(store(0, 1, "").state()).isEqualTo("ProcessSucceeded");
  }

  @Test
  void aJobWhoseOutputFindsNoRoomKeepsTheOldLayer() throws IOException {
    start(options());
    store(3, 1, "");
    long before = bytesOnDisk("layers");
    assertThat(store(5, 0, "").refused(400, "NotEnoughStorage", "")).contains("disk is full");
    assertThat(get("/layers/sar/map").json("height")).isEqualTo("3");
    assertThat(get("/layers/sar/map_confidence").status()).isEqualTo(200);
    assertThat(bytesOnDisk("layers")).isEqualTo(before);
  }

  /**
   * A limit of 0 on the size of files fails every write, as a full disk does, and needs no root.
   */
  @Test
  void startsServesAndTidiesWhileEveryWriteFails() throws Exception {
    assumeTrue(Files.isExecutable(PRLIMIT), "needs prlimit, of util-linux");
    start(options());
    Answer kept = store(3, 1, "");
    Answer dismissed = store(0, 1, "");
    Answer crashed = post(execute("Hold", coverage(), ASYNC));
    Path unfinished = folder.resolve("data/jobs/" + idOf(crashed) + "/job.json");
    String asLeftByACrash = Files.readString(unfinished);
    String regions = get("/layers/sar/map_regions.geojson").text();
    server.close();
    Files.writeString(unfinished, asLeftByACrash);

    Process child = startWithNoRoom();
    try (BufferedReader out = child.inputReader(StandardCharsets.UTF_8)) {
      ownProcess = URI.create(out.lines().filter(l -> l.startsWith("http")).findFirst().get());
      assertThat(get("/health").status()).isEqualTo(503);
      assertThat(status(crashed).problem()).contains("server stopped");
      store(5, 1, "").refused(400, "NotEnoughStorage", "");
      assertThat(get(status(kept).link("image")).status()).isEqualTo(200);
      assertThat(get("/layers/sar/map.tif").status()).isEqualTo(200);
      assertThat(get("/layers/sar/map_regions.geojson").text()).isEqualTo(regions);
      assertThat(get("/layers/sar/map_regions.fgb").refused(400, "NotEnoughStorage", ""))
          .contains("take .geojson");
      get("/wcs?service=WCS&version=2.0.1&request=GetCoverage&coverageId=sar__map")
          .refused(400, "NotEnoughStorage", "");
      assertThat(dismiss(dismissed).problem()).contains("dismissed");
      assertThat(bytesOnDisk("jobs/" + idOf(dismissed))).isZero();
      assertThat(unpublish().status()).isEqualTo(204);
      assertThat(bytesOnDisk("layers")).isZero();

      new ProcessBuilder(PRLIMIT.toString(), "--pid=" + child.pid(), "--fsize=unlimited:")
          .start()
          .waitFor();
      assertThat(get("/health").json("status")).isEqualTo("ok");
      assertThat(store(0, 1, "").state()).isEqualTo("ProcessSucceeded");
      child.getOutputStream().close();
      assertThat(out.lines()).noneMatch(line -> line.contains("Exception"));
    } finally {
      child.destroyForcibly().waitFor();
      ownProcess = null;
    }
    start(options());
    assertThat(status(dismissed).problem()).contains("dismissed");
  }

  private Process startWithNoRoom() throws IOException {
    return new ProcessBuilder(
            PRLIMIT.toString(),
            "--fsize=0:",
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:-UsePerfData",
            "-XX:TieredStopAtLevel=1",
            "-cp",
            System.getProperty("java.class.path"),
            FullDiskTest.class.getName(),
            folder.resolve("data").toString())
        .redirectErrorStream(true)
        .start();
  }
}
