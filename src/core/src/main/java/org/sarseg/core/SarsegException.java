package org.sarseg.core;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A failure that the user can mend, such as a wrong option or a scene with no data. Its message is
 * one line that names the cause and the remedy. Links in it lose their passwords and queries.
 */
public final class SarsegException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** The name of the input whose value is wrong, or null. */
  private final @Nullable String input;

  /**
   * Makes a failure that blames no single input.
   *
   * @param message the cause and the remedy, in one line
   */
  public SarsegException(String message) {
    this(message, null, null);
  }

  /**
   * Makes a failure that another one led to.
   *
   * @param message the cause and the remedy, in one line
   * @param cause the underlying failure
   */
  public SarsegException(String message, Throwable cause) {
    this(message, cause, null);
  }

  private SarsegException(String message, @Nullable Throwable cause, @Nullable String input) {
    super(Secrets.redact(message), cause);
    this.input = input;
  }

  /**
   * Makes the failure for a wrong value of one input.
   *
   * @param input the name of the input, such as {@code looks}
   * @param message the cause and the remedy, in one line
   * @return the exception, for the caller to throw
   */
  public static SarsegException badInput(String input, String message) {
    return new SarsegException(message, null, input);
  }

  /**
   * Tells which input has a wrong value.
   *
   * @return the name given to {@link #badInput}, or nothing for any other failure
   */
  public Optional<String> input() {
    return Optional.ofNullable(input);
  }
}
