package org.sarseg.cli.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class ProgressBarTest {
  private static String shown(boolean terminal) {
    StringWriter text = new StringWriter();
    try (ProgressBar bar = new ProgressBar(new PrintWriter(text), terminal)) {
      bar.report("Labelling", 0.5);
      bar.report("Labelling", 0.4);
    }
    return text.toString();
  }

  @Test
  void drawsOnATerminalOnlyAndNeverGoesBack() {
    assertThat(shown(true)).containsOnlyOnce("50 % Labelling").doesNotContain("40").endsWith(" \r");
    assertThat(shown(false)).isEmpty();
  }
}
