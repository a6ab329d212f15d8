package org.sarseg.benchmarks.methods;

import java.lang.management.ManagementFactory;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.sarseg.core.LabelMap;
import org.sarseg.core.Segmentation;
import org.sarseg.core.Workers;
import org.sarseg.geo.raster.Raster;
import org.sarseg.process.catalogue.Catalogue;
import org.sarseg.process.segmentation.SegmentationProcess;
import org.sarseg.process.spec.Execution;
import org.sarseg.process.spec.ProcessSpec;

/** A row of the comparisons: a process that labels one scene with nothing else given. */
record ComparedProcess(ProcessSpec spec) {
  private static final List<String> SECOND_INPUTS = List.of("before", "examples");

  static List<ComparedProcess> all() {
    return Catalogue.processes().stream()
        .filter(process -> process.outputs().contains(SegmentationProcess.LABELS))
        .map(ComparedProcess::new)
        .filter(process -> SECOND_INPUTS.stream().noneMatch(process::takes))
        .toList();
  }

  String title() {
    return "`" + spec.command() + "`";
  }

  boolean is(String command) {
    return spec.command().equals(command);
  }

  /** Runs the trials on all cores, each on one thread, whose processor time is then its own. */
  List<TrialResult> run(List<Supplier<Trial>> trials) {
    return Workers.map(trials.size(), i -> run(trials.get(i).get()));
  }

  private TrialResult run(Trial trial) {
    try (Raster coverage = trial.openCoverage()) {
      Map<String, Object> given =
          new HashMap<>(Map.of("coverage", coverage, "seed", (int) trial.settings().seed()));
      if (takes("classes")) {
        trial.settings().classes().ifPresent(count -> given.put("classes", count));
      }
      long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
      Map<String, Object> outputs = Workers.serially(() -> spec.run(given, Execution.of("labels")));
      long end = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
      Raster raster = (Raster) Objects.requireNonNull(outputs.get("labels"));
      LabelMap labels =
          LabelMap.of(raster.width(), raster.height(), raster.readIntegers(0, raster.bounds()));
      return new TrialResult(
          trial,
          labels,
          new Segmentation(labels, Map.of(), Map.of(), List.of()),
          (end - start) / 1e9);
    }
  }

  private boolean takes(String input) {
    return spec.inputs().stream().anyMatch(each -> each.name().equals(input));
  }
}
