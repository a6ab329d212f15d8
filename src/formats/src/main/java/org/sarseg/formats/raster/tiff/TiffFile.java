package org.sarseg.formats.raster.tiff;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.sarseg.core.SarsegException;

/** An open TIFF or BigTIFF file, and the words for what is wrong with it. */
record TiffFile(DiskFile disk, String name, long size, ByteOrder order, boolean big) {
  private static final int MAX_DIRECTORIES = 64;

  static TiffFile of(DiskFile disk, String name) throws IOException {
    TiffFile unknown = new TiffFile(disk, name, disk.size(), ByteOrder.BIG_ENDIAN, false);
    ByteBuffer header = unknown.read(0, 4);
    ByteOrder order = header.get(0) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    int version = header.order(order).getShort(2);
    if (version != 42 && version != 43) {
      throw unknown.damaged("it does not start as a TIFF");
    }
    return new TiffFile(disk, name, unknown.size, order, version == 43);
  }

  /** Returns the first image's directory, and those after it as far as they can be read. */
  List<Directory> directories() throws IOException {
    ByteBuffer header = read(big ? 8 : 4, offsetBytes());
    Directory last = Directory.read(this, offset(header));
    List<Directory> all = new ArrayList<>(List.of(last));
    Set<Long> seen = new HashSet<>();
    while (last.next() != 0 && seen.add(last.next()) && all.size() < MAX_DIRECTORIES) {
      try {
        last = Directory.read(this, last.next());
      } catch (SarsegException brokenChain) {
        break;
      }
      all.add(last);
    }
    return all;
  }

  int offsetBytes() {
    return big ? 8 : 4;
  }

  long offset(ByteBuffer bytes) {
    return big ? bytes.getLong() : Integer.toUnsignedLong(bytes.getInt());
  }

  ByteBuffer read(long position, int length) throws IOException {
    checkHolds(position, length);
    return ByteBuffer.wrap(disk.read(position, length)).order(order);
  }

  void checkHolds(long position, long length) {
    if (position < 0 || length < 0 || position + length < 0) {
      throw damaged("it points outside itself");
    }
    if (position + length > size) {
      throw new SarsegException(
          String.format(
              Locale.ROOT,
              "%s is truncated: it has %,d bytes, and its header needs at least %,d."
                  + " Download or copy it again.",
              name,
              size,
              position + length));
    }
  }

  SarsegException damaged(String detail) {
    return new SarsegException(
        name + " is a damaged TIFF: " + detail + ". Download or export it again.");
  }

  SarsegException unsupported(String feature) {
    return new SarsegException(
        name
            + " uses "
            + feature
            + ", which is not supported. Convert it with gdal_translate -co COMPRESS=DEFLATE"
            + " -co TILED=YES "
            + name
            + " converted.tif");
  }
}
