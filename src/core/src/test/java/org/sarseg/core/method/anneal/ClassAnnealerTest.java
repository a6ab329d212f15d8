package org.sarseg.core.method.anneal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sarseg.core.Settings;
import org.sarseg.core.Window;
import org.sarseg.core.shared.grid.IntensityImage;

class ClassAnnealerTest {
  @Test
  void reachesTheBruteForceOptimumOfThePapersCost() {
    for (long seed = 1; seed <= 3; seed++) {
      float[] values = SmallConfigurations.speckle(12, seed);
      for (int i = 0; i < values.length; i++) {
        values[i] = (0.3f + values[i]) * (i % 4 < 2 ? 1 : 6);
      }
      double best =
          IntStream.range(0, 1 << 11)
              .mapToDouble(bits -> SmallConfigurations.cost(4, 4, 0.5, values, labelsOf(bits)))
              .min()
              .orElseThrow();
      ClassAnnealer annealer = new ClassAnnealer(Window.of(4, 3), labelsOf(0b11_1111), 0.5, seed);

      CoolingSchedule cooling = new CoolingSchedule(3, 0.05, 600);
      for (int sweep = 0; sweep < cooling.sweeps(); sweep++) {
        ClassCosts costs =
            ClassCosts.estimate(image(4, values), new double[] {4}, 2, annealer.labels());
        AnnealClasses.sweep(annealer, costs, cooling, sweep, AnnealingVariant.STANDARD);
      }

      assertThat(SmallConfigurations.cost(4, 4, 0.5, values, annealer.labels()))
          .isCloseTo(best, within(1e-9));
    }
  }

  @Test
  void thePapersSweepVisitsStatesAsBoltzmannSays() {
    // Of three equal classes on 2 x 2 pixels, 3 states cost 0, 24 cost 3, 18 cost 4 and 36 cost 5.
    double temperature = 2;
    double expected = 3 / (3 + 24 * Math.exp(-1.5) + 18 * Math.exp(-2) + 36 * Math.exp(-2.5));
    ClassCosts costs =
        new ClassCosts(image(2, 1, 1, 1, 1), new double[] {1}, new double[][] {{1}, {1}, {1}});
    ClassAnnealer annealer = new ClassAnnealer(Window.of(2, 2), new int[] {1, 2, 1, 3}, 1, 7);

    int uniform = 0;
    for (int sweep = 0; sweep < 20_000; sweep++) {
      annealer.sweepAll(costs, temperature);
      uniform += IntStream.of(annealer.labels()).distinct().count() == 1 ? 1 : 0;
    }

    assertThat(uniform / 20_000.0).isCloseTo(expected, within(0.02));
  }

  @Test
  void theQuickSweepFindsALonePixelOfAnyClassAnywhere() {
    int width = 19;
    float[] flat = new float[width * 3];
    Arrays.fill(flat, 1);
    double[][] means = new double[Settings.MAX_CLASSES][];
    Arrays.fill(means, new double[] {1});
    ClassCosts costs = new ClassCosts(image(width, flat), new double[] {1}, means);
    SplittableRandom random = new SplittableRandom(1);
    for (int pixel = 0; pixel < flat.length; pixel++) {
      int[] labels = new int[flat.length];
      Arrays.fill(labels, Settings.MAX_CLASSES);
      labels[(pixel + width + 5) % labels.length] = 0;
      int[] expected = labels.clone();
      labels[pixel] = random.nextInt(1, Settings.MAX_CLASSES);
      ClassAnnealer annealer = new ClassAnnealer(Window.of(width, 3), labels, 1, 1);

      annealer.sweepBoundaries(costs, 0);

      assertThat(annealer.labels()).as("pixel %d", pixel).isEqualTo(expected);
    }
  }

  private static IntensityImage image(int width, float... values) {
    return new IntensityImage(
        width, values.length / width, new float[][] {values}, new double[] {1});
  }

  private static int[] labelsOf(int bits) {
    return IntStream.range(0, 12).map(i -> 1 + ((bits >> i) & 1)).toArray();
  }
}
