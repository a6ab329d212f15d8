package org.sarseg.core;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells a full disk from other failures, so that it is never taken for a damaged input. */
public final class FullDisk {
  /** Java has no class for it. These are the words of Unix, Windows and SQLite. */
  private static final Pattern WORDS =
      Pattern.compile("(?i)no space left|dis[kc] quota exceeded|not enough space|disk is full");

  private static final String TEMPORARY_REMEDY =
      ". Free some space there, or name another folder with -Djava.io.tmpdir in JAVA_OPTS.";

  /** A chain of causes may be a loop. */
  private static final int MAX_CAUSES = 20;

  private FullDisk() {}

  /** Returns whether the system said that a disk is full. It may say so in another language. */
  public static boolean caused(Throwable failure) {
    return causes(failure)
        .anyMatch(
            cause ->
                cause instanceof IOException
                    && WORDS.matcher(String.valueOf(cause.getMessage())).find());
  }

  /** Returns whether reading or writing failed, for whatever reason. */
  public static boolean mayHaveCaused(Throwable failure) {
    return causes(failure).anyMatch(IOException.class::isInstance);
  }

  /** Returns the error for a temporary folder that failed to take {@code what}. */
  public static SarsegException inTemporaryFolder(String what, Throwable cause) {
    return new SarsegException(
        "Cannot keep " + what + " in " + temporaryFolder() + TEMPORARY_REMEDY, cause);
  }

  /** Returns whether the failure's message already sends the user to the temporary folder. */
  public static boolean blamesTemporaryFolder(Throwable failure) {
    return String.valueOf(failure.getMessage()).endsWith(TEMPORARY_REMEDY);
  }

  public static Path temporaryFolder() {
    return Path.of(System.getProperty("java.io.tmpdir"));
  }

  private static Stream<Throwable> causes(Throwable failure) {
    return Stream.iterate(failure, Objects::nonNull, Throwable::getCause).limit(MAX_CAUSES);
  }
}
