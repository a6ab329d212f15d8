package org.sarseg.core.shared.math;

/** Logarithm and exponential by table, for hot loops. The results are the same on every machine. */
public final class FastLog {
  /** The decibels in one neper, which throughout the code is a natural logarithm of power: 4.34. */
  public static final double DB_PER_NEPER = 10 / StrictMath.log(10);

  // The layout of a float.
  private static final int MANTISSA_BITS = 23;
  private static final int EXPONENT_BIAS = 127;

  /**
   * The leading bits of the mantissa that index the tables. More is more exact, but each bit
   * doubles the 12 kB that they take of the cache.
   */
  private static final int TABLE_BITS = 10;

  private static final int STEPS_PER_OCTAVE = 1 << TABLE_BITS;

  /** The other bits of the mantissa, which interpolate between two entries. */
  private static final int LOW_BITS = MANTISSA_BITS - TABLE_BITS;

  /** Up to this power of e, either way, the result is a normal float. */
  private static final float MAX_POWER = 87;

  private static final float LN_2 = (float) StrictMath.log(2);

  // For each step from 1 to 2: its logarithm, the slope to the next, and 2^(step / steps).
  private static final float[] LOGS = new float[STEPS_PER_OCTAVE];
  private static final float[] SLOPES = new float[STEPS_PER_OCTAVE];
  private static final float[] POWERS = new float[STEPS_PER_OCTAVE];

  static {
    for (int i = 0; i < STEPS_PER_OCTAVE; i++) {
      double log = StrictMath.log(1 + i / (double) STEPS_PER_OCTAVE);
      LOGS[i] = (float) log;
      SLOPES[i] =
          (float) ((StrictMath.log(1 + (i + 1.0) / STEPS_PER_OCTAVE) - log) / (1 << LOW_BITS));
      POWERS[i] = (float) StrictMath.pow(2, i / (double) STEPS_PER_OCTAVE);
    }
  }

  private FastLog() {}

  /** Returns the natural logarithm of a positive value to within 1e-5, and NaN for NaN. */
  public static float log(float value) {
    int bits = Float.floatToRawIntBits(value);
    int step = (bits >>> LOW_BITS) & (STEPS_PER_OCTAVE - 1);
    float mantissa = LOGS[step] + SLOPES[step] * (bits & ((1 << LOW_BITS) - 1));
    // The last term carries NaN through without a branch.
    return ((bits >> MANTISSA_BITS) - EXPONENT_BIAS) * LN_2 + mantissa + 0 * value;
  }

  /** Returns e to the power, to a relative 2e-5. Powers beyond 87 either way count as 87. */
  public static float exp(float power) {
    // A branch that is hardly ever taken is far cheaper than Math.min and Math.max of floats.
    float capped = Math.abs(power) > MAX_POWER ? Math.copySign(MAX_POWER, power) : power;
    float steps = capped * (STEPS_PER_OCTAVE / LN_2);
    int whole = (int) steps;
    float rest = 1 + (steps - whole) * (LN_2 / STEPS_PER_OCTAVE);
    float octaves = Float.intBitsToFloat(((whole >> TABLE_BITS) + EXPONENT_BIAS) << MANTISSA_BITS);
    return octaves * POWERS[whole & (STEPS_PER_OCTAVE - 1)] * rest;
  }
}
