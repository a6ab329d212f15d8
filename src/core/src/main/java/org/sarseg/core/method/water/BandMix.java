package org.sarseg.core.method.water;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.sarseg.core.Scene;
import org.sarseg.core.Window;
import org.sarseg.core.Workers;
import org.sarseg.core.shared.grid.Plane;
import org.sarseg.core.shared.math.FastLog;
import org.sarseg.core.shared.math.Quantiles;
import org.sarseg.core.shared.patches.PatchGrid;

/**
 * How a scene's bands are averaged, in dB, into its brightness and its cross-polarised level.
 *
 * @param weights of each band in the brightness; they add up to 1
 * @param crossWeights of each band in the cross-polarised level; all 0 unless both kinds are there
 * @param crossShare how much of the brightness is cross-polarised, from 0 to 1
 */
record BandMix(double[] weights, double[] crossWeights, double crossShare) {
  /** The weight of VH or HV beside VV or HH: wind roughens water in those, and hardly in these. */
  static final double CROSS_WEIGHT = 0.6;

  /** How far the cross-polarised level lies below the co-polarised one, on land and calm water. */
  static final double USUAL_GAP_DB = 6.5;

  /** Of bands with no names, one this far below the brightest is cross-polarised. */
  private static final double MIN_GAP_DB = 3;

  // A lone band with no name is judged by its bright end, which is land if there is any. Between
  // these two levels it counts as partly each kind, so that no small change flips the map.
  private static final double CO_POLARISED_LAND_DB = -9.5;
  private static final double CROSS_POLARISED_LAND_DB = -12.5;
  private static final double BRIGHT_END = 0.9;

  // A band that is mostly this dark and this even is a sea. Only its brightest hundredth may be
  // land, and only if that stands out by this much.
  private static final double MAX_SEA_DB = -16;
  private static final double MAX_SEA_SPREAD_DB = 2;
  private static final double SEA_BRIGHT_END = 0.99;
  private static final double MIN_COAST_CONTRAST_DB = 4.5;

  private static final int PATCH_SIDE = 64;
  private static final int PATCHES_PER_SIDE = 12;

  /** Takes "VV", "VH", "HH", "HV" or "" for each band. */
  static BandMix of(Scene scene, List<String> polarisations) {
    int bands = scene.bands();
    boolean named = polarisations.size() == bands && !polarisations.contains("");
    List<float[]> levels = named ? List.of() : sampleLevels(scene);
    double brightest = levels.stream().mapToDouble(BandMix::median).max().orElse(0);
    IntPredicate isCross =
        band ->
            named
                ? polarisations.get(band).charAt(0) != polarisations.get(band).charAt(1)
                : median(levels.get(band)) < brightest - MIN_GAP_DB;
    long crossed = IntStream.range(0, bands).filter(isCross).count();
    double[] weights = new double[bands];
    double[] crossWeights = new double[bands];
    if (crossed == 0 || crossed == bands) {
      Arrays.fill(weights, 1.0 / bands);
      return new BandMix(
          weights, crossWeights, named ? crossed / (double) bands : guessCrossShare(levels.get(0)));
    }
    Arrays.setAll(crossWeights, band -> isCross.test(band) ? 1.0 / crossed : 0);
    Arrays.setAll(
        weights,
        band ->
            isCross.test(band) ? CROSS_WEIGHT / crossed : (1 - CROSS_WEIGHT) / (bands - crossed));
    return new BandMix(weights, crossWeights, CROSS_WEIGHT);
  }

  boolean isDual() {
    return Arrays.stream(crossWeights).sum() > 0;
  }

  /**
   * Returns what to add to the brightness for that of a dual-polarised scene of the same ground.
   */
  double toDualDb() {
    return (crossShare - CROSS_WEIGHT) * USUAL_GAP_DB;
  }

  private static double guessCrossShare(float[] sorted) {
    boolean mostlySea =
        median(sorted) < MAX_SEA_DB
            && Quantiles.of(sorted, 0.6) - Quantiles.of(sorted, 0.1) < MAX_SEA_SPREAD_DB;
    double bright = Quantiles.of(sorted, mostlySea ? SEA_BRIGHT_END : BRIGHT_END);
    if (Double.isNaN(bright) || (mostlySea && bright < median(sorted) + MIN_COAST_CONTRAST_DB)) {
      return 0;
    }
    double share =
        (CO_POLARISED_LAND_DB - bright) / (CO_POLARISED_LAND_DB - CROSS_POLARISED_LAND_DB);
    return Math.max(0, Math.min(1, share));
  }

  private static double median(float[] sorted) {
    return Quantiles.of(sorted, 0.5);
  }

  /** Returns for each band the sorted dB of small blocks from all over the scene. */
  private static List<float[]> sampleLevels(Scene scene) {
    List<Window> patches = PatchGrid.spread(scene.bounds(), PATCH_SIDE, PATCHES_PER_SIDE);
    List<float[][]> read = Workers.map(patches.size(), i -> scene.read(patches.get(i)));
    List<float[]> levels = new ArrayList<>();
    for (int band = 0; band < scene.bands(); band++) {
      FloatBuffer all = FloatBuffer.allocate(patches.stream().mapToInt(Window::size).sum());
      for (int i = 0; i < patches.size(); i++) {
        all.put(
            new Plane(patches.get(i).width(), patches.get(i).height(), read.get(i)[band])
                .blockMeans(CoarseImage.BLOCKS.side())
                .map(power -> FastLog.DB_PER_NEPER * FastLog.log((float) power))
                .values());
      }
      levels.add(Quantiles.sort(Arrays.copyOf(all.array(), all.position())));
    }
    return levels;
  }
}
