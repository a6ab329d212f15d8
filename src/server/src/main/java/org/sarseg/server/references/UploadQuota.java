package org.sarseg.server.references;

import org.sarseg.server.http.OwsException;

/** Counts the bytes that one request uploads and fetches by reference, against the limit. */
public final class UploadQuota {
  /** Checking for room measures a folder, so it is not done for every read. */
  private static final long BYTES_PER_ROOM_CHECK = 1 << 20;

  private final long limitBytes;
  private Runnable checkRoom = () -> {};
  private long usedBytes;

  public UploadQuota(long limitBytes) {
    this.limitBytes = limitBytes;
  }

  /** Sets a check that runs as bytes arrive, and throws if the server has no room for them. */
  public synchronized void checkRoomWith(Runnable check) {
    checkRoom = check;
  }

  /** Throws if this many more bytes would pass the limit. */
  public synchronized void check(long bytes) {
    if (bytes > limitBytes - usedBytes) {
      throw new OwsException(
          400,
          "FileSizeExceeded",
          "",
          "The request brings more than the size limit of "
              + (limitBytes >> 20)
              + " MB. Clip the scene, or start the server with a larger --max-upload.");
    }
  }

  /** Counts more bytes, or throws if they would pass the limit. */
  public synchronized void take(long bytes) {
    check(bytes);
    if ((usedBytes + bytes) / BYTES_PER_ROOM_CHECK > usedBytes / BYTES_PER_ROOM_CHECK) {
      checkRoom.run();
    }
    usedBytes += bytes;
  }
}
