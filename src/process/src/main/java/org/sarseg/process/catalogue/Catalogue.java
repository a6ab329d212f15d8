package org.sarseg.process.catalogue;

import java.util.List;
import java.util.Optional;
import org.sarseg.process.spec.ProcessSpec;

/** All processes, in the order in which hosts and the reference page list them. */
public final class Catalogue {
  private static final List<ProcessSpec> PROCESSES =
      List.of(
          // Mapping
          SegmentProcess.SPEC,
          WaterProcess.SPEC,
          FloodProcess.SPEC,
          ChangeProcess.SPEC,
          ClassifyProcess.SPEC,
          TargetsProcess.SPEC,
          // Published methods
          GraphCutProcess.SPEC,
          AnnealClassesProcess.SPEC,
          AnnealRegionsProcess.SPEC,
          MultiscaleGeneticProcess.SPEC,
          KernelClusteringProcess.SPEC,
          TextureClusteringProcess.SPEC,
          // Tools
          GeocodeProcess.SPEC,
          VectorizeProcess.SPEC,
          EvaluateProcess.SPEC,
          DespeckleProcess.SPEC,
          PublishProcess.SPEC);

  private Catalogue() {}

  public static List<ProcessSpec> processes() {
    return PROCESSES;
  }

  /** Finds a process by its id, such as {@code sar:GraphCut}, or its command, graph-cut. */
  public static Optional<ProcessSpec> find(String idOrCommand) {
    return PROCESSES.stream()
        .filter(
            process -> process.id().equals(idOrCommand) || process.command().equals(idOrCommand))
        .findFirst();
  }
}
