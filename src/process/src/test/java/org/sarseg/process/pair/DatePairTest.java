package org.sarseg.process.pair;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sarseg.core.Progress;
import org.sarseg.core.SarsegException;
import org.sarseg.core.Scene;
import org.sarseg.core.Window;
import org.sarseg.core.shared.simulate.Landscape;
import org.sarseg.core.shared.simulate.Simulation;
import org.sarseg.geo.Crs;
import org.sarseg.geo.Georeference;
import org.sarseg.geo.raster.Band;
import org.sarseg.geo.raster.ComputedRaster;
import org.sarseg.geo.raster.Raster;
import org.sarseg.geo.raster.SampleType;
import org.sarseg.process.measure.Measurement;
import org.sarseg.process.spec.Arguments;
import org.sarseg.process.spec.HeapNeed;
import org.sarseg.process.spec.Input;
import org.sarseg.process.spec.ProcessSpec;

class DatePairTest {
  private static final int SIDE = 256;
  private static final Window ALL = Window.of(SIDE, SIDE);
  private static final Simulation FLOOD =
      Simulation.of(Landscape.FLOOD, SIDE, SIDE, 3).withBands(2);
  private static final float[][] AFTER = FLOOD.scene().read(ALL);
  private static final float[][] BEFORE = FLOOD.earlierScene().read(ALL);
  private static final Georeference GRID = grid(0, 0, 10);
  private static final ProcessSpec SPEC =
      new ProcessSpec(
          "Test",
          "",
          "",
          ProcessSpec.Group.TOOLS,
          Stream.<Input<?>>concat(Measurement.INPUTS.stream(), Stream.of(DatePair.BEFORE)).toList(),
          List.of(),
          HeapNeed.NONE,
          (arguments, execution) -> Map.of());

  private static Georeference grid(double east, double south, double pixelSize) {
    return Georeference.Affine.northUp(
        500_000 + east, 5_000_000 - south, pixelSize, Crs.epsg(32631));
  }

  /** Makes a square raster whose bands have the names, parted by spaces. "-" is no name. */
  private static Raster raster(Georeference georeference, String names, float[]... values) {
    int side = (int) Math.sqrt(values[0].length);
    List<Band> bands =
        Stream.of(names.split(" "))
            .map(name -> Band.of(SampleType.FLOAT32).withText(name.replace("-", ""), ""))
            .toList();
    return new ComputedRaster(
        side, side, bands, georeference, ComputedRaster.of(side, side, georeference, values)::read);
  }

  private static float[] map(float[] values, DoubleUnaryOperator function) {
    float[] mapped = new float[values.length];
    IntStream.range(0, values.length)
        .forEach(i -> mapped[i] = (float) function.applyAsDouble(values[i]));
    return mapped;
  }

  private static float[] decibels(float[] power) {
    return map(power, value -> 10 * Math.log10(value));
  }

  private static DatePair pair(Raster after, Raster before, Map<String, ?> more) {
    Map<String, Object> given = new HashMap<>(more);
    given.put("coverage", after);
    Arguments arguments = Arguments.check(SPEC, given);
    return DatePair.of(Measurement.of(after, arguments), before, arguments, Progress.NONE);
  }

  private static DatePair pair(Raster after, Raster before) {
    return pair(after, before, Map.of());
  }

  private static float at(Scene scene, int band, int x, int y) {
    return scene.read(new Window(x, y, 1, 1))[band][0];
  }

  private static void assertHolds(Scene scene, float[]... bands) {
    assertThat(scene.bands()).isEqualTo(bands.length);
    for (int band = 0; band < bands.length; band++) {
      assertThat(at(scene, band, 70, 90))
          .isCloseTo(bands[band][90 * SIDE + 70], withinPercentage(0.1));
    }
  }

  @ParameterizedTest
  @CsvSource({"VV VH,VH VV", "VV VH,- -", "- -,VH VV", "- -,- -", "HH HV,VH HH"})
  void matchesBandsInAnotherOrderAndOtherUnits(String afterNames, String beforeNames) {
    DatePair pair =
        pair(
            raster(GRID, afterNames, AFTER),
            raster(GRID, beforeNames, decibels(BEFORE[1]), decibels(BEFORE[0])));

    assertHolds(pair.after(), AFTER);
    assertHolds(pair.before(), BEFORE);
    assertThat(pair.calibrated()).isTrue();
    assertThat(pair.warnings()).isEmpty();
    assertThat(pair.reportEntry())
        .containsEntry("bands", List.of(2, 1))
        .containsEntry("resampling", "none");
  }

  @ParameterizedTest
  @CsvSource({"VV VH,VH VV", "- -,- -"})
  void findsThePartnerOfTheBandThatWasChosen(String afterNames, String beforeNames) {
    DatePair pair =
        pair(
            raster(GRID, afterNames, AFTER),
            raster(GRID, beforeNames, BEFORE[1], BEFORE[0]),
            Map.of("band", 2));

    assertHolds(pair.after(), AFTER[1]);
    assertHolds(pair.before(), BEFORE[1]);
  }

  @ParameterizedTest
  @CsvSource({"VH", "-"})
  void keepsOnlyTheBandThatBothDatesHave(String name) {
    DatePair pair = pair(raster(GRID, "VV VH", AFTER), raster(GRID, name, BEFORE[1]));

    assertHolds(pair.after(), AFTER[1]);
    assertThat(pair.polarisations()).containsExactly("VH");
  }

  @Test
  void warnsWhenItCanOnlyGuessTheBands() {
    DatePair pair =
        pair(raster(GRID, "- -", AFTER), raster(GRID, "-", map(BEFORE[0], power -> 1e4 * power)));

    assertThat(pair.warnings()).anyMatch(warning -> warning.contains("do not both name them"));
  }

  @Test
  void carriesGivenUnitsOverToADateThatIsStoredAlikeOnly() {
    Raster after = raster(GRID, "VV", AFTER[0]);
    Map<String, String> amplitude = Map.of("units", "amplitude");

    assertHolds(
        pair(after, raster(GRID, "VV", BEFORE[0]), amplitude).before(),
        map(BEFORE[0], value -> value * value));
    assertHolds(
        pair(after, raster(GRID, "VV", decibels(BEFORE[0])), amplitude).before(), BEFORE[0]);
    assertHolds(
        pair(after, raster(GRID, "VV", map(BEFORE[0], Math::sqrt)), Map.of("units", "intensity"))
            .before(),
        BEFORE[0]);
  }

  @Test
  void hasDataOnlyWhereBothDatesHaveIt() {
    float[] after = AFTER[0].clone();
    after[100 * SIDE + 100] = Float.NaN;
    float[] part = ALL.crop(BEFORE[0], new Window(40, 20, 200, 200));
    part[50 * 200 + 50] = 77;
    DatePair pair =
        pair(
            raster(GRID, "VV", after),
            raster(grid(400, 200, 10), "VV", part),
            Map.of("nodata", 77));

    assertHolds(pair.before(), BEFORE[0]);
    for (Scene date : List.of(pair.after(), pair.before())) {
      assertThat(new float[] {at(date, 0, 39, 90), at(date, 0, 100, 100), at(date, 0, 90, 70)})
          .containsOnly(Float.NaN);
    }
    assertThat(pair.warnings()).isEmpty();
  }

  @Test
  void averagesTheIntensityOfAFinerDate() {
    DatePair pair =
        pair(raster(grid(0, 0, 20), "VV", AFTER[0]), raster(GRID, "VV", decibels(BEFORE[0])));
    float[] four = ALL.crop(BEFORE[0], new Window(20, 40, 2, 2));

    assertThat(at(pair.before(), 0, 10, 20))
        .isCloseTo((four[0] + four[1] + four[2] + four[3]) / 4, withinPercentage(0.1));
    assertThat(pair.reportEntry()).containsEntry("resampling", "average");
  }

  @ParameterizedTest
  @CsvSource({"3,0", "-4,6", "25,-17"})
  void statesAShift(int right, int down) {
    DatePair pair =
        pair(
            raster(GRID, "VV VH", AFTER), raster(grid(10 * right, 10 * down, 10), "VV VH", BEFORE));
    List<Double> found = new ArrayList<>();
    ((List<?>) pair.reportEntry().getOrDefault("shiftPixels", List.of()))
        .forEach(value -> found.add((Double) value));

    assertThat(found.get(0)).isCloseTo(right, within(0.5));
    assertThat(found.get(1)).isCloseTo(down, within(0.5));
    assertThat(pair.warnings())
        .singleElement()
        .asString()
        .contains("shifted by", right < 0 ? "left" : "right");
  }

  @Test
  void saysNothingOfOnePixelOrOfGroundWithNothingToMatch() {
    Simulation flat = Simulation.of(Landscape.UNIFORM, SIDE, SIDE, 1).withCorrelation(0.6);

    assertThat(
            pair(raster(GRID, "VV VH", AFTER), raster(grid(10, 0, 10), "VV VH", BEFORE)).warnings())
        .isEmpty();
    assertThat(
            pair(
                    raster(GRID, "VV", flat.scene().read(ALL)),
                    raster(GRID, "VV", flat.earlierScene().read(ALL)))
                .warnings())
        .isEmpty();
  }

  @Test
  void refusesDatesThatCannotBeCompared() {
    Raster after = raster(GRID, "VV", AFTER[0]);
    float[] leftHalf = AFTER[0].clone();
    float[] rightHalf = BEFORE[0].clone();
    IntStream.range(0, leftHalf.length)
        .forEach(i -> (i % SIDE < SIDE / 2 ? rightHalf : leftHalf)[i] = Float.NaN);

    assertRefused(after, raster(grid(9000, 0, 10), "VV", BEFORE[0]), "do not overlap");
    assertRefused(
        raster(GRID, "VV", leftHalf), raster(GRID, "VV", rightHalf), "no pixel has data in both");
    assertRefused(after, after, "the same image twice");
    assertRefused(after, raster(GRID, "VV", decibels(AFTER[0])), "the same image twice");
    assertRefused(
        after, raster(GRID, "HH HV", BEFORE), "the scene has VV, and before has HH and HV");
    assertRefused(
        after, raster(GRID, "VV", map(BEFORE[0], power -> Double.NaN)), "In before: None of the");
  }

  @Test
  void acceptsACopyOfWhichOnePartDiffers() {
    float[] edited = AFTER[0].clone();
    edited[edited.length - 1] *= 10;

    assertHolds(pair(raster(GRID, "VV", AFTER[0]), raster(GRID, "VV", edited)).before(), AFTER[0]);
  }

  private static void assertRefused(Raster after, Raster before, String cause) {
    assertThatThrownBy(() -> pair(after, before))
        .isInstanceOfSatisfying(
            SarsegException.class, e -> assertThat(e.input()).contains("before"))
        .hasMessageContaining(cause);
  }
}
