package org.sarseg.core.method.anneal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.sarseg.core.LabelMap;
import org.sarseg.core.Progress;
import org.sarseg.core.Scene;
import org.sarseg.core.Window;
import org.sarseg.core.Workers;
import org.sarseg.core.shared.grid.IntensityImage;
import org.sarseg.core.shared.regions.LabelOverlay;
import org.sarseg.core.speckle.Speckle;

/**
 * The paper's figure 5: a threshold on the regions of the normalised-log image tells clearings from
 * forest, whose crowns and shadows make it rough.
 *
 * <p>A region's <em>roughness</em> is its mean normalised log over that of the scene's speckle.
 * With the true looks, ground with no texture has 1. Looks that are estimated where nearly all is
 * forest take its texture for speckle, so the threshold, which the paper leaves open, comes from
 * the contrast between regions.
 *
 * @param labels {@link #CLEARING} or {@link #FOREST}, and 0 where there is no region
 * @param threshold the roughness below which a region is a clearing; 0 if none was found
 * @param roughness the mean of each class, by its label; NaN if it has no pixel
 */
public record Clearings(
    LabelMap labels, double threshold, List<Double> roughness, List<String> warnings) {
  public static final int CLEARING = 1;
  public static final int FOREST = 2;

  /**
   * Two groups of regions are two covers if one is this much rougher. Less finds smoother forest,
   * and splits one cover by chance more often.
   */
  private static final double MIN_CONTRAST = 1.15;

  /**
   * The roughest that clearings may be. Higher allows for scrub in them, and takes smooth forest
   * for them more often.
   */
  private static final double MAX_CLEARING_ROUGHNESS = 1.25;

  /** A smaller rough group is taken for towns and edges. Less finds woods in open country. */
  private static final double MIN_FOREST_SHARE = 0.1;

  /** A smaller smooth group may be chance, so it counts only if no other threshold is found. */
  private static final double MIN_SURE_CLEARING_SHARE = 0.01;

  /** Above this share, the clearings may well be the forest itself, beside something rougher. */
  private static final double MAX_SILENT_CLEARING_SHARE = 2 / 3.0;

  /** In pixels. Larger tiles mean fewer reads, and more memory. */
  private static final int TILE_SIDE = 512;

  /**
   * Thresholds regions.
   *
   * @param regions of the {@linkplain RegionFeature#TEXTURE texture} of the scene
   * @param knowsLooks whether the looks were given, and so owe nothing to the texture
   * @param given a threshold, or nothing to find one
   */
  public static Clearings of(
      Scene scene,
      LabelMap regions,
      Speckle speckle,
      boolean knowsLooks,
      OptionalDouble given,
      Progress progress) {
    long[] sizes = LabelOverlay.countPixels(regions);
    double[] roughness = sumTexture(scene, regions, progress);
    double pure = speckle.looks().stream().mapToDouble(looks -> ofSpeckle(looks, speckle)).sum();
    Arrays.setAll(roughness, region -> roughness[region] / sizes[region] / pure);

    double threshold =
        given.orElseGet(
            () -> findThreshold(roughness, sizes).orElse(knowsLooks ? MAX_CLEARING_ROUGHNESS : 0));
    IntUnaryOperator cover =
        region -> region == 0 ? 0 : roughness[region] < threshold ? CLEARING : FOREST;

    double[] pixels = new double[FOREST + 1];
    double[] sums = new double[FOREST + 1];
    for (int region = 1; region < sizes.length; region++) {
      if (sizes[region] > 0) {
        pixels[cover.applyAsInt(region)] += (double) sizes[region];
        sums[cover.applyAsInt(region)] += roughness[region] * sizes[region];
      }
    }
    double share = pixels[CLEARING] / (pixels[CLEARING] + pixels[FOREST]);
    return new Clearings(
        regions.relabel(cover),
        threshold,
        IntStream.rangeClosed(0, FOREST).mapToObj(label -> sums[label] / pixels[label]).toList(),
        given.isPresent() ? List.of() : doubts(threshold, share));
  }

  private static List<String> doubts(double threshold, double clearingShare) {
    if (threshold == 0) {
      return List.of(
          "The regions do not fall into a smooth and a rough group, so clearings calls them all"
              + " forest. Give looks, so that texture can be told from speckle, or clearingThreshold.");
    }
    return clearingShare > MAX_SILENT_CLEARING_SHARE
        ? List.of(
            "Most of the scene is smooth, and is mapped as clearings. If it is forest, the pixels are"
                + " too coarse to show its texture: use Segment, or Change with an earlier date.")
        : List.of();
  }

  /**
   * Returns the lowest threshold that lies midway, in ratio, between the median pixel below it and
   * the median pixel above. Medians, and the lowest, keep a far rougher town from drawing it up.
   */
  static OptionalDouble findThreshold(double[] roughness, long[] sizes) {
    int[] order =
        IntStream.range(1, sizes.length)
            .filter(region -> sizes[region] > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(region -> roughness[region]))
            .mapToInt(Integer::intValue)
            .toArray();
    double[] sorted = IntStream.of(order).mapToDouble(region -> roughness[region]).toArray();
    long[] pixelsUpTo = IntStream.of(order).mapToLong(region -> sizes[region]).toArray();
    Arrays.parallelPrefix(pixelsUpTo, Long::sum);
    OptionalDouble unsure = OptionalDouble.empty();
    for (int firstRough = 1; firstRough < order.length; firstRough++) {
      long all = pixelsUpTo[order.length - 1];
      long below = pixelsUpTo[firstRough - 1];
      double smooth = sorted[holding(pixelsUpTo, (below + 1) / 2)];
      double rough = sorted[holding(pixelsUpTo, (below + all + 1) / 2)];
      double midway = Math.sqrt(smooth * rough);
      if (midway > sorted[firstRough - 1]
          && midway <= sorted[firstRough]
          && smooth <= MAX_CLEARING_ROUGHNESS
          && rough >= MIN_CONTRAST * smooth
          && all - below >= MIN_FOREST_SHARE * all) {
        if (below >= MIN_SURE_CLEARING_SHARE * all) {
          return OptionalDouble.of(midway);
        }
        unsure = OptionalDouble.of(midway);
      }
    }
    return unsure;
  }

  /** Returns the place in the order of the region that holds a pixel, which is counted from 1. */
  private static int holding(long[] pixelsUpTo, long pixel) {
    int found = Arrays.binarySearch(pixelsUpTo, pixel);
    return found < 0 ? -found - 1 : found;
  }

  /**
   * Returns the mean normalised log of pure speckle. The log of a Gamma variable of shape L falls
   * short of the log of its mean by ln L − ψ(L), and so does a window's mean, with its greater
   * shape.
   */
  private static double ofSpeckle(double looks, Speckle speckle) {
    int side = FeatureImage.TEXTURE_WINDOW_SIDE;
    double windowLooks = looks * Math.max(2, side * side / speckle.area());
    return Math.log(looks / windowLooks) - Gamma.digamma(looks) + Gamma.digamma(windowLooks);
  }

  /** Returns the normalised log of each region, summed over its pixels and the bands. */
  private static double[] sumTexture(Scene scene, LabelMap regions, Progress progress) {
    double[] sums = new double[regions.maxLabel() + 1];
    List<Window> tiles = scene.bounds().tiles(TILE_SIDE, TILE_SIDE);
    Workers.stream(
        tiles.size(),
        i -> {
          progress.report("Finding clearings", 0);
          return sumTile(scene, regions.read(tiles.get(i)), tiles.get(i));
        },
        tile -> tile.forEach((region, sum) -> sums[region] += sum));
    return sums;
  }

  private static Map<Integer, Double> sumTile(Scene scene, int[] regions, Window tile) {
    Map<Integer, Double> sums = new HashMap<>();
    if (IntStream.of(regions).allMatch(region -> region == 0)) {
      return sums;
    }
    Window wide = tile.grow(FeatureImage.TEXTURE_WINDOW_SIDE / 2).intersect(scene.bounds());
    IntensityImage image = IntensityImage.of(wide.width(), wide.height(), scene.read(wide));
    for (float[] band : image.bands()) {
      float[] texture =
          wide.crop(image.normalisedLog(band, FeatureImage.TEXTURE_WINDOW_SIDE), tile);
      double run = 0;
      for (int i = 0; i < regions.length; i++) {
        run += texture[i];
        if (i + 1 == regions.length || regions[i + 1] != regions[i]) {
          sums.merge(regions[i], run, Double::sum);
          run = 0;
        }
      }
    }
    return sums;
  }
}
