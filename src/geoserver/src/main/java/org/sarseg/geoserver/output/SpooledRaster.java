package org.sarseg.geoserver.output;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.sarseg.core.Progress;
import org.sarseg.core.SarsegException;
import org.sarseg.core.Window;
import org.sarseg.core.Workers;
import org.sarseg.geo.raster.ComputedRaster;
import org.sarseg.geo.raster.LabelRaster;
import org.sarseg.geo.raster.PalettedRaster;
import org.sarseg.geo.raster.Raster;
import org.sarseg.geo.raster.SpooledByteRaster;

/**
 * Computes a lazy raster while its process still runs. GeoServer reads outputs only afterwards,
 * when progress, time limits and dismissal no longer apply.
 *
 * <p>A large raster is kept in a memory-mapped temporary file, whose space is freed when the raster
 * is garbage-collected.
 */
public final class SpooledRaster {
  /** 16 MB of floats. Up to here the heap is faster, and above it a file spares the heap. */
  private static final long MAX_SAMPLES_ON_HEAP = 4L << 20;

  private SpooledRaster() {}

  /** Computes every pixel now. One that is stored already is returned as it is. */
  public static Raster of(Raster raster, Progress progress) {
    return of(raster, progress, MAX_SAMPLES_ON_HEAP);
  }

  static Raster of(Raster raster, Progress progress, long maxSamplesOnHeap) {
    if (raster instanceof LabelRaster || raster instanceof SpooledByteRaster) {
      return raster;
    }
    int width = raster.width();
    int bands = raster.bands().size();
    int stripHeight = RasterImage.TILE_SIDE;
    List<Window> strips = raster.bounds().tiles(width, stripHeight);
    FloatBuffer[][] buffers =
        raster.bounds().pixels() * bands <= maxSamplesOnHeap
            ? allocate(strips, bands, FloatBuffer::allocate)
            : inFile(strips, bands);
    List<Window> tiles = raster.bounds().tiles(stripHeight, stripHeight);
    Workers.forEach(
        tiles.size(),
        "Computing the image",
        progress,
        index -> {
          Window tile = tiles.get(index);
          for (int band = 0; band < bands; band++) {
            float[] values = raster.read(band, tile);
            FloatBuffer strip = buffers[band][tile.y() / stripHeight];
            for (int y = 0; y < tile.height(); y++) {
              strip.put(y * width + tile.x(), values, y * tile.width(), tile.width());
            }
          }
        });
    Raster stored =
        new ComputedRaster(
            width,
            raster.height(),
            raster.bands(),
            raster.georeference(),
            (band, window) -> {
              float[] values = new float[window.size()];
              for (int y = window.y(); y < window.bottom(); y++) {
                int from = (y % stripHeight) * width + window.x();
                buffers[band][y / stripHeight].get(
                    from, values, (y - window.y()) * window.width(), window.width());
              }
              return values;
            });
    return raster.palette().isEmpty() ? stored : new PalettedRaster(stored, raster.palette());
  }

  private static FloatBuffer[][] allocate(
      List<Window> strips, int bands, IntFunction<FloatBuffer> allocator) {
    FloatBuffer[][] buffers = new FloatBuffer[bands][strips.size()];
    for (FloatBuffer[] band : buffers) {
      Arrays.setAll(band, strip -> allocator.apply(strips.get(strip).size()));
    }
    return buffers;
  }

  private static FloatBuffer[][] inFile(List<Window> strips, int bands) {
    try {
      Path file = Files.createTempFile("sarseg", ".spool");
      try (FileChannel channel =
          FileChannel.open(
              file,
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE)) {
        // Writing to a mapped file on a full disk gives an InternalError, so check first.
        long needed = strips.stream().mapToLong(Window::pixels).sum() * bands * Float.BYTES;
        if (needed > file.toAbsolutePath().resolveSibling(".").toFile().getUsableSpace()) {
          throw new IOException("it needs " + (needed >> 20) + " MB");
        }
        return allocate(strips, bands, size -> append(channel, size));
      }
    } catch (IOException | UncheckedIOException e) {
      throw new SarsegException(
          "The image does not fit in the temporary folder ("
              + e.getMessage()
              + "). Free some space there, or clip the scene.",
          e);
    }
  }

  private static FloatBuffer append(FileChannel channel, int floats) {
    try {
      return channel
          .map(FileChannel.MapMode.READ_WRITE, channel.size(), (long) floats * Float.BYTES)
          .order(ByteOrder.nativeOrder())
          .asFloatBuffer();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
