package org.sarseg.benchmarks.methods;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.sarseg.core.shared.simulate.Landscape;
import org.sarseg.core.shared.simulate.Simulation;

/**
 * The trials of a column, and the score that suits them. A trial is made when it is run.
 *
 * @param trials gives none for real scenes without a data folder
 */
record SceneSet(
    String title, Score score, Function<Optional<RealScenes>, List<Supplier<Trial>>> trials) {
  static final int SEEDS = 10;

  static final SceneSet FLOODS = real("Real floods", Score.DARKEST_IOU, RealScenes::tenFloods);
  static final SceneSet FLEVOLAND = real("Flevoland", Score.ACCURACY, RealScenes::flevolandPart);
  static final SceneSet SLICKS = real("Real slicks", Score.DARKEST_IOU, RealScenes::slicks);
  static final SceneSet TARGETS =
      real("Real targets", Score.TARGET_AND_SHADOW_IOU, RealScenes::targets);

  static SceneSet farmland(int side, int looks) {
    return simulated(
        "Farmland, " + looks + (looks == 1 ? " look" : " looks"),
        Score.ACCURACY,
        seed -> Trial.of(Simulation.of(Landscape.FARMLAND, side, side, seed).withLooks(looks)));
  }

  static SceneSet flood(int side) {
    return simulated(
        "Flood, as Sentinel-1",
        Score.ACCURACY,
        seed ->
            Trial.of(
                Simulation.of(Landscape.FLOOD, side, side, seed)
                    .withBands(2)
                    .withCorrelation(0.7)));
  }

  static SceneSet woodland(int side) {
    return simulated(
        "Woodland, 1 look",
        Score.ACCURACY,
        seed -> Trial.of(Simulation.of(Landscape.WOODLAND, side, side, seed).withLooks(1)));
  }

  static SceneSet vehicle() {
    return simulated(
        "Vehicle (mean IoU)",
        Score.MEAN_IOU,
        seed -> Trial.of(Simulation.of(Landscape.VEHICLE, 128, 128, seed).withLooks(1)));
  }

  /** Returns a trial for each seed from 1, which should draw the scene and seed the method. */
  static SceneSet simulated(String title, Score score, IntFunction<Trial> trialOfSeed) {
    return new SceneSet(title, score, data -> overSeeds(trialOfSeed));
  }

  static SceneSet real(
      String title, Score score, Function<RealScenes, List<Supplier<Trial>>> trials) {
    return new SceneSet(title, score, data -> data.map(trials).orElse(List.of()));
  }

  static List<Supplier<Trial>> overSeeds(IntFunction<Trial> trialOfSeed) {
    return IntStream.rangeClosed(1, SEEDS)
        .<Supplier<Trial>>mapToObj(seed -> () -> trialOfSeed.apply(seed))
        .toList();
  }
}
