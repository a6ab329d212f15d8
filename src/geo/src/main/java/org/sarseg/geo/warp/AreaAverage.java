package org.sarseg.geo.warp;

import java.util.Arrays;
import java.util.Locale;
import org.sarseg.core.SarsegException;
import org.sarseg.core.Window;
import org.sarseg.geo.raster.ComputedRaster;
import org.sarseg.geo.raster.Raster;

/**
 * Resamples by the mean of the source under a box around each target pixel. With a box of one
 * source pixel, that is bilinear interpolation.
 *
 * <p>The source has NaN for no data. A target pixel has data if the source has it under the pixel's
 * centre, so gaps neither grow nor shrink.
 *
 * @param boxWidth in source columns, from 1
 * @param boxHeight in source rows, from 1
 */
record AreaAverage(
    Raster source, Window target, PixelMapping mapping, double boxWidth, double boxHeight)
    implements ComputedRaster.Source {
  /** A box is read whole, so this bounds the memory. It allows heights of 10 cm under 400 m. */
  private static final double MAX_BOX_PIXELS = 1 << 24;

  @Override
  public float[] read(int band, Window window) {
    float[] means = new float[window.size()];
    Arrays.fill(means, Float.NaN);
    if (boxWidth * boxHeight > MAX_BOX_PIXELS) {
      throw new SarsegException(
          String.format(
              Locale.ROOT,
              "A raster is so much finer than the scene that %,.0f of its pixels would be averaged"
                  + " into one. Check its pixel size, or coarsen it with gdalwarp -tr.",
              boxWidth * boxHeight));
    }
    int margin = (int) Math.ceil(Math.max(boxWidth, boxHeight) / 2);
    SourcePixelLookup.forEachTile(
        mapping,
        source.bounds(),
        target,
        window,
        (tile, pixels) -> {
          Window part = pixels.bounds().grow(margin).intersect(source.bounds());
          float[] values = source.read(band, part);
          for (int y = 0; y < tile.height(); y++) {
            int start = (tile.y() - window.y() + y) * window.width() + tile.x() - window.x();
            for (int x = 0; x < tile.width(); x++) {
              int pixel = y * tile.width() + x;
              if (pixels.isInside(pixel)) {
                means[start + x] =
                    meanAround(pixels.column(pixel), pixels.row(pixel), values, part);
              }
            }
          }
        });
    return means;
  }

  private float meanAround(double column, double row, float[] values, Window part) {
    if (Float.isNaN(values[((int) row - part.y()) * part.width() + (int) column - part.x()])) {
      return Float.NaN;
    }
    float interpolated =
        boxWidth == 1 && boxHeight == 1 ? bilinear(column, row, values, part) : Float.NaN;
    return Float.isNaN(interpolated) ? boxMean(column, row, values, part) : interpolated;
  }

  /** The usual case, several times faster. It gives NaN beside a gap or the source's edge. */
  private static float bilinear(double column, double row, float[] values, Window part) {
    double x = column - 0.5 - part.x();
    double y = row - 0.5 - part.y();
    int width = part.width();
    if (x < 0 || y < 0 || x >= width - 1 || y >= part.height() - 1) {
      return Float.NaN;
    }
    int left = (int) x;
    int top = (int) y;
    int i = top * width + left;
    double above = values[i] + (x - left) * ((double) values[i + 1] - values[i]);
    double below =
        values[i + width] + (x - left) * ((double) values[i + width + 1] - values[i + width]);
    return (float) (above + (y - top) * (below - above));
  }

  private float boxMean(double column, double row, float[] values, Window part) {
    double left = Math.max(part.x(), column - boxWidth / 2);
    double right = Math.min(part.right(), column + boxWidth / 2);
    double top = Math.max(part.y(), row - boxHeight / 2);
    double bottom = Math.min(part.bottom(), row + boxHeight / 2);
    double sum = 0;
    double area = 0;
    for (int y = (int) top; y < bottom; y++) {
      double height = Math.min(bottom, y + 1) - Math.max(top, y);
      for (int x = (int) left; x < right; x++) {
        float value = values[(y - part.y()) * part.width() + x - part.x()];
        if (!Float.isNaN(value)) {
          double weight = height * (Math.min(right, x + 1) - Math.max(left, x));
          sum += weight * value;
          area += weight;
        }
      }
    }
    return (float) (sum / area);
  }
}
