package org.sarseg.core.segment;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sarseg.core.LabelMap;
import org.sarseg.core.Progress;
import org.sarseg.core.Scene;
import org.sarseg.core.Settings;
import org.sarseg.core.Window;
import org.sarseg.core.Workers;
import org.sarseg.core.shared.evaluate.Agreement;
import org.sarseg.core.shared.patches.PatchGrid;
import org.sarseg.core.shared.simulate.Landscape;
import org.sarseg.core.shared.simulate.Simulation;

class StabilityTest {
  private static final int WIDTH = 301;
  private static final int HEIGHT = 270;

  @ParameterizedTest
  @CsvSource({"FARMLAND, 1, 1", "FARMLAND, 4, 2", "FLOOD, 4, 3", "WOODLAND, 4, 4"})
  void theSameMeasurementGivesTheSameMap(Landscape landscape, int looks, long seed) {
    Scene scene = Simulation.of(landscape, WIDTH, HEIGHT, seed).withLooks(looks).scene();
    float[] intensity = scene.read(scene.bounds())[0];
    int[] labels = Segment.run(scene).labels().toArray();

    checkMoved(intensity, labels, WIDTH, i -> i - i % WIDTH + WIDTH - 1 - i % WIDTH);
    checkMoved(intensity, labels, HEIGHT, i -> i % WIDTH * HEIGHT + i / WIDTH);
    checkChanged(labels, i -> intensity[i] * 3.7e8);
    checkChanged(labels, i -> Math.pow(Math.rint(500 * Math.sqrt(intensity[i])), 2));
    checkChanged(labels, i -> Math.exp(Math.rint(25 * Math.log(intensity[i])) / 25));
    checkChanged(labels, i -> i % WIDTH < 20 ? Double.NaN : intensity[i]);
  }

  @Test
  void theLabelsAreTheSameOnOneThread() {
    Scene scene = Simulation.of(Landscape.FLOOD, 600, 600, 1).withBands(2).scene();

    assertThat(Segment.run(scene).labels().toArray())
        .isEqualTo(Workers.serially(() -> Segment.run(scene)).labels().toArray());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4})
  void tilesLeaveNoTrace(int looks) {
    Scene scene = Simulation.of(Landscape.FARMLAND, 515, 400, 1).withLooks(looks).scene();
    SegmentModel model = Segment.fit(List.of(scene), Settings.AUTOMATIC, Progress.NONE);

    LabelMap whole = label(scene, model, List.of(scene.bounds()));
    LabelMap tiled = label(scene, model, PatchGrid.cover(scene.bounds(), 128, 128));

    assertThat(Agreement.of(tiled, whole).accuracy()).isGreaterThan(0.9999);
  }

  private static void checkMoved(
      float[] intensity, int[] labels, int width, IntUnaryOperator move) {
    float[] moved = new float[intensity.length];
    int[] expected = new int[intensity.length];
    for (int i = 0; i < moved.length; i++) {
      moved[move.applyAsInt(i)] = intensity[i];
      expected[move.applyAsInt(i)] = labels[i];
    }
    check(width, moved, expected, 0.9999);
  }

  private static void checkChanged(int[] labels, IntToDoubleFunction value) {
    float[] changed = new float[labels.length];
    int[] expected = new int[labels.length];
    for (int i = 0; i < changed.length; i++) {
      changed[i] = (float) value.applyAsDouble(i);
      expected[i] = Float.isNaN(changed[i]) ? 0 : labels[i];
    }
    check(WIDTH, changed, expected, 0.995);
  }

  private static void check(int width, float[] intensity, int[] expected, double share) {
    int height = intensity.length / width;
    LabelMap labels = Segment.run(Scene.of(width, height, intensity)).labels();
    assertThat(Agreement.of(labels, LabelMap.of(width, height, expected)).accuracy())
        .isGreaterThan(share);
  }

  private static LabelMap label(Scene scene, SegmentModel model, List<Window> tiles) {
    Tiling tiling = Tiling.of(scene, Optional.empty(), model, Progress.NONE);
    LabelMap.Builder map = new LabelMap.Builder(scene.width(), scene.height());
    tiles.forEach(tile -> tiling.label(tile, map));
    return map.build();
  }
}
