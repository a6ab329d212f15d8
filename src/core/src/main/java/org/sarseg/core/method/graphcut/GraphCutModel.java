package org.sarseg.core.method.graphcut;

import java.util.List;
import org.sarseg.core.Settings;
import org.sarseg.core.speckle.Speckle;

/**
 * What {@link GraphCut} learns: the paper's parameters Θ, and the weights of its energy.
 *
 * @param classes dark to bright in the first band
 * @param weights what labelling uses. The components after it are for the report.
 */
public record GraphCutModel(
    List<GammaClass> classes,
    EnergyWeights weights,
    BoundaryPrior prior,
    double smoothness,
    Speckle speckle,
    Convergence convergence) {
  /** No intensity in single precision lies further from 0 dB. */
  private static final double MAX_DB = 460;

  /** More than any class is given. It keeps the energies finite. */
  private static final double MAX_LOOKS = 1e6;

  /** The Gamma distribution (equation 3) of one class, by band. */
  public record GammaClass(List<Double> meansDb, List<Double> looks) {
    public GammaClass {
      meansDb = List.copyOf(meansDb);
      looks = List.copyOf(looks);
      require(meansDb.size() == looks.size(), "a class needs a mean and looks for each band");
      require(meansDb.stream().allMatch(db -> Math.abs(db) <= MAX_DB), "a mean is out of range");
      require(
          looks.stream().allMatch(value -> value > 0 && value <= MAX_LOOKS),
          "a class's looks are out of range");
    }
  }

  public GraphCutModel {
    require(
        classes != null
            && weights != null
            && prior != null
            && speckle != null
            && convergence != null,
        "it needs classes, weights, prior, speckle and convergence");
    classes = List.copyOf(classes);
    require(
        !classes.isEmpty() && classes.size() <= Settings.MAX_CLASSES,
        "it must have from 1 to " + Settings.MAX_CLASSES + " classes");
    int bands = speckle.looks().size();
    require(
        bands > 0 && classes.stream().allMatch(gamma -> gamma.looks().size() == bands),
        "its classes differ in their bands");
  }

  /** Returns the same classes under another prior. */
  public GraphCutModel withPrior(BoundaryPrior other, double otherSmoothness) {
    return new GraphCutModel(
        classes,
        EnergyWeights.forScene(other, otherSmoothness, speckle),
        other,
        otherSmoothness,
        speckle,
        convergence);
  }

  private static void require(boolean holds, String fault) {
    if (!holds) {
      throw new IllegalArgumentException(fault);
    }
  }
}
