package org.sarseg.server.references;

import org.sarseg.server.http.OwsException;

/** Counts the bytes that one request brings, inline and by reference, against the limit. */
public final class Allowance {
  private final long limit;
  private long taken;

  public Allowance(long limit) {
    this.limit = limit;
  }

  /** Throws if this many more bytes would pass the limit. */
  public void check(long bytes) {
    if (bytes > limit - taken) {
      throw new OwsException(
          400,
          "FileSizeExceeded",
          "",
          "The request brings more than the size limit of "
              + (limit >> 20)
              + " MB. Clip the scene, or start the server with a larger --max-upload.");
    }
  }

  public void take(long bytes) {
    check(bytes);
    taken += bytes;
  }
}
