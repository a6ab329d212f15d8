package org.sarseg.core.shared.regions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The rings of all regions, compressed to about a byte for each vertex.
 *
 * <p>A ring is a series of variable-length integers: the distance back to the region's previous
 * ring (0 for none), the vertex count, the x and y of the last vertex, and then one step to each
 * vertex. A step is its length, shifted left to make room for three flags.
 */
final class RingStore {
  // The flags of a step.
  private static final int ENDS_AT_JUNCTION = 1;
  private static final int VERTICAL = 2;
  private static final int NEGATIVE = 4;
  private static final int FLAG_BITS = 3;

  /** The bytes are kept in pages of 64 KB, so that the store grows without copying. */
  private static final int PAGE_BITS = 16;

  private static final int PAGE_MASK = (1 << PAGE_BITS) - 1;

  private static final int MAX_VARINT_BYTES = 10;

  private final byte[] varint = new byte[MAX_VARINT_BYTES];
  private final List<byte[]> pages = new ArrayList<>();

  /** Where each region's latest ring starts. Each ring points back to the one before. */
  private final long[] latestRingStarts;

  private final int[] vertexCounts;
  private byte[] page = new byte[0];
  private long end;

  RingStore(int regions) {
    latestRingStarts = new long[regions + 1];
    vertexCounts = new int[regions + 1];
  }

  int regions() {
    return latestRingStarts.length - 1;
  }

  int vertices(int region) {
    return vertexCounts[region];
  }

  /** Stores the rings of a batch, in its order. */
  void addAll(Batch batch) {
    int from = 0;
    for (int i = 0; i < batch.entryCount; i += Batch.FIELDS) {
      int region = batch.entries[i + Batch.REGION];
      int to = batch.entries[i + Batch.END];
      long start = end;
      long toPreviousRing = vertexCounts[region] == 0 ? 0 : start - latestRingStarts[region];
      append(varint, 0, writeVarint(toPreviousRing, varint, 0));
      append(batch.bytes, from, to);
      latestRingStarts[region] = start;
      vertexCounts[region] += batch.entries[i + Batch.VERTICES];
      from = to;
    }
  }

  /** Returns a region's rings, the latest first. Each is decoded when it is asked for. */
  List<Ring> rings(int region) {
    long[] starts = new long[1];
    int count = 0;
    long start = latestRingStarts[region];
    long toPreviousRing;
    do {
      Cursor cursor = new Cursor(start);
      toPreviousRing = cursor.readVarint();
      if (count == starts.length) {
        starts = Arrays.copyOf(starts, 2 * count);
      }
      starts[count++] = cursor.position;
      start -= toPreviousRing;
    } while (toPreviousRing > 0);
    long[] found = starts;
    return new LazyList<>(count, i -> new Cursor(found[i]).readRing());
  }

  /**
   * Writes seven bits to a byte, the lowest first. The top bit says that more follow.
   *
   * @return the position after the number
   */
  private static int writeVarint(long number, byte[] into, int position) {
    int at = position;
    long rest = number;
    for (; rest > 0x7f; rest >>>= 7) {
      into[at++] = (byte) (rest | 0x80);
    }
    into[at] = (byte) rest;
    return at + 1;
  }

  private void append(byte[] bytes, int from, int to) {
    int next = from;
    while (next < to) {
      int offset = (int) (end & PAGE_MASK);
      if (offset == 0) {
        page = new byte[1 << PAGE_BITS];
        pages.add(page);
      }
      int count = Math.min(to - next, page.length - offset);
      System.arraycopy(bytes, next, page, offset, count);
      next += count;
      end += count;
    }
  }

  /** Rings that one thread has compressed, on their way to the store. */
  static final class Batch {
    // The fields of a ring's entry. END is the position after its bytes.
    private static final int REGION = 0;
    private static final int VERTICES = 1;
    private static final int END = 2;
    private static final int FIELDS = 3;

    private int[] entries = new int[16 * FIELDS];
    private int entryCount;
    private byte[] bytes = new byte[1024];
    private int size;

    /** Compresses a ring whose edges all run along rows or columns. */
    void add(int region, Ring ring) {
      write(ring.size());
      int x = ring.x(ring.size() - 1);
      int y = ring.y(ring.size() - 1);
      write(x);
      write(y);
      for (int i = 0; i < ring.size(); i++) {
        int step = ring.x(i) - x + ring.y(i) - y;
        int flags =
            (step < 0 ? NEGATIVE : 0)
                | (ring.x(i) == x ? VERTICAL : 0)
                | (ring.isJunction(i) ? ENDS_AT_JUNCTION : 0);
        write((long) Math.abs(step) << FLAG_BITS | flags);
        x = ring.x(i);
        y = ring.y(i);
      }
      if (entryCount == entries.length) {
        entries = Arrays.copyOf(entries, 2 * entryCount);
      }
      entries[entryCount + REGION] = region;
      entries[entryCount + VERTICES] = ring.size();
      entries[entryCount + END] = size;
      entryCount += FIELDS;
    }

    private void write(long number) {
      if (size + MAX_VARINT_BYTES > bytes.length) {
        bytes = Arrays.copyOf(bytes, size + size / 2 + MAX_VARINT_BYTES);
      }
      size = writeVarint(number, bytes, size);
    }
  }

  private final class Cursor {
    private long position;

    Cursor(long position) {
      this.position = position;
    }

    Ring readRing() {
      int size = (int) readVarint();
      int x = (int) readVarint();
      int y = (int) readVarint();
      Ring ring = new Ring(size);
      for (int i = 0; i < size; i++) {
        long code = readVarint();
        int step = (int) ((code & NEGATIVE) == 0 ? code >> FLAG_BITS : -(code >> FLAG_BITS));
        if ((code & VERTICAL) == 0) {
          x += step;
        } else {
          y += step;
        }
        ring.add(x, y, (code & ENDS_AT_JUNCTION) != 0);
      }
      return ring;
    }

    long readVarint() {
      long value = 0;
      for (int shift = 0; ; shift += 7) {
        byte part = pages.get((int) (position >> PAGE_BITS))[(int) (position & PAGE_MASK)];
        position++;
        value |= (long) (part & 0x7f) << shift;
        if (part >= 0) {
          return value;
        }
      }
    }
  }
}
