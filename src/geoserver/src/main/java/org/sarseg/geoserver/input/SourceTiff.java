package org.sarseg.geoserver.input;

import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.COMPRESSION_NONE;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_COMPRESSION;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_IMAGE_LENGTH;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_IMAGE_WIDTH;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_ROWS_PER_STRIP;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_TILE_LENGTH;
import static javax.imageio.plugins.tiff.BaselineTIFFTagSet.TAG_TILE_WIDTH;

import java.awt.image.RenderedImage;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javax.imageio.ImageReader;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.stream.ImageInputStream;
import org.sarseg.core.Window;
import org.sarseg.formats.raster.crs.GeoKeys;
import org.sarseg.formats.raster.tiff.GdalMetadata;
import org.sarseg.formats.raster.tiff.TiffTags;
import org.sarseg.formats.raster.tiff.TiffTags.ExtraSample;
import org.sarseg.formats.raster.tiff.TiffTags.Photometric;
import org.sarseg.formats.raster.tiff.TiffTags.SampleFormat;
import org.sarseg.geoserver.reflection.ImagingProperties;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;

/**
 * The fields of the TIFF that GeoTools reads a coverage from. They keep what GeoTools drops:
 * complex and signed types, band names, units and control points.
 */
final class SourceTiff {
  /** Only these are copied, since others may list thousands of blocks. */
  private static final Set<Integer> USED_TAGS =
      Set.of(
          TiffTags.IMAGE_DESCRIPTION,
          TAG_IMAGE_WIDTH,
          TAG_IMAGE_LENGTH,
          TAG_COMPRESSION,
          TAG_ROWS_PER_STRIP,
          TAG_TILE_WIDTH,
          TAG_TILE_LENGTH,
          TiffTags.PHOTOMETRIC,
          TiffTags.SAMPLES_PER_PIXEL,
          TiffTags.EXTRA_SAMPLES,
          TiffTags.SAMPLE_FORMAT,
          TiffTags.TIE_POINTS,
          TiffTags.GEO_KEY_DIRECTORY,
          TiffTags.GEO_DOUBLE_PARAMS,
          TiffTags.GEO_ASCII_PARAMS,
          TiffTags.GDAL_METADATA);

  private final Map<Integer, List<String>> fields;
  private final boolean truncated;

  private SourceTiff(Map<Integer, List<String>> fields, boolean truncated) {
    this.fields = fields;
    this.truncated = truncated;
  }

  /**
   * Follows an image's chain of operations back to its reader. Gives nothing if that reads no TIFF.
   */
  static Optional<SourceTiff> of(RenderedImage image) {
    List<RenderedImage> sources = image.getSources();
    if (sources != null && !sources.isEmpty()) {
      return of(sources.get(0));
    }
    return Stream.of("JAI.ImageReader", "ImageN.ImageReader")
        .map(image::getProperty)
        .filter(ImageReader.class::isInstance)
        .findFirst()
        .flatMap(reader -> read((ImageReader) reader));
  }

  int bandCount() {
    return first(TiffTags.SAMPLES_PER_PIXEL, 1);
  }

  /** Returns the size of the tiles or strips that GeoTools decodes whole, whatever it reads. */
  Window block() {
    if (first(TAG_COMPRESSION, COMPRESSION_NONE) == COMPRESSION_NONE) {
      return Window.of(1, 1);
    }
    int height = first(TAG_IMAGE_LENGTH, 1);
    int stripRows = first(TAG_ROWS_PER_STRIP, height);
    return Window.of(
        first(TAG_TILE_WIDTH, first(TAG_IMAGE_WIDTH, 1)),
        first(TAG_TILE_LENGTH, stripRows < 1 ? height : Math.min(height, stripRows)));
  }

  /** Returns one of the values of {@link SampleFormat}. */
  int sampleFormat() {
    return first(TiffTags.SAMPLE_FORMAT, SampleFormat.UNSIGNED);
  }

  /** Tells whether the file ends before its pixels do. GeoTools would read the rest as zeros. */
  boolean isTruncated() {
    return truncated;
  }

  /** Tells whether 0 stands for white. GeoTools then inverts the stored values. */
  boolean isWhiteIsZero() {
    return photometric() == Photometric.WHITE_IS_ZERO;
  }

  boolean isColour() {
    return photometric() == Photometric.RGB || photometric() == Photometric.YCBCR;
  }

  boolean endsInAlpha() {
    double[] extra = numbers(TiffTags.EXTRA_SAMPLES);
    return extra.length > 0 && extra[extra.length - 1] != ExtraSample.UNSPECIFIED;
  }

  double[] tiePoints() {
    return numbers(TiffTags.TIE_POINTS);
  }

  double[] rpc() {
    return numbers(TiffTags.RPC_COEFFICIENTS);
  }

  GeoKeys geoKeys() {
    return GeoKeys.read(
        Arrays.stream(numbers(TiffTags.GEO_KEY_DIRECTORY))
            .mapToLong(value -> (long) value)
            .toArray(),
        numbers(TiffTags.GEO_DOUBLE_PARAMS),
        text(TiffTags.GEO_ASCII_PARAMS).getBytes(StandardCharsets.ISO_8859_1));
  }

  /** Returns the bands' names and units. Layers of release 1.0.0 have them in the description. */
  GdalMetadata metadata() {
    boolean inOwnField = fields.containsKey(TiffTags.GDAL_METADATA);
    return GdalMetadata.parse(
        text(inOwnField ? TiffTags.GDAL_METADATA : TiffTags.IMAGE_DESCRIPTION));
  }

  private int photometric() {
    return first(TiffTags.PHOTOMETRIC, Photometric.BLACK_IS_ZERO);
  }

  private String text(int tag) {
    return String.join("", fields.getOrDefault(tag, List.of()));
  }

  private int first(int tag, int otherwise) {
    return (int) Arrays.stream(numbers(tag)).findFirst().orElse(otherwise);
  }

  private double[] numbers(int tag) {
    return fields.getOrDefault(tag, List.of()).stream().mapToDouble(Double::parseDouble).toArray();
  }

  private static Optional<SourceTiff> read(ImageReader reader) {
    IIOMetadata metadata;
    long fileBytes;
    try {
      fileBytes = reader.getInput() instanceof ImageInputStream stream ? stream.length() : -1;
      metadata = reader.getImageMetadata(0);
    } catch (IOException | IllegalStateException closed) {
      return Optional.empty();
    }
    if (metadata == null
        || !String.valueOf(metadata.getNativeMetadataFormatName()).contains("tiff")) {
      return Optional.empty();
    }
    Element tree = (Element) metadata.getAsTree(metadata.getNativeMetadataFormatName());
    NodeList all = tree.getElementsByTagName("TIFFField");
    Map<Integer, List<String>> fields = new HashMap<>();
    for (int i = 0; i < all.getLength(); i++) {
      Element field = (Element) all.item(i);
      int tag = Integer.parseInt(field.getAttribute("number"));
      if (USED_TAGS.contains(tag) && field.hasChildNodes()) {
        fields.put(tag, values(field.getFirstChild()));
      }
    }
    boolean truncated = fileBytes > 0 && ImagingProperties.endOfLastBlock(reader) > fileBytes;
    return Optional.of(new SourceTiff(fields, truncated));
  }

  private static List<String> values(Node list) {
    List<String> values = new ArrayList<>();
    for (Node value = list.getFirstChild(); value != null; value = value.getNextSibling()) {
      values.add(((Element) value).getAttribute("value"));
    }
    return values;
  }
}
