package org.sarseg.benchmarks.programs;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The two tables: each run, and each target beside what was measured. */
final class Results {
  private final List<String> runs = new ArrayList<>();
  private final List<String> targets = new ArrayList<>();

  /** Writes a number to three digits, or to the unit if it has more. */
  static String figure(double value) {
    int decimals = value >= 100 || value == 0 ? 0 : value >= 10 ? 1 : value >= 0.1 ? 2 : 3;
    return String.format(Locale.ROOT, "%,." + decimals + "f", value);
  }

  static String count(long value) {
    return String.format(Locale.ROOT, "%,d", value);
  }

  void run(String job, String program, Cost cost, String result) {
    String row =
        row(
            job,
            program,
            figure(cost.seconds()),
            figure(cost.cpuSeconds()),
            count(Math.round(cost.peakMegabytes())),
            result);
    System.err.println(row);
    runs.add(row);
  }

  void atLeast(String what, double target, double measured, String unit) {
    target(what, "at least " + plain(target) + unit, figure(measured) + unit, measured >= target);
  }

  void atMost(String what, double target, double measured, String unit) {
    target(what, "at most " + plain(target) + unit, figure(measured) + unit, measured <= target);
  }

  void failed(String what, String reason) {
    System.err.println(reason);
    target(what, "", reason.replace('|', '/'), false);
  }

  String markdown() {
    return "| Job | Program | Time (s) | CPU (s) | Peak (MB) | Result |\n|---|---|--:|--:|--:|---|\n"
        + String.join("\n", runs)
        + "\n\n| What | Target | Measured | Met |\n|---|---|---|---|\n"
        + String.join("\n", targets)
        + "\n";
  }

  private void target(String what, String target, String measured, boolean met) {
    targets.add(row(what, target, measured, met ? "yes" : "**no**"));
  }

  private static String plain(double value) {
    return Double.toString(value).replaceFirst("\\.0$", "");
  }

  private static String row(String... cells) {
    return "| " + String.join(" | ", cells) + " |";
  }
}
