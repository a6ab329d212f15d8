package org.sarseg.geoserver.input;

import java.awt.Rectangle;
import java.awt.color.ColorSpace;
import java.awt.image.ColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.awt.image.RenderedImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntUnaryOperator;
import org.geotools.coverage.grid.GridCoverage2D;
import org.sarseg.core.SarsegException;
import org.sarseg.formats.raster.tiff.GdalMetadata;
import org.sarseg.formats.raster.tiff.GdalMetadata.Property;
import org.sarseg.formats.raster.tiff.TiffTags.SampleFormat;
import org.sarseg.geo.raster.Band;
import org.sarseg.geo.raster.SampleType;
import org.sarseg.geoserver.reflection.ImagingProperties;

/** Works out what a coverage's bands hold, from its TIFF's fields where GeoTools loses that. */
final class CoverageBands {
  private static final int UNKNOWN_FORMAT = 0;

  /** The side of the central patch that is probed for packed I and Q. It seldom spans tiles. */
  private static final int PROBE_SIDE = 64;

  /** With fewer non-zero samples in the patch, chance could pass for packed I and Q. */
  private static final int MIN_PROBED_SAMPLES = 100;

  /** How far from a half the share of negative samples may be, if they are packed I and Q. */
  private static final double MAX_SIGN_IMBALANCE = 0.25;

  /** How many times larger than the other one half's mean magnitude may then be. */
  private static final double MAX_MAGNITUDE_RATIO = 2;

  private CoverageBands() {}

  /**
   * Returns the bands. A CInt16 band, which GeoTools packs into one Int32, becomes two.
   *
   * @throws SarsegException if GeoTools has misread the samples beyond repair
   */
  static List<Band> of(String input, GridCoverage2D coverage, Optional<SourceTiff> tiff) {
    RenderedImage image = coverage.getRenderedImage();
    int count = image.getSampleModel().getNumBands();
    int format = tiff.map(SourceTiff::sampleFormat).orElse(UNKNOWN_FORMAT);
    checkNotMisread(input, image, format, tiff);
    boolean complex = format == SampleFormat.COMPLEX_INTEGER;
    SampleType type =
        complex ? SampleType.INT16 : type(image.getSampleModel().getDataType(), format);
    // If a request has selected some of the bands, the file's fields no longer say which is which.
    Optional<SourceTiff> sameBands = tiff.filter(file -> file.bandCount() == count);
    Optional<GdalMetadata> metadata = sameBands.map(SourceTiff::metadata);
    List<Band> bands = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Band band = Band.of(type);
      if (metadata.isPresent()) {
        band =
            band.withText(
                metadata.get().get(i, Property.DESCRIPTION).orElse(""),
                metadata.get().get(i, Property.UNITTYPE).orElse(""));
        band = i == 0 ? band.withClassNames(metadata.get().classNames()) : band;
      }
      OptionalDouble noData = noData(coverage, i);
      band = noData.isPresent() ? band.withNoData(noData.getAsDouble()) : band;
      if (complex) {
        bands.add(band.withRole(Band.Role.REAL));
        bands.add(band.withRole(Band.Role.IMAGINARY));
      } else {
        bands.add(band.withRole(role(image, i, sameBands)));
      }
    }
    return List.copyOf(bands);
  }

  private static void checkNotMisread(
      String input, RenderedImage image, int format, Optional<SourceTiff> tiff) {
    int dataType = image.getSampleModel().getDataType();
    boolean misreadComplex =
        switch (format) {
          case SampleFormat.COMPLEX_INTEGER -> dataType != DataBuffer.TYPE_INT;
          case SampleFormat.COMPLEX_FLOAT -> true;
          default -> dataType == DataBuffer.TYPE_INT && looksLikePackedComplex(image);
        };
    if (misreadComplex) {
      throw SarsegException.badInput(
          input,
          input
              + " holds complex samples that GeoServer has misread. Send their intensity:"
              + " gdal_translate -ot Float32 DERIVED_SUBDATASET:INTENSITY:in.tif out.tif");
    }
    if (format == SampleFormat.FLOAT && dataType < DataBuffer.TYPE_FLOAT) {
      throw SarsegException.badInput(
          input,
          input
              + " holds short floats that GeoServer has misread. Widen them with gdal_translate -ot"
              + " Float32 -co NBITS=32.");
    }
    if (tiff.filter(SourceTiff::isWhiteIsZero).isPresent()) {
      throw SarsegException.badInput(
          input,
          input
              + " is marked as white for zero, so GeoServer has inverted its values. Rewrite it with"
              + " gdal_translate -co PHOTOMETRIC=MINISBLACK.");
    }
  }

  private static SampleType type(int dataType, int format) {
    return switch (dataType) {
      case DataBuffer.TYPE_BYTE ->
          format == SampleFormat.SIGNED ? SampleType.INT8 : SampleType.UINT8;
      case DataBuffer.TYPE_USHORT -> SampleType.UINT16;
      case DataBuffer.TYPE_SHORT -> SampleType.INT16;
      case DataBuffer.TYPE_INT ->
          format == SampleFormat.UNSIGNED ? SampleType.UINT32 : SampleType.INT32;
      case DataBuffer.TYPE_FLOAT -> SampleType.FLOAT32;
      default -> SampleType.FLOAT64;
    };
  }

  private static OptionalDouble noData(GridCoverage2D coverage, int band) {
    OptionalDouble property = ImagingProperties.noData(coverage);
    double[] declared = coverage.getSampleDimension(band).getNoDataValues();
    return property.isPresent() || declared == null
        ? property
        : Arrays.stream(declared).findFirst();
  }

  /**
   * GeoTools takes any three or four bands for RGB, so the TIFF's fields decide if they are known.
   */
  private static Band.Role role(RenderedImage image, int band, Optional<SourceTiff> tiff) {
    ColorModel colours = image.getColorModel();
    if (colours == null || colours instanceof IndexColorModel) {
      return Band.Role.VALUE;
    }
    boolean bytes = image.getSampleModel().getDataType() == DataBuffer.TYPE_BYTE;
    boolean last = band == image.getSampleModel().getNumBands() - 1;
    if (last && tiff.map(SourceTiff::endsInAlpha).orElse(bytes && colours.hasAlpha())) {
      return Band.Role.MASK;
    }
    boolean rgb = bytes && colours.getColorSpace().getType() == ColorSpace.TYPE_RGB;
    return band < 3 && tiff.map(SourceTiff::isColour).orElse(rgb)
        ? Band.Role.COLOUR
        : Band.Role.VALUE;
  }

  /**
   * Tells whether Int32 samples are really the I and Q of CInt16, in a file that GeoTools has
   * copied and so stripped of its sample format. Speckle makes I and Q equally large, and as often
   * negative as positive. In a true Int32 measurement, the upper half is nearly constant.
   */
  private static boolean looksLikePackedComplex(RenderedImage image) {
    int width = Math.min(PROBE_SIDE, image.getWidth());
    int height = Math.min(PROBE_SIDE, image.getHeight());
    int x = image.getMinX() + (image.getWidth() - width) / 2;
    int y = image.getMinY() + (image.getHeight() - height) / 2;
    int[] samples =
        Arrays.stream(
                image
                    .getData(new Rectangle(x, y, width, height))
                    .getSamples(x, y, width, height, 0, new int[width * height]))
            .filter(sample -> sample != 0)
            .toArray();
    if (samples.length < MIN_PROBED_SAMPLES) {
      return false;
    }
    double low = meanMagnitude(samples, sample -> (short) sample);
    double high = meanMagnitude(samples, sample -> sample >> Short.SIZE);
    long negative = Arrays.stream(samples).filter(sample -> sample < 0).count();
    return Math.abs(negative / (double) samples.length - 0.5) < MAX_SIGN_IMBALANCE
        && high > 1
        && Math.max(low, high) < MAX_MAGNITUDE_RATIO * Math.min(low, high);
  }

  private static double meanMagnitude(int[] samples, IntUnaryOperator half) {
    return Arrays.stream(samples).map(half).map(Math::abs).average().orElse(0);
  }
}
