package org.sarseg.core.shared.simulate;

/**
 * Random numbers that are a hash of the seed and a position, so that any window of a scene can be
 * made on its own, in any order, with the same pixels.
 */
public record PositionalRandom(long seed) {
  /** Returns a source that is independent of this one, and of the layers with other numbers. */
  public PositionalRandom layer(int number) {
    return new PositionalRandom(mix(seed * 0x9e3779b97f4a7c15L + number + 1));
  }

  /** Returns 64 random bits. */
  public long bits(int x, int y) {
    return mix(seed + x * 0x9e3779b97f4a7c15L + y * 0xc2b2ae3d27d4eb4fL);
  }

  /** Returns a value from 0 up to 1. */
  double uniform(int x, int y) {
    return (bits(x, y) >>> 11) * 0x1p-53;
  }

  /**
   * Returns a smooth field from 0 to 1, whose peaks are about a wavelength (in pixels) apart: two
   * octaves of value noise, rotated so that the lattice does not line up with the pixels.
   */
  double valueNoise(double x, double y, double wavelength) {
    double u = (0.8 * x + 0.6 * y) / wavelength;
    double v = (0.8 * y - 0.6 * x) / wavelength;
    return 0.7 * interpolate(u, v) + 0.3 * interpolate(2.7 * v + 40.3, 2.7 * u + 17.6);
  }

  /** Interpolates between the random values at the four nearest lattice points. */
  private double interpolate(double x, double y) {
    int left = (int) Math.floor(x);
    int top = (int) Math.floor(y);
    double across = smoothstep(x - left);
    double down = smoothstep(y - top);
    double upper = uniform(left, top) * (1 - across) + uniform(left + 1, top) * across;
    double lower = uniform(left, top + 1) * (1 - across) + uniform(left + 1, top + 1) * across;
    return upper * (1 - down) + lower * down;
  }

  private static double smoothstep(double fraction) {
    return fraction * fraction * (3 - 2 * fraction);
  }

  /** The finaliser of the SplitMix64 generator. */
  private static long mix(long value) {
    long bits = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
    bits = (bits ^ (bits >>> 27)) * 0x94d049bb133111ebL;
    return bits ^ (bits >>> 31);
  }
}
