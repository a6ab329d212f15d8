package org.sarseg.benchmarks.methods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.sarseg.core.SarsegException;
import org.sarseg.testing.Folders;

class MethodComparisonTest {
  @Test
  void aTableReplacesOnlyItself() {
    MarkdownTable table = new MarkdownTable("t", List.of("A", "B"));
    table.add(List.of("1", "2"));
    assertThat(table.replaceIn("before\n<!-- t -->\nold\n<!-- /t -->\nafter"))
        .isEqualTo("before\n<!-- t -->\n\n| A | B |\n|---|--:|\n| 1 | 2 |\n\n<!-- /t -->\nafter");
    assertThatThrownBy(() -> table.replaceIn("no place")).isInstanceOf(SarsegException.class);
  }

  @Test
  void thePublishedTableHasEveryMethodForOneScene() throws IOException {
    String page = Files.readString(Folders.project("docs/methods/README.md"));
    assertThat(ComparedProcess.all())
        .isNotEmpty()
        .allSatisfy(
            process ->
                assertThat(page)
                    .containsPattern("\\n\\| `" + process.spec().command() + "` \\| [\\d–]"));
  }
}
