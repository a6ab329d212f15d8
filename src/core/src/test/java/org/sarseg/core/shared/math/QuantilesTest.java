package org.sarseg.core.shared.math;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class QuantilesTest {
  @Test
  void picksOneOfTheValues() {
    double[] sorted = {1, 2, 3, 4};
    assertThat(Quantiles.of(sorted, 0)).isEqualTo(1);
    assertThat(Quantiles.of(sorted, 0.5)).isEqualTo(2);
    assertThat(Quantiles.of(sorted, 1)).isEqualTo(4);
    assertThat(Quantiles.after(sorted, 0.5)).isEqualTo(3);
  }

  @Test
  void beforeMirrorsAfter() {
    double[] sorted = {-4, -3, -2, -1, 1, 2, 3, 4};
    assertThat(Quantiles.after(sorted, 0.25)).isEqualTo(-2);
    assertThat(Quantiles.before(sorted, 0.25)).isEqualTo(2);
    assertThat(Quantiles.before(sorted, 0)).isEqualTo(4);
    assertThat(Quantiles.before(new double[0], 0.25)).isNaN();
  }

  @Test
  void sortsAsTheLibraryDoes() {
    Random random = new Random(1);
    float[] special = {0f, -0f, Float.NaN, Float.POSITIVE_INFINITY, Float.NEGATIVE_INFINITY, 1};
    for (int length : new int[] {0, 1, 63, 64, 65, 5000}) {
      float[] values = new float[length];
      for (int i = 0; i < length; i++) {
        values[i] =
            i % 3 == 0
                ? special[random.nextInt(special.length)]
                : Float.intBitsToFloat(random.nextInt());
      }
      float[] expected = values.clone();
      Arrays.sort(expected);
      Quantiles.sort(values);
      assertThat(values).isEqualTo(expected);
    }
  }

  @Test
  void theMedianPassesOverNoData() {
    assertThat(Quantiles.median(new float[] {9, Float.NaN, 1, Float.NaN, 5})).isEqualTo(5);
    assertThat(Quantiles.median(new float[] {Float.NaN})).isNaN();
  }
}
