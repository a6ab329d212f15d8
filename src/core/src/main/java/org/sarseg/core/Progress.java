package org.sarseg.core;

/**
 * Hears how far the work is, and cancels it by throwing.
 *
 * <p>Work reports several times a second, from any thread, and lets what is thrown pass.
 */
@FunctionalInterface
public interface Progress {
  Progress NONE = (stage, fraction) -> {};

  /** Says that the fraction (0 to 1) is done, in a stage with a name such as "Labelling". */
  void report(String stage, double fraction);

  /** Returns the progress of a step that takes this one from one fraction to another. */
  default Progress part(double from, double to) {
    return (stage, fraction) -> report(stage, from + (to - from) * fraction);
  }
}
