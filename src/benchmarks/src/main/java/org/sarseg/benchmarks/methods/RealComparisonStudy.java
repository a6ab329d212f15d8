package org.sarseg.benchmarks.methods;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Compares all methods with Segment on real scenes, each run as its process on the files. */
final class RealComparisonStudy implements Study {
  private static final SceneSet FLOODS =
      SceneSet.real("Floods", Score.DARKEST_IOU, RealScenes::floods);
  private static final SceneSet FLEVOLAND =
      SceneSet.real("Flevoland", Score.ACCURACY, RealScenes::flevoland);

  private record Column(String heading, SceneSet set, Score score) {}

  private static final List<Column> COLUMNS =
      List.of(
          new Column("Floods", FLOODS, Score.DARKEST_IOU),
          new Column("Floods, best cut", FLOODS, Score.BEST_CUT_IOU),
          new Column("Slicks", SceneSet.SLICKS, Score.DARKEST_IOU),
          new Column("Slicks, best cut", SceneSet.SLICKS, Score.BEST_CUT_IOU),
          new Column("Flevoland", FLEVOLAND, Score.ACCURACY),
          new Column("Target chips", SceneSet.TARGETS, Score.TARGET_AND_SHADOW_IOU));

  @Override
  public void run(Bench bench) {
    if (bench.data().isEmpty()) {
      System.out.println("Without --data, the comparison on real scenes stays as it is.");
      return;
    }
    Map<SceneSet, List<Supplier<Trial>>> trials = new HashMap<>();
    // The small sets are cheap, and always run whole.
    for (Column column : COLUMNS) {
      trials.computeIfAbsent(
          column.set(),
          set ->
              set.equals(FLOODS) || set.equals(FLEVOLAND)
                  ? bench.fewerIfQuick(set)
                  : bench.trials(set));
    }
    MarkdownTable table =
        new MarkdownTable(
            "real",
            Stream.concat(Stream.of("Command"), COLUMNS.stream().map(Column::heading)).toList());
    Map<Column, TrialScores> ofSegment = new HashMap<>();
    for (ComparedProcess process : ComparedProcess.all()) {
      Map<SceneSet, List<TrialResult>> outcomes = new HashMap<>();
      List<String> row = new ArrayList<>(List.of(process.title()));
      for (Column column : COLUMNS) {
        Optional<TrialScores> scores =
            scoreOf(process, column)
                .map(
                    score ->
                        TrialScores.of(
                            outcomes.computeIfAbsent(
                                column.set(),
                                set -> process.run(Objects.requireNonNull(trials.get(set)))),
                            score));
        if (process.is("segment")) {
          ofSegment.put(column, scores.orElseThrow());
        }
        row.add(
            scores
                .map(own -> cell(own, Objects.requireNonNull(ofSegment.get(column))))
                .orElse("–"));
      }
      System.err.println(String.join(" | ", row));
      table.add(row);
    }
    table.add(
        Stream.concat(
                Stream.of("Trials"),
                COLUMNS.stream()
                    .map(column -> "" + Objects.requireNonNull(trials.get(column.set())).size()))
            .toList());
    bench.write("README.md", table);
  }

  /** Water and Targets name their classes, and regions are no classes until they are cut. */
  private static Optional<Score> scoreOf(ComparedProcess process, Column column) {
    return switch (process.spec().command()) {
      case "water" ->
          column.equals(COLUMNS.get(0))
              ? Optional.of(outcome -> Score.iou(outcome, 1, 1))
              : Optional.empty();
      case "targets" ->
          column.set().equals(SceneSet.TARGETS)
              ? Optional.of(outcome -> (Score.iou(outcome, 1, 1) + Score.iou(outcome, 3, 3)) / 2)
              : Optional.empty();
      case "anneal-regions" -> Optional.of(column.score()).filter(Score.BEST_CUT_IOU::equals);
      default -> Optional.of(column.score());
    };
  }

  private static String cell(TrialScores scores, TrialScores ofSegment) {
    String mean = String.format(Locale.ROOT, "%.1f", scores.mean());
    return scores.equals(ofSegment)
        ? mean
        : mean + " (" + scores.minus(ofSegment).asDifference(1) + ")";
  }
}
