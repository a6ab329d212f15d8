package org.sarseg.benchmarks.methods;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.sarseg.core.shared.evaluate.Agreement;
import org.sarseg.core.shared.simulate.Landscape;
import org.sarseg.core.shared.simulate.Simulation;
import org.sarseg.process.catalogue.Catalogue;
import org.sarseg.process.segmentation.SegmentationProcess;
import org.sarseg.process.spec.ProcessSpec;

/** Compares all methods, each run as its process. */
final class ComparisonStudy implements Study {
  private static final int SIDE = 512;
  private static final int CHIP_SIDE = 128;

  private static final List<String> SECOND_INPUTS = List.of("before", "examples");

  @Override
  public void run(Bench bench) {
    TestScene farmland =
        TestScene.of("Farmland, 4 looks", Simulation.of(Landscape.FARMLAND, SIDE, SIDE, 1));
    TestScene woodland =
        TestScene.of(
            "Woodland, 1 look", Simulation.of(Landscape.WOODLAND, SIDE, SIDE, 1).withLooks(1));
    List<TestScene> scenes =
        List.of(
            farmland,
            TestScene.of(
                "Farmland, 1 look", Simulation.of(Landscape.FARMLAND, SIDE, SIDE, 1).withLooks(1)),
            TestScene.of(
                "Flood, as Sentinel-1",
                Simulation.of(Landscape.FLOOD, SIDE, SIDE, 1).withBands(2).withCorrelation(0.7)),
            woodland,
            TestScene.of(
                "Vehicle (mean IoU)",
                Simulation.of(Landscape.VEHICLE, CHIP_SIDE, CHIP_SIDE, 1).withLooks(1)));
    bench.write("README.md", methods(scenes));
  }

  private static MarkdownTable methods(List<TestScene> scenes) {
    MarkdownTable table =
        new MarkdownTable(
            "methods",
            Stream.concat(Stream.of("Command"), scenes.stream().map(TestScene::title)).toList());
    for (ProcessSpec process : comparedProcesses()) {
      // A run that is not timed, so that the JIT compiler's work does not count.
      ProcessRun.of(process, scenes.get(0).raster(), Map.of());
      List<String> row = new ArrayList<>(List.of("`" + process.command() + "`"));
      scenes.forEach(scene -> row.add(cell(process, scene)));
      table.add(row);
    }
    return table;
  }

  /** Returns the processes that label one scene with nothing else given. */
  static List<ProcessSpec> comparedProcesses() {
    return Catalogue.processes().stream()
        .filter(process -> process.outputs().contains(SegmentationProcess.LABELS))
        .filter(
            process ->
                process.inputs().stream().noneMatch(input -> SECOND_INPUTS.contains(input.name())))
        .toList();
  }

  /** Returns "score (classes), seconds", or a dash where a process is not meant for a scene. */
  private static String cell(ProcessSpec process, TestScene scene) {
    boolean water = process.command().equals("water");
    boolean vehicle = scene.landscape() == Landscape.VEHICLE;
    if ((water && !scene.hasWater()) || (process.command().equals("targets") && !vehicle)) {
      return "–";
    }
    ProcessRun trial = ProcessRun.of(process, scene.raster(), Map.of());
    Agreement agreement =
        Agreement.of(
            trial.labels(),
            water ? scene.truth().relabel(label -> Math.min(label, 2)) : scene.truth());
    boolean regions = process.command().equals("anneal-regions");
    if (regions && vehicle) {
      return "–";
    }
    double score =
        regions ? agreement.purity() : vehicle ? agreement.meanIou() : agreement.accuracy();
    return String.format(
        Locale.ROOT, "%.1f (%d), %.2f s", 100 * score, agreement.labelCount(), trial.seconds());
  }
}
