package org.sarseg.core.method.anneal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.sarseg.core.LabelMap;
import org.sarseg.core.Progress;
import org.sarseg.core.Scene;
import org.sarseg.core.Settings;
import org.sarseg.core.Window;
import org.sarseg.core.Workers;
import org.sarseg.core.method.Focus;
import org.sarseg.core.shared.evaluate.Agreement;
import org.sarseg.core.shared.polarimetry.Basis;
import org.sarseg.core.shared.polarimetry.MatrixScene;
import org.sarseg.core.shared.regions.Partition;
import org.sarseg.core.shared.sampling.SceneSample;
import org.sarseg.core.shared.simulate.Landscape;
import org.sarseg.core.shared.simulate.Simulation;
import org.sarseg.core.shared.simulate.WishartScene;

/** AnnealRegions on scenes of many tiles, which are made small to keep the scenes small. */
class RegionTilesTest {
  private static final int TILE = 100;

  static LabelMap inTiles(AnnealRegions method, Scene scene) {
    return method
        .fit(scene, Settings.AUTOMATIC, TILE, Progress.NONE)
        .labelAll(scene.bounds(), Progress.NONE);
  }

  @Test
  void aSlowChangeOfBrightnessLeavesNoStraightBorder() {
    // Tiles of this side have their full margin.
    int side = 200;
    int width = 4 * side;
    int height = 100;
    Scene scene = speckled(width, height, i -> Math.exp(i % width / 300.0));

    int[] labels =
        AnnealRegions.DEFAULT
            .fit(scene, Settings.AUTOMATIC, side, Progress.NONE)
            .labelAll(scene.bounds(), Progress.NONE)
            .toArray();

    int[] bordersByColumn = new int[width];
    for (int i = 0; i < labels.length; i++) {
      bordersByColumn[i % width] += i % width > 0 && labels[i] != labels[i - 1] ? 1 : 0;
    }
    assertThat(IntStream.of(bordersByColumn).sum()).isGreaterThan(3 * height);
    assertThat(IntStream.of(bordersByColumn).max().orElseThrow()).isLessThan(height / 2);
  }

  @Test
  void bordersOnAndBesideSeamsArePlacedAsWellAsInOneTile() {
    int width = 6 * TILE;
    int[] edges = {TILE, 2 * TILE + 1, 3 * TILE - 2, 4 * TILE + 3, 5 * TILE - 1};
    int[] stripes =
        IntStream.range(0, width * TILE)
            .map(i -> 1 + (int) IntStream.of(edges).filter(edge -> edge <= i % width).count())
            .toArray();
    LabelMap truth = LabelMap.of(width, TILE, stripes);
    Scene scene = speckled(width, TILE, i -> 1 + stripes[i] % 2);

    LabelMap tiled = inTiles(AnnealRegions.DEFAULT, scene);
    LabelMap whole =
        AnnealRegions.DEFAULT.segment(scene, Settings.AUTOMATIC, Progress.NONE).labels();

    assertThat(tiled.maxLabel()).isEqualTo(6);
    assertThat(1 - Agreement.of(tiled, truth).purity())
        .isLessThan(1.3 * (1 - Agreement.of(whole, truth).purity()));
  }

  @Test
  void matricesWithAnEmptyTileRepeatOnAnyNumberOfThreads() {
    int width = 4 * TILE;
    int height = 40;
    int[] classes = IntStream.range(0, width * height).map(i -> i % width < 300 ? 1 : 2).toArray();
    float[][] elements =
        new WishartScene(
                Basis.CO_POLAR,
                LabelMap.of(width, height, classes),
                List.of(new double[] {1, 1, 0.7, 0}, new double[] {1, 1, -0.7, 0}),
                4,
                0,
                1)
            .readMatrix(Window.of(width, height));
    for (int y = 0; y < height; y++) {
      for (float[] plane : elements) {
        Arrays.fill(plane, y * width + 50, y * width + 250, Float.NaN);
      }
      Arrays.fill(classes, y * width + 50, y * width + 250, 0);
    }
    Scene scene = MatrixScene.of(Basis.CO_POLAR, width, height, elements);

    LabelMap labels = inTiles(AnnealRegions.DEFAULT, scene);

    assertThat(labels.maxLabel()).isEqualTo(3);
    assertThat(labels.read(new Window(50, 0, 200, height))).containsOnly(0);
    assertThat(Agreement.of(labels, LabelMap.of(width, height, classes)).purity())
        .isGreaterThan(0.995);
    assertThat(Workers.serially(() -> inTiles(AnnealRegions.DEFAULT, scene)).toArray())
        .isEqualTo(labels.toArray());
  }

  @Test
  void onlyThePixelsNearTheFocusGetRegions() {
    Window wanted = new Window(2090, 3090, 20, 20);
    Scene scene = Simulation.of(Landscape.UNIFORM, 4000, 4000, 1).withLooks(1).scene();
    AnnealRegions method =
        new AnnealRegions(
            0.001, OptionalInt.empty(), RegionFeature.INTENSITY, new Focus(List.of(wanted)));

    LabelMap labels = inTiles(method, scene);

    assertThat(labels.read(wanted)).containsOnly(1);
    assertThat(labels.read(new Window(2200, 3000, 200, 200))).containsOnly(0);
    assertThat(Partition.of(labels, null, Progress.NONE).count()).isEqualTo(1);
  }

  @ParameterizedTest
  @EnumSource
  void aPixelHasOneValueInEveryWindow(RegionFeature feature) {
    Scene scene = Simulation.of(Landscape.FARMLAND, 64, 64, 1).withBands(2).scene();
    FeatureScene image =
        new FeatureScene(scene, SceneSample.of(scene, Settings.AUTOMATIC, Progress.NONE), feature);
    Window part = new Window(20, 50, 9, 14);

    assertThat(image.read(part).values().bands()[1])
        .containsExactly(
            scene.bounds().crop(image.read(scene.bounds()).values().bands()[1], part),
            within(1e-3f));
  }

  private static Scene speckled(int width, int height, IntToDoubleFunction mean) {
    float[] means = new float[width * height];
    for (int i = 0; i < means.length; i++) {
      means[i] = (float) mean.applyAsDouble(i);
    }
    return Simulation.speckled(width, height, means, 4, 1);
  }
}
