package org.sarseg.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.sarseg.testing.Folders;

class ManualTest {
  private static final Pattern LINK = Pattern.compile("]\\((?!https?:|#)([^)#]+)");

  @Test
  void everyLinkLeadsToAFileAndEveryPageIsLinked() throws IOException {
    Set<Path> linked = new HashSet<>(Set.of(Folders.project("README.md")));
    for (Path page : Manual.pages()) {
      LINK.matcher(Files.readString(page))
          .results()
          .forEach(link -> linked.add(page.resolveSibling(link.group(1)).normalize()));
    }
    assertThat(linked).allMatch(Files::exists).containsAll(Manual.pages());
  }

  @Test
  void theProcessReferenceIsWhatTheCatalogueSays() throws IOException {
    Path page = Folders.project("docs/processes.md");
    if (Boolean.getBoolean("sarseg.rewrite")) {
      Files.writeString(page, ProcessReference.markdown());
    }
    assertThat(page)
        .as("rewrite it with mvn verify -Dsarseg.rewrite=true")
        .hasContent(ProcessReference.markdown());
  }
}
