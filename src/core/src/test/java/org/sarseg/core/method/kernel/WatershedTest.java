package org.sarseg.core.method.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.sarseg.core.LabelMap;
import org.sarseg.core.Progress;
import org.sarseg.core.shared.regions.Partition;

class WatershedTest {
  private static final float NONE = Float.NaN;

  @Test
  void aPixelOnTheRidgeJoinsTheSideThatItResembles() {
    assertThat(basins(8, 0, 0, 0, 0, 0.9f, 1, 1, 1)).containsExactly(1, 1, 1, 1, 2, 2, 2, 2);
    assertThat(basins(8, 0, 0, 0, 0, 0.1f, 1, 1, 1)).containsExactly(1, 1, 1, 1, 1, 2, 2, 2);
  }

  @Test
  void everyIslandOfDataHasABasin() {
    assertThat(basins(3, 5, NONE, 5, 5, NONE, NONE)).containsExactly(1, 0, 2, 1, 0, 0);
  }

  @Test
  void flatGroundIsCutIntoSquares() {
    Superpixels flat = Superpixels.of(basins(24, new float[24 * 16]), new float[1][24 * 16]);
    assertThat(flat.sizes()).hasSize(6).containsOnly(64);
  }

  @Test
  void aLongSlopeDoesNotMakeALongBasin() {
    float[] parabola = new float[100];
    for (int i = 0; i < parabola.length; i++) {
      parabola[i] = i * i;
    }
    int[] basins = basins(100, parabola);
    assertThat(basins[14]).isEqualTo(basins[0]);
    assertThat(basins[15]).isNotEqualTo(basins[0]);
  }

  @Test
  void superpixelsAreConnectedAndKeepToOneSideOfAnEdge() {
    Random random = new Random(1);
    float[] image = new float[60 * 60];
    for (int i = 0; i < image.length; i++) {
      image[i] = (i % 60 > i / 60 ? 1 : 0) + 0.05f * random.nextFloat();
    }
    int[] basins = basins(60, image);
    LabelMap map = LabelMap.of(60, 60, basins);
    assertThat(Partition.of(map, null, Progress.NONE).count())
        .isEqualTo(map.maxLabel())
        .isGreaterThan(20);
    for (double[] mean : Superpixels.of(basins, new float[][] {image}).means()) {
      assertThat(mean[0] % 1).isLessThan(0.05);
    }
  }

  private static int[] basins(int width, float... image) {
    return Watershed.basins(width, image.length / width, new float[][] {image}, Progress.NONE);
  }
}
