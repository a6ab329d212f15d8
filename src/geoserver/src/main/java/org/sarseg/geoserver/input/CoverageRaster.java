package org.sarseg.geoserver.input;

import java.awt.Rectangle;
import java.awt.image.IndexColorModel;
import java.awt.image.RenderedImage;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.geotools.coverage.grid.GridCoverage2D;
import org.sarseg.core.SarsegException;
import org.sarseg.core.Window;
import org.sarseg.geo.Georeference;
import org.sarseg.geo.raster.Band;
import org.sarseg.geo.raster.Origin;
import org.sarseg.geo.raster.Raster;
import org.sarseg.geo.raster.SizeLimits;
import org.sarseg.geoserver.reflection.ImagingProperties;

/**
 * A GeoTools coverage as a raster, read tile by tile. Pixels outside its region of interest are
 * NaN.
 */
final class CoverageRaster implements Raster {
  /** The administrator's limit. GeoServer advertises a size limit, but does not enforce it. */
  private static final String MAX_PIXELS_PROPERTY = "sarseg.maxPixels";

  private final String input;
  private final RenderedImage image;
  private final List<Band> bands;
  private final Georeference georeference;
  private final Optional<RenderedImage> regionOfInterest;
  private final boolean packedComplex;
  private final Origin origin;
  private final Window block;

  private CoverageRaster(String input, GridCoverage2D coverage) {
    this.input = input;
    image = coverage.getRenderedImage();
    Optional<SourceTiff> tiff = SourceTiff.of(image);
    if (tiff.filter(SourceTiff::isTruncated).isPresent()) {
      throw SarsegException.badInput(
          input, input + " is cut short: the file ends before its pixels do. Fetch it again.");
    }
    bands = CoverageBands.of(input, coverage, tiff);
    georeference = CoverageGeoreference.of(coverage, tiff);
    regionOfInterest = ImagingProperties.regionOfInterest(coverage);
    packedComplex = bands.get(0).role() == Band.Role.REAL;
    origin = tiff.map(file -> file.metadata().origin()).orElse(Origin.UNKNOWN);
    Window tile = Window.of(image.getTileWidth(), image.getTileHeight()).intersect(bounds());
    block = tiff.map(SourceTiff::block).filter(own -> own.pixels() > tile.pixels()).orElse(tile);
  }

  /** Wraps the value of the named input, or refuses it before a pixel is read if it is too big. */
  static Raster of(String input, GridCoverage2D coverage) {
    RenderedImage image = coverage.getRenderedImage();
    SizeLimits.check(image.getWidth(), image.getHeight(), image.getSampleModel().getNumBands());
    checkPixels(input, (long) image.getWidth() * image.getHeight());
    return new CoverageRaster(input, coverage);
  }

  /** Wraps a coverage of which only a bounded part will be read. */
  static Raster ofAnySize(String input, GridCoverage2D coverage) {
    return new CoverageRaster(input, coverage);
  }

  /** Throws if an input is beyond the administrator's limit. */
  static void checkPixels(String input, long pixels) {
    long allowed = Long.getLong(MAX_PIXELS_PROPERTY, SizeLimits.MAX_PIXELS);
    if (pixels > allowed) {
      throw SarsegException.badInput(
          input,
          String.format(
              Locale.ROOT,
              "%s has %,d pixels, and this server takes %,d. Clip it, or have %s raised.",
              input,
              pixels,
              allowed,
              MAX_PIXELS_PROPERTY));
    }
  }

  @Override
  public int width() {
    return image.getWidth();
  }

  @Override
  public int height() {
    return image.getHeight();
  }

  @Override
  public List<Band> bands() {
    return bands;
  }

  @Override
  public Origin origin() {
    return origin;
  }

  @Override
  public Georeference georeference() {
    return georeference;
  }

  @Override
  public Window block() {
    return block;
  }

  @Override
  public List<Integer> palette() {
    return image.getColorModel() instanceof IndexColorModel colours
        ? IntStream.range(0, colours.getMapSize()).mapToObj(colours::getRGB).toList()
        : List.of();
  }

  @Override
  public float[] read(int band, Window window) {
    double[] samples = samples(band, window);
    float[] values = new float[samples.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) samples[i];
    }
    return values;
  }

  @Override
  public int[] readIntegers(int band, Window window) {
    return Arrays.stream(samples(band, window)).mapToInt(one -> (int) Math.round(one)).toArray();
  }

  private double[] samples(int band, Window window) {
    Rectangle area =
        new Rectangle(
            image.getMinX() + window.x(),
            image.getMinY() + window.y(),
            window.width(),
            window.height());
    double[] samples = copy(image, packedComplex ? band / 2 : band, area);
    DoubleUnaryOperator decoder = decoder(band);
    Arrays.setAll(samples, i -> decoder.applyAsDouble(samples[i]));
    regionOfInterest
        .map(mask -> copy(mask, 0, area))
        .ifPresent(valid -> Arrays.setAll(samples, i -> valid[i] == 0 ? Double.NaN : samples[i]));
    return samples;
  }

  /** Restores samples that Java's images have no type for: CInt16, Int8 and UInt32. */
  private DoubleUnaryOperator decoder(int band) {
    if (packedComplex) {
      int shift = bands.get(band).role() == Band.Role.REAL ? 0 : Short.SIZE;
      return both -> (short) ((int) both >> shift);
    }
    return switch (bands.get(band).type()) {
      case INT8 -> stored -> (byte) (int) stored;
      case UINT32 -> stored -> (double) Integer.toUnsignedLong((int) stored);
      default -> stored -> stored;
    };
  }

  /** Copies an area out of the tiles that meet it. What lies outside the image is 0. */
  private double[] copy(RenderedImage from, int band, Rectangle area) {
    double[] samples = new double[area.width * area.height];
    Rectangle inside =
        area.intersection(
            new Rectangle(from.getMinX(), from.getMinY(), from.getWidth(), from.getHeight()));
    if (inside.isEmpty()) {
      return samples;
    }
    double[] row = new double[inside.width];
    int left = inside.x - from.getTileGridXOffset();
    int top = inside.y - from.getTileGridYOffset();
    int lastColumn = Math.floorDiv(left + inside.width - 1, from.getTileWidth());
    int lastRow = Math.floorDiv(top + inside.height - 1, from.getTileHeight());
    for (int tileY = Math.floorDiv(top, from.getTileHeight()); tileY <= lastRow; tileY++) {
      for (int tileX = Math.floorDiv(left, from.getTileWidth()); tileX <= lastColumn; tileX++) {
        java.awt.image.Raster tile = tile(from, tileX, tileY);
        Rectangle part = tile.getBounds().intersection(inside);
        for (int y = part.y; y < part.y + part.height; y++) {
          tile.getSamples(part.x, y, part.width, 1, band, row);
          System.arraycopy(
              row, 0, samples, (y - area.y) * area.width + part.x - area.x, part.width);
        }
      }
    }
    return samples;
  }

  private java.awt.image.Raster tile(RenderedImage from, int column, int row) {
    try {
      return Objects.requireNonNull(from.getTile(column, row));
    } catch (RuntimeException e) {
      throw new SarsegException(
          "GeoServer cannot decode the pixels of "
              + input
              + ": the file is damaged, or its compression is unknown. Fetch it again, or"
              + " rewrite it with gdal_translate -co COMPRESS=DEFLATE.",
          e);
    }
  }
}
