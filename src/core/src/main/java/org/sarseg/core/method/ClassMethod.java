package org.sarseg.core.method;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sarseg.core.LabelMap;
import org.sarseg.core.Progress;
import org.sarseg.core.Scene;
import org.sarseg.core.Segmentation;
import org.sarseg.core.Settings;
import org.sarseg.core.Window;
import org.sarseg.core.shared.sampling.SceneSample;

/**
 * A method whose classes are learned from a sample, and can be saved and applied to other scenes.
 *
 * @param <M> the model: a record of numbers, text, arrays, lists and such records, which holds all
 *     that labelling needs. It is saved as JSON under its components' names, so those are promised
 *     to users. Its constructor checks its values, since they may come from a file.
 */
public interface ClassMethod<M> extends SegmentationMethod {
  /**
   * A model, and what the report says of its fit.
   *
   * @param model its classes are numbered from 1, dark to bright in the first band
   */
  record Learned<M>(M model, Map<String, Object> details, List<String> warnings) {}

  Class<M> modelType();

  Learned<M> learn(SceneSample sample, Settings settings, Progress progress);

  /**
   * Makes a model ready to label a scene, which has as many bands as the sample had. Of the
   * settings, only the seed counts. The parameters that it describes include {@code classes}.
   */
  FittedModel apply(M model, Scene scene, Settings settings);

  @Override
  default FittedModel fit(Scene scene, Settings settings, Progress progress) {
    SceneSample sample = SceneSample.of(scene, settings, progress.part(0, 0.1));
    return applyLearned(learn(sample, settings, progress.part(0.1, 1)), scene, settings);
  }

  /** As {@link #apply}, and describes the fit too. */
  default FittedModel applyLearned(Learned<M> learned, Scene scene, Settings settings) {
    FittedModel applied = apply(learned.model(), scene, settings);
    return new FittedModel() {
      @Override
      public List<Window> tiles() {
        return applied.tiles();
      }

      @Override
      public void label(Window tile, LabelMap.Builder map) {
        applied.label(tile, map);
      }

      @Override
      public Segmentation describe(LabelMap labels) {
        Segmentation found = applied.describe(labels);
        Map<String, Object> details = new LinkedHashMap<>(learned.details());
        details.putAll(found.details());
        List<String> warnings = new ArrayList<>(learned.warnings());
        warnings.addAll(found.warnings());
        return new Segmentation(found.labels(), found.parameters(), details, warnings);
      }
    };
  }
}
