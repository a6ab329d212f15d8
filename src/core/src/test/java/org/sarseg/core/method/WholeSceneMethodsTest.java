package org.sarseg.core.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.sarseg.core.LabelMap;
import org.sarseg.core.Progress;
import org.sarseg.core.SarsegException;
import org.sarseg.core.Scene;
import org.sarseg.core.Settings;
import org.sarseg.core.Window;
import org.sarseg.core.Workers;
import org.sarseg.core.method.anneal.AnnealClasses;
import org.sarseg.core.method.anneal.AnnealRegions;
import org.sarseg.core.method.anneal.RegionFeature;
import org.sarseg.core.method.graphcut.GraphCut;
import org.sarseg.core.method.graphcut.Targets;
import org.sarseg.core.shared.evaluate.Agreement;
import org.sarseg.core.shared.simulate.Landscape;
import org.sarseg.core.shared.simulate.Simulation;

/** What the four methods that hold a scene in memory all promise. */
class WholeSceneMethodsTest {
  enum Method {
    GRAPH_CUT,
    TARGETS,
    ANNEAL_CLASSES,
    ANNEAL_REGIONS,
    ANNEAL_TEXTURE;

    LabelMap run(Scene scene, Settings settings, Progress progress) {
      return (switch (this) {
            case GRAPH_CUT -> GraphCut.DEFAULT.segment(scene, settings, progress);
            case TARGETS -> Targets.DEFAULT.segment(scene, settings, progress);
            case ANNEAL_CLASSES -> AnnealClasses.DEFAULT.segment(scene, settings, progress);
            case ANNEAL_REGIONS -> AnnealRegions.DEFAULT.segment(scene, settings, progress);
            case ANNEAL_TEXTURE ->
                new AnnealRegions(0.001, OptionalInt.empty(), RegionFeature.TEXTURE)
                    .segment(scene, settings, progress);
          })
          .labels();
    }

    int[] run(Scene scene) {
      return run(scene, Settings.AUTOMATIC, Progress.NONE).toArray();
    }

    int background() {
      return this == TARGETS ? Targets.CLUTTER : 1;
    }
  }

  @ParameterizedTest
  @EnumSource
  void aConstantImageOrOnePixelHasOneLabel(Method method) {
    float[] constant = new float[40 * 30];
    Arrays.fill(constant, 7);

    assertThat(method.run(Scene.of(40, 30, constant))).containsOnly(method.background());
    assertThat(
            method
                .run(
                    Scene.of(1, 1, new float[] {7}),
                    Settings.AUTOMATIC.withClasses(3),
                    Progress.NONE)
                .toArray())
        .containsExactly(method.background());
  }

  @ParameterizedTest
  @EnumSource
  void aSceneOfNoDataHasNoLabel(Method method) {
    assertThat(method.run(Scene.of(2, 1, new float[] {Float.NaN, Float.NaN})))
        .containsExactly(0, 0);
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "ANNEAL_TEXTURE")
  void findsABrightStretchOfAStripEitherWay(Method method) {
    float[] means = new float[600];
    Arrays.fill(means, 1);
    Arrays.fill(means, 280, 320, 100);

    for (Scene strip :
        List.of(
            Simulation.speckled(600, 1, means, 4, 1), Simulation.speckled(1, 600, means, 4, 1))) {
      int[] labels = method.run(strip);
      assertThat(labels).doesNotContain(0);
      assertThat(labels[300]).isNotEqualTo(labels[100]);
    }
  }

  @ParameterizedTest
  @EnumSource
  void noDataStaysNoDataAndMakesNoRim(Method method) {
    float[] means = new float[120 * 100];
    for (int i = 0; i < means.length; i++) {
      means[i] = i % 120 + i / 120 < 70 || i % 97 == 0 ? Float.NaN : 1e-3f;
    }

    int[] labels = method.run(Simulation.speckled(120, 100, means, 4, 1));

    assertThat(
            Arrays.equals(
                labels,
                IntStream.range(0, means.length)
                    .map(i -> Float.isNaN(means[i]) ? 0 : method.background())
                    .toArray()))
        .isTrue();
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "ANNEAL_TEXTURE")
  void usesASecondBand(Method method) {
    int[] truth =
        IntStream.range(0, 80 * 80)
            .map(i -> Math.abs(i % 80 - 40) < 12 && Math.abs(i / 80 - 40) < 12 ? 2 : 1)
            .toArray();
    float[] flat = Simulation.of(Landscape.UNIFORM, 80, 80, 1).scene().read(Window.of(80, 80))[0];
    float[] square = Simulation.of(Landscape.UNIFORM, 80, 80, 2).scene().read(Window.of(80, 80))[0];
    for (int i = 0; i < truth.length; i++) {
      square[i] *= truth[i] == 2 ? 20 : 1;
    }

    LabelMap labels = method.run(Scene.of(80, 80, flat, square), Settings.AUTOMATIC, Progress.NONE);

    assertThat(Agreement.of(labels, LabelMap.of(80, 80, truth)).accuracy()).isGreaterThan(0.99);
  }

  @ParameterizedTest
  @EnumSource
  void repeatsOnAnyNumberOfThreads(Method method) {
    // Three strips of the annealer, and two tiles of the widest cut.
    Scene scene =
        Simulation.of(
                method == Method.TARGETS ? Landscape.VEHICLE : Landscape.FARMLAND, 600, 120, 1)
            .scene();

    assertThat(Arrays.equals(method.run(scene), Workers.serially(() -> method.run(scene))))
        .isTrue();
  }

  @ParameterizedTest
  @EnumSource
  void isCancelledFromItsProgress(Method method) {
    Scene scene = Simulation.of(Landscape.VEHICLE, 100, 100, 1).scene();
    Progress cancelling =
        (stage, fraction) -> {
          if (fraction > 0.25) {
            throw new CancellationException();
          }
        };

    assertThatThrownBy(() -> method.run(scene, Settings.AUTOMATIC, cancelling))
        .isInstanceOf(CancellationException.class);
  }

  @ParameterizedTest
  @EnumSource(names = "TARGETS")
  void refusesAHugeSceneAndNamesSegment(Method method) {
    assertThatThrownBy(
            () -> method.run(Simulation.of(Landscape.UNIFORM, 60_000, 60_000, 1).scene()))
        .isInstanceOf(SarsegException.class)
        .hasMessageContaining("Use Segment");
  }

  @ParameterizedTest
  @EnumSource(names = {"GRAPH_CUT", "ANNEAL_CLASSES"})
  void classifiesFarmlandGivenNothing(Method method) {
    Simulation farmland = Simulation.of(Landscape.FARMLAND, 300, 300, 3).withCorrelation(0.4);

    LabelMap labels = method.run(farmland.scene(), Settings.AUTOMATIC, Progress.NONE);

    assertThat(labels.maxLabel())
        .isEqualTo((int) IntStream.of(farmland.truth().toArray()).distinct().count());
    assertThat(Agreement.of(labels, farmland.truth()).accuracy()).isGreaterThan(0.98);
  }
}
