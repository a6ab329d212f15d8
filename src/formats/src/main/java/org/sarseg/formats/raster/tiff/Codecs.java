package org.sarseg.formats.raster.tiff;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import org.sarseg.formats.raster.codec.ChunkedStream;
import org.sarseg.formats.raster.codec.Lerc;
import org.sarseg.formats.raster.codec.LzwStream;
import org.sarseg.formats.raster.codec.PackBitsStream;
import org.sarseg.formats.raster.codec.YCbCr;
import org.sarseg.formats.raster.codec.Zstd;
import org.tukaani.xz.BasicArrayCache;
import org.tukaani.xz.SingleXZInputStream;

/** Picks the decoder for an image's compression. */
final class Codecs {
  static final int UNCOMPRESSED = 1;
  static final int DEFLATE = 8;

  private static final int FAX_RUNS = 2;
  private static final int FAX_3 = 3;
  private static final int FAX_4 = 4;
  private static final int LZW = 5;
  private static final int JPEG = 7;
  private static final int PACKBITS = 32773;
  private static final int OLD_DEFLATE = 32946;
  private static final int LERC = 34887;
  private static final int LZMA = 34925;
  private static final int ZSTD = 50000;
  private static final int WEBP = 50001;
  private static final int MAX_LZMA_KB = 96 << 10;

  /** What a codec that cannot stream may hold for one block. */
  private static final long MAX_WHOLE_BYTES =
      Math.min(Runtime.getRuntime().maxMemory() / 16, 256 << 20);

  private static final Map<Integer, String> UNSUPPORTED =
      Map.of(
          6, "old-style JPEG",
          32809, "ThunderScan",
          32909, "PixarLog",
          34661, "JBIG",
          34676, "SGILog",
          34712, "JPEG 2000",
          50002, "JPEG XL",
          52546, "JPEG XL");

  private final Directory directory;
  private final Layout layout;
  private final int compression;
  private final long blockBytes;

  Codecs(Directory directory, Layout layout) throws IOException {
    this.directory = directory;
    this.layout = layout;
    compression = (int) directory.integer(Tags.COMPRESSION, UNCOMPRESSED);
    blockBytes = (long) layout.blockHeight() * layout.rowBytes();
  }

  /** Returns the image's predictor. Most codecs ignore that field. */
  Predictor predictor() throws IOException {
    boolean counts = Set.of(LZW, DEFLATE, OLD_DEFLATE, LZMA, ZSTD).contains(compression);
    long kind = counts ? directory.integer(Tags.PREDICTOR, Predictor.NONE) : Predictor.NONE;
    if (kind != Predictor.NONE && isYCbCr()) {
      throw directory.file().unsupported("a predictor on YCbCr colours");
    }
    return new Predictor(kind, layout, directory.file());
  }

  Codec codec() throws IOException {
    Codec codec = isYCbCr() && compression != JPEG ? subsampled(plain()) : plain();
    boolean reversed = directory.integer(Tags.FILL_ORDER, 1) == 2 && compression != JPEG;
    Codec ordered = reversed ? (in, rows) -> codec.decode(reverseBits(in), rows) : codec;
    return isYCbCr()
        ? whole((in, rows) -> bytes(YCbCr.toRgb(ordered.decode(in, rows).readAllBytes())))
        : ordered;
  }

  private Codec plain() throws IOException {
    return switch (compression) {
      case UNCOMPRESSED -> Codec.NONE;
      case LZW -> (in, rows) -> new LzwStream(in);
      case DEFLATE, OLD_DEFLATE -> (in, rows) -> inflate(in);
      case PACKBITS -> (in, rows) -> new PackBitsStream(in);
      case LZMA ->
          (in, rows) -> new SingleXZInputStream(in, MAX_LZMA_KB, BasicArrayCache.getInstance());
      case ZSTD -> (in, rows) -> zstd(in, blockBytes);
      case LERC -> whole(lerc());
      case JPEG -> whole(PictureCodecs.jpeg(directory, layout));
      case WEBP -> whole(PictureCodecs.webp(layout));
      case FAX_RUNS, FAX_3, FAX_4 -> whole(PictureCodecs.fax(directory, layout));
      default ->
          throw directory
              .file()
              .unsupported(
                  UNSUPPORTED.containsKey(compression)
                      ? UNSUPPORTED.get(compression) + " compression"
                      : "the unknown compression " + compression);
    };
  }

  private boolean isYCbCr() throws IOException {
    return directory.integer(Tags.PHOTOMETRIC, Tags.GREY) == Tags.YCBCR && layout.channels() == 3;
  }

  private Codec subsampled(Codec inner) throws IOException {
    long[] stated = directory.integers(Tags.YCBCR_SUBSAMPLING);
    long[] steps = stated.length == 2 ? stated : new long[] {2, 2};
    if (layout.pixelBits() != 24 || Arrays.stream(steps).anyMatch(step -> step < 1 || step > 4)) {
      throw directory.file().unsupported("an unusual form of YCbCr colours");
    }
    return (in, rows) -> {
      try (InputStream groups = new BufferedInputStream(inner.decode(in, rows))) {
        return bytes(
            YCbCr.expand(groups, layout.blockWidth(), rows, (int) steps[0], (int) steps[1]));
      }
    };
  }

  private Codec lerc() throws IOException {
    long[] parameters = directory.integers(Tags.LERC_PARAMETERS);
    long outer = parameters.length > 1 ? parameters[1] : 0;
    long maxBytes = blockBytes + blockBytes / 2 + 4096;
    int sampleBytes = layout.samples().bits() / 8;
    return (in, rows) -> {
      try (InputStream blobs = outer == 1 ? inflate(in) : outer == 2 ? zstd(in, maxBytes) : in) {
        return bytes(
            Lerc.decode(
                blobs.readNBytes((int) maxBytes),
                layout.blockWidth(),
                layout.blockHeight(),
                layout.channelsPerBlock(),
                sampleBytes));
      }
    };
  }

  private InputStream zstd(InputStream in, long maxBytes) throws IOException {
    return maxBytes <= MAX_WHOLE_BYTES / 4
        ? Zstd.whole(in.readNBytes(2 * (int) maxBytes + 1024), (int) maxBytes)
        : Zstd.streamed(in)
            .orElseThrow(() -> directory.file().unsupported("a ZSTD level over 19 on huge blocks"));
  }

  private Codec whole(Codec codec) {
    if (blockBytes > MAX_WHOLE_BYTES) {
      throw directory.file().unsupported("blocks of " + (blockBytes >> 20) + " MB with this codec");
    }
    return codec;
  }

  private static InputStream inflate(InputStream in) {
    return new InflaterInputStream(in, new Inflater(), 1 << 14) {
      @Override
      public void close() {
        inf.end();
      }
    };
  }

  private static InputStream bytes(byte[] decoded) {
    return new ByteArrayInputStream(decoded);
  }

  private static InputStream reverseBits(InputStream in) {
    return new ChunkedStream() {
      @Override
      protected ByteBuffer nextChunk() throws IOException {
        byte[] chunk = in.readNBytes(1 << 13);
        for (int i = 0; i < chunk.length; i++) {
          chunk[i] = (byte) (Integer.reverse(chunk[i]) >>> 24);
        }
        return ByteBuffer.wrap(chunk);
      }
    };
  }
}
