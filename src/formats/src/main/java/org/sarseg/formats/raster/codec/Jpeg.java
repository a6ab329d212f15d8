package org.sarseg.formats.raster.codec;

import java.awt.image.Raster;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;

/** Decodes a JPEG block of a TIFF, whose tables may be stored once for the whole file. */
public final class Jpeg {
  private static final int MARKER_BYTES = 2;

  private Jpeg() {}

  /** Returns the components as they are coded, with no colour conversion. */
  public static Raster decode(byte[] tables, byte[] block, long maxPixels) throws IOException {
    ByteArrayOutputStream whole = new ByteArrayOutputStream();
    if (tables.length > 2 * MARKER_BYTES) {
      whole.write(tables, 0, tables.length - MARKER_BYTES);
      whole.write(block, MARKER_BYTES, block.length - MARKER_BYTES);
    } else {
      whole.write(block);
    }
    ImageReader reader = JdkReaders.strict("JPEG");
    try (ImageInputStream in =
        new MemoryCacheImageInputStream(new ByteArrayInputStream(whole.toByteArray()))) {
      reader.setInput(in, true, true);
      if ((long) reader.getWidth(0) * reader.getHeight(0) > maxPixels) {
        throw new IOException("JPEG larger than its block");
      }
      return reader.readRaster(0, null);
    } finally {
      reader.dispose();
    }
  }
}
