package org.sarseg.formats.raster.tiff;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Keeps the blocks last used in memory. All open files share one bound. */
final class CachedBlocks implements Blocks {
  static final long CAPACITY = Math.min(Runtime.getRuntime().maxMemory() / 10, 256L << 20);

  private static final int ENTRY_OVERHEAD_BYTES = 128;
  private static final Map<Key, Entry> ENTRIES = new LinkedHashMap<>(256, 0.75f, true);
  private static long held;

  private final StoredBlocks stored;

  private record Key(StoredBlocks image, int block) {
    long bytes() {
      return image.layout().bytes(block) + ENTRY_OVERHEAD_BYTES;
    }
  }

  /** Threads that want the same block wait for one of them to decode it. */
  private static final class Entry {
    private byte @Nullable [] rows;

    synchronized byte[] rows(Key key) {
      if (rows == null) {
        rows = key.image.decode(key.block);
      }
      return rows;
    }
  }

  CachedBlocks(StoredBlocks stored) {
    this.stored = stored;
  }

  @Override
  public Block get(int block) {
    Key key = new Key(stored, block);
    byte[] rows = entry(key).rows(key);
    return (position, into, length) -> System.arraycopy(rows, (int) position, into, 0, length);
  }

  private static synchronized Entry entry(Key key) {
    Entry entry = ENTRIES.get(key);
    if (entry == null) {
      held += key.bytes();
      for (Iterator<Key> oldest = ENTRIES.keySet().iterator();
          held > CAPACITY && oldest.hasNext(); ) {
        held -= oldest.next().bytes();
        oldest.remove();
      }
      entry = new Entry();
      ENTRIES.put(key, entry);
    }
    return entry;
  }

  @Override
  public void close() {
    forget(stored);
  }

  private static synchronized void forget(StoredBlocks image) {
    for (Key key : List.copyOf(ENTRIES.keySet())) {
      if (key.image.equals(image)) {
        ENTRIES.remove(key);
        held -= key.bytes();
      }
    }
  }
}
