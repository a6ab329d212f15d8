package org.sarseg.core.shared.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MovingWindowTest {
  @ParameterizedTest
  @CsvSource({"9, 7, 2", "1, 12, 3", "12, 1, 1", "4, 4, 9", "5, 5, 0"})
  void agreesWithAPlainSum(int width, int height, int radius) {
    assertAgrees(width, height, radius, 0);
    assertAgrees(width, height, radius, 0.2);
  }

  private static void assertAgrees(int width, int height, int radius, double gapShare) {
    Random random = new Random(1);
    float[] values = new float[width * height];
    for (int i = 0; i < values.length; i++) {
      values[i] = random.nextDouble() < gapShare ? Float.NaN : random.nextFloat();
    }
    float[] means = new MovingWindow(width, height, radius).mean(values);
    for (int i = 0; i < values.length; i++) {
      int centre = i;
      double expected =
          IntStream.range(0, values.length)
              .filter(
                  j ->
                      Math.abs(j % width - centre % width) <= radius
                          && Math.abs(j / width - centre / width) <= radius)
              .mapToDouble(j -> values[j])
              .filter(Double::isFinite)
              .average()
              .orElse(0);
      assertThat(means[i])
          .isCloseTo(Float.isNaN(values[i]) ? Float.NaN : (float) expected, within(1e-6f));
    }
  }

  @Test
  void refusesAnEvenSide() {
    assertThatThrownBy(() -> MovingWindow.checkSide(8, 3))
        .hasMessageContaining("odd")
        .hasMessageContaining("Give 9");
  }
}
