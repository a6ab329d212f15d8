package org.sarseg.cli;

import org.sarseg.cli.run.ProcessOptions;
import org.sarseg.core.FullDisk;
import org.sarseg.core.SarsegException;
import org.sarseg.core.Secrets;
import picocli.CommandLine;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns every failure into one line and an exit status: 1 failed, 2 wrong usage. */
final class ErrorReporter {
  private ErrorReporter() {}

  static int wrongUsage(ParameterException failure) {
    CommandLine command = failure.getCommandLine();
    String hint =
        failure instanceof UnmatchedArgumentException unmatched
                && !unmatched.getSuggestions().isEmpty()
            ? " Did you mean " + unmatched.getSuggestions().get(0) + "?"
            : "";
    print(
        command,
        String.valueOf(failure.getMessage()).replaceFirst("\\.?$", ".")
            + hint
            + " See "
            + command.getCommandSpec().qualifiedName()
            + " --help.");
    return ExitCode.USAGE;
  }

  static int failed(Throwable failure, CommandLine command) {
    if (System.getenv("SARSEG_DEBUG") != null) {
      Secrets.redact(failure).printStackTrace(command.getErr());
    }
    if (failure instanceof SarsegException expected) {
      // A message that starts with an input's name gets the option in its place: --min-pixels.
      String message = String.valueOf(expected.getMessage());
      print(
          command,
          expected
              .input()
              .filter(input -> message.startsWith(input + " "))
              .map(input -> ProcessOptions.flag(input) + message.substring(input.length()))
              .orElse(message));
      return expected.input().isPresent() ? ExitCode.USAGE : ExitCode.SOFTWARE;
    }
    if (FullDisk.caused(failure)) {
      print(
          command,
          "A disk is full. Free some space for the outputs, and in "
              + FullDisk.temporaryFolder()
              + ".");
      return ExitCode.SOFTWARE;
    }
    print(
        command,
        failure instanceof OutOfMemoryError
            ? "Java ran out of memory. Give it more, as in JAVA_OPTS=-Xmx8g, or clip the scene."
            : "An unexpected fault stopped the work ("
                + failure
                + "). Run again with SARSEG_DEBUG=1, and report what it prints.");
    return ExitCode.SOFTWARE;
  }

  private static void print(CommandLine command, String message) {
    command.getErr().println("sarseg: " + Secrets.redact(message).replaceAll("\\s*\\R\\s*", " "));
    command.getErr().flush();
  }
}
