package org.sarseg.core.method.water;

import org.sarseg.core.shared.grid.Rows;

/** A soft step, so that no share or weight jumps when a level moves a little. */
final class Ramp {
  /** About the scatter of a block's mean on even ground, from end to end. */
  private static final double WIDTH_DB = 3.2;

  private Ramp() {}

  /** Rises from 0 to 1 as a difference in dB passes through 0. NaN stays NaN. */
  static double of(double differenceDb) {
    return Math.max(0, Math.min(1, 0.5 + differenceDb / WIDTH_DB));
  }

  /** Returns that step at each level, which is a half at the middle and 1 well above it. */
  static Rows above(Rows levels, double middleDb) {
    return levels.linear(1 / WIDTH_DB, 0.5 - middleDb / WIDTH_DB).clamp(0, 1);
  }

  /** Returns the opposite step, which is 1 well below the middle. */
  static Rows below(Rows levels, double middleDb) {
    return levels.linear(-1 / WIDTH_DB, 0.5 + middleDb / WIDTH_DB).clamp(0, 1);
  }
}
