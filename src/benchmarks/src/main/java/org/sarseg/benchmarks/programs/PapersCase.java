package org.sarseg.benchmarks.programs;

import java.io.IOException;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import org.sarseg.core.shared.evaluate.Agreement;
import org.sarseg.core.shared.simulate.Simulation;

/** The papers' methods on a large scene in a small heap, beside smaller scenes of the same kind. */
final class PapersCase {
  static final List<String> COMMANDS =
      List.of(
          "graph-cut",
          "anneal-classes",
          "anneal-regions",
          "multiscale-genetic",
          "kernel-clustering",
          "texture-clustering");

  private static final int LARGE_SIDE = 8192;
  private static final int MEDIUM_SIDE = 2048;
  private static final int SMALL_SIDE = 512;

  /** One small scene has few fields, so its accuracy varies more than the gap to be measured. */
  private static final int SMALL_SCENES = 5;

  private final ProgramRunner runner;
  private final SceneFiles scenes;
  private final ResultTables results;

  PapersCase(ProgramRunner runner, SceneFiles scenes, ResultTables results) {
    this.runner = runner.withHeap("1g");
    this.scenes = scenes;
    this.results = results;
  }

  /** Runs every method, even if one fails. */
  void run(List<String> commands) throws IOException {
    if (!COMMANDS.containsAll(commands)) {
      throw new IOException("--methods takes " + String.join(",", COMMANDS) + ".");
    }
    int failures = 0;
    for (String command : commands) {
      try {
        run(command);
      } catch (IOException e) {
        results.failed(command, String.valueOf(e.getMessage()));
        failures++;
      }
    }
    if (failures > 0) {
      throw new IOException(failures + " of " + commands.size() + " methods failed.");
    }
  }

  private void run(String command) throws IOException {
    DoubleSummaryStatistics small = new DoubleSummaryStatistics();
    for (int seed = 1; seed <= SMALL_SCENES; seed++) {
      Simulation scene = scenes.scaledSquare(SMALL_SIDE, seed);
      label(command, scenes.striped("seed" + seed, scene.scene(), SceneFiles.Encoding.INTENSITY));
      small.accept(score(command, scene));
    }
    Cost medium = addRun(command, MEDIUM_SIDE, small);
    Cost large = addRun(command, LARGE_SIDE, small);
    results.ratio(
        "`" + command + "`: time for 16 times the pixels", large.seconds() / medium.seconds());
    results.ratio(
        "`" + command + "`: processor time beside elapsed time, on two cores",
        large.cpuSeconds() / large.seconds());
  }

  private Cost addRun(String command, int side, DoubleSummaryStatistics small) throws IOException {
    Simulation scene = scenes.scaled(side, side);
    Cost cost = label(command, scenes.striped(scene, SceneFiles.Encoding.INTENSITY));
    double score = score(command, scene);
    results.addRun(
        "Labels in 1 GB of heap, " + SceneFiles.size(scene),
        "sarseg " + command,
        cost,
        String.format(
            Locale.ROOT,
            "%s %.2f %%; on %d² %.2f (%.2f to %.2f)",
            givesRegions(command) ? "purity" : "accuracy",
            score,
            scenes.scaled(SMALL_SIDE),
            small.getAverage(),
            small.getMin(),
            small.getMax()));
    return cost;
  }

  private Cost label(String command, String file) throws IOException {
    return runner.sarseg(command + " " + file + " --labels paper.tif");
  }

  private double score(String command, Simulation scene) {
    Agreement agreement = Scores.agreement(runner.file("paper.tif"), scene);
    return 100 * (givesRegions(command) ? agreement.purity() : agreement.accuracy());
  }

  private static boolean givesRegions(String command) {
    return command.equals("anneal-regions");
  }
}
