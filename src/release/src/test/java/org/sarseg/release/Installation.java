package org.sarseg.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.sarseg.testing.Folders;
import org.sarseg.testing.Program;

/** The release archive, unpacked under a path with spaces. */
record Installation(Path home) {
  static Installation unpack(Path folder) throws IOException {
    Path parent = Files.createDirectories(folder.resolve("My Programs"));
    Path archive;
    try (Stream<Path> built = Files.list(Folders.project("src/release/target"))) {
      archive = built.filter(file -> file.toString().endsWith(".zip")).findFirst().orElseThrow();
    }
    Path jarTool = Path.of(System.getProperty("java.home"), "bin", "jar");
    Program.Result unpacked =
        Program.run(
            new ProcessBuilder(jarTool.toString(), "xf", archive.toString())
                .directory(parent.toFile()));
    assertThat(unpacked.status()).isZero();
    Path home = parent.resolve(archive.getFileName().toString().replace(".zip", ""));
    // The jar tool drops the modes that unzip keeps.
    assertThat(home.resolve("bin/sarseg").toFile().setExecutable(true)).isTrue();
    return new Installation(home);
  }

  /** Runs lines of bash in the installation's folder, and stops at the first that fails. */
  Program.Result shell(String script) {
    return Program.run(new ProcessBuilder("bash", "-ec", script).directory(home.toFile()));
  }

  String output(String script) {
    Program.Result result = shell(script);
    assertThat(result.status()).as("%s said %s", script, result.err()).isZero();
    return result.out();
  }
}
