package org.sarseg.formats.raster.storage;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Keeps the most recently used decoded blocks in memory, for all open files together. */
public final class BlockCache {
  /** A larger cache decodes less often, and leaves less heap for segmenting. */
  public static final long MAX_BYTES = Math.min(Runtime.getRuntime().maxMemory() / 10, 256L << 20);

  /** Roughly what an entry's objects take, so that a flood of tiny blocks is bounded too. */
  private static final int ENTRY_OVERHEAD_BYTES = 128;

  private static final Map<Key, Entry> ENTRIES = new LinkedHashMap<>(256, 0.75f, true);
  private static long cachedBytes;

  private record Key(Object image, long block, long bytes) {}

  /** Threads that want the same block wait for one of them to decode it. */
  private static final class Entry {
    private byte @Nullable [] decoded;

    synchronized byte[] decoded(Supplier<byte[]> decoder) {
      if (decoded == null) {
        decoded = decoder.get();
      }
      return decoded;
    }
  }

  private BlockCache() {}

  /** Returns a block of an image, and decodes it if it is not kept. Nobody may change it. */
  public static byte[] get(Object image, long block, long bytes, Supplier<byte[]> decoder) {
    return entry(new Key(image, block, bytes + ENTRY_OVERHEAD_BYTES)).decoded(decoder);
  }

  private static synchronized Entry entry(Key key) {
    Entry entry = ENTRIES.get(key);
    if (entry == null) {
      cachedBytes += key.bytes();
      for (Iterator<Key> oldest = ENTRIES.keySet().iterator();
          cachedBytes > MAX_BYTES && oldest.hasNext(); ) {
        cachedBytes -= oldest.next().bytes();
        oldest.remove();
      }
      entry = new Entry();
      ENTRIES.put(key, entry);
    }
    return entry;
  }

  /** Returns how much the cache holds. */
  public static synchronized long bytes() {
    return cachedBytes;
  }

  /** Drops the blocks of an image that is closed. */
  public static synchronized void forget(Object image) {
    for (Key key : List.copyOf(ENTRIES.keySet())) {
      if (key.image.equals(image)) {
        ENTRIES.remove(key);
        cachedBytes -= key.bytes();
      }
    }
  }
}
