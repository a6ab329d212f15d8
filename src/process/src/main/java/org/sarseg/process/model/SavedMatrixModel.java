package org.sarseg.process.model;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sarseg.core.LabelMap;
import org.sarseg.core.SarsegException;
import org.sarseg.core.Segmentation;
import org.sarseg.core.Settings;
import org.sarseg.core.method.ProbabilisticModel;
import org.sarseg.core.method.SegmentationMethod;
import org.sarseg.core.method.polarimetric.PolarimetricSegment;
import org.sarseg.core.method.polarimetric.ScatteringClass;
import org.sarseg.core.shared.polarimetry.Basis;
import org.sarseg.core.shared.polarimetry.MatrixScene;
import org.sarseg.process.measure.Measurement;

/**
 * A model of {@code sar:Segment} for polarimetric scenes. Its JSON has a format and a version of
 * its own, and is a value for {@link SavedModel#INPUT}.
 *
 * @param channels as {@link #channelsOf} names them
 * @param calibrated whether the decibels are calibrated backscatter
 */
public record SavedMatrixModel(String channels, boolean calibrated, List<ScatteringClass> classes) {
  static final String FORMAT = "sarseg-polarimetric-model";
  private static final int VERSION = 1;
  private static final String FULL = "quad-pol";

  /** The share of the fit's time that surveying the scene takes. */
  private static final double SURVEY_SHARE = 0.6;

  /** Names what a matrix holds. One model serves all matrices of one name, such as C3 and T3. */
  public static String channelsOf(Basis basis) {
    return switch (basis) {
      case PAULI, LEXICOGRAPHIC -> FULL;
      case CO_POLAR, CO_POLAR_PAULI -> "HH and VV";
      case CO_AND_CROSS -> "co-pol and cross-pol";
    };
  }

  /**
   * Reads a model's JSON, or a report that holds one. Returns nothing if it is Segment's other kind
   * of model.
   */
  public static Optional<SavedMatrixModel> parse(String text) {
    JsonObject json = ModelDocument.of(text, ModelDocument.SEGMENT);
    return FORMAT.equals(ModelDocument.textOf(json.get("format")))
        ? Optional.of(read(json))
        : Optional.empty();
  }

  /** Returns the method that fits a model on a scene of matrices. The run's report will hold it. */
  public static SegmentationMethod fitting(MatrixScene matrices, boolean calibrated) {
    return (scene, settings, progress) -> {
      PolarimetricSegment survey =
          new PolarimetricSegment(matrices, settings, progress.part(0, SURVEY_SHARE));
      List<ScatteringClass> classes =
          PolarimetricSegment.fit(
              survey.sample(), matrices.order(), settings, progress.part(SURVEY_SHARE, 1));
      SavedMatrixModel model =
          new SavedMatrixModel(channelsOf(matrices.basis()), calibrated, classes);
      return new Reported(survey.labeller(classes), model, List.of());
    };
  }

  /** Returns the method that applies this model. Throws if the scene has other channels. */
  public SegmentationMethod applying(Measurement measurement) {
    if (!(measurement.scene() instanceof MatrixScene matrices
        && channelsOf(matrices.basis()).equals(channels))) {
      throw SarsegException.badInput(
          SavedModel.INPUT.name(),
          "The model is for a polarimetric matrix ("
              + channels
              + "), which this scene does not have."
              + " Give such a scene with all its bands, or fit a new model.");
    }
    return (scene, settings, progress) ->
        new Reported(
            new PolarimetricSegment(matrices, settings, progress).labeller(classes),
            this,
            ModelOrigin.calibrationWarnings(calibrated, measurement));
  }

  /** Returns the text of a model file. */
  public String toText() {
    return new GsonBuilder().setPrettyPrinting().create().toJson(toJson()) + "\n";
  }

  private JsonObject toJson() {
    JsonObject json = new JsonObject();
    json.addProperty("format", FORMAT);
    json.addProperty("version", VERSION);
    json.addProperty("channels", channels);
    json.addProperty("calibrated", calibrated);
    json.add("classes", new Gson().toJsonTree(classes));
    return json;
  }

  private static SavedMatrixModel read(JsonObject json) {
    ModelDocument.checkVersion(json, VERSION);
    String channels = ModelDocument.textOf(json.get("channels"));
    List<ScatteringClass> classes =
        ModelDocument.array(json, "classes").stream().map(SavedMatrixModel::readClass).toList();
    int order = channels.equals(FULL) ? 3 : 2;
    if (classes.isEmpty() || classes.size() > Settings.MAX_CLASSES) {
      throw ModelDocument.unreadable("it has not 1 to " + Settings.MAX_CLASSES + " classes");
    }
    if (!classes.stream().allMatch(one -> one.isValid(order))) {
      throw ModelDocument.unreadable("a class has an impossible share, mean or covariance");
    }
    return new SavedMatrixModel(
        channels, ModelDocument.textOf(json.get("calibrated")).equals("true"), classes);
  }

  private static ScatteringClass readClass(JsonElement element) {
    JsonObject entry = element instanceof JsonObject object ? object : new JsonObject();
    return new ScatteringClass(
        ModelDocument.number(entry.get("share"), "share"),
        vector(ModelDocument.array(entry, "mean"), "mean"),
        ModelDocument.array(entry, "covariance").stream()
            .map(
                row ->
                    vector(
                        row.isJsonArray() ? row.getAsJsonArray().asList() : List.of(),
                        "covariance"))
            .toArray(double[][]::new));
  }

  private static double[] vector(List<JsonElement> elements, String name) {
    return elements.stream().mapToDouble(element -> ModelDocument.number(element, name)).toArray();
  }

  /**
   * A labeller whose report holds its model, with the classes in the order of their final numbers.
   */
  private static final class Reported extends ReportingModel {
    private final SavedMatrixModel saved;
    private final List<String> warnings;

    Reported(ProbabilisticModel labeller, SavedMatrixModel saved, List<String> warnings) {
      super(labeller);
      this.saved = saved;
      this.warnings = warnings;
    }

    @Override
    public Segmentation describe(LabelMap labels) {
      return withModel(labeller.describe(labels), saved.classes);
    }

    /** A class that kept no pixel goes last. */
    @Override
    public Segmentation renumber(Segmentation described, int[] numbers) {
      return withModel(
          described,
          IntStream.rangeClosed(1, saved.classes.size())
              .boxed()
              .sorted(
                  Comparator.comparingInt(
                      label ->
                          label < numbers.length && numbers[label] > 0
                              ? numbers[label]
                              : Integer.MAX_VALUE))
              .map(label -> saved.classes.get(label - 1))
              .toList());
    }

    private Segmentation withModel(Segmentation found, List<ScatteringClass> classes) {
      Map<String, Object> details = new HashMap<>(found.details());
      details.put(
          "model", new SavedMatrixModel(saved.channels, saved.calibrated, classes).toJson());
      return new Segmentation(found.labels(), found.parameters(), details, warnings);
    }
  }
}
