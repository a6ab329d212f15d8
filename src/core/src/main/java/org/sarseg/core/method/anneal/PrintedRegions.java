package org.sarseg.core.method.anneal;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.sarseg.core.Progress;
import org.sarseg.core.Segmentation;
import org.sarseg.core.shared.grid.IntensityImage;
import org.sarseg.core.shared.sampling.SceneSample;

/**
 * The paper's segmentation in the order of its outline, to compare {@link AnnealRegions} with: a
 * fixed number of regions is annealed once, and only then merged. It holds its scene in memory.
 *
 * @param cellSide of the first squares in pixels, or else as {@link AnnealRegions} chooses it
 */
public record PrintedRegions(
    double falseAlarmRate, AnnealingVariant variant, OptionalInt cellSide, boolean merges) {
  /** As many sweeps as {@link AnnealRegions} takes in all, over the same temperatures. */
  private static final CoolingSchedule COOLING = new CoolingSchedule(1.2, 0.1, 112);

  public Segmentation segment(SceneSample sample, long seed) {
    // 1. Initialise.
    FeatureImage image =
        FeatureImage.of(
            IntensityImage.read(sample.scene(), Progress.NONE),
            sample.speckle(),
            RegionFeature.INTENSITY);
    FalseAlarmCalibration calibration = variant.calibrate(image, Integer.MAX_VALUE, falseAlarmRate);
    Configuration regions =
        new Configuration(
            image, Tessellation.squares(image.values(), cellSide.orElse(image.cellSide())));

    // 2. Anneal.
    new MetropolisAnnealer(regions, calibration.shapeWeight(), seed)
        .anneal(variant.cooling(COOLING), Progress.NONE);

    // 3. Tidy up.
    if (merges) {
      SegmentMerger.merge(regions, calibration, 1, Integer.MAX_VALUE, Progress.NONE);
    }
    return new Segmentation(
        regions.toLabelMap(), calibration.parameters(image), Map.of(), List.of());
  }
}
