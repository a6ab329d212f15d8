package org.sarseg.server.http;

import java.util.Optional;

/** Reads the whole numbers of a request. */
public final class WholeNumbers {
  private WholeNumbers() {}

  /** Returns the value of a key if it is there, or throws if it is not within the range. */
  public static Optional<Integer> find(Parameters parameters, String key, int least, int greatest) {
    return parameters
        .find(key)
        .map(
            text -> {
              long value =
                  text.matches("\\+?\\d{1,10}(\\.0*)?") ? (long) Double.parseDouble(text) : -1;
              if (value < least || value > greatest) {
                throw OwsException.invalid(
                    key,
                    key
                        + " is out of range. Give a whole number from "
                        + least
                        + " to "
                        + greatest
                        + ".");
              }
              return (int) value;
            });
  }

  public static int require(Parameters parameters, String key, int least, int greatest) {
    return find(parameters, key, least, greatest).orElseThrow(() -> OwsException.missing(key));
  }
}
