package org.sarseg.formats.raster.tiff;

import com.twelvemonkeys.imageio.plugins.webp.WebPImageReaderSpi;
import java.awt.image.DataBufferByte;
import java.awt.image.Raster;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.sarseg.formats.raster.codec.JdkReaders;
import org.sarseg.formats.raster.codec.Jpeg;

/** The codecs whose blocks are whole pictures, which ImageIO decodes. */
final class PictureCodecs {
  private static final int OPAQUE = 255;

  private PictureCodecs() {}

  static Codec jpeg(Directory directory, Layout layout) throws IOException {
    if (layout.samples().bits() != 8) {
      throw directory.file().unsupported(layout.samples().bits() + "-bit JPEG compression");
    }
    byte[] tables = directory.bytes(Tags.JPEG_TABLES);
    return (in, rows) ->
        interleave(Jpeg.decode(tables, encoded(in, layout), maxPixels(layout)), layout, rows);
  }

  static Codec webp(Layout layout) {
    return (in, rows) -> {
      ImageReader reader = new WebPImageReaderSpi().createReaderInstance("webp");
      return interleave(read(reader, encoded(in, layout), layout), layout, rows);
    };
  }

  /** ImageIO has no fax decoder but inside its TIFF reader, so each block becomes a small TIFF. */
  static Codec fax(Directory directory, Layout layout) throws IOException {
    int compression = (int) directory.integer(Tags.COMPRESSION, 0);
    int t4Options = (int) directory.integer(Tags.T4_OPTIONS, 0);
    int t6Options = (int) directory.integer(Tags.T6_OPTIONS, 0);
    return (in, rows) -> {
      byte[] block = encoded(in, layout);
      int start = Fields.header(false, 0).length;
      Fields fields = new Fields(false);
      fields.integers(Tags.WIDTH, layout.blockWidth());
      fields.integers(Tags.HEIGHT, rows);
      fields.shorts(Tags.COMPRESSION, compression);
      fields.shorts(Tags.PHOTOMETRIC, Tags.GREY);
      fields.integers(Tags.T4_OPTIONS, t4Options);
      fields.integers(Tags.T6_OPTIONS, t6Options);
      fields.integers(Tags.STRIP_OFFSETS, start);
      fields.integers(Tags.STRIP_BYTE_COUNTS, block.length);
      ByteArrayOutputStream tiff = new ByteArrayOutputStream();
      tiff.write(Fields.header(false, start + block.length));
      tiff.write(block);
      tiff.write(fields.encode(tiff.size(), 0));
      Raster bits = read(JdkReaders.strict("TIFF"), tiff.toByteArray(), layout);
      return new ByteArrayInputStream(((DataBufferByte) bits.getDataBuffer()).getData());
    };
  }

  private static Raster read(ImageReader reader, byte[] picture, Layout layout) throws IOException {
    try (ImageInputStream in = new MemoryCacheImageInputStream(new ByteArrayInputStream(picture))) {
      reader.setInput(in);
      if ((long) reader.getWidth(0) * reader.getHeight(0) > maxPixels(layout)) {
        throw new IOException("picture larger than its block");
      }
      return reader.read(0).getRaster();
    } finally {
      reader.dispose();
    }
  }

  /** A picture without alpha may stand for an opaque block. */
  private static InputStream interleave(Raster picture, Layout layout, int rows) {
    int channels = layout.channelsPerBlock();
    int width = Math.min(layout.blockWidth(), picture.getWidth());
    byte[] pixels = new byte[rows * layout.rowBytes()];
    int[] row = new int[width];
    for (int channel = 0; channel < channels; channel++) {
      Arrays.fill(row, OPAQUE);
      for (int y = 0; y < rows; y++) {
        if (channel != 3 || picture.getNumBands() > 3) {
          picture.getSamples(0, y, width, 1, channel, row);
        }
        for (int x = 0; x < width; x++) {
          pixels[y * layout.rowBytes() + x * channels + channel] = (byte) row[x];
        }
      }
    }
    return new ByteArrayInputStream(pixels);
  }

  private static byte[] encoded(InputStream in, Layout layout) throws IOException {
    long generous = 8L * layout.blockHeight() * layout.rowBytes() + (1 << 16);
    return in.readNBytes((int) Math.min(generous, 1 << 30));
  }

  /** Writers may round a picture up to their codec's cells. */
  private static long maxPixels(Layout layout) {
    return (layout.blockWidth() + 32L) * (layout.blockHeight() + 32L);
  }
}
