package org.sarseg.core.shared.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;

class LogOddsTest {
  @Test
  void turnsAWholeArrayIntoChances() {
    float[] logOdds = new float[2000];
    for (int i = 1; i < logOdds.length; i++) {
      logOdds[i] = (i - 1000) / 17f;
    }
    logOdds[0] = Float.NaN;
    float[] chances = logOdds.clone();
    LogOdds.toChances(chances);
    for (int i = 0; i < logOdds.length; i++) {
      assertThat(chances[i]).isCloseTo((float) (1 / (1 + Math.exp(-logOdds[i]))), within(1e-5f));
    }
  }

  @Test
  void theOddsOfWholeArraysAddUp() {
    Random random = new Random(1);
    float[] first = new float[2000];
    float[] second = new float[first.length];
    for (int i = 0; i < first.length; i++) {
      first[i] = (float) (5 * random.nextGaussian());
      second[i] = first[i] - (float) (random.nextGaussian() * (i % 2 == 0 ? 1 : 15));
    }
    first[0] = Float.NaN;
    second[1] = Float.NaN;
    float[] either = first.clone();
    LogOdds.either(either, second.clone());
    for (int i = 0; i < first.length; i++) {
      float expected = (float) Math.log(Math.exp(first[i]) + Math.exp(second[i]));
      assertThat(either[i]).isCloseTo(expected, within(1e-5f));
    }
  }
}
