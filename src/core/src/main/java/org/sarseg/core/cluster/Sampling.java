package org.sarseg.core.cluster;

import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Draws pixels to fit a model to. */
public final class Sampling {
  private Sampling() {}

  /** Returns all the pixels with data, or one at random from each of so many equal stretches. */
  public static int[] spread(int[] valid, int most, long seed) {
    if (valid.length <= most) {
      return valid;
    }
    SplittableRandom random = new SplittableRandom(seed);
    return IntStream.range(0, most)
        .map(i -> valid[(int) ((i * (long) valid.length + random.nextInt(valid.length)) / most)])
        .toArray();
  }
}
