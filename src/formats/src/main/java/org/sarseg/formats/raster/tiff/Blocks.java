package org.sarseg.formats.raster.tiff;

import java.io.IOException;

/** Gives any thread the decoded bytes of an image's blocks, in bounded memory. */
interface Blocks extends AutoCloseable {
  /** The decoded rows of one block. */
  @FunctionalInterface
  interface Block {
    void read(long position, byte[] into, int length) throws IOException;
  }

  Block get(int block);

  @Override
  default void close() {}

  /** Picks the cheapest way to read windows of this image. */
  static Blocks of(StoredBlocks stored) {
    if (stored.isPlain()) {
      return stored::plain;
    }
    Layout layout = stored.layout();
    boolean hugeBlocks = layout.bytes(0) > CachedBlocks.CAPACITY / 8;
    // A small window costs whole strips, so those that the cache would drop are decoded only once.
    boolean manyStrips =
        !layout.tiled() && layout.bytes(0) * layout.blocks() > CachedBlocks.CAPACITY / 2;
    return hugeBlocks || manyStrips ? new SpilledBlocks(stored) : new CachedBlocks(stored);
  }
}
