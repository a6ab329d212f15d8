package org.sarseg.core.method.graphcut;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.sarseg.core.Progress;
import org.sarseg.core.Scene;
import org.sarseg.core.Settings;
import org.sarseg.core.method.ClassMethod;
import org.sarseg.core.method.FittedModel;
import org.sarseg.core.shared.cluster.InitialClasses;
import org.sarseg.core.shared.grid.IntensityImage;
import org.sarseg.core.shared.sampling.SceneSample;
import org.sarseg.core.speckle.Speckle;

/**
 * Fits a Gamma mixture by expectation maximisation (EM), in turn with graph cuts (GC) on a Potts
 * prior that depends on the data. This is the EMGC algorithm of Dai Dengxin, Yang Wen, Zou Tongyuan
 * and Sun Hong (2009), "A Fast and Effective Segmentation Algorithm for MSTAR SAR Target Chips".
 * Equation numbers in this package are that paper's, and the steps of {@link #learn} and {@link
 * #apply} are those of its section 2.3. The loop runs on a sample, and its last cut on every tile.
 *
 * <p>This class takes any number of classes, numbered from 1, dark to bright in the first band.
 * {@link Targets} has the paper's three. docs/methods/graph-cut.md lists where this departs from
 * the paper, and why.
 *
 * @param smoothness multiplies the prior, from 0 to 100
 */
public record GraphCut(BoundaryPrior prior, double smoothness, Estimation estimation)
    implements ClassMethod<GraphCutModel> {
  public static final GraphCut DEFAULT = new GraphCut(BoundaryPrior.POTTS, 1);

  public GraphCut {
    EnergyWeights.checkSmoothness(smoothness);
  }

  public GraphCut(BoundaryPrior prior, double smoothness) {
    this(prior, smoothness, Estimation.EM_WITH_CUTS);
  }

  @Override
  public Class<GraphCutModel> modelType() {
    return GraphCutModel.class;
  }

  @Override
  public Learned<GraphCutModel> learn(SceneSample sample, Settings settings, Progress progress) {
    IntensityImage image = IntensityImage.read(sample.scene(), progress.part(0, 0.05));
    Speckle speckle = sample.speckle();
    EnergyWeights weights = EnergyWeights.forScene(prior, smoothness, speckle);

    // 1. Label by power ratios, and fit the first Gamma mixture (equation 3) to those labels.
    InitialClasses initial = InitialClasses.of(image, speckle, settings, progress.part(0.05, 0.15));
    LabelField field = new LabelField(image, initial.labels());
    MaximisationStep maximisation = new MaximisationStep(image, field, speckle, settings.classes());
    GammaMixture mixture = maximisation.run(initial.count());

    // 2. Alternate expectation maximisation and graph cuts.
    CutSchedule schedule =
        new CutSchedule(IntStream.of(mixture.sizes()).sum(), progress.part(0.15, 1));
    while (estimation == Estimation.EM_WITH_CUTS
        && mixture.classes() > 1
        && !schedule.isFinished()) {
      byte[] before = field.labels();
      // 2a. E step: the energies D and V (equations 4, 7 and 8).
      // 2b. Graph cut: the labels that minimise their sum (equation 6).
      field.cut(mixture, weights, schedule.reach(), schedule.progress());
      // 2c. Test for convergence.
      schedule.recordCut(field.changesSince(before));
      // 2d. M step: each class's mean and looks, from the cut's labels (equation 5).
      mixture = maximisation.run(mixture.classes());
      // Not in the paper: restore a class that was asked for and has emptied.
      if (schedule.hasFullCutLeft() && maximisation.replaceLostClass(mixture)) {
        mixture = maximisation.run(mixture.classes() + 1);
        schedule.reopen();
      }
    }

    GraphCutModel model =
        new GraphCutModel(
            mixture.unscaled(image.scales()),
            weights,
            prior,
            smoothness,
            speckle,
            schedule.convergence());
    return new Learned<>(model, Map.of(), List.of());
  }

  @Override
  public FittedModel apply(GraphCutModel model, Scene scene, Settings settings) {
    // 3. The result: steps 2a and 2b once more, under the final parameters.
    return new TileCuts(model, scene, TileCuts.SIDE, TileCuts.MARGIN);
  }
}
