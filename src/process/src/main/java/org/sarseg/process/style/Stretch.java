package org.sarseg.process.style;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sarseg.core.Window;
import org.sarseg.core.shared.math.Quantiles;
import org.sarseg.geo.raster.Band;
import org.sarseg.geo.raster.Raster;
import org.sarseg.geo.raster.SampleType;

/**
 * The stored values that are drawn black and white, and how the greys run between them.
 *
 * @param logarithmic whether equal ratios get equal steps, as suits intensity and amplitude
 */
public record Stretch(double black, double white, boolean logarithmic) {
  /** Suits calibrated land scenes in decibels. */
  static final Stretch DECIBELS = new Stretch(-25, 0, false);

  // The sample is a grid of square patches. More or larger ones are steadier, and slower to read.
  private static final int PATCHES_PER_SIDE = 8;
  private static final int PATCH_SIDE = 64;

  // The shares of the pixels that are drawn pure black and pure white. Larger gives more contrast,
  // and hides more detail at that end.
  private static final double BLACK_SHARE = 0.015;
  private static final double WHITE_SHARE = 0.002;

  /**
   * Values are taken as decibels, and stretched linearly, if more than this share is negative.
   * Lower would take intensity after noise removal for decibels.
   */
  private static final double MIN_NEGATIVE_SHARE_OF_DECIBELS = 0.25;

  /** Fits a stretch to patches from all over the first band. */
  public static Stretch of(Raster raster) {
    Band band = raster.bands().get(0);
    float noData = (float) band.noData().orElse(Double.NaN);
    // Zeros are left out because most borders are zeros that no tag declares. In a signed type
    // they are its least value.
    double least = leastOf(band.type());
    double[] values =
        patches(raster).stream()
            .map(patch -> raster.read(0, patch))
            .flatMapToDouble(patch -> IntStream.range(0, patch.length).mapToDouble(i -> patch[i]))
            .filter(value -> Double.isFinite(value) && value != noData && value != 0)
            .filter(value -> value > least)
            .sorted()
            .toArray();
    if (values.length == 0) {
      return new Stretch(0, 1, false);
    }
    boolean logarithmic =
        band.type() != SampleType.UINT8
            && Quantiles.after(values, MIN_NEGATIVE_SHARE_OF_DECIBELS) > 0;
    double[] drawn =
        logarithmic ? Arrays.stream(values).filter(value -> value > 0).toArray() : values;
    double black = Quantiles.after(drawn, BLACK_SHARE);
    double white = Quantiles.after(drawn, 1 - WHITE_SHARE);
    if (black == white) {
      return new Stretch(
          Math.max(least + 1, black - Math.abs(black) / 2),
          white + Math.abs(white) / 2,
          logarithmic);
    }
    return new Stretch(black, white, logarithmic);
  }

  /** Returns the value of a signed type that stands for no data, or else minus infinity. */
  static double leastOf(SampleType type) {
    return switch (type) {
      case INT16 -> Short.MIN_VALUE;
      case INT32 -> Integer.MIN_VALUE;
      default -> Double.NEGATIVE_INFINITY;
    };
  }

  /** Returns the value that is drawn at a brightness from 0 to 1. */
  double valueAt(double brightness) {
    return logarithmic
        ? black * Math.pow(white / black, brightness)
        : black + (white - black) * brightness;
  }

  /** Returns the brightness of a value, from 0 to 1. */
  public float brightness(float value) {
    if (value <= black) {
      return 0;
    }
    double share =
        logarithmic
            ? Math.log(value / black) / Math.log(white / black)
            : (value - black) / (white - black);
    return (float) Math.min(1, share);
  }

  /** Returns a sample of the raster: the middle of each cell of an even grid. */
  static List<Window> patches(Raster raster) {
    return raster.bounds().tiles(spacing(raster.width()), spacing(raster.height())).stream()
        .map(
            cell ->
                new Window(
                        cell.x() + (cell.width() - PATCH_SIDE) / 2,
                        cell.y() + (cell.height() - PATCH_SIDE) / 2,
                        PATCH_SIDE,
                        PATCH_SIDE)
                    .intersect(cell))
        .toList();
  }

  private static int spacing(int side) {
    return Math.max(PATCH_SIDE, (side + PATCHES_PER_SIDE - 1) / PATCHES_PER_SIDE);
  }
}
