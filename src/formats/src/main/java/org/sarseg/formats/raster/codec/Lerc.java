package org.sarseg.formats.raster.codec;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.sarseg.core.Window;

/**
 * Decodes Esri's Limited Error Raster Compression in the version that TIFF uses, 2.4.
 *
 * <p>A blob has a header, a mask of valid pixels, each channel's range, and then the values: raw,
 * Huffman-coded, or quantised in small tiles.
 */
public final class Lerc {
  private static final int VERSION = 4;
  private static final int SIGNATURE_BYTES = 6;
  private static final int MAX_TILE_SIDE = 32;

  private enum Type {
    INT8(1),
    UINT8(1),
    INT16(2),
    UINT16(2),
    INT32(4),
    UINT32(4),
    FLOAT32(4),
    FLOAT64(8);

    final int bytes;

    Type(int bytes) {
      this.bytes = bytes;
    }
  }

  private static final List<Type> TYPES = List.of(Type.values());

  private final ByteBuffer in;
  private final int width;
  private final int height;
  private final int depth;
  private final int validCount;
  private final int tileSide;
  private final int end;
  private final Type type;
  private final double maxError;
  private final ByteBuffer out;
  private final int channels;
  private final int firstChannel;

  private Lerc(ByteBuffer in, ByteBuffer out, int channels, int firstChannel) throws IOException {
    this.in = in;
    this.out = out;
    this.channels = channels;
    this.firstChannel = firstChannel;
    int start = in.position();
    if (in.position(start + SIGNATURE_BYTES).getInt() != VERSION) {
      throw new IOException("not LERC 2.4");
    }
    int checksum = in.getInt();
    int checkedFrom = in.position();
    height = in.getInt();
    width = in.getInt();
    depth = in.getInt();
    validCount = in.getInt();
    tileSide = in.getInt();
    end = start + in.getInt();
    type = TYPES.get(in.getInt());
    maxError = in.getDouble();
    if (checksum != fletcher32(in, checkedFrom, end)) {
      throw new IOException("bad LERC checksum");
    }
  }

  /**
   * Returns a block's pixels in little-endian order. Invalid floats are NaN, and a last channel
   * that the data lacks is alpha.
   */
  public static byte[] decode(byte[] blobs, int width, int maxRows, int channels, int sampleBytes)
      throws IOException {
    ByteBuffer in = ByteBuffer.wrap(blobs).order(ByteOrder.LITTLE_ENDIAN);
    byte[] pixels = new byte[width * maxRows * channels * sampleBytes];
    ByteBuffer out = ByteBuffer.wrap(pixels).order(ByteOrder.LITTLE_ENDIAN);
    BitSet valid = new BitSet();
    int channel = 0;
    while (channel == 0 || (channel < channels && in.hasRemaining())) {
      Lerc blob = new Lerc(in, out, channels, channel);
      if (blob.width != width
          || blob.height > maxRows
          || blob.depth < 1
          || blob.depth > channels - channel
          || blob.type.bytes != sampleBytes
          || blob.tileSide < 1
          || blob.tileSide > MAX_TILE_SIDE) {
        throw new IOException("LERC that does not fit its block");
      }
      blob.read(valid);
      in.position(blob.end);
      channel += blob.depth;
    }
    if (channel < channels) {
      valid.stream().forEach(pixel -> pixels[(pixel + 1) * channels * sampleBytes - 1] = -1);
    }
    return pixels;
  }

  private void read(BitSet valid) throws IOException {
    double lowest = in.getDouble();
    double highest = in.getDouble();
    readMask(valid);
    for (int pixel = valid.nextClearBit(0); pixel < width * height; ) {
      for (int channel = 0; channel < depth; channel++) {
        put(pixel, channel, Double.NaN);
      }
      pixel = valid.nextClearBit(pixel + 1);
    }
    double[] low = new double[depth];
    double[] high = new double[depth];
    boolean hasRanges = validCount > 0 && lowest != highest;
    Arrays.setAll(low, channel -> hasRanges ? next(type) : lowest);
    Arrays.setAll(high, channel -> hasRanges ? next(type) : lowest);
    if (Arrays.equals(low, high)) {
      readPixels(valid, channel -> low[channel]);
    } else if (in.get() != 0) {
      readPixels(valid, channel -> next(type));
    } else {
      readCoded(valid, high);
    }
  }

  private void readCoded(BitSet valid, double[] high) throws IOException {
    int mode = type.bytes == 1 && maxError == 0.5 ? in.get() : 0;
    if (mode == 0) {
      for (Window tile : Window.of(width, height).tiles(tileSide, tileSide)) {
        int[] pixels = validPixels(tile, valid);
        for (int channel = 0; channel < depth; channel++) {
          readTile(pixels, channel, high[channel]);
        }
      }
      return;
    }
    LercBits codes = LercBits.huffman(in);
    int shift = type == Type.INT8 ? 128 : 0;
    if (mode == 1) {
      for (int channel = 0; channel < depth; channel++) {
        readDifferences(codes, shift, valid, channel);
      }
    } else {
      readPixels(valid, channel -> codes.nextSymbol() - shift);
    }
  }

  /** An empty mask that is neither full nor void means the last blob's. */
  private void readMask(BitSet valid) {
    int length = in.getInt();
    int after = in.position() + length;
    if (length > 0) {
      int pixel = 0;
      for (int run = in.getShort(); run != Short.MIN_VALUE; run = in.getShort()) {
        int bits = 0;
        for (int i = 0; i < Math.abs(run); i++) {
          bits = run > 0 || i == 0 ? in.get() : bits;
          for (int bit = 7; bit >= 0 && pixel < width * height; bit--) {
            valid.set(pixel++, ((bits >> bit) & 1) == 1);
          }
        }
      }
    } else if (validCount == 0 || validCount == width * height) {
      valid.set(0, width * height, validCount > 0);
    }
    in.position(after);
  }

  @FunctionalInterface
  private interface Source {
    double next(int channel) throws IOException;
  }

  private void readPixels(BitSet valid, Source source) throws IOException {
    for (int pixel = valid.nextSetBit(0); pixel >= 0; pixel = valid.nextSetBit(pixel + 1)) {
      for (int channel = 0; channel < depth; channel++) {
        put(pixel, channel, source.next(channel));
      }
    }
  }

  private void readDifferences(LercBits codes, int shift, BitSet valid, int channel)
      throws IOException {
    int last = 0;
    for (int pixel = valid.nextSetBit(0); pixel >= 0; pixel = valid.nextSetBit(pixel + 1)) {
      boolean hasLeft = pixel % width > 0 && valid.get(pixel - 1);
      if (!hasLeft && pixel >= width && valid.get(pixel - width)) {
        last = out.get(position(pixel - width, channel));
      }
      last = (byte) (last + codes.nextSymbol() - shift);
      put(pixel, channel, last);
    }
  }

  private int[] validPixels(Window tile, BitSet valid) {
    int[] pixels = new int[tile.size()];
    int count = 0;
    for (int y = tile.y(); y < tile.bottom(); y++) {
      for (int pixel = y * width + tile.x(); pixel < y * width + tile.right(); pixel++) {
        if (valid.get(pixel)) {
          pixels[count++] = pixel;
        }
      }
    }
    return Arrays.copyOf(pixels, count);
  }

  /** A tile is raw (0), an offset and steps (1), all zero (2), or all its offset (3). */
  private void readTile(int[] pixels, int channel, double highest) throws IOException {
    int flags = Byte.toUnsignedInt(in.get());
    int kind = flags & 3;
    double offset = kind == 1 || kind == 3 ? next(offsetType(flags >> 6)) : 0;
    int[] steps = kind == 1 ? LercBits.packed(in, tileSide * tileSide) : new int[0];
    for (int i = 0; i < pixels.length; i++) {
      double value =
          switch (kind) {
            case 0 -> next(type);
            case 1 -> Math.min(offset + steps[i] * (2 * maxError), highest);
            default -> offset;
          };
      put(pixels[i], channel, value);
    }
  }

  private Type offsetType(int reduction) {
    List<Type> narrowing =
        switch (type) {
          case INT8, UINT8 -> List.of(type);
          case INT16 -> List.of(type, Type.UINT8, Type.INT8);
          case UINT16 -> List.of(type, Type.UINT8);
          case INT32 -> List.of(type, Type.UINT16, Type.INT16, Type.UINT8);
          case UINT32 -> List.of(type, Type.UINT16, Type.UINT8);
          case FLOAT32 -> List.of(type, Type.INT16, Type.UINT8);
          case FLOAT64 -> List.of(type, Type.FLOAT32, Type.INT32, Type.INT16);
        };
    return narrowing.get(reduction);
  }

  private double next(Type stored) {
    return switch (stored) {
      case INT8 -> in.get();
      case UINT8 -> Byte.toUnsignedInt(in.get());
      case INT16 -> in.getShort();
      case UINT16 -> in.getChar();
      case INT32 -> in.getInt();
      case UINT32 -> (double) Integer.toUnsignedLong(in.getInt());
      case FLOAT32 -> in.getFloat();
      case FLOAT64 -> in.getDouble();
    };
  }

  private void put(int pixel, int channel, double value) {
    int at = position(pixel, channel);
    switch (type) {
      case INT8, UINT8 -> out.put(at, (byte) (int) value);
      case INT16, UINT16 -> out.putShort(at, (short) (int) value);
      case INT32, UINT32 -> out.putInt(at, (int) (long) value);
      case FLOAT32 -> out.putFloat(at, (float) value);
      case FLOAT64 -> out.putDouble(at, value);
    }
  }

  private int position(int pixel, int channel) {
    return (pixel * channels + firstChannel + channel) * type.bytes;
  }

  private static int fletcher32(ByteBuffer bytes, int from, int to) {
    long sum = 0;
    long sumOfSums = 0;
    for (int i = from; i < to; i += 2) {
      sum += ((bytes.get(i) & 0xFF) << 8) | (i + 1 < to ? bytes.get(i + 1) & 0xFF : 0);
      sumOfSums += sum;
      if ((i & 0xFFE) == 0) {
        sum %= 0xFFFF;
        sumOfSums %= 0xFFFF;
      }
    }
    // A remainder of 0 is written as 0xFFFF.
    return (int) ((((sumOfSums + 0xFFFE) % 0xFFFF + 1) << 16) | ((sum + 0xFFFE) % 0xFFFF + 1));
  }
}
