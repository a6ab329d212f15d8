package org.sarseg.process.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sarseg.core.SarsegException;
import org.sarseg.core.Scene;
import org.sarseg.core.Window;
import org.sarseg.core.Workers;
import org.sarseg.core.shared.simulate.Landscape;
import org.sarseg.core.shared.simulate.Simulation;
import org.sarseg.process.catalogue.Catalogue;
import org.sarseg.process.segmentation.ReusableClasses;
import org.sarseg.process.spec.Input;
import org.sarseg.process.spec.ProcessSpec;

/** What holds for every process of the catalogue that saves a class model. */
class MethodsWithClassesTest {
  private static final int WIDTH = 1700;
  private static final int HEIGHT = 40;

  /** Long enough for several tiles, of which one has no data, and one only a few columns. */
  private static final Scene STRIP = strip();

  private static final Map<String, ModelRun> FIRST_RUNS = new HashMap<>();

  static Stream<Named<ProcessSpec>> processes() {
    return Catalogue.processes().stream()
        .filter(process -> ReusableClasses.of(process).isPresent())
        .map(process -> named(process.name(), process));
  }

  private static Scene strip() {
    Scene scene = Simulation.of(Landscape.FLOOD, WIDTH, HEIGHT, 5).scene();
    float[] values = scene.read(scene.bounds())[0];
    IntStream.range(0, values.length).filter(i -> !hasData(i)).forEach(i -> values[i] = Float.NaN);
    return Scene.of(WIDTH, HEIGHT, values);
  }

  private static boolean hasData(int pixel) {
    return pixel % WIDTH < 280 || pixel % WIDTH >= 1530;
  }

  /** Choices and the seed are not at their defaults, so that the model must hold them. */
  private static Map<String, Object> inputs(ProcessSpec process) {
    Map<String, Object> inputs = new HashMap<>(Map.of("seed", 5, "classes", 3));
    List<Input<?>> shared = Catalogue.find("segment").orElseThrow().inputs();
    process.inputs().stream()
        .filter(input -> input.kind() == Input.Kind.CHOICE && !shared.contains(input))
        .forEach(input -> inputs.put(input.name(), input.choices().get(1)));
    return inputs;
  }

  private static synchronized ModelRun first(ProcessSpec process) {
    return FIRST_RUNS.computeIfAbsent(
        process.name(), unused -> ModelRun.of(process, STRIP, inputs(process)));
  }

  @ParameterizedTest
  @MethodSource("processes")
  void labelsExactlyThePixelsWithData(ProcessSpec process) {
    int[] labels = first(process).labels();
    assertThat(IntStream.range(0, labels.length).filter(i -> labels[i] > 0 != hasData(i)).count())
        .isZero();
    assertThat(IntStream.of(labels).distinct().count()).isGreaterThan(2);
  }

  @ParameterizedTest
  @MethodSource("processes")
  void itsReportRepeatsARunOnOneThread(ProcessSpec process) {
    ModelRun first = first(process);
    ModelRun again =
        Workers.serially(() -> ModelRun.of(process, STRIP, Map.of("model", first.report())));
    assertThat(again.labels()).isEqualTo(first.labels());
    assertThat(again.model()).isEqualTo(first.model());
    assertThat(again.warnings()).isSubsetOf(first.warnings());
    // The command line takes files of up to 1 MB.
    assertThat(first.report().length()).isLessThan(200_000);
  }

  @ParameterizedTest
  @MethodSource("processes")
  void anAreaOnOneThreadIsPartOfTheWholeScenesMap(ProcessSpec process) {
    Map<String, Object> inputs = inputs(process);
    inputs.put("area", "1540,0,1700," + HEIGHT);
    ModelRun district = Workers.serially(() -> ModelRun.of(process, STRIP, inputs));
    int[] whole = first(process).labels();
    assertThat(district.labels())
        .isEqualTo(
            IntStream.range(0, whole.length).map(i -> i % WIDTH >= 1540 ? whole[i] : 0).toArray());
    assertThat(district.model()).isEqualTo(first(process).model());
  }

  @ParameterizedTest
  @MethodSource("processes")
  void aModelWithAnAbsurdValueIsRefusedOrLabelsEveryPixel(ProcessSpec process) {
    Scene chip = Scene.of(12, 12, STRIP.read(Window.of(12, 12)));
    JsonObject model = first(process).model();
    List<String> faults = new ArrayList<>();
    damage(
        model.get("parameters"),
        "parameters",
        damaged -> {
          try {
            int[] labels = ModelRun.of(process, chip, Map.of("model", model.toString())).labels();
            if (IntStream.of(labels).anyMatch(label -> label == 0)) {
              faults.add(damaged + " leaves pixels out");
            }
          } catch (SarsegException refusal) {
            assertThat(refusal.input()).as(damaged).contains("model");
          } catch (RuntimeException e) {
            faults.add(damaged + " throws " + e);
          }
        });
    assertThat(faults).isEmpty();
  }

  /** Spoils each value in turn, of a list only the first, and mends it after the check. */
  private static void damage(JsonElement element, String path, Consumer<String> check) {
    if (element instanceof JsonObject object) {
      for (String key : List.copyOf(object.keySet())) {
        replace(object.get(key), value -> object.add(key, value), path + "." + key, check);
      }
    } else if (element instanceof JsonArray array && !array.isEmpty()) {
      replace(array.get(0), value -> array.set(0, value), path + "[0]", check);
    }
  }

  private static void replace(
      JsonElement value, Consumer<JsonElement> setter, String path, Consumer<String> check) {
    List<JsonElement> others =
        value.isJsonPrimitive()
            ? List.of(new JsonPrimitive(-1), new JsonPrimitive(2_000_000_001))
            : List.of(new JsonArray());
    for (JsonElement other : others) {
      setter.accept(other);
      check.accept(path + " = " + other);
    }
    setter.accept(value);
    damage(value, path, check);
  }
}
