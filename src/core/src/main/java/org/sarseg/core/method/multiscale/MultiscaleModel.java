package org.sarseg.core.method.multiscale;

import java.util.List;
import org.sarseg.core.SarsegException;
import org.sarseg.core.Settings;

/**
 * All that {@link MultiscaleGenetic} needs to label a scene. The components' names are keys of a
 * saved model.
 *
 * @param coherent whether the first band's coarser levels are sums of complex samples
 * @param looks of the first band, for the report
 * @param window the odd side over which likelihoods are pooled
 * @param independentPixels what a window is worth against the classes' weights
 * @param levelMeansDb for each band, what is subtracted from each level, from the finest
 * @param classes from dark to bright
 */
public record MultiscaleModel(
    boolean coherent,
    double looks,
    int window,
    double independentPixels,
    List<List<Double>> levelMeansDb,
    List<MixtureClass> classes) {
  /** No real level, coefficient or sigma comes near this, and below it a cost fits in a float. */
  private static final double MAX_MAGNITUDE = 1e6;

  /**
   * One component of equation 1.
   *
   * @param meanDb its mean backscatter in the first band, which orders the classes
   * @param weight the paper's π
   */
  record MixtureClass(double meanDb, double weight, List<Autoregression> regressions) {
    MixtureComponent component() {
      return new MixtureComponent(regressions);
    }
  }

  /**
   * Checks the values, which may come from a file.
   *
   * @throws SarsegException naming the first that is missing or out of range
   */
  public MultiscaleModel {
    require(looks > 0 && Double.isFinite(looks), "looks must be above 0");
    require(
        window >= 1 && window <= MultiscaleGenetic.MAX_WINDOW && window % 2 == 1,
        "window must be an odd number from 1 to " + MultiscaleGenetic.MAX_WINDOW);
    require(
        independentPixels >= 1 && Double.isFinite(independentPixels),
        "independentPixels must be at least 1");
    require(
        levelMeansDb != null
            && !levelMeansDb.isEmpty()
            && levelMeansDb.stream()
                .allMatch(means -> areNumbers(means) && means.size() == Quadtree.LEVELS),
        "levelMeansDb must hold " + Quadtree.LEVELS + " numbers for each band");
    require(
        classes != null && !classes.isEmpty() && classes.size() <= Settings.MAX_CLASSES,
        "classes must list from 1 to " + Settings.MAX_CLASSES + " classes");
    for (MixtureClass one : classes) {
      require(
          one != null && one.weight() > 0 && one.weight() <= 1,
          "weight of each class must be above 0, and at most 1");
      require(
          one.regressions() != null
              && one.regressions().size() == classes.get(0).regressions().size(),
          "classes must all have the same number of regressions");
      checkRegressions(one.regressions(), levelMeansDb.size());
    }
  }

  private static void checkRegressions(List<Autoregression> regressions, int bands) {
    int levels = regressions.size() / bands;
    String layout = "regressions must run through the levels, from 0, of each band in turn";
    require(levels >= 1 && levels * bands == regressions.size(), layout);
    for (int i = 0; i < regressions.size(); i++) {
      Autoregression one = regressions.get(i);
      require(one != null && one.band() == i / levels && one.level() == i % levels, layout);
      require(
          areNumbers(one.coefficients())
              && one.order() >= 0
              && one.level() + one.order() < Quadtree.LEVELS,
          "coefficients must be a constant, and at most one number for each coarser level");
      require(
          one.sigma() > 1 / MAX_MAGNITUDE && one.sigma() < MAX_MAGNITUDE,
          "sigma must be a spread in dB, above 0");
    }
  }

  private static boolean areNumbers(List<Double> values) {
    return values != null
        && values.stream().allMatch(value -> value != null && Math.abs(value) < MAX_MAGNITUDE);
  }

  private static void require(boolean holds, String rule) {
    if (!holds) {
      throw SarsegException.badInput(
          "model", "The model's " + rule + ". Give the report of an earlier run, unchanged.");
    }
  }
}
