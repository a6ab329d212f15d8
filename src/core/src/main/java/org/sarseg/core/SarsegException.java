package org.sarseg.core;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A failure that the user can mend. Its message is one line that names the cause and the remedy.
 */
public final class SarsegException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final @Nullable String input;

  public SarsegException(String message) {
    this(message, null, null);
  }

  public SarsegException(String message, Throwable cause) {
    this(message, cause, null);
  }

  private SarsegException(String message, @Nullable Throwable cause, @Nullable String input) {
    super(message, cause);
    this.input = input;
  }

  /** Returns the failure for a wrong value of the named input. */
  public static SarsegException badInput(String input, String message) {
    return new SarsegException(message, null, input);
  }

  /** Returns the name of the input whose value is wrong, if that is the cause. */
  public Optional<String> input() {
    return Optional.ofNullable(input);
  }
}
