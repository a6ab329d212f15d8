package org.sarseg.core.segment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sarseg.core.LabelMap;
import org.sarseg.core.Progress;
import org.sarseg.core.Scene;
import org.sarseg.core.Settings;
import org.sarseg.core.shared.evaluate.Agreement;
import org.sarseg.core.shared.patches.PatchGrid;
import org.sarseg.core.shared.simulate.Landscape;
import org.sarseg.core.shared.simulate.Simulation;

class DriftTest {
  private static final Simulation FARMLAND =
      Simulation.of(Landscape.FARMLAND, 384, 320, 8).withLooks(4);

  @ParameterizedTest
  @CsvSource({"6, 0, 0", "0, -6, 0", "-5, 7, 0", "3, 0, -12"})
  void aSlopeInAnyDirectionCostsNothing(double across, double down, double bowl) {
    Scene scene = shaded(FARMLAND.scene(), (x, y) -> across * x + down * y + bowl * x * x);

    assertThat(accuracy(Segment.run(scene).labels(), FARMLAND.truth())).isGreaterThan(0.992);
  }

  @Test
  void stepsBetweenSubSwathsMakeNoClasses() {
    DoubleBinaryOperator swaths = (x, y) -> -6 * x + (x > -0.17 ? 1.2 : 0) + (x > 0.2 ? 1 : 0);
    Scene sea = Simulation.of(Landscape.UNIFORM, 384, 320, 1).withLooks(4).scene();

    assertThat(accuracy(Segment.run(shaded(FARMLAND.scene(), swaths)).labels(), FARMLAND.truth()))
        .isGreaterThan(0.99);
    assertThat(Segment.run(shaded(sea, swaths)).labels().maxLabel()).isEqualTo(1);
  }

  @Test
  void aLevelSceneHasNoDriftEvenWithFaintBordersInHeavySpeckle() {
    JudgedScene parcels = JudgedScene.parcels(3, 1, 0, 3);

    assertThat(parcels.tiling().driftDb()).containsExactly(0.0);
    assertThat(parcels.model().classes()).hasSize(JudgedScene.PARCEL_CLASSES);
  }

  @Test
  void waterMayFallFasterThanLand() {
    Drawing lakes = new Drawing(512, 256, (x, y) -> (x / 48 + y / 40) % 3 == 0 ? 1 : 2);
    float[] intensity = lakes.intensity(4, 1, -18, -11);
    int[] truth = lakes.truth().toArray();
    for (int i = 0; i < truth.length; i++) {
      intensity[i] *= (float) Math.pow(10, (truth[i] == 1 ? 0.9 : 0.3) * (0.5 - i % 512 / 512.0));
    }

    assertThat(lakes.segment(intensity).accuracy()).isGreaterThan(0.995);
  }

  @Test
  void aSampledSceneShowsNoSeams() {
    Simulation large = Simulation.of(Landscape.FARMLAND, 2600, 700, 2).withLooks(4);
    Scene scene = shaded(large.scene(), (x, y) -> 6 * x - 2 * y);
    Tiling tiling = Tiling.fit(scene, Optional.empty(), Settings.AUTOMATIC, Progress.NONE);
    LabelMap.Builder small = new LabelMap.Builder(scene.width(), scene.height());
    PatchGrid.cover(scene.bounds(), 256, 256).forEach(tile -> tiling.label(tile, small));

    LabelMap labels = tiling.labelAll(scene.bounds(), Progress.NONE);

    assertThat(accuracy(labels, large.truth())).isGreaterThan(0.992);
    assertThat(accuracy(small.build(), labels)).isGreaterThan(0.9995);
    assertThat(tiling.driftDb().get(0)).isCloseTo(8, within(0.6));
  }

  @Test
  void theAnglesOfAMosaicExplainWhatNoSmoothFieldCan() {
    DoubleBinaryOperator degrees = (x, y) -> 30 + 32 * ((x + 0.5) % 0.5);
    Scene scene = shaded(FARMLAND.scene(), (x, y) -> -0.35 * degrees.applyAsDouble(x, y));
    float[] angles = sampled(scene, degrees);
    Incidence incidence = window -> scene.bounds().crop(angles, window);

    Tiling tiling = Tiling.fit(scene, Optional.of(incidence), Settings.AUTOMATIC, Progress.NONE);

    assertThat(accuracy(tiling.labelAll(scene.bounds(), Progress.NONE), FARMLAND.truth()))
        .isGreaterThan(0.99);
    assertThat(accuracy(Segment.run(scene).labels(), FARMLAND.truth())).isLessThan(0.9);
  }

  @Test
  void aModelFollowsEachScenesOwnSlopeUnlessItsLevelsAreFixed() {
    Scene first = shaded(FARMLAND.scene(), (x, y) -> 6 * x);
    Scene second = shaded(FARMLAND.scene(), (x, y) -> -8 * y);
    SegmentModel model = Segment.fit(List.of(first), Settings.AUTOMATIC, Progress.NONE);
    SegmentModel fixed =
        new SegmentModel(model.classes(), model.speckle(), model.smoothness(), model.blur());

    assertThat(accuracy(Segment.label(second, model, Progress.NONE), FARMLAND.truth()))
        .isGreaterThan(0.992);
    assertThat(accuracy(Segment.label(second, fixed, Progress.NONE), FARMLAND.truth()))
        .isLessThan(0.8);
    assertThat(Segment.label(first, model, Progress.NONE).toArray())
        .isEqualTo(Segment.run(first).labels().toArray());
  }

  private static double accuracy(LabelMap labels, LabelMap truth) {
    return Agreement.of(labels, truth).accuracy();
  }

  /** Adds decibels that depend on the place, which runs from -0.5 to 0.5 each way. */
  private static Scene shaded(Scene scene, DoubleBinaryOperator decibels) {
    float[] intensity = scene.read(scene.bounds())[0];
    float[] added = sampled(scene, decibels);
    for (int i = 0; i < intensity.length; i++) {
      intensity[i] *= (float) Math.pow(10, added[i] / 10);
    }
    return Scene.of(scene.width(), scene.height(), intensity);
  }

  private static float[] sampled(Scene scene, DoubleBinaryOperator function) {
    float[] values = new float[scene.bounds().size()];
    for (int i = 0; i < values.length; i++) {
      double x = (i % scene.width() + 0.5) / scene.width() - 0.5;
      double y = (Math.floorDiv(i, scene.width()) + 0.5) / scene.height() - 0.5;
      values[i] = (float) function.applyAsDouble(x, y);
    }
    return values;
  }
}
