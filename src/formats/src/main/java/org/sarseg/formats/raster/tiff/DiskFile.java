package org.sarseg.formats.raster.tiff;

import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.sarseg.formats.raster.codec.ChunkedStream;

/**
 * A file that any thread reads or writes at any position.
 *
 * <p>Reads go through a channel, which needs no lock. But one interrupted thread closes a channel
 * for all the others, so from then on they take turns on a plain file.
 */
final class DiskFile implements AutoCloseable {
  private final RandomAccessFile file;
  private final FileChannel channel;
  private final Path path;
  private final boolean deleteOnClose;

  private DiskFile(Path path, boolean scratch) throws IOException {
    this.path = path;
    file = new RandomAccessFile(path.toFile(), scratch ? "rw" : "r");
    try {
      channel = FileChannel.open(path);
    } catch (IOException e) {
      file.close();
      throw e;
    }
    if (Files.size(path) != file.length()) {
      // The file was replaced between the two openings.
      channel.close();
    }
    deleteOnClose = scratch && !path.toFile().delete();
  }

  static DiskFile open(Path path) throws IOException {
    return new DiskFile(path, false);
  }

  /** Creates a file that vanishes when closed, and on Unix even when the program is killed. */
  static DiskFile scratch(Path folder) throws IOException {
    return new DiskFile(Files.createTempFile(folder, ".sarseg-", ".tmp"), true);
  }

  synchronized long size() throws IOException {
    return file.length();
  }

  void read(long position, byte[] into, int at, int length) throws IOException {
    int done = 0;
    try {
      if (channel.isOpen()) {
        done = Math.max(0, channel.read(ByteBuffer.wrap(into, at, length), position));
      }
    } catch (ClosedChannelException interrupted) {
      done = 0;
    }
    if (done < length) {
      readInTurn(position + done, into, at + done, length - done);
    }
  }

  private synchronized void readInTurn(long position, byte[] into, int at, int length)
      throws IOException {
    file.seek(position);
    file.readFully(into, at, length);
  }

  byte[] read(long position, int length) throws IOException {
    byte[] bytes = new byte[length];
    read(position, bytes, 0, length);
    return bytes;
  }

  synchronized void write(long position, byte[] bytes, int length) throws IOException {
    file.seek(position);
    file.write(bytes, 0, length);
  }

  /** Returns a stream over a part of the file. */
  InputStream stream(long position, long length) {
    return new ChunkedStream() {
      private final byte[] buffer = new byte[(int) Math.min(length, 1 << 16)];
      private long done;

      @Override
      protected ByteBuffer nextChunk() throws IOException {
        int count = (int) Math.min(buffer.length, length - done);
        DiskFile.this.read(position + done, buffer, 0, count);
        done += count;
        return ByteBuffer.wrap(buffer, 0, count);
      }
    };
  }

  @Override
  public synchronized void close() {
    try {
      channel.close();
      file.close();
      if (deleteOnClose) {
        Files.deleteIfExists(path);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
