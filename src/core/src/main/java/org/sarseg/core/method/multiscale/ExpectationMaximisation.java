package org.sarseg.core.method.multiscale;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sarseg.core.shared.math.FastLog;

/** The paper's EM steps (equations 2 to 5) and description length (equation 6). */
final class ExpectationMaximisation {
  /** Bounds the time of a run to convergence, should the tolerance never be met. */
  static final int MAX_STEPS_TO_CONVERGE = 200;

  /** EM stops once the log-likelihood changes by at most this share. It is the paper's value. */
  private static final double RELATIVE_TOLERANCE = 0.001;

  /**
   * The prior share of windows that belong to no class, because they hold an edge or a point
   * target. The one-component fit stands for them, or else they would get a component of their own.
   * Higher also writes off small real classes.
   */
  private static final double OUTLIER_SHARE = 0.02;

  /**
   * A component whose posteriors sum to less than this many windows has no data to be fitted to.
   */
  private static final double MIN_POSTERIOR_MASS = 1e-3;

  private final WindowSample data;
  private final double[][] windows;
  private final double[] overallMoments;

  /** Each window's log-likelihood under the one-component fit. All others are relative to it. */
  private final double[] baseline;

  private final double outlierShare;

  private final int order;
  private final LongAdder work = new LongAdder();

  /**
   * Prepares to fit mixtures to a sample.
   *
   * @param order of every component that is fitted
   */
  ExpectationMaximisation(WindowSample data, int order) {
    this.data = data;
    this.order = order;
    windows = data.windows().toArray(double[][]::new);
    overallMoments = ProductMoments.mean(data.windows());
    double[] factors =
        MixtureComponent.fit(overallMoments, data.levels(), order).logLikelihoodFactors();
    baseline =
        Stream.of(windows).mapToDouble(one -> ProductMoments.logLikelihood(factors, one)).toArray();
    outlierShare = data.isPooled() ? OUTLIER_SHARE : 0;
  }

  MixtureComponent randomComponent(SplittableRandom random) {
    return componentAt(random.nextInt(windows.length));
  }

  /**
   * Returns components at windows that fit no class of a mixture, spread over all such windows. It
   * returns none unless those are over twice their prior share, as edges alone seldom are.
   */
  List<MixtureComponent> componentsAtOutliers(AutoregressiveMixture mixture, int count) {
    double[][] posteriors = posteriors(mixture.components(), mixture.weights());
    int[] outliers =
        IntStream.range(0, windows.length)
            .filter(i -> Stream.of(posteriors).mapToDouble(one -> one[i]).sum() < 0.5)
            .toArray();
    if (outliers.length <= 2 * outlierShare * windows.length) {
      return List.of();
    }
    return IntStream.range(0, count)
        .mapToObj(i -> componentAt(outliers[(2 * i + 1) * outliers.length / (2 * count)]))
        .toList();
  }

  /**
   * Returns a component fitted to one window. One independent pixel's worth of the whole sample's
   * covariance is added, so that even a window of a single pixel gives a usable fit.
   */
  private MixtureComponent componentAt(int window) {
    double[] moments = windows[window].clone();
    for (int band = 0; band < moments.length / ProductMoments.PER_BAND; band++) {
      for (int i = 1; i < ProductMoments.TERMS; i++) {
        for (int j = 1; j <= i; j++) {
          double covariance =
              overallMoments[ProductMoments.index(band, i, j)]
                  - overallMoments[ProductMoments.index(band, i, 0)]
                      * overallMoments[ProductMoments.index(band, j, 0)];
          moments[ProductMoments.index(band, i, j)] += covariance / data.independentPixels();
        }
      }
    }
    return MixtureComponent.fit(moments, data.levels(), order);
  }

  /** Takes up to {@code steps} EM steps, and fewer once the log-likelihood has converged. */
  AutoregressiveMixture run(
      List<MixtureComponent> start, List<Double> startWeights, int steps, Runnable onStep) {
    List<MixtureComponent> components = start;
    List<Double> weights = startWeights;
    double[][] posteriors = new double[components.size()][windows.length];
    double logLikelihood = expectationStep(components, weights, posteriors);
    for (int step = 0; step < steps; step++) {
      onStep.run();
      weights = mixingWeights(posteriors);
      components = fitComponents(components, posteriors);
      double before = logLikelihood;
      logLikelihood = expectationStep(components, weights, posteriors);
      if (Math.abs(logLikelihood - before) <= RELATIVE_TOLERANCE * Math.abs(logLikelihood)) {
        break;
      }
    }
    double penalty =
        components.stream().mapToDouble(one -> penalty(one, data.effectiveCount())).sum();
    return new AutoregressiveMixture(components, weights, penalty - logLikelihood);
  }

  /** Takes EM steps from equal weights, until the log-likelihood has converged. */
  AutoregressiveMixture converge(List<MixtureComponent> start, Runnable onStep) {
    return run(
        start,
        Collections.nCopies(start.size(), 1.0 / start.size()),
        MAX_STEPS_TO_CONVERGE,
        onStep);
  }

  /** Returns the work done so far: the E steps, each counted once for every component. */
  long work() {
    return work.sum();
  }

  /**
   * A component's term in equation 6: (1 + p) ln N, as printed, for single pixels. With pooling it
   * has a constant and a sigma on every level too, so each free parameter costs Rissanen's ½ ln N.
   */
  private double penalty(MixtureComponent component, double count) {
    return StrictMath.log(count)
        * (data.isPooled() ? component.parameters() / 2.0 : 1 + component.slopes());
  }

  /**
   * Gives each component the order p_k of lowest MDL. Given the posteriors, equation 6 is a sum
   * over the components, so each chooses alone. Its N is the independent pixels that it holds,
   * because the cap on N is only there to keep the classes few.
   */
  AutoregressiveMixture chooseOrders(AutoregressiveMixture mixture) {
    List<MixtureComponent> chosen = new ArrayList<>();
    for (double[] posteriors : posteriors(mixture.components(), mixture.weights())) {
      double[] moments = weightedMoments(posteriors);
      double pixels = Math.max(2, sum(posteriors) / windows.length * data.totalIndependentPixels());
      ToDoubleFunction<MixtureComponent> descriptionLength =
          one ->
              penalty(one, pixels)
                  - pixels * ProductMoments.logLikelihood(one.logLikelihoodFactors(), moments);
      chosen.add(
          IntStream.rangeClosed(0, order)
              .mapToObj(lower -> MixtureComponent.fit(moments, data.levels(), lower))
              .min(Comparator.comparingDouble(descriptionLength))
              .orElseThrow());
    }
    return run(chosen, mixture.weights(), 0, () -> {});
  }

  /** Returns each component's posterior probability in each window. */
  double[][] posteriors(List<MixtureComponent> components, List<Double> weights) {
    double[][] posteriors = new double[components.size()][windows.length];
    expectationStep(components, weights, posteriors);
    return posteriors;
  }

  /**
   * Equation 2, with the likelihood of a window in place of a pixel's. Fills in the posteriors, and
   * returns the log-likelihood, scaled to the number of independent windows.
   */
  private double expectationStep(
      List<MixtureComponent> components, List<Double> weights, double[][] posteriors) {
    work.add(components.size());
    for (int k = 0; k < posteriors.length; k++) {
      double[] factors = components.get(k).logLikelihoodFactors();
      double prior = StrictMath.log((1 - outlierShare) * weights.get(k));
      for (int i = 0; i < windows.length; i++) {
        posteriors[k][i] =
            prior
                + data.independentPixels()
                    * (ProductMoments.logLikelihood(factors, windows[i]) - baseline[i]);
      }
    }
    double outlierLogWeight = StrictMath.log(outlierShare);
    double total = 0;
    for (int i = 0; i < windows.length; i++) {
      total += normalise(posteriors, i, outlierLogWeight);
    }
    return total / windows.length * data.effectiveCount();
  }

  /** Turns one window's log weights into posteriors, and returns the log of their total. */
  private static double normalise(double[][] posteriors, int window, double outlierLogWeight) {
    double best = outlierLogWeight;
    for (double[] ofComponent : posteriors) {
      best = Math.max(best, ofComponent[window]);
    }
    double sum = FastLog.exp((float) (outlierLogWeight - best));
    for (double[] ofComponent : posteriors) {
      ofComponent[window] = FastLog.exp((float) (ofComponent[window] - best));
      sum += ofComponent[window];
    }
    for (double[] ofComponent : posteriors) {
      ofComponent[window] /= sum;
    }
    return best + FastLog.log((float) sum);
  }

  /** Equation 3: each component's share of the posteriors. */
  private static List<Double> mixingWeights(double[][] posteriors) {
    double[] masses = Stream.of(posteriors).mapToDouble(ExpectationMaximisation::sum).toArray();
    double total = sum(masses);
    return Arrays.stream(masses).mapToObj(mass -> mass / total).toList();
  }

  /** Equations 4 and 5. A component that has lost nearly all its data stays as it is. */
  private List<MixtureComponent> fitComponents(
      List<MixtureComponent> components, double[][] posteriors) {
    List<MixtureComponent> fitted = new ArrayList<>();
    for (int k = 0; k < posteriors.length; k++) {
      fitted.add(
          sum(posteriors[k]) < MIN_POSTERIOR_MASS
              ? components.get(k)
              : MixtureComponent.fit(weightedMoments(posteriors[k]), data.levels(), order));
    }
    return fitted;
  }

  private double[] weightedMoments(double[] posteriors) {
    double mass = sum(posteriors);
    double[] moments = new double[overallMoments.length];
    for (int i = 0; i < windows.length; i++) {
      double share = posteriors[i] / mass;
      double[] window = windows[i];
      for (int m = 0; m < moments.length; m++) {
        moments[m] += share * window[m];
      }
    }
    return moments;
  }

  private static double sum(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum;
  }
}
