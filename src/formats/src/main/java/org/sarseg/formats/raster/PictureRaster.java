package org.sarseg.formats.raster;

import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import org.sarseg.core.SarsegException;
import org.sarseg.core.Window;
import org.sarseg.core.Workers;
import org.sarseg.formats.raster.codec.ImageIoReaders;
import org.sarseg.formats.raster.sidecar.Sidecars;
import org.sarseg.geo.Georeference;
import org.sarseg.geo.raster.Band;
import org.sarseg.geo.raster.Raster;
import org.sarseg.geo.raster.SampleType;
import org.sarseg.geo.raster.SizeLimits;

/**
 * A PNG, JPEG, BMP or GIF picture. These cannot be read by window, so it is held in memory.
 *
 * @param colours the ARGB palette, or nothing
 * @param greyFromPalette whether a pixel gives the grey of its palette entry, and not its index
 */
record PictureRaster(
    java.awt.image.Raster pixels,
    List<Band> bands,
    Georeference georeference,
    List<Integer> colours,
    boolean greyFromPalette)
    implements Raster {
  /** A quarter of the heap, which leaves the rest for segmenting, and no more than one array. */
  private static final long MAX_DECODED_BYTES =
      Math.min(Runtime.getRuntime().maxMemory() / 4, Integer.MAX_VALUE);

  static Raster open(Path file, RasterFileType type) {
    BufferedImage image = decode(file, type);
    ColorModel model = image.getColorModel();
    List<Integer> palette =
        model instanceof IndexColorModel index
            ? IntStream.range(0, index.getMapSize()).mapToObj(index::getRGB).toList()
            : List.of();
    boolean greyFromPalette = isShuffledGreyScale(palette);
    int count = image.getRaster().getNumBands();
    boolean sixteenBit = image.getSampleModel().getSampleSize(0) > 8;
    Sidecars sidecars = Sidecars.of(file);
    List<Band> bands = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      boolean alpha = i > 0 && i == count - 1 && model.hasAlpha();
      Band band =
          Band.of(sixteenBit ? SampleType.UINT16 : SampleType.UINT8)
              .withRole(alpha ? Band.Role.MASK : count >= 3 ? Band.Role.COLOUR : Band.Role.VALUE);
      if (!greyFromPalette
          && model instanceof IndexColorModel index
          && index.getTransparentPixel() >= 0) {
        band = band.withNoData(index.getTransparentPixel());
      }
      bands.add(sidecars.band(i + 1, band));
    }
    return new PictureRaster(
        image.getRaster(),
        List.copyOf(bands),
        sidecars.orRpc(
            sidecars.georeference(Georeference.NONE, Optional.empty()),
            new double[0],
            image.getWidth(),
            image.getHeight()),
        palette,
        greyFromPalette);
  }

  /**
   * Tells whether a palette is all greys, but not the even ramp in which the index is the level.
   * PNG optimisers store grey pictures so, and the indices then mean nothing.
   */
  private static boolean isShuffledGreyScale(List<Integer> palette) {
    int last = palette.size() - 1;
    return palette.stream().allMatch(argb -> (argb & 0xFFFFFF) == (argb & 0xFF) * 0x010101)
        && IntStream.rangeClosed(0, last).anyMatch(i -> (palette.get(i) & 0xFF) * last != 255 * i);
  }

  private static BufferedImage decode(Path file, RasterFileType type) {
    ImageReader reader = ImageIoReaders.strict(type.name());
    try (ImageInputStream in = new FileImageInputStream(file.toFile())) {
      reader.setInput(in, true, true);
      int width = reader.getWidth(0);
      int height = reader.getHeight(0);
      SizeLimits.check(width, height, 1);
      int bits = reader.getImageTypes(0).next().getColorModel().getPixelSize();

      if ((long) width * height * bits / 8 > MAX_DECODED_BYTES) {
        throw new SarsegException(
            String.format(
                Locale.ROOT,
                "%1$s has %2$,d x %3$,d pixels, too many to hold in memory as a %4$s must be."
                    + " Convert it with gdal_translate -co TILED=YES %1$s converted.tif",
                file.getFileName(),
                width,
                height,
                type));
      }
      Workers.allowance().take((long) width * height * bits / 8);
      return reader.read(0);
    } catch (SarsegException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      // On damaged data ImageIO throws unchecked exceptions of many kinds.
      throw new SarsegException(
          String.format(
              Locale.ROOT,
              "%1$s is a truncated, damaged or unusual %2$s. Download it again, or convert it with"
                  + " gdal_translate %1$s converted.tif",
              file.getFileName(),
              type),
          e);
    } finally {
      reader.dispose();
    }
  }

  @Override
  public int width() {
    return pixels.getWidth();
  }

  @Override
  public int height() {
    return pixels.getHeight();
  }

  @Override
  public float[] read(int band, Window window) {
    float[] values = new float[window.size()];
    pixels.getSamples(window.x(), window.y(), window.width(), window.height(), band, values);
    if (greyFromPalette) {
      for (int i = 0; i < values.length; i++) {
        int argb = values[i] < (float) colours.size() ? colours.get((int) values[i]) : 0;
        values[i] = argb >>> 24 == 0 ? Float.NaN : (float) (argb & 0xFF);
      }
    }
    return values;
  }

  @Override
  public List<Integer> palette() {
    return greyFromPalette ? List.of() : colours;
  }
}
