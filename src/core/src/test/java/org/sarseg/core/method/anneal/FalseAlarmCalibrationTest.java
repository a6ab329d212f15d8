package org.sarseg.core.method.anneal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sarseg.core.Progress;
import org.sarseg.core.SarsegException;
import org.sarseg.core.Scene;
import org.sarseg.core.shared.grid.IntensityImage;
import org.sarseg.core.shared.simulate.Landscape;
import org.sarseg.core.shared.simulate.Simulation;
import org.sarseg.core.speckle.Speckle;

class FalseAlarmCalibrationTest {
  @Test
  void shapeChangesOfTwoSegmentsAreBinomial() {
    // 5, 6, 7 or 8 of the neighbours are the pixel's own in 56, 28, 8 and 1 ways.
    assertThat(FalseAlarmCalibration.shapeChanges(2))
        .containsExactly(
            new double[] {0, 0, 56 / 93.0, 0, 28 / 93.0, 0, 8 / 93.0, 0, 1 / 93.0}, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({"1, 0", "4, 0", "4, 0.6"})
  void theWeightGivesItsRateOnFreshSpeckle(int looks, double correlation) {
    FeatureImage image = uniform(looks, correlation);
    double weight = FalseAlarmCalibration.of(image, 2, 0.01).shapeWeight();

    // Between two segments the shape changes by 2, 4, 6 or 8, up or down.
    float[] values = image.values().bands()[0];
    double[] shape = FalseAlarmCalibration.shapeChanges(2);
    int cell = FalseAlarmCalibration.cellSide(image);
    double rate = 0;
    for (int y = 0; y < 400; y++) {
      for (int x = 0; x < 400; x++) {
        double own = sum(values, x / cell * cell, y / cell * cell, cell);
        double other = sum(values, (x / cell + 1) * cell, y / cell * cell, cell);
        double value = values[y * 420 + x];
        int n = cell * cell;
        double change =
            looks
                * (term(own - value, n - 1)
                    + term(other + value, n + 1)
                    - term(own, n)
                    - term(other, n));
        for (int step = 2; step <= 8; step += 2) {
          rate += Math.abs(change) > weight * step ? shape[step] / (400 * 400) : 0;
        }
      }
    }
    assertThat(rate).isCloseTo(0.01, withinPercentage(20));
  }

  @Test
  void theLooksHardlyChangeTheWeightOfACostThatHoldsThem() {
    assertThat(FalseAlarmCalibration.of(uniform(4, 0), 4, 0.01).shapeWeight())
        .isCloseTo(
            FalseAlarmCalibration.of(uniform(1, 0), 4, 0.01).shapeWeight(), withinPercentage(15));
  }

  @Test
  void rarerAlarmsAndCorrelatedSpeckleNeedMoreWeight() {
    double plain = FalseAlarmCalibration.of(uniform(1, 0), 4, 0.01).shapeWeight();

    assertThat(FalseAlarmCalibration.of(uniform(1, 0), 4, 0.001).shapeWeight())
        .isGreaterThan(1.5 * plain);
    assertThat(FalseAlarmCalibration.of(uniform(1, 0.7), 4, 0.01).shapeWeight())
        .isGreaterThan(1.5 * plain);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.6, Double.NaN})
  void refusesARateOutOfRange(double rate) {
    assertThatThrownBy(() -> new AnnealClasses(rate))
        .isInstanceOf(SarsegException.class)
        .hasMessageContaining("falseAlarmRate");
  }

  private static FeatureImage uniform(int looks, double correlation) {
    Scene scene =
        Simulation.of(Landscape.UNIFORM, 420, 420, 99)
            .withLooks(looks)
            .withCorrelation(correlation)
            .scene();
    return FeatureImage.of(
        IntensityImage.read(scene, Progress.NONE),
        new Speckle(List.of((double) looks), correlation, 1 + 6 * correlation),
        RegionFeature.INTENSITY);
  }

  private static double term(double sum, int n) {
    return n * Math.log(sum / n);
  }

  private static double sum(float[] values, int left, int top, int side) {
    double sum = 0;
    for (int i = 0; i < side * side; i++) {
      sum += values[(top + i / side) * 420 + left + i % side];
    }
    return sum;
  }
}
