package org.sarseg.process.model;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.sarseg.core.SarsegException;
import org.sarseg.core.Settings;
import org.sarseg.core.method.ClassMethod;
import org.sarseg.process.measure.Measurement;
import org.sarseg.process.spec.KeepNoise;

/**
 * The model of any {@link ClassMethod}, as a value for {@link SavedModel#INPUT}. Its JSON has a
 * version, and every later release reads version 1.
 *
 * @param process the id of the process that takes it
 * @param inputs the values that the fit was given, by name: numbers, text and booleans
 * @param numbers for each of the method's classes in turn, its number in the labels
 * @param parameters the method's own record
 */
public record SavedClassModel<M>(
    String process,
    ModelOrigin origin,
    SortedMap<String, Object> inputs,
    List<Integer> numbers,
    M parameters) {
  static final String FORMAT = "sarseg-class-model";

  /** Not "process", which is how a file is known for a report. */
  static final String METHOD_KEY = "method";

  private static final int VERSION = 1;
  private static final String SEED = "seed";
  private static final String PARAMETERS_KEY = "parameters";

  /** The longest choice among a process's inputs is far shorter. */
  private static final int MAX_INPUT_LENGTH = 40;

  /** The keys that {@link RecordJson} checks. */
  private record Header(
      boolean calibrated, boolean keep_noise, List<String> polarisations, List<Integer> numbers) {}

  public SavedClassModel {
    SortedMap<String, Object> plain = new TreeMap<>(inputs);
    plain.replaceAll((name, value) -> plain(value));
    inputs = Collections.unmodifiableSortedMap(plain);
    numbers = List.copyOf(numbers);
  }

  /** Reads a model's JSON, or a report that holds one. Throws if it is another process's. */
  public static <M> SavedClassModel<M> parse(String text, String process, Class<M> type) {
    JsonObject json = ModelDocument.of(text, process);
    ModelDocument.checkVersion(json, VERSION);
    Header header = RecordJson.read(json, Header.class);
    List<Integer> sorted = header.numbers.stream().sorted().toList();
    if (sorted.isEmpty()
        || !sorted.equals(IntStream.rangeClosed(1, sorted.size()).boxed().toList())) {
      throw ModelDocument.unreadable("numbers does not hold each class's number once");
    }
    SortedMap<String, Object> inputs = new TreeMap<>();
    object(json, "inputs").asMap().forEach((name, value) -> inputs.put(name, literal(value)));
    if (!(inputs.get(SEED) instanceof Long)) {
      throw ModelDocument.unreadable("its inputs have no seed");
    }
    return new SavedClassModel<>(
        process,
        new ModelOrigin(header.polarisations, header.calibrated, header.keep_noise),
        inputs,
        header.numbers,
        RecordJson.read(object(json, PARAMETERS_KEY), type));
  }

  /** Returns the failure for a model whose values contradict each other. */
  public static SarsegException inconsistent() {
    return ModelDocument.unreadable("its values do not fit together");
  }

  /** Gives a whole number one form, so that values from JSON and from inputs can be compared. */
  public static Object plain(Object value) {
    return value instanceof Number number && number.doubleValue() == (double) number.longValue()
        ? number.longValue()
        : value;
  }

  public SavedClassModel<M> withNumbers(List<Integer> others) {
    return new SavedClassModel<>(process, origin, inputs, others, parameters);
  }

  /** Returns what labelling takes: the seed of the fit, so that it gives that run's labels. */
  public Settings settings() {
    return Settings.AUTOMATIC.withSeed(inputs.get(SEED) instanceof Long seed ? seed : 1);
  }

  /** Returns why the classes may not fit a scene. Throws if it has other bands. */
  public List<String> warningsFor(Measurement scene) {
    if (origin.polarisations().size() != scene.scene().bands()) {
      throw SarsegException.badInput(
          SavedModel.INPUT.name(),
          String.format(
              Locale.ROOT,
              "The model is for %d bands and the scene has %d. Choose matching bands with band,"
                  + " or fit a new model.",
              origin.polarisations().size(),
              scene.scene().bands()));
    }
    return origin.warningsFor(scene);
  }

  public JsonObject toJson() {
    JsonObject json = new JsonObject();
    json.addProperty("format", FORMAT);
    json.addProperty("version", VERSION);
    json.addProperty(METHOD_KEY, process);
    json.addProperty("calibrated", origin.calibrated());
    json.addProperty(KeepNoise.MODEL_KEY, origin.keepNoise());
    json.add("polarisations", new Gson().toJsonTree(origin.polarisations()));
    json.add("inputs", new Gson().toJsonTree(new TreeMap<>(inputs), Map.class));
    json.add("numbers", new Gson().toJsonTree(numbers));
    json.add(PARAMETERS_KEY, RecordJson.write(parameters));
    return json;
  }

  /** Returns the text of a model file. */
  public String toText() {
    return new GsonBuilder().setPrettyPrinting().create().toJson(toJson()) + "\n";
  }

  private static JsonObject object(JsonObject json, String name) {
    if (json.get(name) instanceof JsonObject object) {
      return object;
    }
    throw ModelDocument.unreadable("it has no " + name);
  }

  private static Object literal(JsonElement element) {
    if (!(element instanceof JsonPrimitive value)
        || value.getAsString().length() > MAX_INPUT_LENGTH) {
      throw ModelDocument.unreadable("one of its inputs is of the wrong kind");
    }
    if (value.isNumber()) {
      return plain(ModelDocument.number(value, "one of its inputs"));
    }
    return value.isBoolean() ? value.getAsBoolean() : value.getAsString();
  }
}
