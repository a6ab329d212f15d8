package org.sarseg.benchmarks.programs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Measures what a request costs a server that runs on this machine. */
record ServerMeter(ProcessHandle process) {
  private static final Pattern PEAK_MEMORY = Pattern.compile("VmHWM:\\s*(\\d+) kB");

  /** Something that a client does. */
  @FunctionalInterface
  interface Request {
    void send() throws IOException;
  }

  /** Returns the time that the client waited, and the server's processor time and peak memory. */
  Cost measure(Request request) throws IOException {
    double cpu = cpuSeconds();
    long start = System.nanoTime();
    request.send();
    double seconds = (System.nanoTime() - start) / 1e9;
    Matcher peak =
        PEAK_MEMORY.matcher(
            Files.readString(Path.of("/proc", Long.toString(process.pid()), "status")));
    return new Cost(
        seconds, cpuSeconds() - cpu, peak.find() ? Long.parseLong(peak.group(1)) / 1024.0 : 0);
  }

  private double cpuSeconds() {
    return process.info().totalCpuDuration().orElseThrow().toMillis() / 1e3;
  }
}
