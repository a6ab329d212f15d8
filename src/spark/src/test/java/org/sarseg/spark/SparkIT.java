package org.sarseg.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sarseg.testing.Folders;
import org.sarseg.testing.OutsideClient;
import org.sarseg.testing.Program;

class SparkIT {
  private static final Path LAUNCHER = Folders.project("bin/sarseg");
  private static final Path RUNNABLE_JAR = Folders.project("src/cli/target/sarseg.jar");
  private static final List<String> PORTS =
      List.of(
          "spark.driver.port=" + (Cluster.FIRST_PORT + 20),
          "spark.blockManager.port=" + (Cluster.FIRST_PORT + 40));

  @TempDir Path folder;
  private Path scenes;

  @BeforeEach
  void makeFolder() throws IOException {
    OutsideClient.GDAL.require();
    scenes = Files.createDirectory(folder.resolve("my scenes"));
  }

  /** Hadoop's view file system stands for any that is not local: all must be copied in and out. */
  @Test
  void readsAndWritesThroughHadoop() throws IOException {
    addScene("a", "-co", "PROFILE=BASELINE", "-co", "TFW=YES", "-srcwin", 0, 0, 128, 128);
    Program.output(LAUNCHER, "batch", "segment", scenes, "--out", folder.resolve("local"));
    Files.writeString(scenes.resolve("bad.tif"), "<html>");
    String mount = "spark.hadoop.fs.viewfs.mounttable.test.link./data=" + folder.toUri();
    Program.Result result =
        launch(mount, "local[2]", "viewfs://test/data/my scenes/*.tif", "viewfs://test/data/spark");
    assertThat(result.err()).contains("bad.tif is an HTML page").doesNotContain("\tat ");
    assertThat(result.status()).isEqualTo(1);
    checkSameAsLocal("spark", 1);
  }

  @Test
  @Tag("on-demand")
  void aClusterGivesTheLocalResultAlsoWhenAWorkerIsKilled() throws Exception {
    for (int i = 0; i < 6; i++) {
      // A system other than UTM makes the executors open the EPSG database.
      String system = i == 5 ? "EPSG:3035" : "EPSG:32631";
      addScene("scene-" + i, "-srcwin", 20 * i, 10 * i, 384, 384, "-a_srs", system);
    }
    Path local = folder.resolve("local");
    Program.output(LAUNCHER, "batch", "segment", scenes, "--out", local, "--shared-model");
    try (Cluster cluster = new Cluster(folder)) {
      cluster.start();
      Process submitted =
          cluster.start(
              "submit",
              Cluster.spark(
                  "SparkSubmit",
                  "--master",
                  Cluster.URL,
                  "--conf",
                  PORTS.get(0),
                  "--conf",
                  PORTS.get(1),
                  "--conf",
                  "spark.ui.enabled=false",
                  "--jars",
                  RUNNABLE_JAR,
                  Cluster.SPARK_HOME.resolve("sarseg-spark.jar"),
                  "batch",
                  "segment",
                  scenes,
                  "--out",
                  folder.resolve("submitted"),
                  "--shared-model"));
      Path receipts = folder.resolve("submitted/.sarseg-batch");
      cluster.await("the model", () -> names(receipts).anyMatch(name -> name.startsWith("model")));
      cluster.killWorkerMidway();
      assertThat(submitted.waitFor(10, TimeUnit.MINUTES)).isTrue();
      // Spark numbers a task's second attempt 0.1.
      assertThat(Files.readString(cluster.log("submit")))
          .contains("Lost executor", "Finished task 0.1", "6 done");
      assertThat(submitted.exitValue()).isZero();
      checkSameAsLocal("submitted", 6);

      Program.Result result =
          launch(
              "spark.executor.memory=1g",
              Cluster.URL,
              scenes,
              folder.resolve("launched"),
              "--shared-model");
      assertThat(result.status()).as(result.err()).isZero();
      checkSameAsLocal("launched", 6);
    }
  }

  @Test
  @Tag("on-demand")
  void aPublishedMethodSharesTheModelOfALocalRun() {
    addScene("a", "-srcwin", 0, 0, 200, 200);
    addScene("b", "-srcwin", 200, 200, 200, 200);
    Program.output(
        LAUNCHER, "batch", "graph-cut", scenes, "--out", folder.resolve("local"), "--shared-model");
    Program.Result result =
        launch(
            "graph-cut",
            "spark.executor.memory=1g",
            "local[2]",
            scenes,
            folder.resolve("spark"),
            List.of("--shared-model"));
    assertThat(result.status()).as(result.err()).isZero();
    checkSameAsLocal("spark", 2);
  }

  @Test
  @Tag("on-demand")
  void saysSoWhenNoMasterAnswers() {
    Program.Result result =
        launch("spark.executor.memory=1g", Cluster.URL, scenes, folder.resolve("out"));
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.err()).contains("the master does not answer").doesNotContain("\tat ");
  }

  private void addScene(String name, Object... options) {
    Object[] files = {Folders.project("sample-data/flood.tif"), scenes.resolve(name + ".tif")};
    Program.output(
        Stream.of(new Object[] {"gdal_translate"}, options, files).flatMap(Stream::of).toArray());
  }

  private static Program.Result launch(
      String property, String master, Object input, Object out, String... more) {
    return launch("segment", property, master, input, out, List.of(more));
  }

  private static Program.Result launch(
      String process, String property, String master, Object input, Object out, List<String> more) {
    List<String> command = new ArrayList<>();
    Stream.of(LAUNCHER, "batch", process, input, "--out", out, "--master", master)
        .forEach(word -> command.add(word.toString()));
    command.addAll(more);
    ProcessBuilder builder = Cluster.onLoopback(new ProcessBuilder(command));
    builder.environment().remove("SPARK_HOME");
    builder.environment().put("JAVA_OPTS", "-D" + property + " -D" + String.join(" -D", PORTS));
    return Program.run(builder);
  }

  private void checkSameAsLocal(String name, int sceneCount) {
    Path local = folder.resolve("local");
    Path other = folder.resolve(name);
    List<String> files = names(local).filter(file -> !file.startsWith(".")).toList();
    assertThat(files).hasSize(4 * sceneCount);
    assertThat(names(other).filter(file -> !file.equals(".sarseg-batch") && !file.endsWith(".crc")))
        .containsExactlyInAnyOrderElementsOf(files);
    for (String file : files) {
      if (file.endsWith(".tif")) {
        assertThat(other.resolve(file)).hasSameBinaryContentAs(local.resolve(file));
      } else if (file.endsWith(".gpkg")) {
        assertThat(features(other.resolve(file)))
            .contains("POLYGON")
            .isEqualTo(features(local.resolve(file)));
      }
    }
  }

  private static String features(Path file) {
    return Program.output(
        "ogr2ogr", "-f", "CSV", "-lco", "GEOMETRY=AS_WKT", "/vsistdout/", file, "regions");
  }

  private static Stream<String> names(Path folder) {
    return Stream.ofNullable(folder.toFile().list()).flatMap(Stream::of);
  }
}
