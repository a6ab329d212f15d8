package org.sarseg.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sarseg.core.FullDisk;
import org.sarseg.core.SarsegException;
import org.sarseg.formats.vector.VectorFormat;
import org.sarseg.geo.Crs;
import org.sarseg.geo.EpsgAxes;
import org.sarseg.geo.vector.Regions;

/** Two libraries unpack themselves once for each JVM, so this needs one of its own. */
@Tag("on-demand")
class FullTemporaryFolderTest {
  private static final String PRLIMIT = "/usr/bin/prlimit";

  public static void main(String[] arguments) throws Exception {
    useLibraries();
    new ProcessBuilder(PRLIMIT, "--pid=" + ProcessHandle.current().pid(), "--fsize=unlimited:")
        .start()
        .waitFor();
    useLibraries();
  }

  private static void useLibraries() throws IOException {
    try {
      System.out.println("> north first " + EpsgAxes.of(3035).map(EpsgAxes::northFirst));
    } catch (SarsegException e) {
      System.out.println("> " + e.getMessage());
    }
    try {
      VectorFormat.GEOPACKAGE.write(
          Regions.of(List.of(), Optional.of(Crs.epsg(27700))),
          FullDisk.temporaryFolder().resolve("a.gpkg"));
      System.out.println("> written");
    } catch (SarsegException e) {
      System.out.println("> " + e.getMessage());
    }
  }

  @Test
  void namesTheFolderAndRecoversOnceItTakesWrites(@TempDir Path folder) throws IOException {
    assumeTrue(Files.isExecutable(Path.of(PRLIMIT)), "needs prlimit, of util-linux");
    Process child =
        new ProcessBuilder(
                PRLIMIT,
                "--fsize=0:",
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:-UsePerfData",
                "-XX:TieredStopAtLevel=1",
                "-Djava.io.tmpdir=" + folder,
                "-cp",
                System.getProperty("java.class.path"),
                FullTemporaryFolderTest.class.getName())
            .redirectErrorStream(true)
            .start();
    String printed = new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(printed.lines().filter(line -> line.startsWith("> ")))
        .satisfiesExactly(
            line -> assertThat(line).contains("coordinate systems", folder.toString()),
            line -> assertThat(line).contains("GeoPackages", folder.toString()),
            line -> assertThat(line).isEqualTo("> north first Optional[true]"),
            line -> assertThat(line).isEqualTo("> written"));
  }
}
