package org.sarseg.core.method.graphcut;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.sarseg.core.method.graphcut.GraphCutModel.GammaClass;
import org.sarseg.core.speckle.Speckle;

/** What {@link GraphCut} and {@link Targets} both put in the report. */
final class EmgcReport {
  static final String KEY = "emgc";

  private EmgcReport() {}

  static Map<String, Object> parameters(BoundaryPrior prior, double smoothness, Speckle speckle) {
    Map<String, Object> parameters = new LinkedHashMap<>();
    parameters.put("looks", speckle.looks(0));
    parameters.put("correlation", speckle.correlation());
    parameters.put("prior", prior.name().toLowerCase(Locale.ROOT));
    parameters.put("smoothness", smoothness);
    return parameters;
  }

  /** Describes the loop, and the mixture that it ended with. */
  static Map<String, Object> entry(
      Convergence convergence, EnergyWeights weights, List<GammaClass> classes) {
    Map<String, Object> report = new LinkedHashMap<>();
    report.put("iterations", convergence.changedPixels().size());
    report.put("converged", convergence.converged());
    report.put("changedPixels", convergence.changedPixels());
    report.put("baseWeight", weights.base());
    report.put("means_db", classes.stream().map(GammaClass::meansDb).toList());
    report.put("looks", classes.stream().map(GammaClass::looks).toList());
    return report;
  }
}
