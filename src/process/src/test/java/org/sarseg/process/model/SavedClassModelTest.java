package org.sarseg.process.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonParser;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sarseg.core.LabelMap;
import org.sarseg.core.Progress;
import org.sarseg.core.SarsegException;
import org.sarseg.core.Scene;
import org.sarseg.core.Segmentation;
import org.sarseg.core.Settings;
import org.sarseg.core.Window;
import org.sarseg.core.method.ClassMethod;
import org.sarseg.core.method.FittedModel;
import org.sarseg.core.method.OverlappingTiles;
import org.sarseg.core.shared.sampling.SceneSample;
import org.sarseg.geo.Georeference;
import org.sarseg.geo.raster.ComputedRaster;
import org.sarseg.geo.raster.Raster;
import org.sarseg.process.catalogue.Catalogue;
import org.sarseg.process.memory.RunHeap;
import org.sarseg.process.segmentation.SegmentationProcess;
import org.sarseg.process.spec.Arguments;
import org.sarseg.process.spec.Input;
import org.sarseg.process.spec.ProcessSpec;

class SavedClassModelTest {
  private static final Input<Integer> GAIN = Input.integer("gain", "Gain", "").byDefault(0);
  private static final ProcessSpec NEAREST =
      SegmentationProcess.named("Nearest", "Nearest level", "")
          .inputs(GAIN)
          .buildWithModel(arguments -> new Nearest(arguments.get(GAIN)));

  private static final Scene SCENE = stripes(0, -10, -30);
  private static final ModelRun FIRST = run(SCENE, Map.of("gain", 2, "seed", 7));

  record Levels(double[] decibels, int gain, int band) {
    Levels {
      if (gain < 0) {
        throw new IllegalArgumentException("gain is below 0");
      }
    }
  }

  /** Its classes are out of order, and the scene has no pixel of the second. */
  private record Nearest(int gain) implements ClassMethod<Levels> {
    @Override
    public Class<Levels> modelType() {
      return Levels.class;
    }

    @Override
    public Learned<Levels> learn(SceneSample sample, Settings settings, Progress progress) {
      return new Learned<>(
          new Levels(new double[] {-10, -20, -30, 0}, gain, 0), Map.of("steps", 1), List.of());
    }

    @Override
    public FittedModel apply(Levels model, Scene scene, Settings settings) {
      return new OverlappingTiles(scene.bounds(), 32, 0) {
        @Override
        protected int[] labelAlone(Window window) {
          float[] values = scene.read(window)[model.band];
          return IntStream.range(0, values.length)
              .map(i -> nearest(10 * Math.log10(values[i]) + model.gain))
              .toArray();
        }

        private int nearest(double decibels) {
          return IntStream.rangeClosed(1, model.decibels.length)
              .boxed()
              .min(Comparator.comparingDouble(k -> Math.abs(model.decibels[k - 1] - decibels)))
              .orElse(0);
        }

        @Override
        public Segmentation describe(LabelMap labels) {
          return new Segmentation(
              labels,
              Map.of("classes", model.decibels.length),
              Map.of("usedSeed", settings.seed()),
              List.of());
        }
      };
    }
  }

  /** Returns upright stripes, each 64 pixels wide. */
  private static Scene stripes(double... decibels) {
    int width = 64 * decibels.length;
    float[] values = new float[width * 8];
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) (Math.pow(10, decibels[i % width / 64] / 10) * (1 + 1e-4 * i));
    }
    return Scene.of(width, 8, values);
  }

  private static ModelRun run(Scene scene, Map<String, ?> inputs) {
    return ModelRun.of(NEAREST, scene, inputs);
  }

  private static int[] numbers(ModelRun run) {
    return Arrays.stream(run.labels()).distinct().toArray();
  }

  @Test
  void theClassesKeepTheNumbersOfTheFirstLabelsAndOneWithNoPixelComesLast() {
    assertThat(numbers(FIRST)).containsExactly(3, 2, 1);
    assertThat(FIRST.json().has("steps")).isTrue();

    ModelRun again = run(SCENE, Map.of("model", FIRST.report()));
    assertThat(again.labels()).isEqualTo(FIRST.labels());
    assertThat(again.model()).isEqualTo(FIRST.model());
    assertThat(again.json().get("usedSeed").getAsInt()).isEqualTo(7);
    assertThat(again.warnings()).isEqualTo(FIRST.warnings());

    assertThat(numbers(run(stripes(-20, 0), Map.of("model", FIRST.model().toString()))))
        .containsExactly(4, 3);
  }

  @Test
  void anAreaHasTheNumbersAndTheModelOfTheWholeScene() {
    ModelRun district = run(SCENE, Map.of("area", "2,0,10,8", "gain", 2, "seed", 7));
    assertThat(district.labels()).containsOnly(0, 3);
    assertThat(district.model()).isEqualTo(FIRST.model());
  }

  @Test
  void readsVersion1() {
    String model =
        """
        {"format": "sarseg-class-model", "version": 1, "method": "sar:Nearest", "calibrated": true,
         "keep_noise": false, "polarisations": [""], "inputs": {"gain": 2, "seed": 7},
         "numbers": [2, 4, 1, 3], "parameters": {"decibels": [-10, -20, -30, 0], "gain": 2, "band": 0}}
        """;
    assertThat(FIRST.model()).isEqualTo(JsonParser.parseString(model));
    assertThat(run(SCENE, Map.of("model", model)).labels()).isEqualTo(FIRST.labels());
  }

  @Test
  void saysWhichInputsTheModelOverrides() {
    String model = FIRST.report();
    assertThat(run(SCENE, Map.of("model", model, "gain", 2, "seed", 7, "classes", 4)).warnings())
        .isEqualTo(FIRST.warnings());

    ModelRun other = run(SCENE, Map.of("model", model, "gain", 0, "looks", 3));
    assertThat(other.warnings())
        .contains(SavedModel.overrides("gain"), SavedModel.overrides("looks"));
    assertThat(other.json().getAsJsonObject("parameters").get("gain").getAsInt()).isEqualTo(2);
    assertThatThrownBy(() -> run(SCENE, Map.of("model", model, "classes", 6)))
        .hasMessage("The model has 4 classes. Leave out classes or model.");
  }

  @Test
  void theHeapEstimateCountsTheClassesOfTheModel() {
    String model = FIRST.model().toString().replace("Nearest", "GraphCut");
    assertThat(graphCutHeap("model", model))
        .isEqualTo(graphCutHeap("classes", 4))
        .isNotEqualTo(graphCutHeap("model", "{}"));
  }

  private static long graphCutHeap(String input, Object value) {
    ProcessSpec process = Catalogue.find("graph-cut").orElseThrow();
    Raster scene = ComputedRaster.of(100, 100, Georeference.NONE, new float[100 * 100]);
    Arguments arguments = Arguments.checkGiven(process, Map.of("coverage", scene, input, value));
    return RunHeap.of(process, arguments, Set.of()).estimate().bytes(1);
  }

  @Test
  void checksTheScene() {
    String dual = FIRST.model().toString().replace("[\"\"]", "[\"VV\", \"VH\"]");
    assertRefused(dual, "is for 2 bands and the scene has 1");
    String uncalibrated = FIRST.model().toString().replace("ted\":true", "ted\":false");
    assertThat(run(SCENE, Map.of("model", uncalibrated)).warnings())
        .anyMatch(warning -> warning.contains("Only one of the model and the scene is calibrated"));
  }

  @Test
  void namesTheProcessThatTakesAnotherModel() {
    ProcessSpec segment = Catalogue.find("segment").orElseThrow();
    assertThatThrownBy(() -> ModelRun.of(segment, SCENE, Map.of("model", FIRST.report())))
        .hasMessageStartingWith("The model is one of sar:Nearest. Run that process");
    String ofSegment = ModelRun.of(segment, SCENE, Map.of()).report();
    assertThatThrownBy(() -> run(SCENE, Map.of("model", ofSegment)))
        .hasMessageStartingWith("The model is one of sar:Segment. Run that process");
    assertThatThrownBy(() -> run(SCENE, Map.of("model", "{\"process\": \"sar:Water\"}")))
        .hasMessageContaining("this report of sar:Water holds no model");
    assertThat(ModelRun.of(segment, SCENE, Map.of("model", ofSegment, "looks", 3)).warnings())
        .contains(SavedModel.overrides("looks"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "\"version\":1 | \"version\":2 | Update sarseg",
        "sarseg-class-model | other | its format",
        "sar:Nearest | '' | names no method",
        "\"keep_noise\" | \"x\" | keep_noise is missing",
        "[2,4,1,3] | [2,4,1,1] | each class's number once",
        "[2,4,1,3] | [2,1,3] | do not fit together",
        "[2,4,1,3] | [2,4,1,3,5] | do not fit together",
        "\"seed\":7 | \"seed\":\"x\" | no seed",
        "\"parameters\" | \"x\" | has no parameters",
        "\"band\" | \"x\" | band is missing",
        "\"band\":0 | \"band\":0.5 | band is missing or of the wrong kind",
        "\"band\":0 | \"band\":4294967296 | band is missing or of the wrong kind",
        "\"band\":0 | \"band\":3 | do not fit together",
        "\"gain\":2,\"band\" | \"gain\":-2,\"band\" | gain is below 0",
        "\"decibels\" | \"x\" | decibels is missing",
        "[-10.0 | [1e999 | wrong kind",
        "[-10.0 | [\"NaN\" | wrong kind",
        "[-10.0 | [null | wrong kind",
        "[-10.0 | [[-10.0 | not JSON"
      })
  void namesWhatIsWrongWithAModel(String from, String to, String message) {
    assertRefused(FIRST.model().toString().replace(from, to), message);
  }

  @Test
  void refusesAModelOfAbsurdSizeOrDepth() {
    String model = FIRST.model().toString();
    assertRefused(model.replace("[-10.0", "[" + "1,".repeat(3 << 20) + "1"), "over 4 MB");
    assertRefused(model.replace("[-10.0", "[".repeat(100_000)), "not JSON");
  }

  private static void assertRefused(String model, String message) {
    assertThatThrownBy(() -> run(SCENE, Map.of("model", model)))
        .isInstanceOf(SarsegException.class)
        .hasMessageContaining(message)
        .hasMessageNotContaining("\n");
  }
}
