package org.sarseg.benchmarks.methods;

import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** One row's scores over the trials of a column. */
final class TrialScores {
  /** The 97.5 % points of Student's t, from one degree of freedom. */
  private static final double[] STUDENT_T = {12.706, 4.303, 3.182, 2.776, 2.571};

  private final double[] values;

  TrialScores(double... values) {
    this.values = values;
  }

  static TrialScores of(List<TrialResult> outcomes, Score score) {
    return new TrialScores(outcomes.stream().mapToDouble(score::of).toArray());
  }

  double mean() {
    return DoubleStream.of(values).average().orElseThrow();
  }

  double standardDeviation() {
    double mean = mean();
    double squares = DoubleStream.of(values).map(value -> (value - mean) * (value - mean)).sum();
    return Math.sqrt(squares / Math.max(1, values.length - 1));
  }

  /** Returns half the width of the mean's 95 % confidence interval. */
  double margin() {
    int freedom = values.length - 1;
    if (freedom == 0) {
      return Double.POSITIVE_INFINITY;
    }
    // Abramowitz and Stegun 26.7.5, at the normal quantile 1.96.
    double t =
        freedom <= STUDENT_T.length
            ? STUDENT_T[freedom - 1]
            : 1.96
                + (2.3723 + (2.8225 + (2.5558 + 1.5895 / freedom) / freedom) / freedom) / freedom;
    return t * standardDeviation() / Math.sqrt(values.length);
  }

  /** Returns the differences, trial by trial. */
  TrialScores minus(TrialScores other) {
    return new TrialScores(
        IntStream.range(0, values.length).mapToDouble(i -> values[i] - other.values[i]).toArray());
  }

  /** Returns the mean and the standard deviation, as "99.2 ± 0.3". */
  String meanAndSpread(int decimals) {
    return number("%.", mean(), decimals) + " ± " + number("%.", standardDeviation(), decimals);
  }

  /** Returns the mean of differences and its margin, in bold if the interval leaves out zero. */
  String asDifference(int decimals) {
    String text = number("%+.", mean(), decimals) + " ± " + number("%.", margin(), decimals);
    return Math.abs(mean()) > margin() ? "**" + text + "**" : text;
  }

  private static String number(String flags, double value, int decimals) {
    return String.format(Locale.ROOT, flags + decimals + "f", value)
        .replace('-', '−')
        .replace("Infinity", "∞");
  }
}
