package org.sarseg.benchmarks.programs;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ResultsTest {
  @Test
  void chainAddsTimesAndKeepsTheHighestPeak() {
    Results results = new Results();
    results.run("Job", "chain", new Cost(1.5, 2, 1200).then(new Cost(10, 200, 300)), "fine");
    assertThat(results.markdown()).contains("| Job | chain | 11.5 | 202 | 1,200 | fine |");
  }

  @Test
  void missedTargetsShow() {
    Results results = new Results();
    results.atLeast("Speed", 1.5, 1.49, " ×");
    results.atMost("Time", 11, 9, " s");
    results.atMost("Nothing", 1, Double.NaN, " s");
    assertThat(results.markdown())
        .contains(
            "| Speed | at least 1.5 × | 1.49 × | **no** |",
            "| at most 11 s | 9.00 s | yes |",
            "NaN s | **no**");
  }
}
