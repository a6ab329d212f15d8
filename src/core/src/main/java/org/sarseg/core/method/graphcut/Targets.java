package org.sarseg.core.method.graphcut;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sarseg.core.Progress;
import org.sarseg.core.Scene;
import org.sarseg.core.Segmentation;
import org.sarseg.core.Settings;
import org.sarseg.core.method.WholeSceneMethod;
import org.sarseg.core.shared.grid.IntensityImage;
import org.sarseg.core.speckle.Speckle;

/**
 * Labels a high-resolution chip as shadow, clutter and target: the EMGC algorithm of Dai, Yang, Zou
 * and Sun (2009) on the task that it was made for. {@link GraphCut} has the full reference. Where
 * nothing is detected, all is clutter.
 *
 * <p>Steps 1 and 2 of {@link #segment} are those of the paper's section 2.3.
 * docs/methods/targets.md lists where this departs from the paper, and why.
 *
 * @param smoothness multiplies the prior, from 0 to 100
 */
public record Targets(BoundaryPrior prior, double smoothness, Estimation estimation)
    implements WholeSceneMethod {
  public static final Targets DEFAULT = new Targets(BoundaryPrior.IMPROVED, 1);

  public static final int SHADOW = 1;
  public static final int CLUTTER = 2;
  public static final int TARGET = 3;

  /**
   * Convergence is judged against this many times the targets' area, not the whole chip, which is
   * mostly clutter. The labels have then settled when a cut changes at most one pixel for every
   * hundred of the targets.
   */
  private static final long REFERENCE_PIXELS_PER_TARGET_PIXEL = 10;

  public Targets {
    EnergyWeights.checkSmoothness(smoothness);
  }

  public Targets(BoundaryPrior prior, double smoothness) {
    this(prior, smoothness, Estimation.EM_WITH_CUTS);
  }

  /** Returns the bytes of heap that a run needs for each pixel. */
  public static double bytesPerPixel(int bands) {
    return 40 + 4.0 * bands;
  }

  @Override
  public Segmentation segment(Scene scene, Settings settings, Progress progress) {
    LabelField.checkMemory("Targets", scene, 3, bytesPerPixel(scene.bands()));

    // 1. Label by the power-ratio detector, and fit the first mixture (equation 3) to those labels.
    PowerRatioDetector detector =
        PowerRatioDetector.of(
            IntensityImage.read(scene, progress.part(0, 0.05)), progress.part(0.05, 0.15));
    IntensityImage image = detector.image();
    Speckle speckle = Speckle.estimate(scene, settings);
    EnergyWeights weights = EnergyWeights.forChip(prior, smoothness, speckle);
    LabelField field = new LabelField(image, detector.labels());
    new TargetShadowRules(image, field.labels(), progress.part(0.15, 0.15))
        .dropUnconfirmed(detector);
    ChipMixture mixture = ChipMixture.fit(image, field.labels(), speckle);

    // 2. Alternate expectation maximisation and graph cuts.
    CutSchedule schedule =
        new CutSchedule(
            REFERENCE_PIXELS_PER_TARGET_PIXEL * mixture.targetPixels(), progress.part(0.15, 0.95));
    while (mixture.targetPixels() > 0 && !schedule.isFinished()) {
      byte[] before = field.labels();
      // 2a. E step: the energies D and V (equations 4, 7 and 8).
      // 2b. Graph cut: the labels that minimise their sum (equation 6).
      field.cut(mixture, weights, schedule.reach(), schedule.progress());
      new TargetShadowRules(image, field.labels(), schedule.progress()).dropUnconfirmed(detector);
      // 2c. Test for convergence.
      schedule.recordCut(field.changesSince(before));
      // 2d. M step: each class's mean and looks, from the cut's labels (equation 5).
      if (estimation == Estimation.EM_WITH_CUTS) {
        mixture = ChipMixture.fit(image, field.labels(), speckle);
      }
    }

    // 3. Join each shadow to its target. This step is not in the paper.
    new TargetShadowRules(image, field.labels(), progress).closeGaps();

    Map<String, Object> details = new LinkedHashMap<>();
    details.put("detection_db", detector.targetDb());
    details.put(
        EmgcReport.KEY,
        EmgcReport.entry(
            schedule.convergence(), weights, mixture.gammas().unscaled(image.scales())));
    List<String> warnings =
        mixture.targetPixels() > 0 ? List.of() : List.of("No target stands out from the clutter.");
    return new Segmentation(
        field.toLabelMap(), EmgcReport.parameters(prior, smoothness, speckle), details, warnings);
  }
}
