package org.sarseg.core.shared.patches;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sarseg.core.Window;

class PatchGridTest {
  @Test
  void edgesAreTheSameFromBothEnds() {
    for (int length = 1; length < 60; length++) {
      int[] edges = PatchGrid.edges(length, 4);
      assertThat(edges).startsWith(0).endsWith(length);
      for (int i = 1; i < edges.length; i++) {
        assertThat(edges[i] - edges[i - 1]).isBetween(1, 9);
        assertThat(edges[i]).isEqualTo(length - edges[edges.length - 1 - i]);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "100, 25000", "25000, 17001", "1000, 1100", "1000000, 1"})
  void spreadWindowsLieInsideAndMirrorEachOther(int width, int height) {
    Window bounds = Window.of(width, height);

    List<Window> windows = PatchGrid.spread(bounds, 128, 8);

    assertThat(windows).hasSizeBetween(1, 100).allMatch(w -> w.intersect(bounds).equals(w));
    assertThat(
            windows.stream().map(w -> new Window(width - w.right(), w.y(), w.width(), w.height())))
        .containsExactlyInAnyOrderElementsOf(windows);
  }
}
