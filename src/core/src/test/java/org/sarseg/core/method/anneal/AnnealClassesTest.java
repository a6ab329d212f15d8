package org.sarseg.core.method.anneal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sarseg.core.LabelMap;
import org.sarseg.core.Progress;
import org.sarseg.core.Scene;
import org.sarseg.core.Settings;
import org.sarseg.core.Window;
import org.sarseg.core.method.anneal.AnnealingVariant.Search;
import org.sarseg.core.method.anneal.AnnealingVariant.Start;
import org.sarseg.core.shared.evaluate.Agreement;
import org.sarseg.core.shared.sampling.SceneSample;
import org.sarseg.core.shared.simulate.Landscape;
import org.sarseg.core.shared.simulate.Simulation;
import org.sarseg.core.speckle.Speckle;

class AnnealClassesTest {
  private static final Settings AUTOMATIC = Settings.AUTOMATIC;
  private static final Speckle FOUR_LOOKS = new Speckle(List.of(4.0), 0, 1);

  @Test
  void smallTilesGiveTheLabelsOfOneButOnlyWithTheirMargin() {
    // The last row and column of tiles are one pixel wide.
    Scene scene = Simulation.of(Landscape.FARMLAND, 257, 257, 2).withLooks(1).scene();
    AnnealClassesModel model = learn(scene);
    int[] whole = label(model, scene, 512, 0);

    assertThat(differences(whole, label(model, scene, 64, AnnealClasses.TILE_MARGIN)))
        .isLessThan(20);
    assertThat(differences(whole, label(model, scene, 64, 0))).isGreaterThan(100);
  }

  @Test
  void learnsMeansInDecibelsFromDarkToBright() {
    AnnealClassesModel model = learn(halves(0.1f, 0.01f));

    assertThat(model.meansDb()).hasSize(2);
    assertThat(model.meansDb().get(0).get(0)).isCloseTo(-20, within(0.2));
    assertThat(model.meansDb().get(1).get(0)).isCloseTo(-10, within(0.2));
  }

  @Test
  void aTileWithOneClassOrNoDataKeepsTheModelsNumbers() {
    AnnealClassesModel model =
        new AnnealClassesModel(List.of(List.of(-20.0), List.of(-10.0)), FOUR_LOOKS, 1.4, 0.001);

    int[] labels = label(model, halves(Float.NaN, 0.1f), 16, 4);

    assertThat(labels).isEqualTo(IntStream.range(0, 64 * 64).map(i -> i % 64 / 32 * 2).toArray());
  }

  @Test
  void labelsATileOfASceneThatNoHeapCouldHold() {
    Simulation huge = Simulation.of(Landscape.UNIFORM, 60_000, 60_000, 1);
    AnnealClassesModel model =
        new AnnealClassesModel(List.of(List.of(-20.0), List.of(-10.0)), FOUR_LOOKS, 1.4, 0.001);

    assertThat(tiles(model, huge.scene(), 512, 0).labelAlone(new Window(59_950, 59_950, 50, 50)))
        .containsOnly(2);
  }

  @Test
  void annealingEscapesFromABlindStartWhereGreedyDescentDoesNot() {
    Simulation farmland = Simulation.of(Landscape.FARMLAND, 128, 128, 3).withLooks(1);
    AnnealingVariant blind = AnnealingVariant.STANDARD.withStart(Start.TESSELLATION);

    assertThat(accuracy(farmland, blind))
        .isGreaterThan(accuracy(farmland, blind.withSearch(Search.GREEDY)) + 0.1);
  }

  @Test
  void refusesAModelThatMakesNoSense() {
    List<List<Double>> one = List.of(List.of(-10.0));

    assertThatThrownBy(() -> new AnnealClassesModel(List.of(), FOUR_LOOKS, 1, 0.001))
        .hasMessageContaining("from 1 to 32 classes");
    assertThatThrownBy(() -> new AnnealClassesModel(List.of(List.of(1.0, 2.0)), FOUR_LOOKS, 1, 0.1))
        .hasMessageContaining("each band");
    assertThatThrownBy(() -> new AnnealClassesModel(List.of(List.of(1e9)), FOUR_LOOKS, 1, 0.001))
        .hasMessageContaining("out of range");
    assertThatThrownBy(() -> new AnnealClassesModel(one, new Speckle(List.of(0.0), 0, 1), 1, 0.1))
        .hasMessageContaining("looks");
    assertThatThrownBy(() -> new AnnealClassesModel(one, FOUR_LOOKS, 0, 0.001))
        .hasMessageContaining("shapeWeight");
  }

  private static double accuracy(Simulation simulation, AnnealingVariant variant) {
    LabelMap truth = simulation.truth();
    Settings settings =
        AUTOMATIC.withClasses((int) IntStream.of(truth.toArray()).distinct().count());
    SceneSample sample = SceneSample.of(simulation.scene(), settings, Progress.NONE);
    return Agreement.of(
            new AnnealClasses(0.001, variant).anneal(sample, settings, Progress.NONE).labels(),
            truth)
        .accuracy();
  }

  private static Scene halves(float left, float right) {
    float[] means = new float[64 * 64];
    for (int row = 0; row < means.length; row += 64) {
      Arrays.fill(means, row, row + 32, left);
      Arrays.fill(means, row + 32, row + 64, right);
    }
    return Simulation.speckled(64, 64, means, 4, 1);
  }

  private static AnnealClassesModel learn(Scene scene) {
    SceneSample sample = SceneSample.of(scene, AUTOMATIC, Progress.NONE);
    return AnnealClasses.DEFAULT.learn(sample, AUTOMATIC, Progress.NONE).model();
  }

  private static int[] label(AnnealClassesModel model, Scene scene, int side, int margin) {
    return tiles(model, scene, side, margin).labelAll(scene.bounds(), Progress.NONE).toArray();
  }

  private static AnnealedTiles tiles(AnnealClassesModel model, Scene scene, int side, int margin) {
    return new AnnealedTiles(model, scene, AnnealingVariant.STANDARD, 1, side, margin);
  }

  private static long differences(int[] first, int[] second) {
    return IntStream.range(0, first.length).filter(i -> first[i] != second[i]).count();
  }
}
