package org.sarseg.benchmarks.programs;

import java.io.IOException;

/** Orfeo ToolBox's way to labels: GammaMAP, the true thresholds, and a majority filter. */
final class OrfeoChain {
  static final String NAME = "Orfeo chain";

  private OrfeoChain() {}

  /** Labels a file of intensities, and returns the cost of the three programs together. */
  static Cost run(ProgramRunner runner, String scene, int looks, String labels) throws IOException {
    return runner
        .run(
            "otbcli_Despeckle -in "
                + scene
                + " -out gammamap.tif -filter gammamap -filter.gammamap.rad 3 -filter.gammamap.nblooks "
                + looks)
        .then(
            runner.run(
                "otbcli_BandMath -il gammamap.tif -out classes.tif uint8 -exp " + thresholds()))
        .then(
            runner.run(
                "otbcli_ClassificationMapRegularization -io.in classes.tif -io.out "
                    + labels
                    + " uint8 -ip.radius 3"));
  }

  /**
   * Returns Orfeo's BandMath expression for the thresholds at which two neighbouring true classes
   * are equally likely.
   */
  private static String thresholds() {
    double[] means = SceneFiles.classMeans();
    StringBuilder expression = new StringBuilder("1");
    for (int label = 2; label < means.length; label++) {
      double threshold =
          Math.log(means[label] / means[label - 1]) / (1 / means[label - 1] - 1 / means[label]);
      expression.append("+(im1b1>").append(threshold).append(')');
    }
    return expression.toString();
  }
}
