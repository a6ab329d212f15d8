package org.sarseg.process.model;

import java.util.ArrayList;
import java.util.List;
import org.sarseg.core.SarsegException;
import org.sarseg.process.measure.Measurement;

/**
 * What is known of the bands that a model was fitted on.
 *
 * @param polarisations for each band, such as VV, or empty text where it was not stated
 * @param calibrated whether the values were calibrated backscatter
 * @param keepNoise whether a product's thermal noise was left in
 */
public record ModelOrigin(List<String> polarisations, boolean calibrated, boolean keepNoise) {
  public ModelOrigin {
    polarisations = List.copyOf(polarisations);
  }

  /** Returns why the classes may not fit a scene. Throws if it has other polarisations. */
  List<String> warningsFor(Measurement scene) {
    checkPolarisations(scene.polarisations());
    List<String> warnings = new ArrayList<>(calibrationWarnings(calibrated, scene));
    if (scene.acquisition().filter(product -> product.noiseRemoved() == keepNoise).isPresent()) {
      warnings.add(
          "Only one of the model and the scene has its thermal noise removed, so the dark classes"
              + " may not fit. Fit a new model.");
    }
    return warnings;
  }

  static List<String> calibrationWarnings(boolean calibrated, Measurement scene) {
    return scene.calibrated() == calibrated
        ? List.of()
        : List.of(
            "Only one of the model and the scene is calibrated, so the classes may not fit."
                + " Check units, or fit a new model.");
  }

  private void checkPolarisations(List<String> found) {
    for (int band = 0; band < Math.min(polarisations.size(), found.size()); band++) {
      if (!polarisations.get(band).isEmpty()
          && !found.get(band).isEmpty()
          && !polarisations.get(band).equals(found.get(band))) {
        throw SarsegException.badInput(
            "band",
            "The model has another polarisation where a scene has "
                + found.get(band)
                + ". Choose the same bands in the same order with band.");
      }
    }
  }
}
