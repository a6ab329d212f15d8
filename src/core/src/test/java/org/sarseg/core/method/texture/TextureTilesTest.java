package org.sarseg.core.method.texture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sarseg.core.Progress;
import org.sarseg.core.SarsegException;
import org.sarseg.core.Scene;
import org.sarseg.core.Settings;
import org.sarseg.core.method.texture.TextureModel.Split;
import org.sarseg.core.method.texture.TextureModel.TextureClass;
import org.sarseg.core.shared.sampling.SceneSample;
import org.sarseg.core.shared.simulate.Landscape;
import org.sarseg.core.shared.simulate.Simulation;

class TextureTilesTest {
  private static final int SIDE = 160;
  private static final TextureClustering METHOD = TextureClustering.AUTOMATIC;
  private static final Scene SCENE = farmlandWithoutACorner();
  private static final SceneSample SAMPLE =
      SceneSample.of(SCENE, Settings.AUTOMATIC, Progress.NONE);
  private static final TextureModel MODEL =
      METHOD.learn(SAMPLE, Settings.AUTOMATIC.withClasses(4), Progress.NONE).model();

  @Test
  void tilesGiveTheLabelsOfOnePieceThanksToTheirMargin() {
    int[] whole = METHOD.assignPixels(MODEL, METHOD.extractFeatures(SAMPLE, Progress.NONE));

    // Tiles of 53 begin at odd and even pixels, and leave a sliver of one. The first has no data.
    assertThat(differing(whole, TextureClustering.margin(MODEL.window()))).isZero();
    assertThat(differing(whole, MODEL.window() / 2)).isPositive();
  }

  @Test
  void groundDarkerThanTheWholeSampleJoinsTheDarkestClass() {
    float[] dark = new float[40 * 40];
    Arrays.fill(dark, 1e-12f);
    Scene scene = Simulation.speckled(40, 40, dark, 4, 1);

    assertThat(MODEL.classes()).extracting(TextureClass::mean_db).hasSize(4).isSorted();
    assertThat(
            METHOD
                .apply(MODEL, scene, Settings.AUTOMATIC)
                .labelAll(scene.bounds(), Progress.NONE)
                .toArray())
        .containsOnly(1);
  }

  @Test
  void aGroupThatIsLeftOutCountsForNothing() {
    TextureClustering method =
        new TextureClustering(
            OptionalInt.empty(),
            OptionalDouble.of(0.05),
            TextureClustering.Variant.STANDARD.without(FeatureGroup.GREY_LEVEL));
    List<Double> scales = method.learn(SAMPLE, Settings.AUTOMATIC, Progress.NONE).model().scales();

    assertThat(
            IntStream.range(0, 7)
                .filter(f -> scales.get(f) == 0)
                .mapToObj(TextureFeatures.NAMES::get))
        .containsExactly("mean", "deviation");
  }

  @Test
  void refusesSplitsThatLoopOrLeadNowhere() {
    for (Split split :
        List.of(
            new Split(0, 1, 0, 1),
            new Split(0, 1, 1, -1),
            new Split(0, 1, 1, 5),
            new Split(7, 1, 1, 2))) {
      assertThatThrownBy(
              () ->
                  new TextureModel(
                      4,
                      11,
                      0.1,
                      MODEL.darkest_db(),
                      MODEL.scales(),
                      MODEL.classes(),
                      List.of(split)))
          .isInstanceOf(SarsegException.class)
          .hasMessageContaining("split");
    }
  }

  private static long differing(int[] whole, int margin) {
    int[] tiled =
        METHOD.apply(MODEL, SCENE, 53, margin).labelAll(SCENE.bounds(), Progress.NONE).toArray();
    return IntStream.range(0, whole.length).filter(i -> tiled[i] != whole[i]).count();
  }

  private static Scene farmlandWithoutACorner() {
    Scene farmland = Simulation.of(Landscape.FARMLAND, SIDE, SIDE, 2).scene();
    float[] values = farmland.read(farmland.bounds())[0];
    for (int y = 0; y < 75; y++) {
      Arrays.fill(values, y * SIDE, y * SIDE + 75, Float.NaN);
    }
    return Scene.of(SIDE, SIDE, values);
  }
}
