package org.sarseg.core.shared.despeckle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sarseg.core.Progress;
import org.sarseg.core.Scene;
import org.sarseg.core.Settings;
import org.sarseg.core.Window;
import org.sarseg.core.shared.simulate.Landscape;
import org.sarseg.core.shared.simulate.Simulation;
import org.sarseg.core.speckle.Speckle;

class NonLocalMeansTest {
  private static final Speckle FOUR_LOOKS = new Speckle(List.of(4.0), 0, 1);

  @Test
  void aPassAgreesWithTheFormulaPixelByPixel() {
    float[] means = new float[30 * 30];
    for (int i = 0; i < means.length; i++) {
      means[i] = i % 41 == 0 ? Float.NaN : i % 30 < 14 ? 1 : 3;
    }
    BackscatterEstimate before =
        BackscatterEstimate.ofLocalMeans(
            Simulation.speckled(30, 30, means, 4, 1), Window.of(30, 30));
    BackscatterEstimate after = new NonLocalPass(before, FOUR_LOOKS, 2, 1.5f).averageWithin(3);
    float[] fast = after.meansOrNoData()[0];
    int side = after.window().width();
    for (int i = 0; i < fast.length; i++) {
      int pixel = (i / side + 5) * 28 + i % side + 5;
      assertThat(fast[i]).isCloseTo((float) plainMean(before, pixel), within(1e-3f));
    }
  }

  private static double plainMean(BackscatterEstimate before, int pixel) {
    double sum = 0;
    double total = 0;
    for (int dy = -3; dy <= 3; dy++) {
      for (int dx = -3; dx <= 3; dx++) {
        int other = pixel + dy * 28 + dx;
        double excess = Math.max(0, plainDistance(before, pixel, other) - 1) / 1.5;
        double weight = dx * dx + dy * dy > 12 ? 0 : Math.pow(Math.max(0, 1 - excess / 8), 8);
        weight *= before.valid()[pixel] * before.valid()[other];
        sum += weight * before.intensity()[0][other];
        total += weight;
      }
    }
    return sum / total;
  }

  private static double plainDistance(BackscatterEstimate before, int pixel, int other) {
    double[] kernel = {0.3, 0.4, 0.3};
    double distance = 0;
    for (int tap = 0; tap < 9; tap++) {
      int a = pixel + 2 * (tap / 3 - 1) * 28 + 2 * (tap % 3 - 1);
      int b = a + other - pixel;
      double ratio =
          before.sums()[0][a] / before.weights()[a] / (before.sums()[0][b] / before.weights()[b]);
      double noise = logVariance(4 * before.weights()[a]) + logVariance(4 * before.weights()[b]);
      distance +=
          kernel[tap / 3]
              * kernel[tap % 3]
              * before.valid()[a]
              * before.valid()[b]
              * Math.pow(Math.log(ratio), 2)
              / noise;
    }
    return distance;
  }

  private static double logVariance(double looks) {
    return 1 / looks + 1 / (2 * looks * looks);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4})
  void keepsTheMeanOfEachClassAndRemovesMostOfTheError(int looks) {
    Simulation simulation = Simulation.of(Landscape.FARMLAND, 384, 384, 7).withLooks(looks);
    Scene scene = simulation.scene();
    float[] raw = scene.read(scene.bounds())[0];
    float[] filtered = filter(scene, Speckle.estimate(scene, Settings.AUTOMATIC));
    int[] truth = simulation.truth().toArray();
    for (int label : IntStream.of(truth).distinct().toArray()) {
      int[] pixels = IntStream.range(0, truth.length).filter(i -> truth[i] == label).toArray();
      double mean = IntStream.of(pixels).mapToDouble(i -> raw[i]).average().orElseThrow();
      assertThat(IntStream.of(pixels).mapToDouble(i -> filtered[i]).average().orElseThrow())
          .isCloseTo(mean, withinPercentage(2));
      assertThat(error(filtered, pixels, mean)).isLessThan(error(raw, pixels, mean) / 4);
    }
  }

  private static double error(float[] values, int[] pixels, double mean) {
    return IntStream.of(pixels).mapToDouble(i -> Math.abs(Math.log(values[i] / mean))).sum();
  }

  @Test
  void keepsTheMeansOfTexturedLandAndOfTheWaterBesideIt() {
    int side = 192;
    double[] texture = new Random(1).doubles(side * side / 9).toArray();
    float[] means = new float[side * side];
    for (int i = 0; i < means.length; i++) {
      double share = texture[i / side / 3 * (side / 3) + i % side / 3];
      means[i] = i % side < side / 2 ? 0.03f : (float) Math.pow(Math.log(share), 2);
    }
    Scene scene = Simulation.speckled(side, side, means, 1, 3);
    Speckle speckle = new Speckle(List.of(0.5), 0.5, 4);
    Scene filtered = NonLocalMeans.filter(scene, speckle, 1, Progress.NONE);
    for (Window half : scene.bounds().tiles(side / 2, side)) {
      assertThat(sum(filtered.read(half)[0]))
          .isCloseTo(sum(scene.read(half)[0]), withinPercentage(2));
    }
    double total = sum(scene.read(scene.bounds())[0]);
    assertThat(sum(filtered.read(scene.bounds())[0])).isCloseTo(total, withinPercentage(0.01));
    assertThat(sum(NonLocalMeans.filterWindow(scene, speckle, scene.bounds(), Progress.NONE)[0]))
        .as("the paper's filter alone")
        .isLessThan(0.97 * total);
  }

  @Test
  void aShipOnTheEdgeOfAnAreaKeepsItsPowerInThatArea() {
    float[] means = new float[128 * 64];
    for (int i = 0; i < means.length; i++) {
      means[i] = Math.abs(i % 128 - 64) < 6 && Math.abs(i / 128 - 32) < 3 ? 3000 : 1;
    }
    Scene scene = Simulation.speckled(128, 64, means, 1, 5);
    Scene filtered = NonLocalMeans.filter(scene, new Speckle(List.of(1.0), 0, 1), 1, Progress.NONE);
    for (Window half : scene.bounds().tiles(64, 64)) {
      assertThat(sum(filtered.read(half)[0]))
          .isCloseTo(sum(scene.read(half)[0]), withinPercentage(0.5));
    }
  }

  private static double sum(float[] values) {
    return IntStream.range(0, values.length).mapToDouble(i -> values[i]).sum();
  }

  @Test
  void keepsAPointTarget() {
    float[] ones = new float[64 * 64];
    Arrays.fill(ones, 1);
    float[] values = Simulation.speckled(64, 64, ones, 4, 2).read(Window.of(64, 64))[0];
    values[32 * 64 + 32] = 1000;
    float[] filtered = filter(Scene.of(64, 64, values), FOUR_LOOKS);
    assertThat(filtered[32 * 64 + 32]).isCloseTo(1000, withinPercentage(2));
    assertThat(filtered[32 * 64 + 33]).isLessThan(4);
  }

  @Test
  void tilesLeaveNoTrace() {
    Scene scene = Simulation.of(Landscape.FLOOD, 300, 280, 3).withBands(2).scene();
    Speckle speckle = new Speckle(List.of(4.0, 4.0), 0, 1);
    Window join = new Window(230, 235, 60, 45);
    assertThat(NonLocalMeans.filter(scene, speckle, 1, Progress.NONE).read(join))
        .isDeepEqualTo(new NonLocalMeans(scene, speckle, 1.3).filterKeepingMeans(join));
  }

  @Test
  void worksOutOnlyWhatIsReadAndThatOnce() {
    AtomicInteger tiles = new AtomicInteger();
    Scene huge = Simulation.of(Landscape.UNIFORM, 25_000, 17_000, 1).scene();
    Scene filtered =
        NonLocalMeans.filter(huge, FOUR_LOOKS, 1, (stage, fraction) -> tiles.incrementAndGet());
    for (int y = 0; y < 20; y++) {
      assertThat(filtered.read(new Window(0, y, 300, 1))[0]).hasSize(300);
    }
    assertThat(tiles).hasValue(2);
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "1, 300", "300, 1", "20, 20"})
  void aConstantStaysAndSoDoesNoData(int width, int height) {
    float[] values = new float[width * height];
    for (int i = 0; i < values.length; i++) {
      values[i] = i % 7 == 3 ? Float.NaN : 0.25f;
    }
    assertThat(filter(Scene.of(width, height, values), FOUR_LOOKS))
        .containsExactly(values, within(1e-6f));
  }

  private static float[] filter(Scene scene, Speckle speckle) {
    return NonLocalMeans.filter(scene, speckle, 1, Progress.NONE).read(scene.bounds())[0];
  }
}
