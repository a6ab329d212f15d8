package org.sarseg.core.method;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sarseg.core.LabelMap;
import org.sarseg.core.Progress;
import org.sarseg.core.Segmentation;
import org.sarseg.core.Window;

class OverlappingTilesTest {
  private static final int REACH = 3;

  /** Labels a pixel by the sum of random numbers within reach, so that any of them matters. */
  private static int[] labels(Window bounds, int side, int margin) {
    int[] values = new Random(1).ints(bounds.size(), 1, 100).toArray();
    return new OverlappingTiles(bounds, side, margin) {
      @Override
      protected int[] labelAlone(Window window) {
        int[] sums = new int[window.size()];
        for (int i = 0; i < sums.length; i++) {
          Window pixel =
              new Window(window.x() + i % window.width(), window.y() + i / window.width(), 1, 1);
          for (Window near : pixel.grow(REACH).intersect(window).tiles(1, 1)) {
            sums[i] += values[near.y() * bounds.width() + near.x()];
          }
        }
        return sums;
      }

      @Override
      public Segmentation describe(LabelMap labels) {
        return new Segmentation(labels, Map.of(), Map.of(), List.of());
      }
    }.labelAll(bounds, Progress.NONE).toArray();
  }

  @ParameterizedTest
  @CsvSource({"33, 17, 16", "32, 32, 16", "1, 40, 16", "40, 1, 16", "9, 7, 2"})
  void aMarginAsWideAsTheReachGivesTheLabelsOfOneTile(int width, int height, int side) {
    Window bounds = Window.of(width, height);
    assertThat(labels(bounds, side, REACH)).isEqualTo(labels(bounds, 100, 0));
  }

  @Test
  void aNarrowerMarginShows() {
    Window bounds = Window.of(33, 17);
    assertThat(labels(bounds, 16, REACH - 1)).isNotEqualTo(labels(bounds, 100, 0));
  }
}
