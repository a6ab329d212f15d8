package org.sarseg.benchmarks.methods;

import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.Function;
import org.sarseg.core.LabelMap;
import org.sarseg.core.Progress;
import org.sarseg.core.Segmentation;
import org.sarseg.core.Settings;
import org.sarseg.core.Window;
import org.sarseg.core.method.FittedModel;
import org.sarseg.core.method.multiscale.MultiscaleGenetic;
import org.sarseg.core.method.multiscale.MultiscaleGenetic.Search;
import org.sarseg.core.method.multiscale.MultiscaleGenetic.Variant;
import org.sarseg.core.shared.sampling.SceneSample;
import org.sarseg.core.shared.simulate.Landscape;
import org.sarseg.core.shared.simulate.Simulation;

/** Weighs Wen's two ideas: the genetic search against EM, and the regression on coarser levels. */
final class WenStudy implements Study {
  private static final String COMMAND = "multiscale-genetic";

  /** The side of the paper's two scenes, in pixels. */
  private static final int PAPER_SIDE = 200;

  private static final int SIDE = 384;
  private static final OptionalInt CHOSEN = OptionalInt.empty();
  private static final Variant NO_LAST_STEP = new Variant(false, true, 0);

  @Override
  public void run(Bench bench) {
    SceneSet farmland = SceneSet.farmland(SIDE, 4);
    withCommonRows("wen-simulated")
        .row("Finest level alone, with no quadtree", ofOrder(0, new Variant(true, false, 0)))
        .row("EM, no last step", searchedBy(Search.EM, NO_LAST_STEP))
        .row("EM restarted, no last step", restartedEm(false))
        .columns(
            1,
            SceneSet.woodland(PAPER_SIDE),
            SceneSet.simulated("Woodland, off the grid", Score.ACCURACY, WenStudy::shiftedWoodland),
            farmland,
            SceneSet.flood(SIDE))
        .column(farmland, "Work on farmland", outcome -> work(outcome.segmentation()) / 1000.0, 1)
        .writeTo(bench);
    withCommonRows("wen-real")
        .columns(1, SceneSet.FLOODS, SceneSet.SLICKS, SceneSet.FLEVOLAND, SceneSet.TARGETS)
        .writeTo(bench);
  }

  private static StudyTable withCommonRows(String name) {
    MultiscaleGenetic printed =
        new MultiscaleGenetic(Search.GENETIC, OptionalInt.of(1), OptionalInt.of(2), NO_LAST_STEP);
    return new StudyTable(name, COMMAND)
        .row("As printed", trial -> segment(printed, trial))
        .unsieved()
        .row("Ours", WenStudy::ours)
        .asOurs()
        .row("EM (`search=em`)", searchedBy(Search.EM, Variant.STANDARD))
        .row("EM restarted", restartedEm(true))
        .row("Genetic, no last step", searchedBy(Search.GENETIC, NO_LAST_STEP))
        .row("`order=2`", ofOrder(2, Variant.STANDARD))
        .row("`order=0`", ofOrder(0, Variant.STANDARD));
  }

  private static Segmentation ours(Trial trial) {
    return trial.shared("ours", () -> segment(MultiscaleGenetic.AUTOMATIC, trial));
  }

  private static Function<Trial, Segmentation> searchedBy(Search search, Variant variant) {
    return trial -> segment(new MultiscaleGenetic(search, CHOSEN, CHOSEN, variant), trial);
  }

  private static Function<Trial, Segmentation> ofOrder(int order, Variant variant) {
    return trial ->
        segment(
            new MultiscaleGenetic(Search.GENETIC, CHOSEN, OptionalInt.of(order), variant), trial);
  }

  /** EM gets at least the work that the genetic search took on the same trial. */
  private static Function<Trial, Segmentation> restartedEm(boolean takesLastStep) {
    return trial ->
        searchedBy(Search.EM, new Variant(takesLastStep, true, work(ours(trial)))).apply(trial);
  }

  private static long work(Segmentation found) {
    return (Long) Objects.requireNonNull(found.details().get("searchWork"));
  }

  private static Segmentation segment(MultiscaleGenetic method, Trial trial) {
    Settings settings = trial.settings();
    SceneSample sample =
        trial.shared("sample", () -> SceneSample.of(trial.scene(), settings, Progress.NONE));
    FittedModel model =
        method.applyLearned(method.learn(sample, settings, Progress.NONE), trial.scene(), settings);
    return model.describe(model.labelAll(trial.scene().bounds(), Progress.NONE));
  }

  /** Simulated crowns are the quadtree's own 2 × 2 blocks, which flatters it. These are not. */
  private static Trial shiftedWoodland(int seed) {
    Simulation woods =
        Simulation.of(Landscape.WOODLAND, PAPER_SIDE + 1, PAPER_SIDE + 1, seed).withLooks(1);
    Window part = new Window(1, 1, PAPER_SIDE, PAPER_SIDE);
    return new Trial(
        SceneSample.copy(woods.scene(), part),
        LabelMap.of(PAPER_SIDE, PAPER_SIDE, woods.truth().read(part)),
        Settings.AUTOMATIC.withSeed(seed));
  }
}
