package org.sarseg.benchmarks.weights;

import static org.sarseg.core.method.water.WaterFeature.ABOVE_VALLEY;
import static org.sarseg.core.method.water.WaterFeature.BANK;
import static org.sarseg.core.method.water.WaterFeature.BRIGHTNESS;
import static org.sarseg.core.method.water.WaterFeature.CONTRAST_SHARE;
import static org.sarseg.core.method.water.WaterFeature.CO_POLARISED;
import static org.sarseg.core.method.water.WaterFeature.DARKEST_CROSS;
import static org.sarseg.core.method.water.WaterFeature.DARK_SHARE;
import static org.sarseg.core.method.water.WaterFeature.EDGE;
import static org.sarseg.core.method.water.WaterFeature.ELONGATION;
import static org.sarseg.core.method.water.WaterFeature.FAR_LAND;
import static org.sarseg.core.method.water.WaterFeature.HOLLOW_DEPTH;
import static org.sarseg.core.method.water.WaterFeature.LAND_SPREAD;
import static org.sarseg.core.method.water.WaterFeature.NEAR_LAND;
import static org.sarseg.core.method.water.WaterFeature.NOISE_FLOOR_SHARE;
import static org.sarseg.core.method.water.WaterFeature.WIDE_BRIGHTNESS;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.sarseg.core.LabelMap;
import org.sarseg.core.Progress;
import org.sarseg.core.Settings;
import org.sarseg.core.Window;
import org.sarseg.core.Workers;
import org.sarseg.core.method.Focus;
import org.sarseg.core.method.water.Water;
import org.sarseg.core.method.water.WaterEvidence;
import org.sarseg.core.method.water.WaterFeature;
import org.sarseg.core.method.water.WaterFeatures;
import org.sarseg.core.shared.math.FittedWeights;
import org.sarseg.core.shared.simulate.Landscape;
import org.sarseg.core.shared.simulate.Simulation;
import org.sarseg.core.shared.terrain.WaterSuitability;

/** Refits the weights of {@link Water}, and scores them on each event with that event left out. */
public final class WaterWeights {
  /** The first feature of each model is a level, from which the fit starts. */
  private static final List<WaterFeature> WIDE =
      List.of(WIDE_BRIGHTNESS, BRIGHTNESS, ABOVE_VALLEY, NOISE_FLOOR_SHARE, LAND_SPREAD, FAR_LAND);

  private static final List<WaterFeature> NARROW =
      List.of(
          BRIGHTNESS,
          CO_POLARISED,
          ABOVE_VALLEY,
          HOLLOW_DEPTH,
          ELONGATION,
          EDGE,
          BANK,
          DARKEST_CROSS,
          CONTRAST_SHARE,
          DARK_SHARE,
          NEAR_LAND);

  private static final LogisticMixture MIXTURE =
      new LogisticMixture(List.of(numbers(WIDE), numbers(NARROW)));

  // The fit starts from two plain thresholds.
  private static final double START_LOG_ODDS_PER_DB = 0.5;
  private static final double WIDE_START_DB = -22;
  private static final double NARROW_START_DB = -20;

  /** Land darker than this may be mistaken for water, so more of it is sampled. */
  private static final double DARK_LAND_DB = -16.5;

  /**
   * Truth drawn from optical images is wider than what is dark to radar. These chips, whose truth
   * is exact, keep the fit from widening every sharp shore to match.
   */
  private static final List<Simulation> SIMULATIONS =
      Stream.of(Landscape.FLOOD, Landscape.FARMLAND)
          .map(landscape -> Simulation.of(landscape, 450, 400, 100))
          .flatMap(
              plain ->
                  Stream.of(
                      plain.withCorrelation(0.5).withBands(2),
                      plain.withBands(2),
                      plain.withCorrelation(0.5),
                      plain.withLooks(1),
                      plain.withCorrelation(0.3).withBands(2),
                      plain.withLooks(8)))
          .toList();

  private record Surveyed(LabelledChip chip, WaterEvidence evidence, PixelSample sample) {}

  private final List<Surveyed> real;
  private final List<PixelSample> simulated;

  private WaterWeights(List<LabelledChip> chips) {
    real = Workers.map(chips.size(), i -> survey(chips.get(i)));
    simulated =
        Workers.map(
            SIMULATIONS.size(),
            i -> survey(LabelledChip.of(reseeded(SIMULATIONS.get(i), i))).sample());
  }

  /** Takes a folder of chips named EVENT-NUMBER.tif, each with EVENT-NUMBER.truth.tif. */
  public static void main(String[] arguments) throws IOException {
    if (arguments.length != 1) {
      System.err.println("Name one folder of labelled chips: run water-weights FOLDER");
      System.exit(2);
    }
    WaterWeights fitter = new WaterWeights(LabelledChip.readAll(Path.of(arguments[0])));
    FittedWeights weights = fitter.fit(event -> true);
    System.out.println(
        "Wrote "
            + WeightsFile.write(
                weights, Water.class, Water.WEIGHTS_FILE, "src/benchmarks/run water-weights"));
    System.out.println(
        "Fitted on all events: " + Overlap.describe(fitter.score(weights, event -> true)));
    fitter.printEventsLeftOut();
  }

  private void printEventsLeftOut() {
    List<String> events = real.stream().map(one -> one.chip().event()).distinct().toList();
    if (events.size() < 2) {
      return;
    }
    List<FittedWeights> without =
        Workers.map(events.size(), i -> fit(Predicate.not(events.get(i)::equals)));
    List<Overlap> all = new ArrayList<>();
    for (int i = 0; i < events.size(); i++) {
      List<Overlap> chips = score(without.get(i), events.get(i)::equals);
      System.out.println("  " + events.get(i) + ", left out: " + Overlap.describe(chips));
      all.addAll(chips);
    }
    System.out.println("Each event left out: " + Overlap.describe(all));
  }

  private FittedWeights fit(Predicate<String> events) {
    List<PixelSample> samples =
        real.stream().map(Surveyed::sample).filter(sample -> events.test(sample.event())).toList();
    double[] start = new double[MIXTURE.size()];
    int narrow = 1 + WIDE.size();
    start[0] = START_LOG_ODDS_PER_DB * WIDE_START_DB;
    start[narrow] = START_LOG_ODDS_PER_DB * NARROW_START_DB;
    start[1] = -START_LOG_ODDS_PER_DB;
    start[narrow + 1] = -START_LOG_ODDS_PER_DB;
    double[] fitted =
        new OverlapFit(MIXTURE, Stream.concat(samples.stream(), simulated.stream()).toList())
            .from(start);
    return new NamedWeights(MIXTURE, fitted)
        .model(WaterEvidence.WIDE, WIDE)
        .model(WaterEvidence.NARROW, NARROW)
        .calibratedOn(samples);
  }

  private List<Overlap> score(FittedWeights weights, Predicate<String> events) {
    List<Surveyed> chips = real.stream().filter(one -> events.test(one.chip().event())).toList();
    return Workers.map(
        chips.size(),
        i -> {
          LabelledChip chip = chips.get(i).chip();
          LabelMap labels =
              new Water(
                      chip.radiometry(),
                      OptionalDouble.empty(),
                      WaterSuitability.EVERYWHERE,
                      weights)
                  .over(chips.get(i).evidence())
                  .labelAll(chip.scene().bounds(), Progress.NONE);
          return Overlap.of(labels.toArray(), chip.truth());
        });
  }

  private static Surveyed survey(LabelledChip chip) {
    WaterEvidence evidence =
        new WaterEvidence(
            chip.scene(),
            chip.radiometry(),
            Settings.AUTOMATIC,
            OptionalInt.empty(),
            Focus.EVERYWHERE,
            Progress.NONE);
    Window pixels = chip.scene().bounds();
    Window cells = evidence.cells().covering(pixels);
    WaterFeatures features = evidence.read(cells).features();
    List<float[]> planes =
        Stream.of(WaterFeature.values())
            .map(
                feature ->
                    evidence
                        .cells()
                        .interpolate(features.sum(Map.of(feature, 1.0)), cells, pixels)
                        .values())
            .toList();
    float[] brightness = planes.get(List.of(WaterFeature.values()).indexOf(BRIGHTNESS));
    return new Surveyed(
        chip,
        evidence,
        PixelSample.draw(chip.event(), planes, chip.truth(), i -> brightness[i] < DARK_LAND_DB));
  }

  private static Simulation reseeded(Simulation like, int number) {
    return new Simulation(
        like.landscape(),
        like.width(),
        like.height(),
        like.seed() + number,
        like.looks(),
        like.correlation(),
        like.bands());
  }

  private static int[] numbers(List<WaterFeature> features) {
    return features.stream().mapToInt(List.of(WaterFeature.values())::indexOf).toArray();
  }
}
