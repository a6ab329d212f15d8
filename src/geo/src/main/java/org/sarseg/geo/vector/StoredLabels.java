package org.sarseg.geo.vector;

import java.util.Arrays;
import java.util.List;
import org.sarseg.core.LabelMap;
import org.sarseg.core.Progress;
import org.sarseg.core.SarsegException;
import org.sarseg.core.Window;
import org.sarseg.core.Workers;
import org.sarseg.core.shared.patches.PatchGrid;
import org.sarseg.geo.raster.Band;
import org.sarseg.geo.raster.Raster;
import org.sarseg.geo.raster.SampleType;
import org.sarseg.geo.raster.SizeLimits;

/**
 * Reads a raster of whole numbers into a {@link LabelMap}. A label map reserves 0 for no data, but
 * in such a raster 0 and negative numbers may be classes. So numbers from 0 up become labels one
 * higher, and {@link #classOf} converts back.
 */
public final class StoredLabels {
  /**
   * One task reads this many columns and rows: a million pixels, wide because labels are kept as
   * runs.
   */
  private static final int TILE_COLUMNS = 4096;

  private static final int TILE_ROWS = 256;

  /** From here to the limit of an int, floats skip whole numbers, so the integer read is used. */
  private static final float MAX_EXACT_FLOAT = 0x1p24f;

  private static final float INT_LIMIT = 0x1p31f;

  /** A raster this large is sampled first, so that one of too much detail is refused at once. */
  private static final long MIN_PIXELS_SAMPLED_FIRST = 100_000_000;

  private static final int PATCH_SIDE = 64;
  private static final int PATCHES_PER_SIDE = 8;

  /** The least that a change of class takes, once it is a part of a region or a boundary. */
  private static final int MIN_BYTES_PER_RUN = 8;

  private final Raster raster;
  private final int band;
  private final SampleType type;
  private final double declaredNoData;
  private final double extraNoData;

  private StoredLabels(Raster raster, int band, double extraNoData) {
    this.raster = raster;
    this.band = band;
    type = raster.bands().get(band).type();
    declaredNoData = asStored(raster.bands().get(band).noData().orElse(Double.NaN));
    this.extraNoData = asStored(extraNoData);
  }

  /**
   * Reads a band, counted from 0. No data is the band's declared value, NaN, an infinity, and what
   * a mask hides.
   *
   * @param extraNoData another value that means no data, or NaN
   * @throws SarsegException if a value is not a whole number that fits an int
   */
  public static LabelMap read(Raster raster, int band, double extraNoData, Progress progress) {
    SizeLimits.check(raster.width(), raster.height(), raster.bands().size());
    StoredLabels stored = new StoredLabels(raster, band, extraNoData);
    if (raster.bounds().pixels() >= MIN_PIXELS_SAMPLED_FIRST) {
      Workers.allowance().holdResult(stored.leastBytes());
    }
    List<Window> tiles = raster.bounds().tiles(TILE_COLUMNS, TILE_ROWS);
    LabelMap.Builder labels = new LabelMap.Builder(raster.width(), raster.height());
    Workers.forEach(
        tiles.size(),
        "Reading",
        progress,
        i -> labels.put(tiles.get(i), stored.read(tiles.get(i))));
    return labels.build();
  }

  /** Returns the number in the raster that a label stands for. */
  public static int classOf(int label) {
    return label < 0 && label != Integer.MIN_VALUE ? label : label - 1;
  }

  /** Returns half of what the runs in a sample suggest that the run will take. */
  private long leastBytes() {
    long runs = 0;
    long pixels = 0;
    for (Window patch : PatchGrid.spread(raster.bounds(), PATCH_SIDE, PATCHES_PER_SIDE)) {
      int[] labels = read(patch);
      for (int i = 1; i < labels.length; i++) {
        runs +=
            i % patch.width() > 0
                    && labels[i] != labels[i - 1]
                    && labels[i] != 0
                    && labels[i - 1] != 0
                ? 1
                : 0;
      }
      pixels += labels.length;
    }
    return (long)
        ((double) runs / pixels * (double) raster.bounds().pixels() * MIN_BYTES_PER_RUN / 2);
  }

  private int[] read(Window tile) {
    int[] values = raster.readIntegers(band, tile);
    if (type.isInteger() && type != SampleType.UINT32) {
      for (int i = 0; i < values.length; i++) {
        values[i] = labelOf(values[i]);
      }
    } else {
      float[] floats = raster.read(band, tile);
      for (int i = 0; i < values.length; i++) {
        float magnitude = Math.abs(floats[i]);
        values[i] =
            labelOf(
                magnitude >= MAX_EXACT_FLOAT && magnitude < INT_LIMIT
                    ? (double) values[i]
                    : floats[i]);
      }
    }
    for (int other = 0; other < raster.bands().size(); other++) {
      if (other != band && raster.bands().get(other).role() == Band.Role.MASK) {
        float[] mask = raster.read(other, tile);
        Arrays.setAll(values, i -> mask[i] == 0 ? 0 : values[i]);
      }
    }
    return values;
  }

  private int labelOf(double value) {
    if (value == declaredNoData || value == extraNoData || !Double.isFinite(value)) {
      return 0;
    }
    int whole = (int) value;
    if (whole != value || whole == Integer.MIN_VALUE) {
      throw notALabel(value);
    }
    return whole < 0 ? whole : whole + 1;
  }

  /**
   * Rounds a no-data value as the samples are rounded on reading, so that the two compare equal.
   */
  private double asStored(double value) {
    boolean exact = type == SampleType.INT32 || value == (int) value;
    return exact && type != SampleType.FLOAT32 ? value : (float) value;
  }

  private static SarsegException notALabel(double value) {
    return SarsegException.badInput(
        "coverage",
        "The raster holds "
            + (float) value
            + (value == Math.rint(value)
                ? ", which is too large for a label. If it means no data, give it as nodata."
                : ", and labels are whole numbers. Run Segment on a radar image, or round labels"
                    + " with gdal_translate -ot Int32."));
  }
}
