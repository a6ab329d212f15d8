package org.sarseg.process.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sarseg.core.Scene;
import org.sarseg.core.Window;
import org.sarseg.core.shared.math.Quantiles;
import org.sarseg.core.shared.simulate.Landscape;
import org.sarseg.core.shared.simulate.Simulation;
import org.sarseg.geo.Georeference;
import org.sarseg.geo.raster.Band;
import org.sarseg.geo.raster.ComputedRaster;
import org.sarseg.geo.raster.Raster;
import org.sarseg.geo.raster.SampleType;
import org.sarseg.process.spec.Arguments;
import org.sarseg.process.spec.HeapNeed;
import org.sarseg.process.spec.ProcessSpec;

class MeasurementTest {
  private static final int SIDE = 192;
  private static final Band FLOAT = Band.of(SampleType.FLOAT32);
  private static final ProcessSpec SPEC =
      new ProcessSpec(
          "Test",
          "",
          "",
          ProcessSpec.Group.TOOLS,
          Measurement.INPUTS,
          List.of(),
          HeapNeed.NONE,
          (arguments, execution) -> Map.of());

  private static float[][] power(int looks, double correlation) {
    Scene scene =
        Simulation.of(Landscape.FARMLAND, SIDE, SIDE, 5)
            .withLooks(looks)
            .withCorrelation(correlation)
            .withBands(2)
            .scene();
    return scene.read(scene.bounds());
  }

  private static float[] map(float[] values, DoubleUnaryOperator function) {
    float[] mapped = new float[values.length];
    for (int i = 0; i < values.length; i++) {
      mapped[i] = (float) function.applyAsDouble(values[i]);
    }
    return mapped;
  }

  private static float[] decibels(float[] power) {
    return map(power, value -> 10 * Math.log10(value));
  }

  private static Raster raster(Band band, float[]... values) {
    return new ComputedRaster(
        SIDE,
        SIDE,
        Collections.nCopies(values.length, band),
        Georeference.NONE,
        (index, window) -> Window.of(SIDE, SIDE).crop(values[index], window));
  }

  private static Measurement measure(Raster raster, Map<String, ?> given) {
    return Measurement.of(raster, Arguments.checkGiven(SPEC, given));
  }

  private static float[] read(Raster raster) {
    return Measurement.of(raster).scene().read(raster.bounds())[0];
  }

  private static void assertSameContrast(
      float[] power, Band band, DoubleUnaryOperator encoding, String units, double tolerance) {
    Raster raster = raster(band, map(power, encoding));
    assertThat(Measurement.of(raster).description()).containsEntry("units", units);
    float[] expected = Quantiles.sort(power.clone());
    float[] found = Quantiles.sort(read(raster));
    assertThat(Math.log(Quantiles.of(found, 0.9) / Quantiles.of(found, 0.1)))
        .isCloseTo(
            Math.log(Quantiles.of(expected, 0.9) / Quantiles.of(expected, 0.1)),
            withinPercentage(tolerance));
  }

  @ParameterizedTest
  @CsvSource({"1, 0", "2, 0", "4, 0", "4, 0.5", "5, 0.3", "8, 0"})
  void everyEncodingGivesTheSameContrast(int looks, double correlation) {
    float[] power = power(looks, correlation)[0];
    for (double scale : new double[] {1e-9, 1, 4, 1e3, 1e9}) {
      assertSameContrast(power, FLOAT, value -> value * scale, "intensity", 0.1);
    }
    assertSameContrast(power, FLOAT, Math::sqrt, "amplitude", 0.1);
    assertSameContrast(
        power,
        Band.of(SampleType.UINT16),
        value -> Math.rint(500 * Math.sqrt(value)),
        "amplitude",
        1);
    assertSameContrast(power, FLOAT, value -> 10 * Math.log10(value), "decibel", 0.1);
    assertSameContrast(power, FLOAT, value -> 10 * Math.log10(value) + 54, "decibel", 0.1);
    assertSameContrast(
        power,
        Band.of(SampleType.INT16).withScale(0.01, 0),
        value -> Math.rint(1000 * Math.log10(value)),
        "decibel",
        0.1);
    assertSameContrast(
        power,
        Band.of(SampleType.INT16),
        value -> Math.rint(1000 * Math.log10(value)),
        "decibel",
        0.1);
  }

  @ParameterizedTest
  @CsvSource({"1, ''", "2, ''", "4, ''", "5, ''", "12, 12"})
  void aStretchedPictureGetsItsScaleFromTheSpeckle(int looks, String given) {
    float[] grey =
        map(
            power(looks, 0)[0],
            value -> Math.max(1, Math.min(255, Math.rint(220 + 60 * Math.log10(value)))));
    Measurement measurement =
        measure(raster(Band.of(SampleType.UINT8), grey), Map.of("looks", given));
    float[] read = decibels(measurement.scene().read(Window.of(SIDE, SIDE))[0]);
    assertThat(read[0] / grey[0]).isCloseTo(1 / 6f, withinPercentage(15));
    assertThat(measurement.warnings()).singleElement().asString().contains("no scale");
  }

  @Test
  void uncertainUnitsWarnUntilUnitsIsGiven() {
    Raster smooth = raster(FLOAT, power(24, 0)[0]);
    assertThat(Measurement.of(smooth).warnings()).singleElement().asString().contains("set units");
    assertThat(measure(smooth, Map.of("units", " dB ")).description())
        .containsEntry("units", "decibel");
    assertThat(measure(smooth, Map.of("units", "Intensity")).warnings()).isEmpty();
  }

  @Test
  void onlyDistinctRadarBandsCount() {
    float[][] power = power(4, 0);
    float[] vv = decibels(power[0]);
    float[] vh = decibels(power[1]);
    float[] ratio = new float[vv.length];
    float[] angle = new float[vv.length];
    for (int i = 0; i < vv.length; i++) {
      ratio[i] = vv[i] - vh[i];
      angle[i] = 33 + i % SIDE / 200f;
    }
    Raster raster = raster(FLOAT, angle, vv, power[0], vh, ratio);
    assertThat(Measurement.of(raster).description()).containsEntry("bands", List.of(2, 4));
    assertThat(measure(raster, Map.of("band", List.of("4", "2"))).parameters())
        .containsEntry("band", List.of(4, 2));
    assertThatThrownBy(() -> measure(raster, Map.of("band", 6)))
        .hasMessageContaining("from 1 to 5");
  }

  @Test
  void aCorruptBandIsLeftOut() {
    SplittableRandom random = new SplittableRandom(1);
    float[] vv = decibels(power(4, 0)[0]);
    Raster raster = raster(FLOAT, vv, map(vv, value -> Float.intBitsToFloat(random.nextInt())));
    assertThat(Measurement.of(raster).description()).containsEntry("bands", List.of(1));
  }

  @Test
  void twoBandsAboutZeroAreIAndQ() {
    Scene scene = Simulation.of(Landscape.FARMLAND, SIDE, SIDE, 5).withLooks(1).scene();
    Raster raster = raster(FLOAT, scene.readComplex(scene.bounds()).orElseThrow());
    assertThat(read(raster)[77])
        .isCloseTo(scene.read(scene.bounds())[0][77], withinPercentage(0.1));
    assertThatThrownBy(() -> measure(raster(FLOAT, power(1, 0)[0]), Map.of("units", "complex")))
        .hasMessageContaining("two bands");
  }

  @ParameterizedTest
  @ValueSource(floats = {0, -99, -9999, Float.NaN, Float.NEGATIVE_INFINITY, -Float.MAX_VALUE})
  void aWedgeAtTheEdgeIsNoData(float fill) {
    float[] values = decibels(power(4, 0)[0]);
    IntPredicate wedge = i -> i % SIDE < 30 - Math.abs(i / SIDE - 100);
    IntStream.range(0, values.length).filter(wedge).forEach(i -> values[i] = fill);
    float[] read = read(raster(FLOAT, values));
    assertThat(IntStream.range(0, read.length).filter(i -> Float.isNaN(read[i]) != wedge.test(i)))
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(floats = {0, -0.001f, 1e-10f, 1e-5f})
  void scatteredDarkPixelsAreNeitherHolesNorOutliers(float dark) {
    float[] values = power(4, 0)[0];
    float darkest = Quantiles.sort(values.clone())[0];
    new SplittableRandom(1)
        .ints(values.length / 10, 0, values.length)
        .forEach(i -> values[i] = dark);
    Raster raster = raster(FLOAT, values);
    float[] read = read(raster);
    assertThat(Quantiles.sort(read.clone())).hasSameSizeAs(values);
    assertThat(Quantiles.sort(read.clone())[0]).isGreaterThanOrEqualTo(darkest);
    Window part = new Window(5, 7, 60, 50);
    assertThat(Measurement.of(raster).scene().read(part)[0])
        .isEqualTo(raster.bounds().crop(read, part));
  }

  @Test
  void zerosThatJoinUpOverCalmWaterAreNoBorder() {
    SplittableRandom random = new SplittableRandom(1);
    float[] values = map(power(1, 0)[0], value -> random.nextDouble() < 0.6 ? 0 : value);
    assertThat(read(raster(FLOAT, values))).doesNotContain(Float.NaN);
  }

  @Test
  void aBorderOnePixelWideIsNoData() {
    float[] values = power(4, 0)[0];
    IntStream.range(0, SIDE).forEach(y -> values[y * SIDE] = 0);
    float[] read = read(raster(FLOAT, values));
    assertThat(IntStream.range(0, read.length).filter(i -> Float.isNaN(read[i]) != (i % SIDE == 0)))
        .isEmpty();
  }

  @Test
  void findsASingleValidPixelAndRefusesASceneWithNone() {
    float[] values = new float[1500 * 1500];
    Arrays.fill(values, Float.NaN);
    Raster raster = ComputedRaster.of(1500, 1500, Georeference.NONE, values);
    assertThatThrownBy(() -> Measurement.of(raster)).hasMessageContainingAll("2,250,000", "NaN");
    values[1500 * 70 + 70] = -12;
    assertThat(read(raster)[1500 * 70 + 70]).isCloseTo(0.0631f, withinPercentage(0.1));
  }

  @Test
  void intensityGoesBackToTheInputsUnits() {
    float[] stored = decibels(power(4, 0)[0]);
    Measurement measurement = Measurement.of(raster(FLOAT, stored));
    assertThat(measurement.calibrated()).isTrue();
    assertThat(measurement.toInputUnits(0, read(raster(FLOAT, stored))))
        .containsExactly(stored, within(1e-3f));
    assertThat(Measurement.of(raster(FLOAT, map(stored, value -> value + 54))).calibrated())
        .isFalse();
  }
}
