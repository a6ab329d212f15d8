package org.sarseg.core.shared.regions;

import java.util.Arrays;

/**
 * The parts of rings that the tracer has not closed yet, as linked lists of vertices.
 *
 * <p>A vertex is an offset into one array of ints. The vertices of a closed ring go on a free list,
 * so memory grows only with the rings that are open at once.
 */
final class OpenChains {
  // The fields of a vertex. X is doubled, and its lowest bit marks a junction.
  private static final int X = 0;
  private static final int Y = 1;
  private static final int NEXT = 2;

  /** The vertex at the chain's other end. It is valid only in a head or a tail. */
  private static final int OTHER_END = 3;

  private static final int FIELDS = 4;
  private static final int NONE = -1;

  private final RingStore.Batch closed;
  private final Ring ring = new Ring(16);
  private int[] fields = new int[1024];
  private int used;
  private int firstFree = NONE;

  OpenChains(RingStore.Batch closed) {
    this.closed = closed;
  }

  /** Starts a chain of one vertex, and returns the vertex. */
  int start(int x, int y, boolean junction) {
    int vertex = firstFree;
    if (vertex == NONE) {
      if (used == fields.length) {
        fields = Arrays.copyOf(fields, used + used / (2 * FIELDS) * FIELDS);
      }
      vertex = used;
      used += FIELDS;
    } else {
      firstFree = fields[vertex + NEXT];
    }
    fields[vertex + X] = x << 1 | (junction ? 1 : 0);
    fields[vertex + Y] = y;
    fields[vertex + OTHER_END] = vertex;
    return vertex;
  }

  /**
   * Joins one chain's tail to another's head. If both belong to one chain, that closes a ring,
   * which is stored starting at the head.
   */
  void link(int tail, int head, int region) {
    int first = fields[tail + OTHER_END];
    if (first == head) {
      close(head, tail, region);
      return;
    }
    int last = fields[head + OTHER_END];
    fields[tail + NEXT] = head;
    fields[first + OTHER_END] = last;
    fields[last + OTHER_END] = first;
  }

  /** Returns the vertices of the open chain that starts at a head. */
  Ring chainFrom(int head) {
    Ring line = new Ring(16);
    copy(head, fields[head + OTHER_END], line);
    return line;
  }

  private void close(int head, int tail, int region) {
    ring.clear();
    copy(head, tail, ring);
    closed.add(region, ring);
    fields[tail + NEXT] = firstFree;
    firstFree = head;
  }

  private void copy(int head, int tail, Ring into) {
    fields[tail + NEXT] = NONE;
    for (int vertex = head; vertex != NONE; vertex = fields[vertex + NEXT]) {
      into.add(fields[vertex + X] >> 1, fields[vertex + Y], (fields[vertex + X] & 1) != 0);
    }
  }
}
