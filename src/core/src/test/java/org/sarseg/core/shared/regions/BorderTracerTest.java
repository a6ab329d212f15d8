package org.sarseg.core.shared.regions;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sarseg.core.LabelMap;
import org.sarseg.core.Progress;

class BorderTracerTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7, 20})
  void stripsGiveTheRingsOfOneSweep(int rowsPerStrip) {
    int holes = 0;
    for (int seed = 0; seed < 30; seed++) {
      LabelMap regions =
          Partition.of(
                  Pictures.random(36, 40, 1 + seed % 3, 0.1 * (seed % 10), seed),
                  null,
                  Progress.NONE)
              .regionNumbers();
      RingStore whole = BorderTracer.trace(regions, regions.height(), Progress.NONE);
      RingStore strips = BorderTracer.trace(regions, rowsPerStrip, Progress.NONE);
      for (int region = 1; region <= whole.regions(); region++) {
        List<String> expected = texts(whole.rings(region));
        assertThat(texts(strips.rings(region)))
            .startsWith(expected.get(0))
            .containsExactlyInAnyOrderElementsOf(expected);
        assertThat(strips.vertices(region)).isEqualTo(whole.vertices(region));
        holes += expected.size() - 1;
      }
    }
    assertThat(holes).isGreaterThan(100);
  }

  private static List<String> texts(List<Ring> rings) {
    return rings.stream()
        .map(
            ring ->
                IntStream.range(0, ring.size())
                    .mapToObj(i -> ring.x(i) + " " + ring.y(i) + " " + ring.isJunction(i))
                    .toList()
                    .toString())
        .toList();
  }
}
