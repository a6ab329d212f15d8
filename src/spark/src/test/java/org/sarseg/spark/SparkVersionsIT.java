package org.sarseg.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sarseg.testing.Field;
import org.sarseg.testing.Folders;
import org.sarseg.testing.OutsideClient;
import org.sarseg.testing.Overpass;
import org.sarseg.testing.Place;
import org.sarseg.testing.Program;
import org.sarseg.testing.SimulatedProduct;

/**
 * Runs on each supported Spark, with an executor in a JVM of its own. The scenes and the outputs
 * call on each library that Spark has another version of.
 */
@Tag("on-demand")
class SparkVersionsIT {
  private static final Path LAUNCHER = Folders.project("bin/sarseg");
  private static final String MASTER = "local-cluster[1,1,1024]";
  private static final String ALL_DONE = "5 done, 0 skipped as finished, 0 failed";
  private static final List<String> LAUNCHED =
      List.of("--outputs", "labels,regions,map", "--regions-format", "fgb", "--map-format", "pdf");
  private static final List<String> SUBMITTED = List.of("--shared-model");

  @TempDir static Path common;
  @TempDir Path folder;

  /** Returns the releases that {@code -Dsarseg.spark} lists, or else Spark's jars from Maven. */
  static Stream<Path> homes() throws IOException {
    String releases = System.getProperty("sarseg.spark", "");
    return releases.isEmpty()
        ? Stream.of(fetch("3.5.5", "2.12"), fetch("4.0.2", "2.13"))
        : Stream.of(releases.split(",", -1)).map(Path::of);
  }

  /** A project of its own, since this one would put its versions in the place of Spark's. */
  private static Path fetch(String version, String scala) throws IOException {
    Path home = Files.createDirectories(Cluster.SPARK_HOME.resolve("spark-" + version));
    Path pom =
        Files.writeString(
            home.resolve("pom.xml"),
            """
            <project>
              <modelVersion>4.0.0</modelVersion>
              <groupId>org.sarseg</groupId><artifactId>spark-jars</artifactId><version>1</version>
              <dependencies><dependency>
                <groupId>org.apache.spark</groupId>
                <artifactId>spark-sql_%s</artifactId><version>%s</version>
              </dependency></dependencies>
            </project>
            """
                .formatted(scala, version));
    String copy = "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy-dependencies";
    Program.output("mvn", "-B", "-q", "-f", pom, copy, "-DoutputDirectory=jars");
    return home;
  }

  @BeforeAll
  static void makeScenesAndTheirLocalResults() throws IOException {
    OutsideClient.GDAL.require();
    Path scenes = Files.createDirectory(common.resolve("scenes"));
    convert("deflate.tif", "-co COMPRESS=DEFLATE -a_srs EPSG:3035");
    convert("zstd.tif", "-co COMPRESS=ZSTD");
    convert("lzma.tif", "-co COMPRESS=LZMA");
    convert("netcdf.nc", "-co FORMAT=NC4 -co COMPRESS=DEFLATE");
    SimulatedProduct.of(Overpass.over(new Place(11, 46), 200, 150, 10))
        .backscatter("VV", Field.constant(-12))
        .backscatter("VH", Field.constant(-19))
        .writeFolder(scenes);
    Program.output(command(List.of(LAUNCHER), common.resolve("launched"), LAUNCHED).toArray());
    Program.output(command(List.of(LAUNCHER), common.resolve("submitted"), SUBMITTED).toArray());
  }

  private static void convert(String name, String options) {
    Object[][] words = {
      ("gdal_translate -srcwin 100 100 200 200 " + options).split(" ", -1),
      {Folders.project("sample-data/flood.tif"), common.resolve("scenes").resolve(name)}
    };
    Program.output(Stream.of(words).flatMap(Stream::of).toArray());
  }

  @ParameterizedTest
  @MethodSource("homes")
  void theLauncherGivesTheLocalResult(Path home) throws IOException {
    assertThat(RunnableJarIT.clashesWith(home)).isEmpty();
    List<String> command = command(List.of(LAUNCHER), folder.resolve("out"), LAUNCHED);
    Program.Result result =
        run(home, Stream.concat(command.stream(), Stream.of("--master", MASTER)).toList());
    assertThat(result.err()).doesNotContain("SLF4J", "\tat ");
    checkSameAsLocal(result, "launched", ".labels.tif", ".regions.fgb");
  }

  @ParameterizedTest
  @MethodSource("homes")
  void sparkSubmitGivesTheLocalResult(Path home) throws IOException {
    Path script = home.resolve("bin/spark-submit");
    List<?> submit = Files.exists(script) ? List.of(script) : Cluster.java(home, "SparkSubmit");
    List<?> options =
        List.of(
            "--master",
            MASTER,
            "--conf",
            "spark.ui.enabled=false",
            "--jars",
            RunnableJarIT.JAR,
            Cluster.SPARK_HOME.resolve("sarseg-spark.jar"));
    List<?> program = Stream.concat(submit.stream(), options.stream()).toList();
    Program.Result result = run(home, command(program, folder.resolve("out"), SUBMITTED));
    assertThat(result.err()).as("an executor of its own").contains("(executor 0)");
    checkSameAsLocal(result, "submitted", ".labels.tif");
  }

  private static List<String> command(List<?> program, Path out, List<String> options) {
    return Stream.of(
            program, List.of("batch", "segment", common.resolve("scenes"), "--out", out), options)
        .<Object>flatMap(List::stream)
        .map(Object::toString)
        .toList();
  }

  private static Program.Result run(Path home, List<String> command) throws IOException {
    ProcessBuilder builder = Cluster.onLoopback(new ProcessBuilder(command));
    try (Stream<Path> jars = Files.list(home.resolve("jars"))) {
      boolean older = jars.anyMatch(jar -> jar.toString().contains("spark-core_2.12"));
      builder.environment().put("SPARK_SCALA_VERSION", older ? "2.12" : "2.13");
    }
    builder.environment().put("SPARK_HOME", home.toString());
    return Program.run(builder);
  }

  private void checkSameAsLocal(Program.Result result, String local, String... endings) {
    assertThat(result.out()).as(result.err()).contains(ALL_DONE);
    assertThat(result.status()).isZero();
    Path expected = common.resolve(local);
    assertThat(folder.resolve("out").toFile().list())
        .containsExactlyInAnyOrder(expected.toFile().list());
    for (String ending : endings) {
      assertThat(expected.toFile().list((unused, name) -> name.endsWith(ending)))
          .hasSize(5)
          .allSatisfy(
              name ->
                  assertThat(folder.resolve("out").resolve(name))
                      .hasSameBinaryContentAs(expected.resolve(name)));
    }
  }
}
