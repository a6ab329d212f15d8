package org.sarseg.process.model;

import static org.sarseg.process.model.ModelDocument.array;
import static org.sarseg.process.model.ModelDocument.number;
import static org.sarseg.process.model.ModelDocument.textOf;
import static org.sarseg.process.model.ModelDocument.unreadable;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.sarseg.core.LabelMap;
import org.sarseg.core.Progress;
import org.sarseg.core.SarsegException;
import org.sarseg.core.Segmentation;
import org.sarseg.core.Settings;
import org.sarseg.core.method.ProbabilisticModel;
import org.sarseg.core.segment.Backscatter;
import org.sarseg.core.segment.SegmentModel;
import org.sarseg.core.segment.Tiling;
import org.sarseg.core.shared.polarimetry.MatrixScene;
import org.sarseg.core.speckle.Speckle;
import org.sarseg.process.measure.IncidenceBand;
import org.sarseg.process.measure.Measurement;
import org.sarseg.process.report.Report;
import org.sarseg.process.spec.Input;
import org.sarseg.process.spec.KeepNoise;

/**
 * A model of {@code sar:Segment}, with what is known of the bands that it was fitted on.
 *
 * <p>Its JSON has a version, and every later release reads version 1.
 *
 * @param polarisations for each band, such as VV, or empty text where it was not stated
 * @param calibrated whether the decibels are calibrated backscatter
 * @param keepNoise whether it was fitted with a product's thermal noise left in, as all models of
 *     release 1.0.0 were
 */
public record SavedModel(
    SegmentModel model, List<String> polarisations, boolean calibrated, boolean keepNoise) {
  public static final Input<String> INPUT =
      Input.document(
              "model",
              "Saved model",
              "Applies the classes of an earlier run, with their numbers. Give its report, or the"
                  + " entry model of it.")
          .rarelyNeeded();

  static final String FORMAT = "sarseg-segment-model";
  private static final int VERSION = 1;

  public SavedModel {
    polarisations = List.copyOf(polarisations);
  }

  /** Fits a model on a scene, and returns it ready to label that. */
  public static ProbabilisticModel fit(
      Measurement scene, boolean keepNoise, Settings settings, Progress progress) {
    Optional<IncidenceBand> incidence = scene.incidence();
    Tiling tiling =
        Tiling.fit(scene.scene(), incidence.map(IncidenceBand::angles), settings, progress);
    return new SavedModel(tiling.model(), scene.polarisations(), scene.calibrated(), keepNoise)
        .reporting(tiling, incidence, List.of());
  }

  /** Reads a model's JSON, or a report that holds one. */
  public static SavedModel parse(String text) {
    JsonObject json = ModelDocument.of(text, ModelDocument.SEGMENT);
    if (!FORMAT.equals(textOf(json.get("format")))) {
      throw unreadable("its format is not " + FORMAT);
    }
    ModelDocument.checkVersion(json, VERSION);
    return read(json);
  }

  /** Returns how many classes a model of the process has, or nothing if the run will refuse it. */
  public static OptionalInt classCount(String text, String process) {
    try {
      JsonObject json = ModelDocument.of(text, process);
      int count = array(json, json.has("numbers") ? "numbers" : "classes").size();
      return OptionalInt.of(Math.min(count, Settings.MAX_CLASSES));
    } catch (SarsegException unreadable) {
      return OptionalInt.empty();
    }
  }

  /** Returns the warning for an input whose value a given model replaces. */
  public static String overrides(String input) {
    return "The model has its own "
        + input
        + ", so the value given is not used. Fit a new model to change it.";
  }

  JsonObject toJson() {
    JsonObject json = new JsonObject();
    json.addProperty("format", FORMAT);
    json.addProperty("version", VERSION);
    json.addProperty("calibrated", calibrated);
    if (!keepNoise) {
      json.addProperty(KeepNoise.MODEL_KEY, false);
    }
    json.add("polarisations", new Gson().toJsonTree(polarisations));
    json.add("looks", new Gson().toJsonTree(model.speckle().looks()));
    json.addProperty("correlation", model.speckle().correlation());
    json.addProperty("correlation_area", model.speckle().area());
    json.addProperty("smoothness", model.smoothness());
    json.addProperty("blur", model.blur());
    if (model.drifting()) {
      json.addProperty("drifting", true);
    }
    JsonArray classes = new JsonArray();
    for (List<Backscatter> bands : model.classes()) {
      JsonArray means = new JsonArray();
      JsonArray shapes = new JsonArray();
      for (Backscatter band : bands) {
        means.add(band.meanDb());
        shapes.add(band.shape());
      }
      JsonObject entry = new JsonObject();
      entry.add("mean_db", means);
      entry.add("shape", shapes);
      classes.add(entry);
    }
    json.add("classes", classes);
    return json;
  }

  /** Returns the text of a model file, which is a value for {@link #INPUT}. */
  public String toText() {
    return new GsonBuilder().setPrettyPrinting().create().toJson(toJson()) + "\n";
  }

  /** Returns this model ready to label a scene. The run's report will hold the model, for reuse. */
  public ProbabilisticModel on(Measurement scene, Progress progress) {
    return inBandOrderOf(scene).onScaleOf(scene).labelling(scene, progress);
  }

  /** A matrix puts its co-polar channel first, and release 1.0.0 kept the file's order. */
  private SavedModel inBandOrderOf(Measurement scene) {
    List<String> wanted = scene.polarisations();
    List<Integer> order = wanted.stream().map(polarisations::indexOf).toList();
    if (wanted.contains("")
        || order.contains(-1)
        || order.size() != model.bands()
        || polarisations.size() != model.bands()
        || order.stream().distinct().count() != order.size()
        || !(scene.scene() instanceof MatrixScene)) {
      return this;
    }
    Speckle speckle = model.speckle();
    return new SavedModel(
        new SegmentModel(
            model.classes().stream().map(bands -> order.stream().map(bands::get).toList()).toList(),
            new Speckle(
                order.stream().map(speckle::looks).toList(), speckle.correlation(), speckle.area()),
            model.smoothness(),
            model.blur(),
            model.drifting()),
        wanted,
        calibrated,
        keepNoise);
  }

  /** A model of counts that were not calibrated still fits them once their scale is recovered. */
  private SavedModel onScaleOf(Measurement scene) {
    double gainDb = scene.recoveredCalibrationDb();
    if (calibrated || gainDb == 0) {
      return this;
    }
    List<List<Backscatter>> classes =
        model.classes().stream()
            .map(
                bands ->
                    bands.stream()
                        .map(band -> new Backscatter(band.meanDb() + gainDb, band.shape()))
                        .toList())
            .toList();
    return new SavedModel(
        new SegmentModel(
            classes, model.speckle(), model.smoothness(), model.blur(), model.drifting()),
        polarisations,
        true,
        keepNoise);
  }

  private ProbabilisticModel labelling(Measurement scene, Progress progress) {
    List<String> warnings =
        new ModelOrigin(polarisations, calibrated, keepNoise).warningsFor(scene);
    Optional<IncidenceBand> incidence = model.drifting() ? scene.incidence() : Optional.empty();
    Tiling tiling = Tiling.of(scene.scene(), incidence.map(IncidenceBand::angles), model, progress);
    return reporting(tiling, incidence, warnings);
  }

  private ProbabilisticModel reporting(
      Tiling tiling, Optional<IncidenceBand> incidence, List<String> warnings) {
    Map<String, Object> drift = new LinkedHashMap<>();
    drift.put("rangeDb", tiling.driftDb().stream().map(range -> Report.round(range, 1)).toList());
    drift.put("incidence", incidence.map(IncidenceBand::source).orElse("none"));
    return new ReportingModel(tiling) {
      @Override
      public Segmentation describe(LabelMap labels) {
        return new Segmentation(
            labels, model.parameters(), Map.of("model", toJson(), "drift", drift), warnings);
      }
    };
  }

  private static SavedModel read(JsonObject json) {
    List<Double> looks = numbers(json, "looks");
    List<List<Backscatter>> classes = new ArrayList<>();
    for (JsonElement element : array(json, "classes")) {
      JsonObject entry = element instanceof JsonObject object ? object : new JsonObject();
      List<Double> means = numbers(entry, "mean_db");
      List<Double> shapes = numbers(entry, "shape");
      if (means.size() != shapes.size()) {
        throw unreadable("a class has not one shape for each mean_db");
      }
      classes.add(
          IntStream.range(0, means.size())
              .mapToObj(band -> new Backscatter(means.get(band), shapes.get(band)))
              .toList());
    }
    Speckle speckle =
        new Speckle(
            looks,
            number(json.get("correlation"), "correlation"),
            number(json.get("correlation_area"), "correlation_area"));
    return new SavedModel(
        new SegmentModel(
            classes,
            speckle,
            number(json.get("smoothness"), "smoothness"),
            (int) number(json.get("blur"), "blur"),
            textOf(json.get("drifting")).equals("true")),
        array(json, "polarisations").stream().map(ModelDocument::textOf).toList(),
        textOf(json.get("calibrated")).equals("true"),
        !textOf(json.get(KeepNoise.MODEL_KEY)).equals("false"));
  }

  private static List<Double> numbers(JsonObject json, String name) {
    return array(json, name).stream().map(element -> number(element, name)).toList();
  }
}
