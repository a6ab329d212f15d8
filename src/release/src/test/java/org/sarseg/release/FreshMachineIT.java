package org.sarseg.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sarseg.testing.Folders;
import org.sarseg.testing.Program;

/** Downloads every dependency anew, so it runs on demand. It sees only what is committed. */
@Tag("on-demand")
class FreshMachineIT {
  private static final String OUTSIDE_POM =
      """
      <project>
        <modelVersion>4.0.0</modelVersion>
        <groupId>example</groupId><artifactId>example</artifactId><version>1</version>
        <properties><maven.compiler.release>17</maven.compiler.release></properties>
        <dependencies>%s</dependencies>
        <build><plugins>
          <plugin><artifactId>maven-compiler-plugin</artifactId><version>3.14.1</version></plugin>
        </plugins></build>
      </project>
      """;

  @Test
  void aCloneBuildsItselfAndServesAnOutsideProject(@TempDir Path folder) throws IOException {
    Path clone = folder.resolve("a clone");
    Program.output("git", "clone", "-q", Folders.project("").toUri(), clone);
    Path page = Folders.project("docs/java.md");
    Path sources = Files.createDirectories(folder.resolve("outside/src/main/java"));
    Files.writeString(
        folder.resolve("outside/pom.xml"),
        OUTSIDE_POM.formatted(Manual.blocks(page, "xml").get(0)));
    Files.writeString(sources.resolve("Example.java"), Manual.blocks(page, "java").get(0));

    String printed =
        new Installation(clone)
            .output(
                "export MAVEN_OPTS=-Dmaven.repo.local="
                    + folder.resolve("repository")
                    + "\n"
                    + "bin/sarseg segment sample-data/flood.tif\n"
                    + Manual.blocks(page, "sh").get(0)
                    + """
        cd ../outside
        mvn -q -B compile org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath -Dmdep.outputFile=jars
        java -cp "target/classes:$(cat jars)" Example
        """);
    assertThat(clone.resolve("flood.regions.gpkg")).isNotEmptyFile();
    assertThat(printed).endsWith("2 classes\n");
  }
}
