package org.sarseg.core.method.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sarseg.core.Progress;
import org.sarseg.core.SarsegException;
import org.sarseg.core.Scene;
import org.sarseg.core.shared.simulate.Simulation;
import org.sarseg.core.speckle.Speckle;

class KernelTilesTest {
  private static final int WIDTH = 195;
  private static final int HEIGHT = 130;
  private static final Speckle SPECKLE = new Speckle(List.of(4.0), 0, 1);

  /** Classes 0.02 dB apart, so that a superpixel's label betrays the least change in its mean. */
  private static final KernelModel TOUCHY =
      new KernelModel(
          SPECKLE, IntStream.range(-50, 50).mapToObj(step -> List.of(step * 0.02)).toList());

  @Test
  void tilesGiveTheLabelsOfOnePiece() {
    // The first tile has no data, and the last column and row of tiles are slivers.
    float[] means = new float[WIDTH * HEIGHT];
    for (int i = 0; i < means.length; i++) {
      means[i] = i % WIDTH < 100 && i / WIDTH < 100 ? Float.NaN : 1;
    }
    Scene scene = Simulation.speckled(WIDTH, HEIGHT, means, 4, 1);
    int[] whole = labels(scene, WIDTH, 0);
    assertThat(IntStream.of(whole).filter(label -> label == 0)).hasSize(100 * 100);
    assertThat(labels(scene, 64, KernelClustering.TILE_MARGIN)).isEqualTo(whole);
    assertThat(labels(scene, 64, 0)).isNotEqualTo(whole);
  }

  @Test
  void aModelChecksItsValues() {
    List<List<List<Double>>> faulty =
        List.of(List.of(), List.of(List.of(1.0, 2.0)), List.of(List.of(Double.NaN)));
    for (List<List<Double>> centres : faulty) {
      assertThatThrownBy(() -> new KernelModel(SPECKLE, centres))
          .isInstanceOf(SarsegException.class)
          .hasMessageContaining("centre");
    }
    assertThatThrownBy(() -> new KernelModel(new Speckle(List.of(0.0), 0, 1), TOUCHY.centres_db()))
        .hasMessageContaining("looks");
  }

  private static int[] labels(Scene scene, int tileSide, int margin) {
    return KernelClustering.apply(TOUCHY, scene, tileSide, margin)
        .labelAll(scene.bounds(), Progress.NONE)
        .toArray();
  }
}
