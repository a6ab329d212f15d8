package org.sarseg.benchmarks.methods;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;

/**
 * Finds the smoothness at which a prior has its best mean score over some trials, so that priors
 * can be compared by their form and not by their strength. It climbs in steps of √2.
 */
final class SmoothnessSearch {
  record Best(double smoothness, List<TrialResult> outcomes) {}

  /** Eight steps either way are a factor of 16. */
  private static final int MAX_STEPS = 8;

  private final double start;
  private final DoubleFunction<List<TrialResult>> run;
  private final Score score;
  private final Map<Integer, List<TrialResult>> outcomesByStep = new HashMap<>();

  private SmoothnessSearch(double start, DoubleFunction<List<TrialResult>> run, Score score) {
    this.start = start;
    this.run = run;
    this.score = score;
  }

  static Best from(double start, DoubleFunction<List<TrialResult>> run, Score score) {
    SmoothnessSearch search = new SmoothnessSearch(start, run, score);
    int direction = search.mean(1) > search.mean(0) ? 1 : -1;
    int step = 0;
    while (Math.abs(step) < MAX_STEPS && search.mean(step + direction) > search.mean(step)) {
      step += direction;
    }
    return new Best(search.smoothness(step), search.outcomes(step));
  }

  private double smoothness(int step) {
    return start * Math.pow(2, step / 2.0);
  }

  private List<TrialResult> outcomes(int step) {
    return outcomesByStep.computeIfAbsent(step, each -> run.apply(smoothness(each)));
  }

  private double mean(int step) {
    return TrialScores.of(outcomes(step), score).mean();
  }
}
