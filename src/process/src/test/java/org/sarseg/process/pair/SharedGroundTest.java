package org.sarseg.process.pair;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.sarseg.core.Scene;
import org.sarseg.core.Window;

class SharedGroundTest {
  private static final Window ALL = Window.of(300, 200);

  @Test
  void hasTheGapsOfTheOtherDateWhateverWasReadBefore() {
    Random random = new Random(1);
    float[] gappy = ones();
    for (int gap = 0; gap < 6; gap++) {
      gappy[random.nextInt(gappy.length)] = Float.NaN;
    }
    GapMemory other = memoryOf(gappy.clone());
    Scene shared = new SharedGround(memoryOf(ones()), List.of(0), other);
    int spared = 0;
    for (int read = 0; read < 300; read++) {
      Window window =
          new Window(
                  random.nextInt(ALL.width()),
                  random.nextInt(ALL.height()),
                  1 + random.nextInt(150),
                  1 + random.nextInt(150))
              .intersect(ALL);
      spared += other.isKnownFull(window) ? 1 : 0;
      assertThat(shared.read(window)[0]).isEqualTo(ALL.crop(gappy, window));
    }
    assertThat(spared).isPositive();
  }

  private static GapMemory memoryOf(float[] values) {
    return new GapMemory(Scene.of(ALL.width(), ALL.height(), values));
  }

  private static float[] ones() {
    float[] values = new float[ALL.size()];
    Arrays.fill(values, 1);
    return values;
  }
}
