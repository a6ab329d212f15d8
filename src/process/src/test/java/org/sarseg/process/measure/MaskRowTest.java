package org.sarseg.process.measure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class MaskRowTest {
  @Test
  void behavesAsPlainBitsDo() {
    Random random = new Random(1);
    for (int width : List.of(1, 1024, 4096, 5000)) {
      MaskRow row = new MaskRow(width);
      BitSet plain = new BitSet();
      for (int step = 0; step < 500; step++) {
        int from = random.nextInt(width);
        int to = Math.min(width, from + random.nextInt(random.nextBoolean() ? 9 : 2 * width));
        boolean value = random.nextBoolean();
        new MaskRow(row).set(0, width / 2, !value);
        row.set(from, to, value);
        plain.set(from, to, value);

        int x = random.nextInt(width);
        assertThat(
                List.of(
                    row.get(x),
                    row.nextSetBit(x),
                    row.nextClearBit(x),
                    row.previousClearBit(x),
                    row.isEmpty()))
            .isEqualTo(
                List.of(
                    plain.get(x),
                    plain.nextSetBit(x),
                    plain.nextClearBit(x),
                    plain.previousClearBit(x),
                    plain.isEmpty()));
      }
    }
  }

  @Test
  void keepsOnlyTheEndsOfAWideBorder() {
    MaskRow row = new MaskRow(500_000);
    for (int x = 700; x < 400_000; x += 100) {
      row.set(x, x + 100, true);
    }
    assertThat(row.mixedChunks()).isEqualTo(2);
  }
}
