package org.sarseg.process.catalogue;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.sarseg.process.spec.ProcessSpec;

/** The list of processes. */
public final class Catalogue {
  private static final List<ProcessSpec> PROCESSES = list();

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

  private static List<ProcessSpec> list() {
    List<ProcessSpec> all = new ArrayList<>();
    // Mapping
    all.add(SegmentProcess.SPEC);
    all.add(WaterProcess.SPEC);

    all.add(TargetsProcess.SPEC);
    // Published methods
    all.add(GraphCutProcess.SPEC);
    all.add(AnnealClassesProcess.SPEC);
    all.add(AnnealRegionsProcess.SPEC);
    all.add(MultiscaleGeneticProcess.SPEC);
    all.add(KernelClusteringProcess.SPEC);
    all.add(TextureClusteringProcess.SPEC);

    // Tools
    all.add(VectorizeProcess.SPEC);
    all.add(EvaluateProcess.SPEC);
    all.add(DespeckleProcess.SPEC);
    all.add(PublishProcess.SPEC);

    return List.copyOf(all);
  }
}
