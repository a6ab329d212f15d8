package org.sarseg.benchmarks.methods;

import static org.sarseg.core.method.graphcut.BoundaryPrior.IMPROVED;
import static org.sarseg.core.method.graphcut.BoundaryPrior.PAPER;
import static org.sarseg.core.method.graphcut.BoundaryPrior.POTTS;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.sarseg.benchmarks.methods.SmoothnessSearch.Best;
import org.sarseg.core.LabelMap;
import org.sarseg.core.Progress;
import org.sarseg.core.Segmentation;
import org.sarseg.core.Settings;
import org.sarseg.core.Workers;
import org.sarseg.core.method.FittedModel;
import org.sarseg.core.method.graphcut.BoundaryPrior;
import org.sarseg.core.method.graphcut.Estimation;
import org.sarseg.core.method.graphcut.GraphCut;
import org.sarseg.core.method.graphcut.GraphCutModel;
import org.sarseg.core.method.graphcut.Targets;
import org.sarseg.core.shared.regions.Partition;
import org.sarseg.core.shared.sampling.SceneSample;
import org.sarseg.core.shared.simulate.Simulation;

/** What Dai's equation 8, and the loop of EM and cuts, are worth on scenes and on target chips. */
final class DaiStudy implements Study {
  private static final int SIDE = 256;

  private static final int RIVERS_SIDE = 160;
  private static final int RIVERS = 3;
  private static final double RIVER_WIDTH = 2;
  private static final double RIVER_DB = -8;

  /** The rivers leave a lake, from which the water's class can be learned. */
  private static final int LAKE_ROWS = 24;

  private static final double MEANDER_PIXELS = 12;
  private static final double MEANDER_ROWS_PER_RADIAN = 14;

  /**
   * Equation 8 alone is at its best near here. A search from 1 ends there too, but takes longer.
   */
  private static final double PAPER_START_SMOOTHNESS = 2;

  /** The paper's figure 1 shows fewer specks under equation 8. A perfect chip has three regions. */
  private static final Score REGIONS =
      outcome -> Partition.of(outcome.labels(), null, Progress.NONE).count();

  private interface Labeller {
    Segmentation label(Trial trial, BoundaryPrior prior, double smoothness);
  }

  /** Shows one score at the smoothness that is best for the set's own. */
  private record Column(SceneSet set, String heading, Score score) {
    Column(SceneSet set) {
      this(set, set.title(), set.score());
    }
  }

  @Override
  public void run(Bench bench) {
    onScenes(bench);
    onChips(bench);
  }

  private static void onScenes(Bench bench) {
    SceneSet[] sets =
        Stream.of(
                SceneSet.farmland(SIDE, 1),
                SceneSet.farmland(SIDE, 4),
                SceneSet.simulated("Thin rivers", Score.DARKEST_IOU, DaiStudy::thinRivers),
                SceneSet.FLOODS)
            .map(set -> inMemory(set, bench))
            .toArray(SceneSet[]::new);
    StudyTable table =
        new StudyTable("dai", "graph-cut")
            .row("`paper`: as printed", new GraphCut(PAPER, 1))
            .row("`improved`", new GraphCut(IMPROVED, 1))
            .row("`potts`", trial -> cutWithPottsClasses(trial, POTTS, 1))
            .asOurs()
            .row("`potts`, without EM", new GraphCut(POTTS, 1, Estimation.FIRST_PARAMETERS))
            .columns(2, sets)
            // Its many classes make each cut slow, so it takes no part in the search.
            .columns(2, SceneSet.FLEVOLAND);
    table.writeTo(bench);
    List<Column> columns = Stream.of(sets).map(Column::new).toList();
    bench.write("graph-cut.md", atTheirBest(table, columns, DaiStudy::cutWithPottsClasses, bench));
  }

  private static void onChips(Bench bench) {
    SceneSet simulated = inMemory(SceneSet.vehicle(), bench);
    SceneSet real = inMemory(SceneSet.TARGETS, bench);
    StudyTable table =
        new StudyTable("dai", "targets")
            .row("`paper`: as printed", new Targets(PAPER, 1))
            .row("`improved`", new Targets(IMPROVED, 1))
            .asOurs()
            .row("`potts`", new Targets(POTTS, 1))
            .row("`improved`, without EM", new Targets(IMPROVED, 1, Estimation.FIRST_PARAMETERS))
            .columns(2, simulated, real);
    table.writeTo(bench);
    List<Column> columns =
        List.of(
            new Column(simulated), new Column(real), new Column(real, "Their regions", REGIONS));
    Labeller labeller =
        (trial, prior, smoothness) ->
            new Targets(prior, smoothness).segment(trial.scene(), trial.settings(), Progress.NONE);
    bench.write("targets.md", atTheirBest(table, columns, labeller, bench));
  }

  /** Compares the priors with Potts, each at the smoothness that suits it best in each column. */
  private static MarkdownTable atTheirBest(
      StudyTable sieving, List<Column> columns, Labeller labeller, Bench bench) {
    Map<SceneSet, Map<BoundaryPrior, Best>> searched = new HashMap<>();
    MarkdownTable table =
        new MarkdownTable(
            "dai-best",
            Stream.concat(Stream.of("Prior"), columns.stream().map(Column::heading)).toList());
    for (BoundaryPrior prior : List.of(PAPER, IMPROVED, POTTS)) {
      List<String> row =
          new ArrayList<>(List.of("`" + prior.name().toLowerCase(Locale.ROOT) + "`"));
      for (Column column : columns) {
        List<Supplier<Trial>> trials = bench.trials(column.set());
        if (trials.isEmpty()) {
          row.add(MarkdownTable.NOT_MEASURED);
        } else {
          Map<BoundaryPrior, Best> best =
              searched.computeIfAbsent(
                  column.set(), set -> search(sieving, trials, set.score(), labeller));
          row.add(cell(best, prior, column.score()));
        }
      }
      table.add(row);
    }
    return table;
  }

  private static Map<BoundaryPrior, Best> search(
      StudyTable sieving, List<Supplier<Trial>> trials, Score score, Labeller labeller) {
    Map<BoundaryPrior, Best> best = new EnumMap<>(BoundaryPrior.class);
    for (BoundaryPrior prior : BoundaryPrior.values()) {
      best.put(
          prior,
          SmoothnessSearch.from(
              prior == PAPER ? PAPER_START_SMOOTHNESS : 1,
              smoothness ->
                  Workers.map(
                      trials.size(),
                      i ->
                          sieving.outcome(
                              trials.get(i).get(),
                              trial -> labeller.label(trial, prior, smoothness))),
              score));
    }
    return best;
  }

  private static String cell(Map<BoundaryPrior, Best> byPrior, BoundaryPrior prior, Score score) {
    Best best = Objects.requireNonNull(byPrior.get(prior));
    TrialScores scores = TrialScores.of(best.outcomes(), score);
    TrialScores potts =
        TrialScores.of(Objects.requireNonNull(byPrior.get(POTTS)).outcomes(), score);
    return String.format(Locale.ROOT, "%.2f at %.2g", scores.mean(), best.smoothness())
        + (prior == POTTS ? "" : " (" + scores.minus(potts).asDifference(2) + ")");
  }

  /** Every prior gets the same classes, so that only the cut differs. */
  private static Segmentation cutWithPottsClasses(
      Trial trial, BoundaryPrior prior, double smoothness) {
    GraphCut method = new GraphCut(POTTS, 1);
    Settings settings = trial.settings();
    GraphCutModel model =
        trial.shared(
            "classes",
            () ->
                method
                    .learn(
                        SceneSample.of(trial.scene(), settings, Progress.NONE),
                        settings,
                        Progress.NONE)
                    .model());
    FittedModel fitted = method.apply(model.withPrior(prior, smoothness), trial.scene(), settings);
    return fitted.describe(fitted.labelAll(trial.scene().bounds(), Progress.NONE));
  }

  /** Makes the trials once, so that both tables share what was learned from them. */
  private static SceneSet inMemory(SceneSet set, Bench bench) {
    List<Supplier<Trial>> kept =
        bench.trials(set).stream()
            .map(Supplier::get)
            .<Supplier<Trial>>map(one -> () -> one)
            .toList();
    return new SceneSet(set.title(), set.score(), data -> kept);
  }

  /** Meandering rivers at four looks. The lake has no truth, so that the rivers alone count. */
  private static Trial thinRivers(int seed) {
    double[] phases = new SplittableRandom(seed).doubles(RIVERS, 0, 2 * Math.PI).toArray();
    float[] means = new float[RIVERS_SIDE * RIVERS_SIDE];
    int[] truth = new int[means.length];
    for (int i = 0; i < means.length; i++) {
      int x = i % RIVERS_SIDE;
      int y = i / RIVERS_SIDE;
      int river = x * RIVERS / RIVERS_SIDE;
      double angle = y / MEANDER_ROWS_PER_RADIAN + phases[river];
      double centre = (river + 0.5) * RIVERS_SIDE / RIVERS + MEANDER_PIXELS * Math.sin(angle);
      double slope = MEANDER_PIXELS / MEANDER_ROWS_PER_RADIAN * Math.cos(angle);
      boolean inRiver = Math.abs(x - centre) / Math.hypot(1, slope) < RIVER_WIDTH / 2;
      truth[i] = y < LAKE_ROWS ? 0 : inRiver ? 1 : 2;
      means[i] = truth[i] == 2 ? 1 : (float) Math.pow(10, RIVER_DB / 10);
    }
    return new Trial(
        Simulation.speckled(RIVERS_SIDE, RIVERS_SIDE, means, 4, seed),
        LabelMap.of(RIVERS_SIDE, RIVERS_SIDE, truth),
        Settings.AUTOMATIC.withClasses(2).withSeed(seed));
  }
}
