package org.sarseg.core.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.sarseg.core.LabelMap;
import org.sarseg.core.Progress;
import org.sarseg.core.SarsegException;
import org.sarseg.core.Scene;
import org.sarseg.core.Segmentation;
import org.sarseg.core.Settings;
import org.sarseg.core.Window;
import org.sarseg.core.Workers;
import org.sarseg.core.method.kernel.KernelClustering;
import org.sarseg.core.method.multiscale.MultiscaleGenetic;
import org.sarseg.core.method.texture.TextureClustering;
import org.sarseg.core.shared.evaluate.Agreement;
import org.sarseg.core.shared.simulate.Landscape;
import org.sarseg.core.shared.simulate.Simulation;

/** What the three clustering methods promise alike. */
class ClusteringContractTest {
  private static final int SIDE = 96;
  private static final Settings TWO = Settings.AUTOMATIC.withClasses(2);

  enum Method {
    KERNEL,
    TEXTURE,
    MULTISCALE;

    Segmentation run(Scene scene, Settings settings, Progress progress) {
      return switch (this) {
        case KERNEL -> new KernelClustering().segment(scene, settings, progress);
        case TEXTURE -> TextureClustering.AUTOMATIC.segment(scene, settings, progress);
        case MULTISCALE -> MultiscaleGenetic.AUTOMATIC.segment(scene, settings, progress);
      };
    }

    LabelMap labels(Scene scene, Settings settings) {
      return run(scene, settings, Progress.NONE).labels();
    }
  }

  @ParameterizedTest
  @EnumSource
  void aConstantImageIsOneClass(Method method) {
    float[] constant = new float[40 * 30];
    Arrays.fill(constant, 0.2f);
    assertThat(method.labels(Scene.of(40, 30, constant), Settings.AUTOMATIC).toArray())
        .containsOnly(1);
    assertThat(IntStream.of(method.labels(Scene.of(40, 30, constant), TWO).toArray()).distinct())
        .hasSize(1);
  }

  @ParameterizedTest
  @EnumSource
  void onePixelIsOneClass(Method method) {
    Scene pixel = Scene.of(1, 1, new float[] {3});
    assertThat(method.labels(pixel, Settings.AUTOMATIC).toArray()).containsExactly(1);
    assertThat(method.labels(pixel, TWO.withClasses(32)).toArray()[0]).isPositive();
  }

  @ParameterizedTest
  @EnumSource
  void splitsAStripEitherWay(Method method) {
    int[] truth = IntStream.range(0, 600).map(i -> i < 300 ? 1 : 2).toArray();
    for (int width : new int[] {1, 600}) {
      Scene strip = Simulation.speckled(width, 600 / width, means(truth, 30), 4, 1);
      assertThat(
              Agreement.of(method.labels(strip, TWO), LabelMap.of(width, 600 / width, truth))
                  .accuracy())
          .isGreaterThan(0.95);
    }
  }

  @ParameterizedTest
  @EnumSource
  void findsTheClassesAndMakesNoRimAtNoData(Method method) {
    int[] truth = halves();
    Arrays.setAll(truth, i -> i % SIDE + i / SIDE < 30 || i % 97 == 0 ? 0 : truth[i]);
    LabelMap labels =
        method.labels(Simulation.speckled(SIDE, SIDE, means(truth, 5), 4, 2), Settings.AUTOMATIC);
    assertThat(labels.maxLabel()).isEqualTo(2);
    assertThat(labels.relabel(Integer::signum).toArray())
        .isEqualTo(IntStream.of(truth).map(Integer::signum).toArray());
    assertThat(Agreement.of(labels, LabelMap.of(SIDE, SIDE, truth)).accuracy()).isGreaterThan(0.98);
  }

  @ParameterizedTest
  @EnumSource
  void usesASecondBand(Method method) {
    Window all = Window.of(SIDE, SIDE);
    float[] blind = Simulation.speckled(SIDE, SIDE, means(halves(), 1), 4, 3).read(all)[0];
    float[] telling = Simulation.speckled(SIDE, SIDE, means(halves(), 5), 4, 4).read(all)[0];
    LabelMap labels = method.labels(Scene.of(SIDE, SIDE, blind, telling), TWO);
    assertThat(Agreement.of(labels, LabelMap.of(SIDE, SIDE, halves())).accuracy())
        .isGreaterThan(0.98);
  }

  @ParameterizedTest
  @EnumSource
  void repeatsOnAnyNumberOfThreadsAndAtAnyScale(Method method) {
    Scene scene = Simulation.of(Landscape.FARMLAND, 300, 100, 5).scene();
    Settings settings = Settings.AUTOMATIC.withClasses(4).withSeed(9);
    LabelMap labels = method.labels(scene, settings);
    assertThat(Workers.serially(() -> method.labels(scene, settings)).toArray())
        .isEqualTo(labels.toArray());

    float[] scaled = scene.read(scene.bounds())[0];
    for (int i = 0; i < scaled.length; i++) {
      scaled[i] *= 3e7f;
    }
    assertThat(Agreement.of(method.labels(Scene.of(300, 100, scaled), settings), labels).accuracy())
        .isGreaterThan(0.995);
  }

  @ParameterizedTest
  @EnumSource
  void stopsWhenProgressThrows(Method method) {
    Scene scene = Simulation.speckled(SIDE, SIDE, means(halves(), 5), 4, 6);
    for (double moment : new double[] {0.1, 0.65}) {
      Progress cancelling =
          (stage, fraction) -> {
            assertThat(fraction).isBetween(0.0, 1.0);
            if (fraction > moment) {
              throw new CancellationException();
            }
          };
      assertThatThrownBy(() -> method.run(scene, TWO, cancelling))
          .isInstanceOf(CancellationException.class);
    }
  }

  @ParameterizedTest
  @EnumSource
  void refusesASceneWithNoData(Method method) {
    assertThatThrownBy(() -> method.labels(Scene.of(2, 1, new float[] {Float.NaN, Float.NaN}), TWO))
        .isInstanceOf(SarsegException.class)
        .hasMessageContaining("no valid pixel");
  }

  private static int[] halves() {
    return IntStream.range(0, SIDE * SIDE).map(i -> i % SIDE < 45 ? 1 : 2).toArray();
  }

  private static float[] means(int[] truth, float contrast) {
    float[] means = new float[truth.length];
    for (int i = 0; i < means.length; i++) {
      means[i] = new float[] {Float.NaN, 1, contrast}[truth[i]];
    }
    return means;
  }
}
