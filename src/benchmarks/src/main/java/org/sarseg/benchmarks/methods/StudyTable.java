package org.sarseg.benchmarks.methods;

import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.sarseg.core.LabelMap;
import org.sarseg.core.Progress;
import org.sarseg.core.Segmentation;
import org.sarseg.core.Workers;
import org.sarseg.core.method.SegmentationMethod;
import org.sarseg.core.shared.regions.Partition;
import org.sarseg.process.catalogue.Catalogue;

/**
 * Variants of one method in rows, and sets of scenes in columns. A cell has the mean score and its
 * standard deviation, and then the paired difference from our row with its 95 % interval.
 */
final class StudyTable {
  private record Row(String name, Function<Trial, Segmentation> variant, int minPixels) {}

  private record Column(SceneSet set, String heading, Score score, int decimals) {}

  private final String name;
  private final String command;
  private final int minPixels;
  private final List<Row> rows = new ArrayList<>();
  private final List<Column> columns = new ArrayList<>();
  private int ourRow = -1;

  /**
   * Starts a table.
   *
   * @param name the name in the two comments around it
   * @param command the process, such as graph-cut, whose page gets it and whose sieve the rows get
   */
  StudyTable(String name, String command) {
    this.name = name;
    this.command = command;
    minPixels =
        Catalogue.find(command).orElseThrow().inputs().stream()
            .filter(input -> input.name().equals("minPixels"))
            .map(input -> (Integer) input.defaultValue().orElseThrow())
            .findFirst()
            .orElseThrow();
  }

  StudyTable row(String title, SegmentationMethod method) {
    return row(title, trial -> method.segment(trial.scene(), trial.settings(), Progress.NONE));
  }

  StudyTable row(String title, Function<Trial, Segmentation> variant) {
    rows.add(new Row(title, variant, minPixels));
    return this;
  }

  StudyTable rowOfLabels(String title, Function<Trial, LabelMap> variant) {
    return row(
        title, trial -> new Segmentation(variant.apply(trial), Map.of(), Map.of(), List.of()));
  }

  /** Makes the last row the one that the others are compared with. */
  StudyTable asOurs() {
    ourRow = rows.size() - 1;
    return this;
  }

  /** Leaves the last row's small regions as they are. */
  StudyTable unsieved() {
    Row last = rows.remove(rows.size() - 1);
    rows.add(new Row(last.name(), last.variant(), 0));
    return this;
  }

  /** Adds columns with the sets' own titles and scores. */
  StudyTable columns(int decimals, SceneSet... sets) {
    Stream.of(sets).forEach(set -> column(set, set.title(), set.score(), decimals));
    return this;
  }

  /** Adds a column with any score. Columns of the same set object share their runs. */
  StudyTable column(SceneSet set, String heading, Score score, int decimals) {
    columns.add(new Column(set, heading, score, decimals));
    return this;
  }

  /** Runs the trials on all cores, and writes the table. */
  void writeTo(Bench bench) {
    bench.write(command + ".md", measure(bench));
  }

  MarkdownTable measure(Bench bench) {
    Map<SceneSet, List<List<TrialResult>>> outcomes = new HashMap<>();
    List<List<String>> cells = new ArrayList<>();
    for (Column column : columns) {
      cells.add(
          cells(column, outcomes.computeIfAbsent(column.set(), set -> run(bench.trials(set)))));
    }
    MarkdownTable table =
        new MarkdownTable(
            name,
            Stream.concat(Stream.of("Variant"), columns.stream().map(Column::heading)).toList());
    for (int row = 0; row < rows.size(); row++) {
      List<String> line = new ArrayList<>(List.of(rows.get(row).name()));
      for (List<String> column : cells) {
        line.add(column.get(row));
      }
      table.add(line);
    }
    return table;
  }

  /** Returns the outcomes by trial, and then by row. */
  private List<List<TrialResult>> run(List<Supplier<Trial>> trials) {
    return Workers.map(
        trials.size(),
        i -> {
          Trial trial = trials.get(i).get();
          return Workers.serially(() -> rows.stream().map(row -> run(row, trial)).toList());
        });
  }

  /** Runs a variant that is not a row, with the rows' sieve. */
  TrialResult outcome(Trial trial, Function<Trial, Segmentation> variant) {
    return run(new Row(name, variant, minPixels), trial);
  }

  private static TrialResult run(Row row, Trial trial) {
    long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    Segmentation found = row.variant().apply(trial);
    long end = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    LabelMap sieved =
        Partition.of(found.labels(), trial.scene(), Progress.NONE)
            .sieve(row.minPixels(), Progress.NONE)
            .labels();
    return new TrialResult(trial, sieved, found, (end - start) / 1e9);
  }

  private List<String> cells(Column column, List<List<TrialResult>> outcomes) {
    if (outcomes.isEmpty()) {
      return rows.stream().map(row -> MarkdownTable.NOT_MEASURED).toList();
    }
    List<TrialScores> scores =
        Workers.map(
            rows.size(),
            row ->
                new TrialScores(
                    outcomes.stream()
                        .mapToDouble(trial -> column.score().of(trial.get(row)))
                        .toArray()));
    List<String> cells = new ArrayList<>();
    for (int row = 0; row < rows.size(); row++) {
      String cell = scores.get(row).meanAndSpread(column.decimals());
      if (ourRow >= 0 && row != ourRow) {
        TrialScores gain = scores.get(row).minus(scores.get(ourRow));
        cell += " (" + gain.asDifference(column.decimals()) + ")";
      }
      cells.add(cell);
    }
    return cells;
  }
}
