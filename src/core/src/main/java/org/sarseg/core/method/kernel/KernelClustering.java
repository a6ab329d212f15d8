package org.sarseg.core.method.kernel;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.sarseg.core.LabelMap;
import org.sarseg.core.Progress;
import org.sarseg.core.Scene;
import org.sarseg.core.Segmentation;
import org.sarseg.core.Settings;
import org.sarseg.core.Window;
import org.sarseg.core.Workers;
import org.sarseg.core.method.ClassMethod;
import org.sarseg.core.method.FittedModel;
import org.sarseg.core.method.OverlappingTiles;
import org.sarseg.core.shared.cluster.WeightedPoints;
import org.sarseg.core.shared.despeckle.NonLocalMeans;
import org.sarseg.core.shared.math.FastLog;
import org.sarseg.core.shared.sampling.PixelSampler;
import org.sarseg.core.shared.sampling.SceneSample;
import org.sarseg.core.speckle.Speckle;

/**
 * Segments by multi-objective kernel fuzzy clustering of superpixels, after D. Yang, H. Yang and Y.
 * Liu, "SAR Image Segmentation by Cooperative Populations and Multi-objective Kernel Clustering
 * Indices". Equation and figure numbers in this package are that paper's.
 *
 * <p>Steps 1 and 2 are the first stage of its figure 1, and steps 3 to 5 the second. The centres
 * are learned from a sample. Tiles get exactly the labels that the scene would get in one piece.
 * docs/methods/kernel-clustering.md lists where this departs from the paper, and why.
 */
public final class KernelClustering implements ClassMethod<KernelModel> {
  /**
   * This many weighted points stand for the superpixels, so that the evolution takes the same time
   * on any scene. More place the centres more exactly, in proportionally more time.
   */
  static final int MAX_REPRESENTATIVES = 256;

  /** The highest class count tried when none is given. Each count costs one more evolution. */
  private static final int MAX_AUTOMATIC_CLASSES = 8;

  /**
   * A class count is chosen only if all its centres are this far apart. Lower finds fainter
   * classes, and may split one surface by its remaining speckle.
   */
  private static final double MIN_CENTRE_SEPARATION_DB = 1.5;

  /**
   * Multiplies the Xie-Beni index for each class, when counts are compared. Where backscatter
   * varies without gaps, every count has much the same index, and this picks a low one. Higher
   * misses real classes.
   */
  private static final double PENALTY_FACTOR_PER_CLASS = 1.25;

  /**
   * The chosen solution's Xie-Beni index is at most this multiple of the lowest. Higher gives Jm
   * more say, which splits a large class and joins a small one, such as a slick, to its neighbour.
   */
  private static final double XIE_BENI_TOLERANCE = 1.05;

  /** In log intensity. It keeps the kernel defined on a constant scene, whose spread is 0. */
  private static final double MIN_BANDWIDTH = 1e-3;

  /** In pixels. Larger tiles filter less of the scene twice, and need more memory a thread. */
  private static final int TILE_SIDE = 768;

  /** The watershed's reach, rounded up so that every window begins at the corner of a flat cell. */
  static final int TILE_MARGIN =
      (Watershed.REACH / Watershed.FLAT_CELL_SIDE + 1) * Watershed.FLAT_CELL_SIDE;

  /** The side of the largest window that a thread labels, in pixels. */
  public static final int WINDOW_SIDE = TILE_SIDE + 2 * TILE_MARGIN;

  @Override
  public Class<KernelModel> modelType() {
    return KernelModel.class;
  }

  /** The first stage of figure 1, which both learning and labelling begin with. */
  static Superpixels preprocess(Scene scene, Window window, Speckle speckle, Progress progress) {
    // 1. Remove speckle by non-local means (equations 1 and 2).
    float[][] filtered = NonLocalMeans.filterWindow(scene, speckle, window, progress.part(0, 0.9));
    // In logarithms, what is left of the speckle is equally strong in every class.
    for (float[] band : filtered) {
      for (int i = 0; i < band.length; i++) {
        band[i] = FastLog.log(band[i]);
      }
    }
    // 2. Cut the image into superpixels by a watershed.
    int[] basins =
        Watershed.basins(window.width(), window.height(), filtered, progress.part(0.9, 1));
    return Superpixels.of(basins, filtered);
  }

  @Override
  public Learned<KernelModel> learn(SceneSample sample, Settings settings, Progress progress) {
    // Steps 1 and 2, on the sample.
    Scene scene = sample.scene();
    Superpixels superpixels =
        preprocess(scene, scene.bounds(), sample.speckle(), progress.part(0, 0.6));
    PixelSampler.requireData(superpixels.sizes().length);
    // 3. Evolve cluster centres against the kernel Xie-Beni index and the kernel Jm (equations 3
    // to 5), in two cooperating populations (figure 2).
    WeightedPoints data =
        new WeightedPoints(superpixels.means(), superpixels.sizes(), MAX_REPRESENTATIVES);
    double bandwidth = bandwidth(data);
    List<List<ClusteringSolution>> fronts =
        evolve(data, bandwidth, settings, progress.part(0.6, 1));
    // 4. Take one solution of the Pareto front. The paper does not say which.
    List<ClusteringSolution> front = chooseClassCount(fronts);
    ClusteringSolution chosen = chooseSolution(front);

    Map<String, Object> details = new LinkedHashMap<>();
    details.put("superpixels", superpixels.sizes().length);
    details.put("bandwidth_db", bandwidth * FastLog.DB_PER_NEPER);
    details.put("paretoFront", describe(front, chosen));
    details.put(
        "classCounts",
        describe(fronts.stream().map(KernelClustering::chooseSolution).toList(), chosen));
    KernelModel model = new KernelModel(sample.speckle(), KernelModel.inDecibels(chosen.centres()));
    return new Learned<>(model, details, List.of());
  }

  @Override
  public FittedModel apply(KernelModel model, Scene scene, Settings settings) {
    return apply(model, scene, TILE_SIDE, TILE_MARGIN);
  }

  static FittedModel apply(KernelModel model, Scene scene, int tileSide, int margin) {
    double[][] centres = model.logCentres();
    return new OverlappingTiles(scene.bounds(), tileSide, margin) {
      @Override
      protected int[] labelAlone(Window window) {
        // Steps 1 and 2, on a tile.
        Superpixels superpixels = preprocess(scene, window, model.speckle(), Progress.NONE);
        // 5. Give each superpixel the class of its highest membership (equation 4).
        return superpixels.labelPixels(mean -> ClusteringSolution.nearest(centres, mean) + 1);
      }

      @Override
      public Segmentation describe(LabelMap labels) {
        Map<String, Object> parameters = new LinkedHashMap<>();
        parameters.put("looks", model.speckle().looks(0));
        parameters.put("classes", centres.length);
        return new Segmentation(labels, parameters, Map.of(), List.of());
      }
    };
  }

  /** The σ of equation 5, which the paper leaves open. */
  static double bandwidth(WeightedPoints data) {
    return Math.max(MIN_BANDWIDTH, KernelIndices.spread(data.points(), data.weights()));
  }

  /** Returns a Pareto front for each class count to consider, from the lowest count. */
  private static List<List<ClusteringSolution>> evolve(
      WeightedPoints data, double bandwidth, Settings settings, Progress progress) {
    int maxClasses =
        Math.min(settings.classes().orElse(MAX_AUTOMATIC_CLASSES), data.points().length);
    int minClasses = settings.classes().isPresent() ? maxClasses : 1;
    int counts = maxClasses - minClasses + 1;
    AtomicInteger generations = new AtomicInteger();
    double total = (double) counts * SearchOptions.STANDARD.generations();
    Progress shared =
        (stage, unused) -> progress.report(stage, generations.getAndIncrement() / total);
    return Workers.map(
        counts,
        i ->
            new CooperativeEvolution(
                    data, bandwidth, minClasses + i, SearchOptions.STANDARD, settings.seed())
                .paretoFront(shared));
  }

  /**
   * Takes the lowest penalised Xie-Beni index among the counts whose centres are far enough apart.
   * With none, it takes the first front: that of one class, or of the count that was given.
   */
  private static List<ClusteringSolution> chooseClassCount(List<List<ClusteringSolution>> fronts) {
    return fronts.stream()
        .skip(1)
        .filter(
            front ->
                ClusteringSolution.separation(chooseSolution(front).centres())
                        * FastLog.DB_PER_NEPER
                    >= MIN_CENTRE_SEPARATION_DB)
        .min(Comparator.comparingDouble(front -> penalisedXieBeni(chooseSolution(front))))
        .orElse(fronts.get(0));
  }

  private static double penalisedXieBeni(ClusteringSolution solution) {
    return solution.xieBeni() * StrictMath.pow(PENALTY_FACTOR_PER_CLASS, solution.centres().length);
  }

  /** Takes the lowest Jm among the solutions whose Xie-Beni index is about the lowest. */
  static ClusteringSolution chooseSolution(List<ClusteringSolution> front) {
    double least = front.stream().mapToDouble(ClusteringSolution::xieBeni).min().orElseThrow();
    return front.stream()
        .filter(one -> one.xieBeni() <= XIE_BENI_TOLERANCE * least)
        .min(Comparator.comparingDouble(ClusteringSolution::jm))
        .orElseThrow();
  }

  private static List<Map<String, Object>> describe(
      List<ClusteringSolution> solutions, ClusteringSolution chosen) {
    List<Map<String, Object>> entries = new ArrayList<>();
    for (ClusteringSolution solution : solutions) {
      Map<String, Object> entry = new LinkedHashMap<>();
      entry.put("xieBeni", solution.xieBeni());
      entry.put("jm", solution.jm());
      entry.put("centres_db", KernelModel.inDecibels(solution.centres()));
      entry.put("chosen", solution.equals(chosen));
      entries.add(entry);
    }
    return entries;
  }
}
