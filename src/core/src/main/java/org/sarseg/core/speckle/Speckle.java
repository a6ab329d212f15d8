package org.sarseg.core.speckle;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.special.Gamma;
import org.sarseg.core.Scene;
import org.sarseg.core.Settings;
import org.sarseg.core.Window;
import org.sarseg.core.Workers;
import org.sarseg.core.shared.patches.PatchGrid;

/**
 * The strength and the grain of a scene's speckle, measured in its flattest windows.
 *
 * <p>The estimate does not depend on the scale of the intensity, and hardly on edges, point targets
 * or scattered zeros. A scene with no measurable speckle has {@link #MAX_LOOKS}.
 *
 * @param looks the equivalent number of looks of each band: 1 for raw speckle, and more for a
 *     smoother image
 * @param correlation of the amplitudes of pixels that share a side, from 0 to 1
 * @param area how many pixels make one independent sample, from 1
 */
public record Speckle(List<Double> looks, double correlation, double area) {
  /** The highest estimate of the looks, which stands for no speckle at all. */
  public static final double MAX_LOOKS = 100;

  /** The lowest estimate. Speckle has at least one look, so less than that means texture. */
  private static final double MIN_LOOKS = 0.1;

  /** The side of a patch that is read, in pixels. It holds 64 of the variogram's windows. */
  private static final int PATCH_SIDE = 128;

  /** 8 × 8 patches are a million pixels. More would find more flat ground, and read longer. */
  private static final int PATCHES_PER_SIDE = 8;

  /** Enough halvings to fix the looks to a relative 1e-8. */
  private static final int BISECTION_STEPS = 30;

  /**
   * Copies the looks. The values are not checked.
   *
   * @param looks the equivalent number of looks of each band
   * @param correlation between pixels that share a side
   * @param area the pixels in one independent sample
   */
  public Speckle {
    looks = List.copyOf(looks);
  }

  /**
   * Measures the speckle in patches from all over a scene.
   *
   * @param scene of any size: about a million pixels are read
   * @param settings if they give the looks, those replace the estimate in every band
   * @return the speckle, with the correlation and the area averaged over the bands
   */
  public static Speckle estimate(Scene scene, Settings settings) {
    List<Window> windows = PatchGrid.spread(scene.bounds(), PATCH_SIDE, PATCHES_PER_SIDE);
    List<Scene> patches = Workers.map(windows.size(), i -> PatchGrid.read(scene, windows.get(i)));
    return estimate(patches, settings);
  }

  /**
   * Measures the speckle in the whole of some patches.
   *
   * @param patches scenes with the same bands, each small enough to read at once
   * @param settings if they give the looks, those replace the estimate in every band
   * @return the speckle, with the correlation and the area averaged over the bands
   * @throws IndexOutOfBoundsException if there is no patch
   */
  public static Speckle estimate(List<Scene> patches, Settings settings) {
    List<Double> looks = new ArrayList<>();
    double correlation = 0;
    double area = 0;
    int bands = patches.get(0).bands();
    List<List<List<Variogram>>> measured =
        Workers.map(patches.size(), i -> Variogram.ofWindows(patches.get(i)));
    for (int band = 0; band < bands; band++) {
      List<Variogram> windows = new ArrayList<>();
      for (List<List<Variogram>> patch : measured) {
        windows.addAll(patch.get(band));
      }
      Variogram flat = Variogram.ofFlattest(windows);
      looks.add(settings.looks().orElse(looksOf(flat.sill())));
      correlation += flat.neighbourCorrelation() / bands;
      area += flat.correlationArea() / bands;
    }
    return new Speckle(looks, correlation, area);
  }

  /**
   * Returns the looks of one band.
   *
   * @param band counted from 0
   * @return its equivalent number of looks
   * @throws IndexOutOfBoundsException if there is no such band
   */
  public double looks(int band) {
    return looks.get(band);
  }

  /**
   * Returns the weight of one pixel's log-likelihood against a prior on boundary length.
   *
   * <p>Counted in independent samples, a region's evidence is less by a factor of {@link #area},
   * and its boundary is shorter by the square root of that. This weight is their ratio. In a test
   * that has no such prior, divide the log-likelihood by the area instead.
   *
   * @return {@code 1 / sqrt(area)}, which is 1 for independent pixels
   */
  public double weight() {
    return 1 / Math.sqrt(area);
  }

  /**
   * Finds, by bisection, the looks at which the amplitude has this variance over its squared mean.
   */
  private static double looksOf(double relativeVariance) {
    double low = MIN_LOOKS;
    double high = MAX_LOOKS;
    for (int i = 0; i < BISECTION_STEPS; i++) {
      double looks = Math.sqrt(low * high);
      if (relativeVarianceOfAmplitude(looks) > relativeVariance) {
        low = looks;
      } else {
        high = looks;
      }
    }
    return high;
  }

  /** The amplitude of speckle is Nakagami distributed: this is L Γ(L)² / Γ(L + ½)² - 1. */
  private static double relativeVarianceOfAmplitude(double looks) {
    return looks * Math.exp(2 * (Gamma.logGamma(looks) - Gamma.logGamma(looks + 0.5))) - 1;
  }
}
