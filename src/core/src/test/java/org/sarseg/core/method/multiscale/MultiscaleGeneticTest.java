package org.sarseg.core.method.multiscale;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.sarseg.core.LabelMap;
import org.sarseg.core.Progress;
import org.sarseg.core.SarsegException;
import org.sarseg.core.Scene;
import org.sarseg.core.Segmentation;
import org.sarseg.core.Settings;
import org.sarseg.core.Window;
import org.sarseg.core.method.FittedModel;
import org.sarseg.core.method.multiscale.MultiscaleGenetic.Search;
import org.sarseg.core.method.multiscale.MultiscaleGenetic.Variant;
import org.sarseg.core.method.multiscale.MultiscaleModel.MixtureClass;
import org.sarseg.core.shared.evaluate.Agreement;
import org.sarseg.core.shared.sampling.SceneSample;
import org.sarseg.core.shared.simulate.Landscape;
import org.sarseg.core.shared.simulate.Simulation;

class MultiscaleGeneticTest {
  private static final MultiscaleGenetic METHOD = MultiscaleGenetic.AUTOMATIC;
  private static final Simulation WOODS =
      Simulation.of(Landscape.WOODLAND, 256, 256, 3).withLooks(1);
  private static final Scene COMPLEX = inMemory(WOODS);
  private static final Scene DETECTED = Scene.of(256, 256, COMPLEX.read(COMPLEX.bounds()));
  private static final MultiscaleModel COHERENT_MODEL = learn(METHOD, COMPLEX);
  private static final MultiscaleModel INTENSITY_MODEL = learn(METHOD, DETECTED);

  @Test
  void poolingFindsTheWoodlandThatSinglePixelsMiss() {
    assertThat(accuracy(label(COHERENT_MODEL, COMPLEX).labels(), WOODS)).isGreaterThan(0.93);
    MultiscaleGenetic printed =
        new MultiscaleGenetic(Search.EM, OptionalInt.of(1), OptionalInt.of(2), Variant.STANDARD);
    Simulation part = Simulation.of(Landscape.WOODLAND, 32, 32, 3).withLooks(1);
    assertThat(accuracy(label(learn(printed, part.scene()), COMPLEX).labels(), WOODS))
        .isLessThan(0.75);
  }

  @Test
  void aBurstsPhaseRampIsLeftOutAndDrawsNoStripes() {
    float[][] white = COMPLEX.readComplex(COMPLEX.bounds()).orElseThrow();
    float[][] parts = new float[2][256 * 256];
    for (int i = 0; i < parts[0].length; i++) {
      // Rows share their speckle, as in an oversampled image.
      int above = Math.max(i - 256, i % 256);
      double real = white[0][i] + white[0][above];
      double imaginary = white[1][i] + white[1][above];
      int row = i / 256;
      double phase = 0.02 * row * row;
      parts[0][i] = (float) (real * Math.cos(phase) - imaginary * Math.sin(phase));
      parts[1][i] = (float) (real * Math.sin(phase) + imaginary * Math.cos(phase));
    }
    Scene burst = Scene.ofComplex(256, 256, parts[0], parts[1]);

    Segmentation found = METHOD.segment(burst, Settings.AUTOMATIC, Progress.NONE);

    assertThat(found.details()).containsEntry("pyramid", "intensity");
    assertThat(found.warnings()).anyMatch(warning -> warning.contains("ramp"));
    assertThat(COHERENT_MODEL.coherent()).isTrue();
    assertThatThrownBy(() -> label(COHERENT_MODEL, burst)).hasMessageContaining("Deramp");
  }

  @Test
  void numbersClassesByPowerThoughTheWoodsAreDarkerInDecibels() {
    assertThat(COHERENT_MODEL.classes().stream().mapToDouble(MixtureClass::meanDb).toArray())
        .containsExactly(new double[] {-10, -9}, within(0.3));
  }

  /**
   * Given their sum, Gamma variates are independent of all else, so a detected pixel owes nothing
   * to its grandparent.
   */
  @Test
  void choosesTheOrderThatTheSpeckleHas() {
    assertThat(label(INTENSITY_MODEL, DETECTED).details()).containsEntry("orders", List.of(1, 1));
  }

  @Test
  void keepsAGivenOrder() {
    Scene scene = inMemory(Simulation.of(Landscape.UNIFORM, 24, 24, 1));
    for (int order = 0; order <= 2; order++) {
      assertThat(label(learn(withOrder(order), scene), scene).details())
          .containsEntry("orders", List.of(order));
    }
    assertThatThrownBy(() -> withOrder(3)).hasMessage("order must be from 0 to 2.");
  }

  @Test
  void tilesLeaveNoTrace() {
    // The last tiles are slivers that cut a block, and the first has no data.
    Window odd = Window.of(195, 193);
    float[][] parts = COMPLEX.readComplex(odd).orElseThrow();
    for (int y = 0; y < 101; y++) {
      Arrays.fill(parts[0], y * odd.width(), y * odd.width() + 99, Float.NaN);
    }
    Scene scene = Scene.ofComplex(odd.width(), odd.height(), parts[0], parts[1]);
    int margin = BayesClassifier.margin(COHERENT_MODEL.window());
    int[] whole = inTiles(scene, 256, 0);

    assertThat(inTiles(scene, 64, margin)).isEqualTo(whole);
    assertThat(inTiles(scene, 64, 0)).as("with no margin").isNotEqualTo(whole);
    assertThat(inTiles(scene, 64, margin + 1)).as("with blocks out of line").isNotEqualTo(whole);
  }

  @Test
  void aBrighterSceneIsJudgedByTheMeansOfTheModel() {
    float[] means = new float[40 * 40];
    Arrays.fill(means, 1);
    Arrays.fill(means, 0, means.length / 2, 10);
    MultiscaleModel model = learn(METHOD, Simulation.speckled(40, 40, means, 4, 1));
    Arrays.fill(means, 10);
    assertThat(label(model, Simulation.speckled(40, 40, means, 4, 2)).labels().toArray())
        .containsOnly(2);
  }

  @Test
  void aCoherentModelNeedsThePhase() {
    assertThatThrownBy(() -> label(COHERENT_MODEL, DETECTED))
        .isInstanceOf(SarsegException.class)
        .hasMessageContaining("this scene has no phase");
  }

  @Test
  void anIntensityModelIgnoresThePhase() {
    Segmentation found = label(INTENSITY_MODEL, COMPLEX);
    assertThat(found.details()).containsEntry("pyramid", "intensity");
    assertThat(found.labels().toArray())
        .isEqualTo(label(INTENSITY_MODEL, DETECTED).labels().toArray());
  }

  @Test
  void refusesADamagedModel() {
    List<Autoregression> damaged =
        List.of(
            new Autoregression(1, 0, List.of(0.0), 1),
            new Autoregression(0, 1, List.of(0.0), 1),
            new Autoregression(0, 0, List.of(), 1),
            new Autoregression(0, 0, List.of(0.0, 0.0, 0.0, 0.0), 1),
            new Autoregression(0, 0, List.of(Double.NaN), 1),
            new Autoregression(0, 0, List.of(0.0), 0));
    Autoregression sound = new Autoregression(0, 0, List.of(0.0), 1);
    assertThat(modelOf(sound, 15, 1).classes()).hasSize(1);
    for (Autoregression one : damaged) {
      assertThatThrownBy(() -> modelOf(one, 15, 1)).isInstanceOf(SarsegException.class);
    }
    assertThatThrownBy(() -> modelOf(sound, 14, 1)).hasMessageContaining("window");
    assertThatThrownBy(() -> modelOf(sound, 15, 0)).hasMessageContaining("weight");
  }

  /** The sample of a scene of odd size must keep the blocks of the scene's quadtree, too. */
  @Test
  @Tag("on-demand")
  void aSampledSceneIsMappedAsWellAsASmallOne() {
    for (Landscape landscape : List.of(Landscape.WOODLAND, Landscape.FARMLAND)) {
      int looks = landscape == Landscape.WOODLAND ? 1 : 4;
      Simulation large = Simulation.of(landscape, 2051, 2049, 5).withLooks(looks);
      Scene scene = inMemory(large);
      LabelMap labels = METHOD.segment(scene, Settings.AUTOMATIC, Progress.NONE).labels();
      assertThat(labels.maxLabel()).isEqualTo(landscape.classes());
      Window part = new Window(768, 768, 512, 512);
      LabelMap alone =
          METHOD.segment(SceneSample.copy(scene, part), Settings.AUTOMATIC, Progress.NONE).labels();
      LabelMap truth = LabelMap.of(512, 512, large.truth().read(part));
      assertThat(Agreement.of(LabelMap.of(512, 512, labels.read(part)), truth).accuracy())
          .isGreaterThan(Agreement.of(alone, truth).accuracy() - 0.003);
    }
  }

  private static MultiscaleModel modelOf(Autoregression regression, int window, double weight) {
    return new MultiscaleModel(
        false,
        1,
        window,
        1,
        List.of(List.of(0.0, 0.0, 0.0)),
        List.of(new MixtureClass(0, weight, List.of(regression))));
  }

  private static MultiscaleGenetic withOrder(int order) {
    return new MultiscaleGenetic(
        Search.GENETIC, OptionalInt.empty(), OptionalInt.of(order), Variant.STANDARD);
  }

  private static int[] inTiles(Scene scene, int side, int margin) {
    return new BayesClassifier(COHERENT_MODEL, scene, side, margin)
        .labelAll(scene.bounds(), Progress.NONE)
        .toArray();
  }

  private static MultiscaleModel learn(MultiscaleGenetic method, Scene scene) {
    SceneSample sample = SceneSample.of(scene, Settings.AUTOMATIC, Progress.NONE);
    return method.learn(sample, Settings.AUTOMATIC, Progress.NONE).model();
  }

  private static Segmentation label(MultiscaleModel model, Scene scene) {
    FittedModel applied = METHOD.apply(model, scene, Settings.AUTOMATIC);
    return applied.describe(applied.labelAll(scene.bounds(), Progress.NONE));
  }

  private static Scene inMemory(Simulation simulation) {
    return SceneSample.copy(simulation.scene(), simulation.scene().bounds());
  }

  private static double accuracy(LabelMap labels, Simulation simulation) {
    return Agreement.of(labels, simulation.truth()).accuracy();
  }
}
