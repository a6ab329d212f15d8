package org.sarseg.core.method.graphcut;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sarseg.core.LabelMap;
import org.sarseg.core.Progress;
import org.sarseg.core.Scene;
import org.sarseg.core.Settings;
import org.sarseg.core.Window;
import org.sarseg.core.method.graphcut.GraphCutModel.GammaClass;
import org.sarseg.core.shared.evaluate.Agreement;
import org.sarseg.core.shared.sampling.SceneSample;
import org.sarseg.core.shared.simulate.Landscape;
import org.sarseg.core.shared.simulate.Simulation;
import org.sarseg.core.speckle.Speckle;

class GraphCutTest {
  @Test
  void aBaseWeightMendsThePrintedPrior() {
    Simulation farmland = Simulation.of(Landscape.FARMLAND, 160, 160, 3).withLooks(1);

    double paper = accuracy(new GraphCut(BoundaryPrior.PAPER, 1), farmland);

    assertThat(accuracy(GraphCut.DEFAULT, farmland)).isGreaterThan(Math.max(0.95, paper));
    assertThat(accuracy(new GraphCut(BoundaryPrior.POTTS, 1), farmland))
        .isGreaterThan(Math.max(0.95, paper));
  }

  @Test
  void separatesClassesThatDifferInLooksAlone() {
    Window bounds = Window.of(128, 128);
    float[] values = Simulation.of(Landscape.UNIFORM, 128, 128, 1).scene().read(bounds)[0];
    float[] rough =
        Simulation.of(Landscape.UNIFORM, 128, 128, 2).withLooks(1).scene().read(bounds)[0];
    System.arraycopy(rough, 0, values, 0, values.length / 2);
    int[] truth = IntStream.range(0, values.length).map(i -> 1 + 2 * i / values.length).toArray();

    LabelMap labels =
        GraphCut.DEFAULT
            .segment(Scene.of(128, 128, values), Settings.AUTOMATIC.withClasses(2), Progress.NONE)
            .labels();

    assertThat(Agreement.of(labels, LabelMap.of(128, 128, truth)).accuracy()).isGreaterThan(0.98);
  }

  @Test
  void tilesGiveTheLabelsOfOneCutThanksToTheirMargins() {
    Scene scene = Simulation.of(Landscape.FARMLAND, 193, 160, 3).withLooks(1).scene();
    GraphCutModel model = learn(scene);
    int[] whole = labelInTiles(model, scene, 256, 0);

    long withMargins = differences(whole, labelInTiles(model, scene, 96, TileCuts.MARGIN));
    long without = differences(whole, labelInTiles(model, scene, 96, 0));

    assertThat(withMargins).isLessThan(5);
    assertThat(without).isGreaterThan(30);
  }

  @Test
  void aTileIsJudgedByTheModelAndNotByItsOwnLevel() {
    float[] means = new float[96 * 32];
    for (int i = 0; i < means.length; i++) {
      means[i] = i % 96 < 32 ? 1e-20f : i % 96 < 64 ? Float.NaN : 1e-19f;
    }
    Scene scene = Simulation.speckled(96, 32, means, 4, 1);

    int[] labels = labelInTiles(learn(scene), scene, 32, 0);

    assertThat(IntStream.range(0, labels.length))
        .allMatch(i -> labels[i] == (i % 96 < 32 ? 1 : i % 96 < 64 ? 0 : 2));
  }

  @Test
  void refusesAModelThatCouldNotHaveBeenLearned() {
    GammaClass twoBands = new GammaClass(List.of(1.0, 1.0), List.of(4.0, 4.0));

    assertThatThrownBy(() -> modelOf()).hasMessageContaining("from 1 to 32 classes");
    assertThatThrownBy(() -> modelOf(gamma(0, 4), twoBands)).hasMessageContaining("bands");
    assertThatThrownBy(() -> gamma(Double.NaN, 4)).hasMessageContaining("mean");
    assertThatThrownBy(() -> gamma(0, 0)).hasMessageContaining("looks");
    assertThatThrownBy(() -> new EnergyWeights(1, -1, 0, 1)).hasMessageContaining("weights");
  }

  private static GammaClass gamma(double meanDb, double looks) {
    return new GammaClass(List.of(meanDb), List.of(looks));
  }

  private static GraphCutModel modelOf(GammaClass... classes) {
    return new GraphCutModel(
        List.of(classes),
        new EnergyWeights(1, 1, 0, 1),
        BoundaryPrior.POTTS,
        1,
        new Speckle(List.of(4.0), 0, 1),
        new Convergence(true, List.of()));
  }

  private static GraphCutModel learn(Scene scene) {
    SceneSample sample = SceneSample.of(scene, Settings.AUTOMATIC, Progress.NONE);
    return GraphCut.DEFAULT.learn(sample, Settings.AUTOMATIC, Progress.NONE).model();
  }

  private static int[] labelInTiles(GraphCutModel model, Scene scene, int side, int margin) {
    return new TileCuts(model, scene, side, margin)
        .labelAll(scene.bounds(), Progress.NONE)
        .toArray();
  }

  private static long differences(int[] first, int[] second) {
    return IntStream.range(0, first.length).filter(i -> first[i] != second[i]).count();
  }

  private static double accuracy(GraphCut method, Simulation simulation) {
    int classes = (int) IntStream.of(simulation.truth().toArray()).distinct().count();
    return Agreement.of(
            method
                .segment(simulation.scene(), Settings.AUTOMATIC.withClasses(classes), Progress.NONE)
                .labels(),
            simulation.truth())
        .accuracy();
  }
}
