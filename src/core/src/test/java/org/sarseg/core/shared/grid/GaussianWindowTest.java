package org.sarseg.core.shared.grid;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.sarseg.core.Window;

class GaussianWindowTest {
  private static final GaussianWindow WINDOW = new GaussianWindow(2);

  @Test
  void theSumOfOnesIsThatOfAGridOfOnes() {
    for (int height = 1; height < 30; height++) {
      assertThat(WINDOW.sumOfOnes(14, height))
          .isEqualTo(WINDOW.sum(Plane.filled(14, height, 1).values(), 14));
    }
  }

  @Test
  void aSumIsTheSameInAnyPartThatHoldsItsWindow() {
    Random random = new Random(1);
    Plane grid = Plane.filled(30, 40, 0).map(any -> random.nextGaussian());
    float[] sums = WINDOW.sum(grid.values(), grid.width());
    for (Window pixel : grid.bounds().tiles(1, 1)) {
      Window part = pixel.grow(WINDOW.radius()).intersect(grid.bounds());
      assertThat(part.crop(WINDOW.sum(grid.crop(part).values(), part.width()), pixel))
          .isEqualTo(grid.bounds().crop(sums, pixel));
    }
  }
}
