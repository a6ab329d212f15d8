package org.sarseg.formats.raster.tiff;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import org.sarseg.core.Progress;
import org.sarseg.core.Window;
import org.sarseg.core.Workers;
import org.sarseg.formats.raster.storage.ConcurrentFile;
import org.sarseg.geo.raster.Raster;

/**
 * Compresses a raster's tiles and those of its overviews, on all cores, into a scratch file.
 *
 * <p>Each tile is halved into its parent, and the thread that brings the last quarter compresses
 * the parent. So the raster is read once, and about one row of tiles is in memory.
 */
final class TilePyramid {
  /** Up to this size a viewer reads the whole image quickly, and overviews only cost bytes. */
  private static final int MAX_SIDE_WITHOUT_OVERVIEWS = 1024;

  /** For small images, which it pads less, and for many bands, where it saves memory. */
  private static final int SMALL_TILE_SIDE = 256;

  /** GDAL's default for cloud-optimised files. Larger tiles mean fewer reads for a map. */
  private static final int LARGE_TILE_SIDE = 512;

  private static final int MAX_BANDS_IN_LARGE_TILES = 4;

  /** The most that the unfinished tiles of overviews may take. Less changes the order sooner. */
  private static final long MAX_UNFINISHED_BYTES = 64L << 20;

  /** On zlib's scale of 1 to 9. Higher levels make smaller files, and take longer. */
  private static final int DEFLATE_LEVEL = 3;

  /** So much from the middle of a tile is tried, to see whether compressing an upload pays. */
  private static final int TRIAL_BYTES = 1 << 12;

  /** What a file is for, which decides its overviews. */
  enum Purpose {
    /** An overview pixel is the mean of those that it covers. */
    MEASUREMENTS,
    /** An overview pixel is the first of those that it covers. */
    LABELS,
    /** There are no overviews, and only tiles that shrink to half are compressed. */
    UPLOAD
  }

  /** One resolution, and where its compressed tiles lie in the scratch file. */
  record Level(int width, int height, int tileSide, long[] positions, int[] lengths) {
    static Level of(int width, int height, int tileSide) {
      int tiles = ((width + tileSide - 1) / tileSide) * ((height + tileSide - 1) / tileSide);
      return new Level(width, height, tileSide, new long[tiles], new int[tiles]);
    }

    int tilesAcross() {
      return (width + tileSide - 1) / tileSide;
    }

    /**
     * Returns the tiles row by row, as most sources like to be read. That leaves a row of each
     * overview unfinished, so a raster that is too wide for it goes by quarters of quarters.
     */
    int[] order(int bands) {
      IntStream byRows = IntStream.range(0, positions.length);
      if ((long) width * tileSide * bands * Integer.BYTES <= MAX_UNFINISHED_BYTES) {
        return byRows.toArray();
      }
      return byRows
          .boxed()
          .sorted(Comparator.comparingLong(this::mortonCode))
          .mapToInt(Integer::intValue)
          .toArray();
    }

    private long mortonCode(int index) {
      long code = 0;
      for (int bit = 0; bit < Short.SIZE; bit++) {
        code |= (long) (((index % tilesAcross()) >> bit) & 1) << (2 * bit);
        code |= (long) (((index / tilesAcross()) >> bit) & 1) << (2 * bit + 1);
      }
      return code;
    }

    Window tile(int index) {
      return new Window(
              index % tilesAcross() * tileSide,
              index / tilesAcross() * tileSide,
              tileSide,
              tileSide)
          .intersect(Window.of(width, height));
    }
  }

  /** A tile, by its level (0 is the full image) and its number there. */
  private record Address(int level, int index) {}

  /** An overview tile that waits for the up to four finer tiles that it covers. */
  private record Parent(int[][] values, AtomicInteger missingPixels) {}

  private final PixelFormat format;
  private final Purpose purpose;
  private final ConcurrentFile scratch;
  private final List<Level> levels = new ArrayList<>();
  private final Map<Address, Parent> unfinished = new ConcurrentHashMap<>();
  private final AtomicLong end = new AtomicLong();

  private TilePyramid(
      int width, int height, PixelFormat format, Purpose purpose, ConcurrentFile scratch) {
    this.format = format;
    this.purpose = purpose;
    this.scratch = scratch;
    boolean large = Math.max(width, height) > MAX_SIDE_WITHOUT_OVERVIEWS;
    int tileSide =
        large && format.bands().size() <= MAX_BANDS_IN_LARGE_TILES
            ? LARGE_TILE_SIDE
            : SMALL_TILE_SIDE;
    Level level = Level.of(width, height, tileSide);
    levels.add(level);
    while (large && purpose != Purpose.UPLOAD && level.positions.length > 1) {
      level = Level.of((level.width + 1) / 2, (level.height + 1) / 2, tileSide);
      levels.add(level);
    }
  }

  /**
   * Returns the levels, the full one first.
   *
   * @throws UncheckedIOException if the scratch file cannot be written
   */
  static List<Level> compress(
      Raster raster,
      PixelFormat format,
      Purpose purpose,
      ConcurrentFile scratch,
      Progress progress) {
    TilePyramid pyramid =
        new TilePyramid(raster.width(), raster.height(), format, purpose, scratch);
    Level full = pyramid.levels.get(0);
    int[] order = full.order(format.bands().size());
    Workers.forEach(
        order.length,
        "Writing",
        progress,
        step -> {
          int index = order[step];
          int[][] values = new int[format.bands().size()][];
          Arrays.setAll(values, band -> format.read(raster, band, full.tile(index)));
          pyramid.add(new Address(0, index), values);
        });
    return pyramid.levels;
  }

  /** Stores a tile and halves it into its parent, which follows if that completes it. */
  private void add(Address address, int[][] values) {
    Level level = levels.get(address.level);
    Window tile = level.tile(address.index);
    store(level, address.index, format.interleave(values, tile.width(), level.tileSide));
    if (address.level + 1 == levels.size()) {
      return;
    }
    Level coarser = levels.get(address.level + 1);
    int index =
        tile.y() / 2 / coarser.tileSide * coarser.tilesAcross() + tile.x() / 2 / coarser.tileSide;
    Window whole = coarser.tile(index);
    Address parentAddress = new Address(address.level + 1, index);
    Parent parent =
        unfinished.computeIfAbsent(
            parentAddress,
            unused ->
                new Parent(new int[values.length][whole.size()], new AtomicInteger(whole.size())));
    Window quarter =
        new Window(
            tile.x() / 2 - whole.x(),
            tile.y() / 2 - whole.y(),
            (tile.width() + 1) / 2,
            (tile.height() + 1) / 2);
    for (int band = 0; band < values.length; band++) {
      halve(values[band], tile, parent.values[band], whole.width(), quarter);
    }
    if (parent.missingPixels.addAndGet(-quarter.size()) == 0) {
      unfinished.remove(parentAddress);
      add(parentAddress, parent.values);
    }
  }

  /** Fills a quarter of the parent with the first, or the mean, of each 2 by 2 pixels. */
  private void halve(int[] values, Window tile, int[] parent, int parentWidth, Window quarter) {
    boolean averaged = purpose == Purpose.MEASUREMENTS;
    float noData = (float) format.noData().orElse(Double.NaN);
    for (int y = 0; y < quarter.height(); y++) {
      int from = 2 * y * tile.width();
      int to = (quarter.y() + y) * parentWidth + quarter.x();
      int down = 2 * y + 1 < tile.height() ? tile.width() : 0;
      for (int x = 0; x < quarter.width(); x++) {
        parent[to + x] =
            averaged
                ? mean(values, from + 2 * x, 2 * x + 1 < tile.width() ? 1 : 0, down, noData)
                : values[from + 2 * x];
      }
    }
  }

  /** Returns the bits of the mean of the valid floats at an index and at these offsets from it. */
  private static int mean(int[] bits, int at, int right, int down, float noData) {
    double sum = 0;
    int count = 0;
    for (int i = 0; i < 4; i++) {
      float value = Float.intBitsToFloat(bits[at + (i & 1) * right + (i >> 1) * down]);
      if (Float.isFinite(value) && value != noData) {
        sum += value;
        count++;
      }
    }
    return count == 0 ? bits[at] : Float.floatToRawIntBits((float) (sum / count));
  }

  private static boolean shrinksToHalf(byte[] tile) {
    Deflater deflater = new Deflater(DEFLATE_LEVEL);
    try {
      deflater.setInput(tile, tile.length / 2, TRIAL_BYTES);
      deflater.finish();
      return deflater.deflate(new byte[TRIAL_BYTES]) < TRIAL_BYTES / 2;
    } finally {
      deflater.end();
    }
  }

  private void store(Level level, int index, byte[] tile) {
    boolean compressed = purpose != Purpose.UPLOAD || shrinksToHalf(tile);
    Deflater deflater = new Deflater(compressed ? DEFLATE_LEVEL : Deflater.NO_COMPRESSION);
    try {
      deflater.setInput(tile);
      deflater.finish();
      byte[] deflated = new byte[tile.length / 16];
      int length = 0;
      while (!deflater.finished()) {
        if (length == deflated.length) {
          deflated = Arrays.copyOf(deflated, length + tile.length);
        }
        length += deflater.deflate(deflated, length, deflated.length - length);
      }
      level.positions[index] = end.getAndAdd(length);
      level.lengths[index] = length;
      scratch.write(level.positions[index], deflated, length);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      deflater.end();
    }
  }
}
