package org.sarseg.formats.raster.codec;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** The two bit-level codes inside LERC: packed integers, and Huffman codes. */
final class LercBits {
  private static final int USES_TABLE = 32;
  private static final int MAX_SYMBOLS = 1 << 15;

  private final ByteBuffer in;
  private final Map<Long, Integer> symbols = new HashMap<>();
  private int word;
  private int bitsLeft;

  private LercBits(ByteBuffer in) {
    this.in = in;
  }

  /** Reads a counted list of integers of one width, which may be indices into a table. */
  static int[] packed(ByteBuffer in, int maxCount) throws IOException {
    int flags = Byte.toUnsignedInt(in.get());
    int count =
        switch (flags >> 6) {
          case 0 -> in.getInt();
          case 1 -> in.getChar();
          default -> Byte.toUnsignedInt(in.get());
        };
    if (count < 0 || count > maxCount) {
      throw new IOException("bad LERC count");
    }
    if ((flags & USES_TABLE) == 0) {
      return unpack(in, count, flags & 31);
    }
    int[] table = unpack(in, Byte.toUnsignedInt(in.get()) - 1, flags & 31);
    int[] values = unpack(in, count, 32 - Integer.numberOfLeadingZeros(table.length));
    Arrays.setAll(values, i -> values[i] == 0 ? 0 : table[values[i] - 1]);
    return values;
  }

  private static int[] unpack(ByteBuffer in, int count, int width) {
    int[] values = new int[count];
    long pending = 0;
    int pendingBits = 0;
    for (int i = 0; i < count; i++) {
      for (; pendingBits < width; pendingBits += 8) {
        pending |= Byte.toUnsignedLong(in.get()) << pendingBits;
      }
      values[i] = (int) (pending & ((1L << width) - 1));
      pending >>>= width;
      pendingBits -= width;
    }
    return values;
  }

  /** Reads a table of Huffman codes, and returns the reader of the symbols that follow it. */
  static LercBits huffman(ByteBuffer in) throws IOException {
    in.position(in.position() + Integer.BYTES);
    int size = in.getInt();
    int first = in.getInt();
    int[] lengths = packed(in, Math.min(MAX_SYMBOLS, in.getInt() - first));
    LercBits reader = new LercBits(in);
    for (int i = 0; i < lengths.length; i++) {
      long code = 1;
      for (int bit = 0; bit < Math.min(lengths[i], Integer.SIZE); bit++) {
        code = (code << 1) | reader.nextBit();
      }
      reader.symbols.put(code, (first + i) % size);
    }
    reader.bitsLeft = 0;
    return reader;
  }

  int nextSymbol() throws IOException {
    // A leading 1 tells codes of different lengths apart.
    long code = 1;
    for (int bit = 0; bit < Integer.SIZE; bit++) {
      code = (code << 1) | nextBit();
      Integer symbol = symbols.get(code);
      if (symbol != null) {
        return symbol;
      }
    }
    throw new IOException("bad LERC code");
  }

  private int nextBit() {
    if (bitsLeft == 0) {
      word = in.getInt();
      bitsLeft = Integer.SIZE;
    }
    return (word >>> --bitsLeft) & 1;
  }
}
