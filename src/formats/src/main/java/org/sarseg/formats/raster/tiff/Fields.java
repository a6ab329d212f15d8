package org.sarseg.formats.raster.tiff;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;

/** The fields of a little-endian directory that is to be written. Empty fields are left out. */
final class Fields {
  private static final int ASCII = 2;
  private static final int SHORT = 3;
  private static final int LONG = 4;
  private static final int DOUBLE = 12;
  private static final int LONG8 = 16;

  private record Field(int type, int count, byte[] content) {}

  private final Map<Integer, Field> fields = new TreeMap<>();
  private final boolean big;

  Fields(boolean big) {
    this.big = big;
  }

  /** Returns the start of a file whose first directory is at the position. */
  static byte[] header(boolean big, int firstDirectory) {
    ByteBuffer header = buffer(big ? 16 : 8).putShort((short) 0x4949);
    return bytesOf(
        big
            ? header.putShort((short) 43).putInt(8).putLong(firstDirectory)
            : header.putShort((short) 42).putInt(firstDirectory));
  }

  void shorts(int tag, int... values) {
    ByteBuffer content = buffer(2 * values.length);
    Arrays.stream(values).forEach(value -> content.putShort((short) value));
    put(tag, SHORT, values.length, content);
  }

  void integers(int tag, int... values) {
    ByteBuffer content = buffer(4 * values.length);
    content.asIntBuffer().put(values);
    put(tag, LONG, values.length, content);
  }

  void offsets(int tag, long... values) {
    ByteBuffer content = buffer(word() * values.length);
    Arrays.stream(values).forEach(value -> putWord(content, value));
    put(tag, big ? LONG8 : LONG, values.length, content);
  }

  void doubles(int tag, double... values) {
    ByteBuffer content = buffer(8 * values.length);
    content.asDoubleBuffer().put(values);
    put(tag, DOUBLE, values.length, content);
  }

  void text(int tag, String text) {
    text(tag, text.getBytes(StandardCharsets.UTF_8));
  }

  void text(int tag, byte[] text) {
    if (text.length > 0) {
      put(tag, ASCII, text.length + 1, buffer(text.length + 1).put(text));
    }
  }

  private void put(int tag, int type, int count, ByteBuffer content) {
    if (count > 0) {
      fields.put(tag, new Field(type, count, bytesOf(content)));
    }
  }

  /** Returns the bytes that the directory takes with its values, an even number. */
  int size() {
    return tableSize() + fields.values().stream().mapToInt(this::sizeOutside).sum();
  }

  /** Returns the directory for a position in the file, with a link to the next or 0. */
  byte[] encode(long position, long next) {
    ByteBuffer bytes = buffer(size());
    if (big) {
      bytes.putLong(fields.size());
    } else {
      bytes.putShort((short) fields.size());
    }
    int outside = tableSize();
    for (Map.Entry<Integer, Field> entry : fields.entrySet()) {
      Field field = entry.getValue();
      bytes.putShort(entry.getKey().shortValue()).putShort((short) field.type);
      putWord(bytes, field.count);
      if (sizeOutside(field) == 0) {
        bytes.put(Arrays.copyOf(field.content, word()));
      } else {
        putWord(bytes, position + outside);
        bytes.put(outside, field.content);
        outside += sizeOutside(field);
      }
    }
    putWord(bytes, next);
    return bytesOf(bytes);
  }

  private int tableSize() {
    return (big ? 8 : 2) + fields.size() * (4 + 2 * word()) + word();
  }

  private int sizeOutside(Field field) {
    return field.content.length <= word() ? 0 : (field.content.length + 1) & ~1;
  }

  private int word() {
    return big ? 8 : 4;
  }

  private void putWord(ByteBuffer bytes, long value) {
    if (big) {
      bytes.putLong(value);
    } else {
      bytes.putInt((int) value);
    }
  }

  private static byte[] bytesOf(ByteBuffer buffer) {
    byte[] bytes = new byte[buffer.capacity()];
    buffer.get(0, bytes);
    return bytes;
  }

  private static ByteBuffer buffer(int size) {
    return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
  }
}
