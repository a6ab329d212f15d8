package org.sarseg.core.method.anneal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sarseg.core.LabelMap;
import org.sarseg.core.Progress;
import org.sarseg.core.shared.grid.IntensityImage;
import org.sarseg.core.shared.regions.Partition;

class MetropolisAnnealerTest {
  @Test
  void regionsStayConnectedAndAliveHoweverHot() {
    float[] values = SmallConfigurations.speckle(300 * 240, 3);
    for (int i = 0; i < values.length; i += 7) {
      values[i] = Float.NaN;
    }
    IntensityImage scene = IntensityImage.of(300, 240, values);
    int[] cells = Tessellation.squares(scene, 5);
    Configuration state = new Configuration(scene, new double[] {1}, cells);

    new MetropolisAnnealer(state, 1, 1).anneal(new CoolingSchedule(20, 0.5, 15), Progress.NONE);

    int[] labels = state.toLabelMap().toArray();
    assertThat(IntStream.range(0, cells.length).filter(i -> labels[i] != cells[i]).count())
        .isGreaterThan(cells.length / 10);
    assertThat(IntStream.of(labels).filter(label -> label > 0).distinct().count())
        .isEqualTo(state.segments());
    assertThat(Partition.of(state.toLabelMap(), null, Progress.NONE).count())
        .isEqualTo(state.segments());
  }

  @Test
  void theConnectivityTestAgreesWithLabellingEveryNeighbourhood() {
    int[] places = {1, 2, 5, 8, 7, 6, 3, 0};
    for (int same = 0; same < 256; same++) {
      if ((same & 0b0101_0101) == 0b0101_0101) {
        continue; // No other region touches the pixel, so no move is proposed.
      }
      int[] ring = new int[9];
      for (int i = 0; i < 8; i++) {
        ring[places[i]] = (same >> i) & 1;
      }
      int[] parts =
          Partition.of(LabelMap.of(3, 3, ring), null, Progress.NONE).regionNumbers().toArray();
      long touched =
          IntStream.of(1, 3, 5, 7).map(i -> parts[i]).filter(part -> part > 0).distinct().count();

      assertThat(Perturbation.staysConnected(same)).as("ring %d", same).isEqualTo(touched == 1);
    }
  }

  @Test
  void coolsGeometrically() {
    assertThat(IntStream.range(0, 3).mapToDouble(new CoolingSchedule(4, 1, 3)::temperature))
        .containsExactly(4.0, 2.0, 1.0);
  }
}
