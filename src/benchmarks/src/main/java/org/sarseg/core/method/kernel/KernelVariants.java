package org.sarseg.core.method.kernel;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.sarseg.core.LabelMap;
import org.sarseg.core.Progress;
import org.sarseg.core.Scene;
import org.sarseg.core.Settings;
import org.sarseg.core.method.kernel.SearchOptions.Draw;
import org.sarseg.core.method.kernel.SearchOptions.Objectives;
import org.sarseg.core.shared.cluster.WeightedPoints;
import org.sarseg.core.speckle.Speckle;

/**
 * Clusters one scene's superpixels in each of the ways that the study of kernel clustering
 * compares. It is in this package because the method's parts are package-private.
 */
public final class KernelVariants {
  /** Each but the first differs from {@link #OURS} only in what its title says. */
  public enum Variant {
    PRINTED("As printed"),
    OURS("Ours"),
    FIRST_SOLUTION("Its first solution"),
    PLAIN_START("Plain random start, evolved"),
    PLAIN_FIRST_SOLUTION("Plain random start, not evolved"),
    RESTARTS("Equation 4 alone, best of 100 starts"),
    XIE_BENI("Xie-Beni alone"),
    JM("Jm alone"),
    ONE_POPULATION("One population");

    private final String title;

    Variant(String title) {
      this.title = title;
    }

    public String title() {
      return title;
    }
  }

  /** The labels of the chosen solution, and the lowest value of each objective on the front. */
  public record Result(LabelMap labels, double xieBeni, double jm) {}

  /** So many starts, of so many steps each, take as many steps as the evolution has offspring. */
  private static final int RESTARTS = 100;

  private final Scene scene;
  private final Superpixels superpixels;
  private final WeightedPoints representatives;

  /** Filters the scene and cuts its superpixels, once for all variants. */
  public KernelVariants(Scene scene) {
    this.scene = scene;
    Speckle speckle = Speckle.estimate(scene, Settings.AUTOMATIC);
    superpixels = KernelClustering.preprocess(scene, scene.bounds(), speckle, Progress.NONE);
    representatives = represent(superpixels);
  }

  public Result run(Variant variant, int classes, long seed) {
    Superpixels points = variant == Variant.PRINTED ? inGreyValues() : superpixels;
    WeightedPoints data = variant == Variant.PRINTED ? represent(points) : representatives;
    double bandwidth = KernelClustering.bandwidth(data);
    List<ClusteringSolution> front =
        variant == Variant.RESTARTS
            ? restart(data, bandwidth, classes, seed)
            : new CooperativeEvolution(data, bandwidth, classes, options(variant), seed)
                .paretoFront(Progress.NONE);
    double[][] centres = KernelClustering.chooseSolution(front).centres();
    int[] labels = points.labelPixels(mean -> ClusteringSolution.nearest(centres, mean) + 1);
    return new Result(
        LabelMap.of(scene.width(), scene.height(), labels),
        front.stream().mapToDouble(ClusteringSolution::xieBeni).min().orElseThrow(),
        front.stream().mapToDouble(ClusteringSolution::jm).min().orElseThrow());
  }

  private static SearchOptions options(Variant variant) {
    SearchOptions ours = SearchOptions.STANDARD;
    return switch (variant) {
      case OURS, RESTARTS -> ours;
      case PRINTED -> ours.withDraw(Draw.DATA_POINT);
      case FIRST_SOLUTION -> ours.withoutEvolution();
      case PLAIN_START -> ours.withDraw(Draw.DATA_POINT).withoutUpdate();
      case PLAIN_FIRST_SOLUTION -> options(Variant.PLAIN_START).withoutEvolution();
      case XIE_BENI -> ours.withObjectives(Objectives.XIE_BENI);
      case JM -> ours.withObjectives(Objectives.JM);
      case ONE_POPULATION -> ours.withOnePopulation();
    };
  }

  /** The paper clusters a picture's grey values, which are amplitudes, and weights no point. */
  private Superpixels inGreyValues() {
    double[][] amplitudes =
        Stream.of(superpixels.means())
            .map(mean -> Arrays.stream(mean).map(log -> StrictMath.exp(log / 2)).toArray())
            .toArray(double[][]::new);
    double[] ones = new double[amplitudes.length];
    Arrays.fill(ones, 1);
    return new Superpixels(superpixels.basins(), amplitudes, ones);
  }

  /** Kernel fuzzy c-means from many random starts: what one would do without an evolution. */
  private static List<ClusteringSolution> restart(
      WeightedPoints data, double bandwidth, int classes, long seed) {
    KernelIndices indices = new KernelIndices(data.points(), data.weights(), bandwidth, classes);
    SplittableRandom random = new SplittableRandom(seed);
    return Stream.generate(
            () -> {
              double[][] centres = new double[classes][];
              Arrays.setAll(centres, k -> data.points()[random.nextInt(data.points().length)]);
              for (int step = 0; step < RESTARTS; step++) {
                centres = indices.updateCentres(centres);
              }
              return indices.evaluate(centres);
            })
        .limit(RESTARTS)
        .toList();
  }

  private static WeightedPoints represent(Superpixels points) {
    return new WeightedPoints(points.means(), points.sizes(), KernelClustering.MAX_REPRESENTATIVES);
  }
}
