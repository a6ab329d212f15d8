package org.sarseg.benchmarks.methods;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.sarseg.core.shared.evaluate.Agreement;

/** Compares all methods on simulated scenes, each run as its process. */
final class ComparisonStudy implements Study {
  private static final int SIDE = 512;

  /** Of the water, which is true class 1, and all the rest. */
  private static final Score WATER_ACCURACY =
      outcome ->
          100
              * Agreement.of(
                      outcome.labels(),
                      outcome.trial().truth().relabel(label -> Math.min(label, 2)))
                  .accuracy();

  private final SceneSet woodland = SceneSet.woodland(SIDE);
  private final SceneSet vehicle = SceneSet.vehicle();
  private final List<SceneSet> sets =
      List.of(
          SceneSet.farmland(SIDE, 4),
          SceneSet.farmland(SIDE, 1),
          SceneSet.flood(SIDE),
          woodland,
          vehicle);

  @Override
  public void run(Bench bench) {
    MarkdownTable table =
        new MarkdownTable(
            "methods",
            Stream.concat(Stream.of("Command"), sets.stream().map(SceneSet::title)).toList());
    for (ComparedProcess process : ComparedProcess.all()) {
      // A run that is not timed, so that the JIT compiler's work does not count.
      process.run(bench.trials(sets.get(0)).subList(0, 1));
      List<String> row = new ArrayList<>(List.of(process.title()));
      for (SceneSet set : sets) {
        List<Supplier<Trial>> trials = bench.fewerIfQuick(set);
        row.add(scoreOf(process, set).map(score -> cell(process.run(trials), score)).orElse("–"));
      }
      table.add(row);
    }
    table.add(
        Stream.concat(
                Stream.of("Scenes"), sets.stream().map(set -> "" + bench.fewerIfQuick(set).size()))
            .toList());
    bench.write("README.md", table);
  }

  /** Returns nothing where a process is not meant for the scenes. */
  private Optional<Score> scoreOf(ComparedProcess process, SceneSet set) {
    boolean isVehicle = set.equals(vehicle);
    return switch (process.spec().command()) {
      case "water" ->
          isVehicle || set.equals(woodland) ? Optional.empty() : Optional.of(WATER_ACCURACY);
      case "targets" -> isVehicle ? Optional.of(set.score()) : Optional.empty();
      case "anneal-regions" -> isVehicle ? Optional.empty() : Optional.of(Score.PURITY);
      default -> Optional.of(set.score());
    };
  }

  private static String cell(List<TrialResult> outcomes, Score score) {
    return String.format(
        Locale.ROOT,
        "%s (%.0f), %.2f s",
        TrialScores.of(outcomes, score).meanAndSpread(1),
        TrialScores.of(outcomes, Score.LABEL_COUNT).mean(),
        TrialScores.of(outcomes, Score.SECONDS).mean());
  }
}
