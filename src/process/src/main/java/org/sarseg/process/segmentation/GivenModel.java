package org.sarseg.process.segmentation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.sarseg.core.LabelMap;
import org.sarseg.core.SarsegException;
import org.sarseg.core.Segmentation;
import org.sarseg.core.Window;
import org.sarseg.core.method.ClassMethod;
import org.sarseg.core.method.FittedModel;
import org.sarseg.process.model.SavedClassModel;
import org.sarseg.process.model.SavedModel;

/** Labels with a model that the user gave, which may be damaged, or not suit the request. */
final class GivenModel<M> implements FittedModel {
  private final SavedClassModel<M> saved;
  private final Map<String, Object> given;
  private final List<String> sceneWarnings;
  private final FittedModel labeller;

  /**
   * Throws if the model cannot serve the scene or the number of classes that is asked for.
   *
   * @param given the values that the request states for the inputs of a fit
   */
  GivenModel(
      ClassMethod<M> method,
      SavedClassModel<M> saved,
      Map<String, Object> given,
      MethodContext context) {
    this.saved = saved;
    this.given = given;
    int classes = saved.numbers().size();
    if (isOverridden(SegmentationProcess.CLASSES.name(), classes)) {
      throw SarsegException.badInput(
          "classes", "The model has " + classes + " classes. Leave out classes or model.");
    }
    sceneWarnings = saved.warningsFor(context.measurement());
    labeller = guarded(() -> method.apply(saved.parameters(), context.scene(), saved.settings()));
  }

  @Override
  public List<Window> tiles() {
    return guarded(labeller::tiles);
  }

  @Override
  public void label(Window tile, LabelMap.Builder map) {
    guarded(
        () -> {
          labeller.label(tile, map);
          return map;
        });
  }

  /** The report shows the model's values for the inputs of a fit. */
  @Override
  public Segmentation describe(LabelMap labels) {
    Segmentation found = guarded(() -> labeller.describe(labels));
    Map<String, Object> used = new HashMap<>(saved.inputs());
    used.putAll(found.parameters());
    List<String> warnings = new ArrayList<>(sceneWarnings);
    for (String name : given.keySet()) {
      if (isOverridden(name, used.getOrDefault(name, ""))) {
        warnings.add(SavedModel.overrides(name));
      }
    }
    warnings.addAll(found.warnings());
    return new Segmentation(found.labels(), used, found.details(), warnings);
  }

  /** What the fit was given is no conflict: a batch sends it along with the shared model. */
  private boolean isOverridden(String name, Object used) {
    Object value = given.get(name);
    return value != null
        && !SavedClassModel.plain(value).equals(saved.inputs().get(name))
        && !SavedClassModel.plain(value).equals(SavedClassModel.plain(used));
  }

  /** A record checks its own values, but cannot tell whether its lists suit the scene's bands. */
  private static <T> T guarded(Supplier<T> work) {
    try {
      return work.get();
    } catch (IndexOutOfBoundsException
        | NegativeArraySizeException
        | IllegalArgumentException
        | ArithmeticException e) {
      throw SavedClassModel.inconsistent();
    }
  }
}
