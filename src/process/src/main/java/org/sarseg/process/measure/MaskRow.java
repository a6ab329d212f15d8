package org.sarseg.process.measure;

import java.util.Arrays;
import java.util.BitSet;

/**
 * A row of bits, in chunks. A chunk that is all clear or all set takes no memory, so the border of
 * a scene takes little, however large the scene is.
 */
final class MaskRow {
  /** Shorter chunks follow a border more closely, and each row needs more of them. */
  private static final int CHUNK_BITS = 1024;

  /** What a chunk of mixed bits takes, with its objects. */
  static final int CHUNK_BYTES = CHUNK_BITS / 8 + 40;

  // These two are shared, and never changed.
  private static final BitSet CLEAR = new BitSet(0);
  private static final BitSet SET = new BitSet(CHUNK_BITS);

  static {
    SET.set(0, CHUNK_BITS);
  }

  private final BitSet[] chunks;
  private int mixedChunks;

  MaskRow(int width) {
    chunks = new BitSet[(width + CHUNK_BITS - 1) / CHUNK_BITS];
    Arrays.fill(chunks, CLEAR);
  }

  MaskRow(MaskRow other) {
    chunks = other.chunks.clone();
    mixedChunks = other.mixedChunks;
    for (int i = 0; i < chunks.length; i++) {
      chunks[i] = isShared(chunks[i]) ? chunks[i] : (BitSet) chunks[i].clone();
    }
  }

  int mixedChunks() {
    return mixedChunks;
  }

  boolean isEmpty() {
    return nextSetBit(0) < 0;
  }

  /** Is false beyond the row's end. */
  boolean get(int x) {
    return x / CHUNK_BITS < chunks.length && chunks[x / CHUNK_BITS].get(x % CHUNK_BITS);
  }

  void set(int from, int to, boolean value) {
    for (int x = from; x < to; ) {
      int index = x / CHUNK_BITS;
      int start = index * CHUNK_BITS;
      int end = Math.min(to, start + CHUNK_BITS);
      BitSet chunk = chunks[index];
      if (isShared(chunk)) {
        BitSet shared = chunk;
        chunk = new BitSet(CHUNK_BITS);
        chunk.or(shared);
        mixedChunks++;
      }
      chunk.set(x - start, end - start, value);
      if (value ? chunk.nextClearBit(0) == CHUNK_BITS : chunk.isEmpty()) {
        chunk = value ? SET : CLEAR;
        mixedChunks--;
      }
      chunks[index] = chunk;
      x = end;
    }
  }

  /** Returns -1 if there is none. */
  int nextSetBit(int from) {
    for (int index = from / CHUNK_BITS; index < chunks.length; index++) {
      int found = chunks[index].nextSetBit(Math.max(0, from - index * CHUNK_BITS));
      if (found >= 0) {
        return index * CHUNK_BITS + found;
      }
    }
    return -1;
  }

  int nextClearBit(int from) {
    for (int index = from / CHUNK_BITS; index < chunks.length; index++) {
      int found = chunks[index].nextClearBit(Math.max(0, from - index * CHUNK_BITS));
      if (found < CHUNK_BITS) {
        return index * CHUNK_BITS + found;
      }
    }
    return Math.max(from, chunks.length * CHUNK_BITS);
  }

  /** Returns -1 if there is none. */
  int previousClearBit(int from) {
    for (int index = from / CHUNK_BITS; index >= 0; index--) {
      int found =
          chunks[index].previousClearBit(Math.min(CHUNK_BITS - 1, from - index * CHUNK_BITS));
      if (found >= 0) {
        return index * CHUNK_BITS + found;
      }
    }
    return -1;
  }

  @SuppressWarnings("ReferenceEquality") // An equal chunk of a row's own may be changed.
  private static boolean isShared(BitSet chunk) {
    return chunk == CLEAR || chunk == SET;
  }
}
