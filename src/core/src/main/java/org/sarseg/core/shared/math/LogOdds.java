package org.sarseg.core.shared.math;

/** Chances as natural logarithms of their odds. NaN stays NaN. */
public final class LogOdds {
  /** Log odds this much lower than others add nothing to them that a float could hold. */
  private static final float MAX_GAP = 20;

  private LogOdds() {}

  public static float toChance(double logOdds) {
    return 1 / (1 + FastLog.exp((float) -logOdds)) + 0 * (float) logOdds;
  }

  /** Does the same in place for a whole array, to within 1e-5, in vector instructions. */
  public static void toChances(float[] logOdds) {
    for (int i = 0; i < logOdds.length; i++) {
      logOdds[i] = Math.max(-MAX_GAP, Math.min(MAX_GAP, logOdds[i]));
    }
    decay(logOdds);
    for (int i = 0; i < logOdds.length; i++) {
      logOdds[i] = 1 / (1 + logOdds[i]);
    }
  }

  /** Adds the odds of two ways in which one thing can come about. */
  public static float either(double first, double second) {
    return (float) Math.max(first, second)
        + FastLog.log(1 + FastLog.exp((float) -Math.abs(first - second)));
  }

  /**
   * Does the same for whole arrays, to within 1e-5. It takes series in place of tables, in short
   * loops, because those compile to vector instructions.
   *
   * @param first is replaced by the result
   * @param second is overwritten
   */
  public static void either(float[] first, float[] second) {
    for (int i = 0; i < first.length; i++) {
      float gap = Math.abs(first[i] - second[i]);
      first[i] = Math.max(first[i], second[i]);
      second[i] = Math.min(gap, MAX_GAP);
    }
    decay(second);
    // ln(1 + u) = 2 artanh(z), where z = u / (2 + u) is at most a third.
    for (int i = 0; i < first.length; i++) {
      float z = second[i] / (2 + second[i]);
      float square = z * z;
      first[i] +=
          z * (2 + square * (2f / 3 + square * (2f / 5 + square * (2f / 7 + square * (2f / 9)))));
    }
  }

  /** Replaces each x within ±20 by e to the -x: Taylor's series for x / 32, squared five times. */
  private static void decay(float[] values) {
    for (int i = 0; i < values.length; i++) {
      float x = values[i] * (-1f / 32);
      float power = 1 + x * (1 + x * (1f / 2 + x * (1f / 6 + x * (1f / 24))));
      power *= power;
      power *= power;
      power *= power;
      power *= power;
      values[i] = power * power;
    }
  }
}
