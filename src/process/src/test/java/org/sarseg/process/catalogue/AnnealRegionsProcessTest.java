package org.sarseg.process.catalogue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sarseg.core.Window;
import org.sarseg.core.shared.simulate.Simulation;
import org.sarseg.geo.Georeference;
import org.sarseg.geo.raster.ComputedRaster;
import org.sarseg.geo.raster.Raster;
import org.sarseg.process.spec.Execution;

class AnnealRegionsProcessTest {
  private static final int SIDE = 64;

  @Test
  void givesMeansInTheUnitsOfTheInputWithTheRatioAndTheEdges() {
    float[] means = new float[SIDE * SIDE];
    for (int i = 0; i < means.length; i++) {
      means[i] = i < SIDE ? Float.NaN : i % SIDE < SIDE / 2 ? 0.001f : 0.1f;
    }
    float[] intensity = Simulation.speckled(SIDE, SIDE, means, 8, 1).read(Window.of(SIDE, SIDE))[0];
    float[] decibels = new float[means.length];
    for (int i = 0; i < means.length; i++) {
      decibels[i] = (float) (10 * Math.log10(intensity[i]));
    }

    Map<String, Object> outputs =
        AnnealRegionsProcess.SPEC.run(
            Map.of(
                "coverage",
                ComputedRaster.of(SIDE, SIDE, Georeference.NONE, decibels),
                "feature",
                "Intensity"),
            Execution.of("labels", "means", "ratio", "edges"));

    int left = 10 * SIDE + 5;
    int right = 10 * SIDE + 60;
    assertThat(at(outputs, "labels", 0, left, right)).containsExactly(0, 1, 2);
    assertThat(at(outputs, "means", left, right))
        .containsExactly(new double[] {-30, -10}, within(0.1));
    assertThat(at(outputs, "means", 0)[0]).isNaN();
    assertThat(at(outputs, "ratio", right)[0])
        .isCloseTo(intensity[right] / 0.1, withinPercentage(3));
    assertThat(at(outputs, "edges", 0, SIDE, left, 10 * SIDE + 31)).containsExactly(255, 0, 0, 1);
  }

  @ParameterizedTest
  @CsvSource({"intensity, , 1", "texture, , 1", "texture, 0.1, 2"})
  void mapsAClearingOfTheSameMeanWithEitherFeature(String feature, Double threshold, int left) {
    SplittableRandom random = new SplittableRandom(1);
    float[] means = new float[SIDE * SIDE];
    for (int i = 0; i < means.length; i++) {
      means[i] = i < SIDE ? Float.NaN : i % SIDE < SIDE / 2 ? 1 : (float) random.nextExponential();
    }
    float[] intensity = Simulation.speckled(SIDE, SIDE, means, 4, 1).read(Window.of(SIDE, SIDE))[0];
    Map<String, Object> inputs = new HashMap<>(Map.of("feature", feature));
    inputs.put("coverage", ComputedRaster.of(SIDE, SIDE, Georeference.NONE, intensity));
    if (threshold != null) {
      inputs.put("clearingThreshold", threshold);
    }

    Map<String, Object> outputs =
        AnnealRegionsProcess.SPEC.run(inputs, Execution.of("clearings", "report"));

    assertThat(at(outputs, "clearings", 0, 10 * SIDE + 5, 10 * SIDE + 60))
        .containsExactly(0, left, 2);
    JsonObject clearing =
        JsonParser.parseString((String) outputs.get("report"))
            .getAsJsonObject()
            .getAsJsonObject("clearings")
            .getAsJsonArray("classes")
            .get(0)
            .getAsJsonObject();
    assertThat(clearing.get("pixels").getAsInt()).isCloseTo(left == 1 ? 1900 : 0, within(200));
  }

  private static double[] at(Map<String, Object> outputs, String name, int... pixels) {
    float[] values = ((Raster) outputs.get(name)).read(0, Window.of(SIDE, SIDE));
    return IntStream.of(pixels).mapToDouble(pixel -> values[pixel]).toArray();
  }
}
