package org.sarseg.formats.raster.codec;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Decodes TIFF's LZW, from one clear code to the next.
 *
 * <p>Every string of the table has already been written, so a code is just a place in the output.
 */
public final class LzwStream extends ChunkedStream {
  private static final int CLEAR = 256;
  private static final int END = 257;
  private static final int FIRST_STRING = 258;
  private static final int MAX_WIDTH = 12;

  /** Some writers go on for a while with a full table, which libtiff accepts up to here. */
  private static final int MAX_CODES = 5120;

  private final InputStream encoded;
  private final byte[] input = new byte[1 << 13];
  private final int[] starts = new int[MAX_CODES + 1];
  private final boolean lowBitsFirst;
  private byte[] output = new byte[1 << 14];
  private int inputAt;
  private int inputEnd;
  private int pending;
  private int pendingBits;
  private boolean ended;

  public LzwStream(InputStream encoded) throws IOException {
    this.encoded = encoded;
    inputEnd = encoded.readNBytes(input, 0, input.length);
    // Before TIFF 6 the bits ran the other way, which shows in the first clear code.
    lowBitsFirst = inputEnd > 1 && input[0] == 0 && (input[1] & 1) == 1;
  }

  @Override
  protected ByteBuffer nextChunk() throws IOException {
    int size = 0;
    int count = 0;
    int width = 9;
    while (!ended) {
      int code = nextCode(width);
      ended = code == END;
      if (ended || (code == CLEAR && size > 0)) {
        break;
      }
      if (code != CLEAR) {
        if (count == MAX_CODES || code - FIRST_STRING >= count) {
          throw new IOException("bad LZW code");
        }
        starts[count++] = size;
        size = append(code, size);
        if (width < MAX_WIDTH && FIRST_STRING + count - (lowBitsFirst ? 1 : 0) >= 1 << width) {
          width++;
        }
      }
    }
    return ByteBuffer.wrap(output, 0, size);
  }

  private int append(int code, int size) {
    if (size + MAX_CODES >= output.length) {
      output = Arrays.copyOf(output, 2 * output.length);
    }
    byte[] bytes = output;
    if (code < CLEAR) {
      bytes[size] = (byte) code;
      return size + 1;
    }
    int from = starts[code - FIRST_STRING];
    int length = starts[code - FIRST_STRING + 1] - from;
    if (length == 1) {
      bytes[size] = bytes[from];
    } else {
      System.arraycopy(bytes, from, bytes, size, length);
    }
    bytes[size + length] = bytes[from + length];
    return size + length + 1;
  }

  private int nextCode(int width) throws IOException {
    while (pendingBits < width) {
      if (inputAt == inputEnd) {
        inputAt = 0;
        inputEnd = encoded.readNBytes(input, 0, input.length);
        if (inputEnd == 0) {
          return END;
        }
      }
      int next = input[inputAt++] & 0xFF;
      pending = lowBitsFirst ? pending | (next << pendingBits) : (pending << 8) | next;
      pendingBits += 8;
    }
    pendingBits -= width;
    int code = (lowBitsFirst ? pending : pending >>> pendingBits) & ((1 << width) - 1);
    if (lowBitsFirst) {
      pending >>>= width;
    }
    return code;
  }
}
