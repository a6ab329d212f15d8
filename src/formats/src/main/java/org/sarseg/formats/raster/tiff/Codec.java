package org.sarseg.formats.raster.tiff;

import io.airlift.compress.zstd.ZstdInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Set;
import java.util.zip.InflaterInputStream;

/** Turns a block's stored bytes into rows of samples. */
@FunctionalInterface
interface Codec {
  int UNCOMPRESSED = 1;
  int DEFLATE = 8;

  Codec NONE = (encoded, rows) -> encoded;

  /** Returns the decoded bytes of a block, of which this many rows lie in the image. */
  InputStream decode(InputStream encoded, int rows) throws IOException;

  static Codec of(Directory directory, Layout layout) throws IOException {
    int compression = (int) directory.integer(Tags.COMPRESSION, UNCOMPRESSED);
    return switch (compression) {
      case UNCOMPRESSED -> NONE;
      case 5 -> (encoded, rows) -> new LzwStream(encoded);
      case DEFLATE, 32946 -> (encoded, rows) -> new InflaterInputStream(encoded);
      case 32773 -> (encoded, rows) -> new PackBitsStream(encoded);
      case 50000 -> (encoded, rows) -> new ZstdInputStream(encoded);
      default -> throw directory.file().unsupported("compression number " + compression);
    };
  }

  /** Tells whether a predictor counts. Other codecs ignore the field. */
  static boolean takesPredictor(long compression) {
    return Set.of(5L, 8L, 32946L, 34925L, 50000L).contains(compression);
  }
}
