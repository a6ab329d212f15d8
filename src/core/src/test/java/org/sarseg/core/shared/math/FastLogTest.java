package org.sarseg.core.shared.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class FastLogTest {
  @Test
  void agreesWithTheLibrary() {
    for (float power = -40; power < 40; power += 0.0137f) {
      float value = (float) Math.exp(power);
      assertThat(FastLog.log(value)).isCloseTo(power, within(1e-5f));
      assertThat(FastLog.exp(power) / value).isCloseTo(1, within(2e-5f));
    }
    assertThat(FastLog.log(Float.NaN)).isNaN();
    assertThat(FastLog.exp(Float.NaN)).isNaN();
    assertThat(FastLog.exp(Float.NEGATIVE_INFINITY)).isEqualTo(FastLog.exp(-87));
    assertThat(FastLog.exp(1000)).isEqualTo(FastLog.exp(87));
  }
}
