package org.sarseg.formats.raster.tiff;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** The fields of one image in a TIFF. A value is read only when it is asked for. */
final class Directory {
  private static final int MAX_FIELDS = 4096;
  private static final int MAX_VALUES = 1 << 22;
  private static final int MAX_TEXT = 1 << 20;

  /** The bytes that one value takes, by the number of its type. 0 marks an unknown type. */
  private static final int[] TYPE_BYTES = {0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 0, 0, 8, 8, 8};

  private record Entry(int type, long count, long position) {}

  private final TiffFile file;
  private final Map<Integer, Entry> entries;
  private final long next;

  private Directory(TiffFile file, Map<Integer, Entry> entries, long next) {
    this.file = file;
    this.entries = entries;
    this.next = next;
  }

  static Directory read(TiffFile file, long position) throws IOException {
    int countBytes = file.big() ? 8 : 2;
    ByteBuffer head = file.read(position, countBytes);
    long fields = file.big() ? head.getLong() : head.getChar();
    if (position == 0 || fields < 1 || fields > MAX_FIELDS) {
      throw file.damaged("it has no list of fields");
    }
    int word = file.offsetBytes();
    long start = position + countBytes;
    ByteBuffer bytes = file.read(start, (int) fields * (4 + 2 * word));
    Map<Integer, Entry> entries = new HashMap<>();
    while (bytes.hasRemaining()) {
      int tag = bytes.getChar();
      int type = bytes.getChar();
      long count = file.offset(bytes);
      long inline = start + bytes.position();
      long elsewhere = file.offset(bytes);
      if (type < TYPE_BYTES.length && TYPE_BYTES[type] > 0 && count > 0) {
        boolean fits = count <= word / TYPE_BYTES[type];
        entries.putIfAbsent(tag, new Entry(type, count, fits ? inline : elsewhere));
      }
    }
    long end = start + bytes.limit();
    long next = end + word <= file.size() ? file.offset(file.read(end, word)) : 0;
    return new Directory(file, entries, next);
  }

  TiffFile file() {
    return file;
  }

  /** Returns where the next directory is, or 0. */
  long next() {
    return next;
  }

  boolean has(int tag) {
    return entries.containsKey(tag);
  }

  long integer(int tag, long fallback) throws IOException {
    return has(tag) ? integers(tag)[0] : fallback;
  }

  /** Returns a field's whole numbers, or none if it is absent. */
  long[] integers(int tag) throws IOException {
    return Arrays.stream(numbers(tag)).mapToLong(number -> (long) number).toArray();
  }

  /** Returns a field's numbers, or none if it is absent. */
  double[] numbers(int tag) throws IOException {
    Entry entry = entries.get(tag);
    if (entry == null) {
      return new double[0];
    }
    ByteBuffer bytes = content(tag, entry);
    double[] numbers = new double[(int) entry.count];
    Arrays.setAll(numbers, i -> number(entry.type, bytes));
    return numbers;
  }

  byte[] bytes(int tag) throws IOException {
    Entry entry = entries.get(tag);
    return entry == null ? new byte[0] : content(tag, entry).array();
  }

  /** Returns a field's text, or the start of a very long one. */
  String text(int tag) throws IOException {
    Entry entry = entries.get(tag);
    if (entry == null) {
      return "";
    }
    Entry start = new Entry(entry.type, Math.min(entry.count, MAX_TEXT), entry.position);
    return new String(content(tag, start).array(), StandardCharsets.UTF_8).trim();
  }

  private ByteBuffer content(int tag, Entry entry) throws IOException {
    if (entry.count > MAX_VALUES) {
      throw file.damaged("field " + tag + " declares " + entry.count + " values");
    }
    return file.read(entry.position, (int) entry.count * TYPE_BYTES[entry.type]);
  }

  private static double fraction(int type, ByteBuffer bytes) {
    double numerator = number(type, bytes);
    return numerator / number(type, bytes);
  }

  private static double number(int type, ByteBuffer bytes) {
    return switch (type) {
      case 3 -> bytes.getChar();
      case 4, 13 -> (double) Integer.toUnsignedLong(bytes.getInt());
      case 5 -> fraction(4, bytes);
      case 6 -> bytes.get();
      case 8 -> bytes.getShort();
      case 9 -> bytes.getInt();
      case 10 -> fraction(9, bytes);
      case 11 -> bytes.getFloat();
      case 12 -> bytes.getDouble();
      case 16, 17, 18 -> (double) bytes.getLong();
      default -> Byte.toUnsignedInt(bytes.get());
    };
  }
}
