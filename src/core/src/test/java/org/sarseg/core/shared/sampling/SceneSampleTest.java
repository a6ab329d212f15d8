package org.sarseg.core.shared.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sarseg.core.Progress;
import org.sarseg.core.SarsegException;
import org.sarseg.core.Scene;
import org.sarseg.core.Settings;
import org.sarseg.core.Window;
import org.sarseg.core.Workers;
import org.sarseg.core.shared.patches.ScenePatch;
import org.sarseg.core.shared.simulate.Landscape;
import org.sarseg.core.shared.simulate.Simulation;

class SceneSampleTest {
  private static final float WATER = 0.01f;
  private static final float FIELD = 0.1f;
  private static final float FOREST = 0.3f;

  private interface Ground {
    float at(int x, int y);
  }

  /** A scene of any size with no speckle, so that a pixel's value tells its class. */
  private record Drawn(int width, int height, Ground ground) implements Scene {
    @Override
    public int bands() {
      return 1;
    }

    @Override
    public float[][] read(Window window) {
      float[] values = new float[window.size()];
      for (int y = 0; y < window.height(); y++) {
        for (int x = 0; x < window.width(); x++) {
          values[y * window.width() + x] = ground.at(window.x() + x, window.y() + y);
        }
      }
      return new float[][] {values};
    }
  }

  private static SceneSample sample(Scene scene) {
    SceneSample sample = SceneSample.of(scene, Settings.AUTOMATIC, Progress.NONE);
    assertThat(sample.scene().bounds().pixels()).isLessThanOrEqualTo(SceneSample.MAX_PIXELS);
    return sample;
  }

  private static float[] values(SceneSample sample) {
    return sample.scene().read(sample.scene().bounds())[0];
  }

  private static long count(SceneSample sample, DoublePredicate test) {
    float[] values = values(sample);
    return IntStream.range(0, values.length).filter(i -> test.test(values[i])).count();
  }

  private static double share(SceneSample sample, float level) {
    return count(sample, value -> value == level) / (double) count(sample, value -> value > 0);
  }

  @Test
  void aSmallSceneIsItsOwnSample() {
    Scene scene = Simulation.of(Landscape.FLOOD, 100, 80, 1).scene();
    assertThat(sample(scene).scene()).isSameAs(scene);
  }

  @ParameterizedTest
  @CsvSource({"0.02, 0.05", "0.002, 0.04"})
  void findsALakeInAWholeSceneAndKeepsTheOtherShares(double lakeShare, double maxShare) {
    double squaredRadius = lakeShare * 25_000 * 16_000 / Math.PI;
    SceneSample sample =
        sample(
            new Drawn(
                25_000,
                16_000,
                (x, y) -> {
                  if ((x - 7321.0) * (x - 7321.0) + (y - 4777.0) * (y - 4777.0) < squaredRadius) {
                    return WATER;
                  }
                  return x + y / 4 > 19_500 ? FOREST : FIELD;
                }));
    assertThat(share(sample, WATER)).isBetween(0.01, maxShare);
    assertThat(share(sample, FOREST)).isCloseTo(0.3, within(0.04));
  }

  @Test
  void fillsTheSampleFromASwathAcrossAMosaic() {
    SceneSample sample =
        sample(new Drawn(9000, 9000, (x, y) -> Math.abs(x - y - 140) < 110 ? FIELD : Float.NaN));
    assertThat(count(sample, value -> value > 0)).isGreaterThan(700_000);
  }

  @Test
  void findsAllOfAFewPixelsWithData() {
    Ground speck = (x, y) -> y >= 700_003 && y < 700_010 ? FIELD : Float.NaN;
    assertThat(count(sample(new Drawn(2, 1_000_000, speck)), value -> value > 0)).isEqualTo(14);
    // The middle window of this grid is larger than a patch.
    Ground middle = (x, y) -> x == 790 && y == 790 ? FIELD : Float.NaN;
    assertThat(count(sample(new Drawn(1330, 1330, middle)), value -> value > 0)).isEqualTo(1);
  }

  @Test
  void refusesALargeSceneWithNoData() {
    assertThatThrownBy(() -> sample(new Drawn(1500, 1500, (x, y) -> Float.NaN)))
        .isInstanceOf(SarsegException.class)
        .hasMessageStartingWith("No pixel has data.");
  }

  @ParameterizedTest
  @CsvSource({"20, 200000", "200000, 20", "100, 30000", "30000, 70", "3, 900000"})
  void aNarrowSceneGivesMostlyPixelsAndFewGaps(int width, int height) {
    SceneSample sample =
        sample(
            new Drawn(
                width, height, (x, y) -> 4 * (x + y) < Math.max(width, height) ? WATER : FIELD));
    long withData = count(sample, value -> value > 0);
    assertThat(withData).isGreaterThan(Math.min(800_000, 120_000L * Math.min(width, height)));
    assertThat(withData).isGreaterThan(sample.scene().bounds().pixels() / 2);
    assertThat(share(sample, WATER)).isCloseTo(0.25, within(0.02));
  }

  @Test
  void keepsThePhaseBesideTheIntensityThatTheSceneGives() {
    Scene real = new Drawn(1300, 1300, (x, y) -> x % 3);
    Scene intensity = new Drawn(1300, 1300, (x, y) -> y % 7 == 0 ? Float.NaN : 0.5f + x % 3);
    Window all = real.bounds();
    float[] power = intensity.read(all)[0];
    Scene scene =
        new ScenePatch(
            1300,
            1300,
            new float[][] {power, power},
            new float[][] {real.read(all)[0], new float[all.size()]});
    SceneSample sample = sample(scene);
    float[] values = values(sample);
    float[][] parts = sample.scene().readComplex(sample.scene().bounds()).orElseThrow();
    assertThat(sample.scene().bands()).isEqualTo(2);
    assertThat(share(sample, 0.5f)).isCloseTo(1 / 3.0, within(0.01));
    assertThat(count(sample, value -> value > 0))
        .isCloseTo(64 * 128 * 128 * 6 / 7, within(30_000L));
    assertThat(
            IntStream.range(0, values.length)
                .filter(i -> values[i] > 0 && (parts[0][i] != values[i] - 0.5f || parts[1][i] != 0))
                .count())
        .isZero();
  }

  @Test
  void measuresTheSpeckleWhereTheDataAreOnAnyThreads() {
    Scene island = Simulation.of(Landscape.FLOOD, 256, 256, 3).scene();
    float[] values = island.read(island.bounds())[0];
    Scene scene =
        new Drawn(
            3000,
            3000,
            (x, y) -> x < 120 && y < 2000 ? values[y % 256 * 256 + x] * (1 + y / 256) : Float.NaN);
    SceneSample sample = sample(scene);
    assertThat(sample.speckle().looks(0)).isCloseTo(4, within(0.5));
    assertThat(Arrays.equals(values(Workers.serially(() -> sample(scene))), values(sample)))
        .isTrue();
  }

  @Test
  void manyScenesShareOneSampleWithTheRareClassOfOne() {
    List<ScenePatch> patches = new ArrayList<>();
    for (int i = 0; i < 50; i++) {
      float level = i % 2 == 0 ? FIELD : FOREST;
      boolean hasLake = i == 17;
      Scene scene = new Drawn(256, 256, (x, y) -> hasLake && x < 128 && y < 128 ? WATER : level);
      patches.addAll(SceneSample.patches(scene, 20, Progress.NONE));
    }
    SceneSample sample = SceneSample.ofPatches(patches, Settings.AUTOMATIC);
    assertThat(share(sample, WATER)).isEqualTo(1 / 64.0);
    assertThat(share(sample, FIELD)).isCloseTo(0.5, within(0.03));
  }

  @Test
  void dropsThePhaseUnlessEverySceneHasOne() {
    Scene complex = Simulation.of(Landscape.FLOOD, 40, 30, 1).withLooks(1).scene();
    Scene detected = Simulation.of(Landscape.FLOOD, 50, 60, 1).scene();
    SceneSample sample =
        SceneSample.ofPatches(
            List.of(
                ScenePatch.of(complex, complex.bounds()),
                ScenePatch.of(detected, detected.bounds())),
            Settings.AUTOMATIC);
    assertThat(sample.scene().readComplex(Window.of(1, 1))).isEqualTo(Optional.empty());
    assertThat(count(sample, value -> value > 0)).isEqualTo(40 * 30 + 50 * 60);
  }
}
