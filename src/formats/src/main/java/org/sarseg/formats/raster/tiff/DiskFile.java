package org.sarseg.formats.raster.tiff;

import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.sarseg.formats.raster.codec.ChunkedStream;

/**
 * A file that any thread reads or writes at any position.
 *
 * <p>It is no channel, because one interrupted thread would close that for all the others.
 */
final class DiskFile implements AutoCloseable {
  private final RandomAccessFile file;
  private final Path path;
  private final boolean deleteOnClose;

  private DiskFile(RandomAccessFile file, Path path, boolean deleteOnClose) {
    this.file = file;
    this.path = path;
    this.deleteOnClose = deleteOnClose;
  }

  static DiskFile open(Path path) throws IOException {
    return new DiskFile(new RandomAccessFile(path.toFile(), "r"), path, false);
  }

  /** Creates a file that vanishes when closed, and on Unix even when the program is killed. */
  static DiskFile scratch(Path folder) throws IOException {
    Path path = Files.createTempFile(folder, ".sarseg-", ".tmp");
    RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw");
    return new DiskFile(file, path, !path.toFile().delete());
  }

  synchronized long size() throws IOException {
    return file.length();
  }

  synchronized void read(long position, byte[] into, int at, int length) throws IOException {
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
      file.close();
      if (deleteOnClose) {
        Files.deleteIfExists(path);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
