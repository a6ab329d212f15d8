package org.sarseg.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs an outside program to its end. */
public final class Program {
  private static final long MINUTES_ALLOWED = 10;

  /** How a program ended. */
  public record Result(int status, String out, String err) {}

  private Program() {}

  /** Returns what the command prints, and fails unless it succeeds. */
  public static String output(Object... command) {
    Result result = run(command);
    if (result.status() != 0) {
      throw new AssertionError(Arrays.toString(command) + " ended with " + result);
    }
    return result.out();
  }

  /** Runs a command whose words are the arguments as text. */
  public static Result run(Object... command) {
    return run(new ProcessBuilder(Stream.of(command).map(Object::toString).toList()));
  }

  /** Runs a command with its own folder or environment. */
  public static Result run(ProcessBuilder builder) {
    try {
      Path out = Files.createTempFile("program", ".out");
      Path err = Files.createTempFile("program", ".err");
      try {
        Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
        process.getOutputStream().close();
        if (!process.waitFor(MINUTES_ALLOWED, TimeUnit.MINUTES)) {
          process.descendants().forEach(ProcessHandle::destroyForcibly);
          process.destroyForcibly();
          throw new AssertionError(builder.command() + " did not end: " + text(err));
        }
        return new Result(process.exitValue(), text(out), text(err));
      } finally {
        Files.delete(out);
        Files.delete(err);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new AssertionError(e);
    }
  }

  private static String text(Path file) throws IOException {
    return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
  }
}
