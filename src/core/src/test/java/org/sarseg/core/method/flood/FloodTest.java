package org.sarseg.core.method.flood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sarseg.core.LabelMap;
import org.sarseg.core.Progress;
import org.sarseg.core.Scene;
import org.sarseg.core.Segmentation;
import org.sarseg.core.Settings;
import org.sarseg.core.Window;
import org.sarseg.core.method.FittedModel;
import org.sarseg.core.method.water.Radiometry;
import org.sarseg.core.method.water.Water;
import org.sarseg.core.shared.grid.Plane;
import org.sarseg.core.shared.math.Quantiles;
import org.sarseg.core.shared.pair.Comparability;
import org.sarseg.core.shared.patches.PatchGrid;
import org.sarseg.core.shared.simulate.Landscape;
import org.sarseg.core.shared.simulate.Simulation;
import org.sarseg.core.shared.terrain.WaterSuitability;

class FloodTest {
  private static final int SIDE = 256;
  private static final Window ALL = Window.of(SIDE, SIDE);
  private static final Simulation VALLEY = Simulation.of(Landscape.FLOOD, SIDE, SIDE, 3);

  private static Flood method(
      boolean calibrated, int bands, Optional<TwoDates> dates, LastingWater lasting) {
    return new Flood(
        new Radiometry(calibrated, List.of("VV", "VH").subList(0, bands)),
        dates,
        lasting,
        Flood.PICTURE_WEIGHTS);
  }

  private static FloodModel fit(Scene after, Scene before, Comparability comparability) {
    Scene later = PatchGrid.read(after, after.bounds());
    Scene earlier = PatchGrid.read(before, after.bounds());
    Optional<GreyDates> pictures =
        Optional.of(new GreyDates(later, Shading.DECIBEL, earlier, Shading.DECIBEL))
            .filter(any -> comparability == Comparability.UNKNOWN_STRETCH);
    return method(
            comparability == Comparability.CALIBRATED,
            after.bands(),
            Optional.of(new TwoDates(later, earlier, comparability, pictures)),
            LastingWater.NONE)
        .fit(later, Settings.AUTOMATIC, Progress.NONE);
  }

  private static FloodModel fit(Scene after, Scene before) {
    return fit(after, before, Comparability.CALIBRATED);
  }

  private static int[] labels(FittedModel model) {
    return model.labelAll(ALL, Progress.NONE).toArray();
  }

  private static Segmentation result(FittedModel model) {
    return model.describe(model.labelAll(ALL, Progress.NONE));
  }

  private static double share(IntPredicate holds) {
    return IntStream.range(0, ALL.size()).filter(holds).count() / (double) ALL.size();
  }

  private static double iou(int[] labels, int[] truth, int label) {
    return IntStream.range(0, truth.length)
            .filter(i -> labels[i] == label && truth[i] == label)
            .count()
        / (double)
            IntStream.range(0, truth.length)
                .filter(i -> labels[i] == label || truth[i] == label)
                .count();
  }

  private static Scene speckled(Window size, IntToDoubleFunction decibels, int looks, long seed) {
    float[] means = new float[size.size()];
    for (int i = 0; i < means.length; i++) {
      means[i] = (float) Math.pow(10, decibels.applyAsDouble(i) / 10);
    }
    return Simulation.speckled(size.width(), size.height(), means, looks, seed);
  }

  /** Returns upright strips of equal width. */
  private static Scene strips(long seed, double... decibels) {
    return speckled(ALL, i -> decibels[i % SIDE * decibels.length / SIDE], 4, seed);
  }

  @ParameterizedTest
  @CsvSource({
    "4, 4, 0, 2",
    "4, 4, 0.7, 2",
    "4, 4, 0.5, 1",
    "1, 1, 0, 1",
    "8, 1, 0.5, 1",
    "1, 8, 0.5, 1"
  })
  void tellsTheFloodFromTheRiver(int looksAfter, int looksBefore, double correlation, int bands) {
    Simulation valley = VALLEY.withCorrelation(correlation).withBands(bands);
    int[] truth = valley.floodTruth().toArray();

    for (Comparability comparability : Comparability.values()) {
      int[] labels =
          labels(
              fit(
                  valley.withLooks(looksAfter).scene(),
                  valley.withLooks(looksBefore).earlierScene(),
                  comparability));

      assertThat(iou(labels, truth, Flood.FLOODED)).as("%s", comparability).isGreaterThan(0.9);
      assertThat(iou(labels, truth, Flood.WATER_BEFORE)).as("%s", comparability).isGreaterThan(0.8);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "FARMLAND, 4, 0.7, 2",
    "FARMLAND, 1, 0, 1",
    "WOODLAND, 1, 0, 1",
    "UNIFORM, 4, 0.5, 1"
  })
  void anUnchangedPairHasNoFlood(Landscape landscape, int looks, double correlation, int bands) {
    Simulation place = new Simulation(landscape, SIDE, SIDE, 5, looks, correlation, bands);

    for (Comparability comparability : Comparability.values()) {
      int[] labels = labels(fit(place.scene(), place.earlierScene(), comparability));

      assertThat(share(i -> labels[i] == Flood.FLOODED)).as("%s", comparability).isLessThan(0.001);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "a harvest, -6, -12, 2",
    "a lake, -23, -23, 3",
    "a lake that the wind has left, -20, -24, 3",
    "a lake that the wind has reached, -24, -13, 3",
    "a flood on dark soil, -14, -23, 1",
    "a rough flood, -8, -17.5, 1"
  })
  void judgesTheDatesTogether(String what, double beforeDb, double afterDb, int label) {
    int[] labels = labels(fit(strips(1, -9, afterDb, -11, -8), strips(2, -9, beforeDb, -11, -8)));

    assertThat(share(i -> labels[i] == (i % SIDE / 64 == 1 ? label : Flood.LAND)))
        .as(what)
        .isGreaterThan(0.98);
  }

  @Test
  void groundAtTheLevelBetweenWaterAndLandIsNotFloodedByItsSpeckle() {
    double[] levels = {-9, -14, -15, -16, -17, -18, -19, -9};

    int[] labels = labels(fit(strips(1, levels), strips(2, levels)));

    assertThat(share(i -> labels[i] == Flood.FLOODED)).isLessThan(0.002);
  }

  @Test
  void aMeadowThatPassesForALakeOnADryDateIsStillFlooded() {
    Scene before = strips(2, 46, 40, 40, 40, 40, 40, 40, 46);
    Radiometry counts = new Radiometry(false, List.of("VV"));
    int[] alone = labels(new Water(counts).fit(before, Settings.AUTOMATIC, Progress.NONE));
    assertThat(share(i -> alone[i] == Water.WATER)).as("the trap").isGreaterThan(0.4);

    int[] labels =
        labels(fit(strips(1, 46, 40, 40, 31, 31, 40, 40, 46), before, Comparability.UNKNOWN_GAIN));

    assertThat(
            share(i -> labels[i] == (Math.abs(i % SIDE - 127.5) < 32 ? Flood.FLOODED : Flood.LAND)))
        .isGreaterThan(0.97);
  }

  @Test
  void aCalibratedSceneMayBeFloodedAllOver() {
    int[] labels = labels(fit(strips(1, -24), strips(2, -9, -12, -7)));

    assertThat(share(i -> labels[i] == Flood.FLOODED)).isGreaterThan(0.999);
  }

  @Test
  void anEvenPairWithNoCalibrationIsNotCalledDryInSilence() {
    assertThat(result(fit(strips(1, 30), strips(2, 44), Comparability.UNKNOWN_GAIN)).warnings())
        .singleElement()
        .asString()
        .contains("all flooded");
  }

  @Test
  void swappedDatesGiveNoFloodAndAWarning() {
    Segmentation swapped = result(fit(VALLEY.earlierScene(), VALLEY.scene()));

    int[] labels = swapped.labels().toArray();
    assertThat(share(i -> labels[i] == Flood.FLOODED)).isLessThan(0.001);
    assertThat(swapped.warnings()).singleElement().asString().contains("swapped");
    assertThat(result(fit(VALLEY.scene(), VALLEY.earlierScene())).warnings()).isEmpty();
  }

  @Test
  void withAMaskAloneTheFloodIsTheWaterOutsideIt() {
    LastingWater leftHalf =
        window -> {
          boolean[] masked = new boolean[window.size()];
          IntStream.range(0, masked.length)
              .forEach(i -> masked[i] = window.x() + i % window.width() < SIDE / 2);
          return masked;
        };
    Flood flood = method(true, 1, Optional.empty(), leftHalf);
    int[] water =
        labels(
            new Water(flood.radiometry()).fit(VALLEY.scene(), Settings.AUTOMATIC, Progress.NONE));

    int[] labels = labels(flood.fit(VALLEY.scene(), Settings.AUTOMATIC, Progress.NONE));

    assertThat(share(i -> labels[i] == (i % SIDE < SIDE / 2 ? Flood.WATER_BEFORE : water[i])))
        .isGreaterThan(0.9995);
  }

  @Test
  void aRiverThatKeepsToItsMaskHasNoFlood() {
    LabelMap truth = VALLEY.floodTruth();
    Flood flood = method(true, 1, Optional.empty(), window -> mask(truth.read(window)));

    int[] labels = labels(flood.fit(VALLEY.earlierScene(), Settings.AUTOMATIC, Progress.NONE));

    assertThat(share(i -> labels[i] == Flood.FLOODED)).isLessThan(0.001);
  }

  private static boolean[] mask(int[] truth) {
    boolean[] masked = new boolean[truth.length];
    IntStream.range(0, masked.length).forEach(i -> masked[i] = truth[i] == Flood.WATER_BEFORE);
    return masked;
  }

  @Test
  void groundThatCannotHoldWaterIsLandOnBothDates() {
    WaterSuitability steep =
        window ->
            Plane.filled(window.width(), window.height(), WaterSuitability.IMPOSSIBLE).values();

    assertThat(labels(fit(VALLEY.scene(), VALLEY.earlierScene()).on(steep)))
        .containsOnly(Flood.LAND);
  }

  @Test
  void confidenceSaysHowOftenALabelIsRight() {
    Simulation valley = VALLEY.withCorrelation(0.5).withBands(2);
    FloodModel model = fit(valley.scene(), valley.earlierScene());
    int[] truth = valley.floodTruth().toArray();
    int[] labels = labels(model);

    float[] chances = model.confidence(ALL, labels);

    float[] sorted = Quantiles.sort(chances.clone());
    assertThat(
            IntStream.range(0, chances.length).mapToDouble(i -> chances[i]).average().orElseThrow())
        .isCloseTo(share(i -> labels[i] == truth[i]), within(0.06));
    assertThat(share(i -> labels[i] != truth[i] && chances[i] <= Quantiles.of(sorted, 0.1)))
        .isGreaterThan(0.6 * share(i -> labels[i] != truth[i]));
  }

  @Test
  void picturesOfTwoSeasonsGoByContrastPieceByPiece() {
    Window wide = Window.of(4 * SIDE, SIDE);
    int[] truth = new int[wide.size()];
    Arrays.setAll(truth, i -> seasonsTruth(i % wide.width(), i / wide.width()));
    FloodModel model =
        fit(
            speckled(
                wide,
                i ->
                    truth[i] == Flood.LAND
                        ? 20 + field(i, wide, 1)
                        : truth[i] == 0 ? Double.NaN : 8,
                30,
                1),
            speckled(
                wide,
                i ->
                    1.5
                        * (truth[i] == Flood.WATER_BEFORE
                            ? 8
                            : truth[i] == 0 ? Double.NaN : 20 + 1.5 * field(i, wide, 2)),
                30,
                2),
            Comparability.UNKNOWN_STRETCH);
    LabelMap.Builder pieces = new LabelMap.Builder(wide.width(), wide.height());

    wide.tiles(200, 150).forEach(tile -> model.label(tile, pieces));

    Segmentation result = model.describe(model.labelAll(wide, Progress.NONE));
    int[] labels = result.labels().toArray();
    assertThat(result.warnings()).singleElement().asString().contains("contrast");
    assertThat(iou(labels, truth, 0)).isEqualTo(1);
    assertThat(iou(labels, truth, Flood.FLOODED)).isGreaterThan(0.85);
    assertThat(iou(labels, truth, Flood.WATER_BEFORE)).isGreaterThan(0.85);
    assertThat(iou(pieces.build().toArray(), labels, Flood.FLOODED)).isGreaterThan(0.999);
  }

  /** A lake and a flood in the left half, and a corner with no data. */
  private static int seasonsTruth(int x, int y) {
    if (x > 900 && y > 200) {
      return 0;
    }
    if (y > 60 || x > 450) {
      return Flood.LAND;
    }
    return x < 120 ? Flood.WATER_BEFORE : Flood.FLOODED;
  }

  /** Returns the dB of a square field, which has another crop in each season. */
  private static double field(int pixel, Window size, int season) {
    return 2
        * new SplittableRandom(
                season + 10L * (pixel % size.width() / 16) + 10_000L * (pixel / size.width() / 16))
            .nextDouble(-1, 1);
  }
}
