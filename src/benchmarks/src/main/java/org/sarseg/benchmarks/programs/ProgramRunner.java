package org.sarseg.benchmarks.programs;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Runs programs in a folder, on given cores, under GNU time.
 *
 * @param cores as taskset takes them
 * @param heap as -Xmx takes it
 */
record ProgramRunner(Path launcher, Path folder, String cores, String heap) {
  /** The heap that a whole scene is to fit in. */
  private static final String USUAL_HEAP = "2g";

  /** A run of a few seconds is repeated this often, because one such time varies by a tenth. */
  private static final int SHORT_RUNS = 3;

  /** Something whose cost is measured. */
  @FunctionalInterface
  interface Run {
    Cost measure() throws IOException;
  }

  ProgramRunner(Path launcher, Path folder, String cores) {
    this(launcher, folder, cores, USUAL_HEAP);
  }

  static Cost medianOf(Run run) throws IOException {
    List<Cost> costs = new ArrayList<>();
    for (int i = 0; i < SHORT_RUNS; i++) {
      costs.add(run.measure());
    }
    return Cost.median(costs);
  }

  Cost medianOfSarseg(String words) throws IOException {
    return medianOf(() -> sarseg(words));
  }

  ProgramRunner onOneCore() {
    return new ProgramRunner(launcher, folder, cores.split("[,-]", 2)[0], heap);
  }

  ProgramRunner withHeap(String value) {
    return new ProgramRunner(launcher, folder, cores, value);
  }

  Path file(String name) {
    return folder.resolve(name);
  }

  /** Runs sarseg with arguments that are separated by spaces. */
  Cost sarseg(String words) throws IOException {
    return run(sarsegCommand(words));
  }

  List<String> sarsegCommand(String words) {
    return Stream.concat(Stream.of(launcher.toString()), Stream.of(words.split(" ", -1))).toList();
  }

  /** Runs a command whose words are separated by spaces. */
  Cost run(String words) throws IOException {
    return run(List.of(words.split(" ", -1)));
  }

  Cost run(List<String> command) throws IOException {
    Path times = file("time.txt");
    List<String> timed =
        new ArrayList<>(List.of("time", "-o", times.toString(), "-f", "%e %U %S %M"));
    timed.addAll(command);
    System.err.println(String.join(" ", command));
    if (await(start(timed, "last.log")) != 0) {
      List<String> log = Files.readAllLines(file("last.log"), StandardCharsets.ISO_8859_1);
      throw new IOException(
          command.get(0) + " failed: " + (log.isEmpty() ? "" : log.get(log.size() - 1)));
    }
    // Elapsed, user and system seconds, and the peak resident kilobytes.
    double[] figures =
        Stream.of(Files.readString(times).strip().split(" ", -1))
            .mapToDouble(Double::parseDouble)
            .toArray();
    return new Cost(figures[0], figures[1] + figures[2], figures[3] / 1024);
  }

  Process start(List<String> command, String log) throws IOException {
    List<String> pinned = new ArrayList<>(List.of("taskset", "-c", cores));
    pinned.addAll(command);
    ProcessBuilder builder = new ProcessBuilder(pinned).directory(folder.toFile());
    builder.environment().merge("JAVA_OPTS", "-Xmx" + heap, (given, ours) -> ours + " " + given);
    // Orfeo counts the machine's cores, not those that it may use.
    builder.environment().put("ITK_GLOBAL_DEFAULT_NUMBER_OF_THREADS", "2");
    return builder.redirectErrorStream(true).redirectOutput(file(log).toFile()).start();
  }

  static int await(Process process) throws InterruptedIOException {
    try {
      return process.waitFor();
    } catch (InterruptedException e) {
      process.destroy();
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    }
  }
}
