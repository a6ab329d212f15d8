package org.sarseg.formats.raster.codec;

import io.airlift.compress.zstd.ZstdDecompressor;
import io.airlift.compress.zstd.ZstdInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.Optional;

/** Decodes Zstandard, also from its highest levels, whose windows the library would refuse. */
public final class Zstd {
  private static final int FLAGS_AT = 4;
  private static final int WINDOW_AT = 5;
  private static final int HAS_NO_WINDOW = 0x20;
  private static final byte WINDOW_8_MB = 13 << 3;

  private Zstd() {}

  /** Decodes in one step, which needs no window at all. */
  public static InputStream whole(byte[] frame, int maxBytes) {
    if (hasWideWindow(frame)) {
      frame[WINDOW_AT] = WINDOW_8_MB;
    }
    byte[] decoded = new byte[maxBytes];
    int length = new ZstdDecompressor().decompress(frame, 0, frame.length, decoded, 0, maxBytes);
    return new ByteArrayInputStream(decoded, 0, length);
  }

  /** Decodes in little memory, or gives nothing if the frame's window is too wide for that. */
  public static Optional<InputStream> streamed(InputStream frame) throws IOException {
    byte[] header = frame.readNBytes(WINDOW_AT + 1);
    return hasWideWindow(header)
        ? Optional.empty()
        : Optional.of(
            new ZstdInputStream(new SequenceInputStream(new ByteArrayInputStream(header), frame)));
  }

  private static boolean hasWideWindow(byte[] frame) {
    return frame.length > WINDOW_AT
        && (frame[FLAGS_AT] & HAS_NO_WINDOW) == 0
        && Byte.toUnsignedInt(frame[WINDOW_AT]) > WINDOW_8_MB;
  }
}
