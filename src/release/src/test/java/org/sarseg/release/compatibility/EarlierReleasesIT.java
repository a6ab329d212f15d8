package org.sarseg.release.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.sarseg.testing.Folders;

/**
 * Holds this build to every recorded release. When it fails, mend the build and leave the record
 * alone: users have programs with those names, and folders like those.
 */
class EarlierReleasesIT {
  private static final BuiltCheckout BUILD = new BuiltCheckout(Folders.project("."));
  private static final Path FIRST_RELEASE = ReleaseRecorder.RELEASES.resolve("1.0.0");

  @TempDir private Path scratch;
  private final List<Inspection> opened = new ArrayList<>();

  @TestFactory
  Stream<DynamicTest> keepsEveryPromiseOfEveryRelease() throws IOException {
    List<Path> records;
    try (Stream<Path> all = Files.list(ReleaseRecorder.RELEASES)) {
      records = all.filter(Files::isDirectory).sorted().toList();
    }
    assertThat(records).contains(FIRST_RELEASE);
    return records.stream().flatMap(this::promisesOf);
  }

  @Test
  void aDataFolderThatDoesNotOpenWholeIsNoticed() throws IOException {
    Path record = copyOfFirstRelease();
    for (Path file : FileTrees.files(record.resolve(RunningServer.DATA_FOLDER))) {
      switch (file.getFileName().toString()) {
        case "regions.data", "picture.tif", "labels.tif" -> Files.write(file, new byte[0]);
        default -> {}
      }
    }
    assertThat(breaks(Promise.DATA_FOLDER, record))
        .anyMatch(line -> line.startsWith("lost: sar:map_regions feature 1 geometry"))
        .anyMatch(line -> line.startsWith("lost: sar:scene drawing"))
        .anyMatch(line -> line.matches("lost: \\S+ output labels .*"))
        .noneMatch(line -> line.startsWith("lost: sar:map drawing"));
  }

  @Test
  void aModelThatLabelsOtherwiseOrIsRefusedIsNoticed() throws IOException {
    Path record = copyOfFirstRelease();
    Path saved = record.resolve("model/saved.json");
    Path report = record.resolve("model/report.json");
    Files.writeString(saved, Files.readString(report));
    Files.writeString(report, "{}");
    assertThat(breaks(Promise.MODEL, record))
        .anyMatch(line -> line.startsWith("lost: saved.json row"))
        .anyMatch(line -> line.startsWith("report.json fails:"));
  }

  @Test
  void aBatchThatRedoesAFinishedSceneIsNoticed() throws IOException {
    Path record = copyOfFirstRelease();
    Files.writeString(record.resolve("batch/water/.sarseg-batch/flood.done"), "another receipt");
    assertThat(breaks(Promise.BATCH, record))
        .containsExactly(
            "water fails: it redid flood.labels.tif",
            "water fails: it redid flood.labels.tif.aux.xml",
            "lost: water keeps flood.labels.tif");
  }

  private Stream<DynamicTest> promisesOf(Path record) {
    Inspection inspection = new Inspection(BUILD, record, scratch);
    opened.add(inspection);
    return Stream.of(Promise.values())
        .map(
            promise -> {
              String name = ReleaseRecorder.RELEASES.relativize(promise.fileIn(record)).toString();
              return dynamicTest(
                  name, () -> assertThat(breaks(promise, inspection)).as(name).isEmpty());
            });
  }

  @AfterEach
  void stopServers() {
    opened.forEach(Inspection::close);
  }

  private Path copyOfFirstRelease() throws IOException {
    Path copy = scratch.resolve("record");
    FileTrees.copy(FIRST_RELEASE, copy);
    return copy;
  }

  private List<String> breaks(Promise promise, Path record) throws IOException {
    try (Inspection inspection = new Inspection(BUILD, record, scratch)) {
      return breaks(promise, inspection);
    }
  }

  private static List<String> breaks(Promise promise, Inspection inspection) throws IOException {
    return Facts.read(promise.fileIn(inspection.record()))
        .withDefaults(Files.readAllLines(ReleaseRecorder.RELEASES.resolve("defaults.txt")))
        .brokenBy(promise.observe(inspection));
  }
}
