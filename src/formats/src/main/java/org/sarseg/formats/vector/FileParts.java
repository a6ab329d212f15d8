package org.sarseg.formats.vector;

import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;

/** Reads parts of a file through a small cache of its blocks, since most features are tiny. */
final class FileParts {
  private static final int BLOCK_BYTES = 1 << 13;

  /** A prime, so that blocks at a regular distance do not push each other out. */
  private static final int SLOTS = 1021;

  private final FileChannel channel;
  private final long size;
  private final byte[][] blocks = new byte[SLOTS][];
  private final long[] starts = new long[SLOTS];

  FileParts(FileChannel channel) throws IOException {
    this.channel = channel;
    size = channel.size();
  }

  long size() {
    return size;
  }

  /** Returns a part as little-endian bytes, having checked that it is there. */
  ByteBuffer read(long position, int length) throws IOException {
    if (position < 0 || length < 0 || position > size - length) {
      throw new EOFException("The file is cut short");
    }
    ByteBuffer bytes = ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
    while (bytes.hasRemaining()) {
      long at = position + bytes.position();
      int offset = (int) (at % BLOCK_BYTES);
      bytes.put(block(at - offset), offset, Math.min(bytes.remaining(), BLOCK_BYTES - offset));
    }
    return bytes.flip();
  }

  /** Returns what follows the length that stands at a position. */
  ByteBuffer readPrefixed(long position) throws IOException {
    return read(position + Integer.BYTES, read(position, Integer.BYTES).getInt());
  }

  void copy(long from, long to, OutputStream out) throws IOException {
    for (long at = from; at < to; ) {
      int offset = (int) (at % BLOCK_BYTES);
      int length = (int) Math.min(to - at, (long) BLOCK_BYTES - offset);
      out.write(block(at - offset), offset, length);
      at += length;
    }
  }

  private byte[] block(long start) throws IOException {
    int slot = (int) (start / BLOCK_BYTES % SLOTS);
    if (blocks[slot] == null) {
      blocks[slot] = new byte[BLOCK_BYTES];
    } else if (starts[slot] == start) {
      return blocks[slot];
    }
    ByteBuffer bytes = ByteBuffer.wrap(blocks[slot], 0, (int) Math.min(BLOCK_BYTES, size - start));
    while (bytes.hasRemaining()) {
      if (channel.read(bytes, start + bytes.position()) < 0) {
        throw new EOFException("The file shrank");
      }
    }
    starts[slot] = start;
    return blocks[slot];
  }
}
