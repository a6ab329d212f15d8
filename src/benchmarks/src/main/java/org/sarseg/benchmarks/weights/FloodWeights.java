package org.sarseg.benchmarks.weights;

import static org.sarseg.core.method.flood.PictureFeature.CONTRAST;
import static org.sarseg.core.method.flood.PictureFeature.LAND_GAP;
import static org.sarseg.core.method.flood.PictureFeature.LEVEL;
import static org.sarseg.core.method.flood.PictureFeature.WIDE_LEVEL;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sarseg.core.LabelMap;
import org.sarseg.core.Progress;
import org.sarseg.core.SarsegException;
import org.sarseg.core.Settings;
import org.sarseg.core.Window;
import org.sarseg.core.Workers;
import org.sarseg.core.method.flood.Flood;
import org.sarseg.core.method.flood.GreyDates;
import org.sarseg.core.method.flood.LastingWater;
import org.sarseg.core.method.flood.PictureFeature;
import org.sarseg.core.method.flood.PictureFeatures;
import org.sarseg.core.method.flood.TwoDates;
import org.sarseg.core.method.flood.UnmatchedPictures;
import org.sarseg.core.method.water.Radiometry;
import org.sarseg.core.shared.math.FittedWeights;
import org.sarseg.core.shared.pair.Comparability;
import org.sarseg.core.shared.patches.PatchGrid;
import org.sarseg.formats.raster.RasterFiles;
import org.sarseg.geo.raster.Raster;
import org.sarseg.process.catalogue.Catalogue;
import org.sarseg.process.measure.Measurement;
import org.sarseg.process.pair.DatePair;
import org.sarseg.process.spec.Arguments;

/**
 * Refits the weights with which {@link Flood} judges pictures, and scores them on pairs left out.
 */
public final class FloodWeights {
  private static final Map<String, List<PictureFeature>> MODELS =
      new TreeMap<>(
          Map.of(
              UnmatchedPictures.DARK, List.of(LEVEL, WIDE_LEVEL),
              UnmatchedPictures.WET, List.of(CONTRAST, LAND_GAP)));

  private static final LogisticMixture MIXTURE =
      LogisticMixture.allOf(
          MODELS.values().stream()
              .map(
                  features ->
                      features.stream()
                          .mapToInt(List.of(PictureFeature.values())::indexOf)
                          .toArray())
              .toList());

  /** The pairs are dealt into this many groups, each of which is left out in turn. */
  private static final int GROUPS = 7;

  // Sets of floods have few dry pairs, so dry squares are cut from the others: up to two of each,
  // of this side, at multiples of this step, that share no more than this part of their area.
  private static final int DRY_SIDE = 128;
  private static final int DRY_STEP = 16;
  private static final int MAX_DRY_SQUARES = 2;
  private static final double MAX_DRY_OVERLAP = 0.25;

  /** A pair in memory. Its truth has 0 for unknown, 1 for flooded and 2 for the rest. */
  private record Chip(String event, int group, Radiometry radiometry, GreyDates grey, int[] truth) {
    Window bounds() {
      return grey.after().bounds();
    }

    int[] truthOf(Window part) {
      return LabelMap.of(bounds().width(), bounds().height(), truth).read(part);
    }

    Chip crop(Window part) {
      GreyDates dates =
          new GreyDates(
              PatchGrid.read(grey.after(), part),
              grey.afterShading(),
              PatchGrid.read(grey.before(), part),
              grey.beforeShading());
      return new Chip(event, group, radiometry, dates, truthOf(part));
    }
  }

  private final List<Chip> chips;
  private final List<Optional<PixelSample>> samples;

  private FloodWeights(List<Chip> pairs) {
    chips =
        Stream.concat(pairs.stream(), pairs.stream().flatMap(FloodWeights::drySquares)).toList();
    samples = Workers.map(chips.size(), i -> sample(chips.get(i)));
  }

  /** Takes a folder of EVENT-NUMBER.after.tif, each with its .before.tif and its .truth.tif. */
  public static void main(String[] arguments) throws IOException {
    if (arguments.length != 1) {
      System.err.println("Name one folder of labelled pairs: run flood-weights FOLDER");
      System.exit(2);
    }
    Path folder = Path.of(arguments[0]);
    List<String> names = LabelledChip.namesIn(folder);
    FloodWeights fitter =
        new FloodWeights(Workers.map(names.size(), i -> read(folder, names.get(i), i % GROUPS)));
    FittedWeights weights = fitter.fit(chip -> true);
    System.out.println(
        "Wrote "
            + WeightsFile.write(
                weights, Flood.class, Flood.WEIGHTS_FILE, "src/benchmarks/run flood-weights"));
    System.out.println(
        "Fitted on all pairs: " + Overlap.describe(fitter.score(weights, chip -> true)));
    System.out.println("Each seventh of the pairs left out: " + fitter.leftOut(Chip::group));
    System.out.println("Each event left out: " + fitter.leftOut(Chip::event));
  }

  private String leftOut(Function<Chip, Object> key) {
    List<Object> keys = chips.stream().map(key).distinct().toList();
    if (keys.size() < 2) {
      return "there is only one";
    }
    List<Overlap> all = new ArrayList<>();
    for (Object out : keys) {
      Predicate<Chip> isOut = chip -> key.apply(chip).equals(out);
      all.addAll(score(fit(isOut.negate()), isOut));
    }
    return Overlap.describe(all);
  }

  private FittedWeights fit(Predicate<Chip> used) {
    List<PixelSample> drawn =
        IntStream.range(0, chips.size())
            .filter(i -> used.test(chips.get(i)))
            .mapToObj(samples::get)
            .flatMap(Optional::stream)
            .toList();
    double[] fitted =
        new OverlapFit(MIXTURE, drawn)
            .from(MIXTURE.perWeight(new double[PictureFeature.values().length], 1));
    NamedWeights named = new NamedWeights(MIXTURE, fitted);
    MODELS.forEach(named::model);
    return named.calibratedOn(drawn);
  }

  private List<Overlap> score(FittedWeights weights, Predicate<Chip> scored) {
    List<Chip> chosen = chips.stream().filter(scored).toList();
    return Workers.map(
        chosen.size(),
        i -> {
          Chip chip = chosen.get(i);
          TwoDates dates =
              new TwoDates(
                  chip.grey().after(),
                  chip.grey().before(),
                  Comparability.UNKNOWN_STRETCH,
                  Optional.of(chip.grey()));
          LabelMap labels =
              new Flood(chip.radiometry(), Optional.of(dates), LastingWater.NONE, weights)
                  .fit(dates.after(), Settings.AUTOMATIC, Progress.NONE)
                  .labelAll(chip.bounds(), Progress.NONE);
          return Overlap.of(labels.toArray(), chip.truth());
        });
  }

  private static Optional<PixelSample> sample(Chip chip) {
    List<float[]> planes = PictureFeatures.ofChip(chip.grey());
    int level = List.of(PictureFeature.values()).indexOf(LEVEL);
    return planes.isEmpty()
        ? Optional.empty()
        : Optional.of(
            PixelSample.draw(chip.event(), planes, chip.truth(), i -> planes.get(level)[i] < 0));
  }

  private static Stream<Chip> drySquares(Chip pair) {
    List<Window> chosen = new ArrayList<>();
    for (Window corner : pair.bounds().tiles(DRY_STEP, DRY_STEP)) {
      Window square = new Window(corner.x(), corner.y(), DRY_SIDE, DRY_SIDE);
      if (chosen.size() < MAX_DRY_SQUARES
          && square.intersect(pair.bounds()).equals(square)
          && chosen.stream()
              .allMatch(other -> other.intersect(square).size() <= MAX_DRY_OVERLAP * square.size())
          && IntStream.of(pair.truthOf(square)).allMatch(label -> label == 2)) {
        chosen.add(square);
      }
    }
    return chosen.stream().map(pair::crop);
  }

  private static Chip read(Path folder, String name, int group) {
    try (Raster after = RasterFiles.open(folder.resolve(name + ".after.tif"));
        Raster before = RasterFiles.open(folder.resolve(name + ".before.tif"));
        Raster truth = RasterFiles.open(folder.resolve(name + LabelledChip.TRUTH_ENDING))) {
      Arguments arguments =
          Arguments.check(Catalogue.find("flood").orElseThrow(), Map.of("coverage", after));
      DatePair pair = DatePair.of(Measurement.of(after), before, arguments, Progress.NONE);
      GreyDates grey =
          pair.dates()
              .pictures()
              .orElseThrow(
                  () ->
                      new SarsegException(
                          name + " is not an 8-bit picture. Take it out of the folder."));
      String event = name.substring(0, Math.max(0, name.lastIndexOf('-')));
      return new Chip(event, group, pair.radiometry(), grey, truth.readIntegers(0, truth.bounds()))
          .crop(after.bounds());
    }
  }
}
