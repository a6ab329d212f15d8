package org.sarseg.geo.raster;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.StandardOpenOption;
import java.util.UUID;
import org.sarseg.core.FullDisk;
import org.sarseg.core.SarsegException;

/** Temporary files for pixels that are computed once and read many times. */
public final class SpoolFiles {
  private SpoolFiles() {}

  /** A channel's read or write at a position, which may move only a part of the buffer. */
  @FunctionalInterface
  public interface Transfer {
    int move(ByteBuffer buffer, long position) throws IOException;
  }

  /** Opens a new file, which is deleted when the channel is closed or the program ends. */
  public static FileChannel create() throws IOException {
    return FileChannel.open(
        FullDisk.temporaryFolder().resolve(".sarseg-" + UUID.randomUUID() + ".spool"),
        StandardOpenOption.CREATE_NEW,
        StandardOpenOption.READ,
        StandardOpenOption.WRITE,
        StandardOpenOption.DELETE_ON_CLOSE);
  }

  /** Moves all that remains of a buffer. */
  public static void transfer(ByteBuffer buffer, long start, Transfer transfer) throws IOException {
    long position = start;
    while (buffer.hasRemaining()) {
      int moved = transfer.move(buffer, position);
      if (moved < 0) {
        throw new IllegalStateException("A window was read before it was written");
      }
      position += moved;
    }
  }

  /** Returns the error for a file that failed to take {@code what}. */
  public static SarsegException noRoom(String what, IOException cause) {
    return FullDisk.inTemporaryFolder(what, cause);
  }
}
