package org.sarseg.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AtomicFilesTest {
  @TempDir Path folder;

  @Test
  void aFullDiskLeavesTheOldFilesAndNoDraft() throws IOException {
    Path first = Files.writeString(folder.resolve("first.json"), "old");
    assertThatThrownBy(
            () -> {
              try (AtomicFiles files = new AtomicFiles()) {
                files.add(first, draft -> Files.writeString(draft, "new"));
                files.add(
                    folder.resolve("second.json"),
                    draft -> {
                      Files.writeString(draft, "half");
                      throw new IOException("No space left on device");
                    });
                files.commit();
              }
            })
        .hasMessageContainingAll("second.json", "No space left");
    assertThat(folder.toFile().list()).containsExactly("first.json");
    assertThat(first).hasContent("old");
  }

  @Test
  void anExistingFileIsReplaced() throws IOException {
    Path file = Files.writeString(folder.resolve("a.json"), "old");
    AtomicFiles.checkWritable(file);
    AtomicFiles.write(file, draft -> Files.writeString(draft, "new"));
    assertThat(folder.toFile().list()).containsExactly("a.json");
    assertThat(file).hasContent("new");
  }
}
