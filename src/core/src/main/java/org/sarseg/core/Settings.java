package org.sarseg.core;

import java.util.OptionalDouble;
import java.util.OptionalInt;

/**
 * What every method may be told. What is left empty is worked out from the data.
 *
 * @param looks the equivalent number of looks
 * @param classes the number of classes
 * @param seed the same seed gives the same labels, on any number of threads
 */
public record Settings(OptionalDouble looks, OptionalInt classes, long seed) {
  public static final int MAX_CLASSES = 32;
  public static final Settings AUTOMATIC =
      new Settings(OptionalDouble.empty(), OptionalInt.empty(), 1);

  public Settings {
    if (looks.isPresent() && !(looks.getAsDouble() > 0 && Double.isFinite(looks.getAsDouble()))) {
      throw SarsegException.badInput("looks", "looks must be a number above 0.");
    }
    if (classes.isPresent() && (classes.getAsInt() < 1 || classes.getAsInt() > MAX_CLASSES)) {
      throw SarsegException.badInput("classes", "classes must be from 1 to " + MAX_CLASSES + ".");
    }
  }

  public Settings withLooks(double value) {
    return new Settings(OptionalDouble.of(value), classes, seed);
  }

  public Settings withClasses(int value) {
    return new Settings(looks, OptionalInt.of(value), seed);
  }

  public Settings withSeed(long value) {
    return new Settings(looks, classes, value);
  }
}
