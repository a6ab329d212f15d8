package org.sarseg.server.wps;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.sarseg.server.http.OwsException;
import org.sarseg.server.references.Allowance;

/**
 * Counts a request as it is read.
 *
 * <p>The parser holds attributes, comments and literals whole, so these have a small limit of their
 * own. Only what has gone on to disk is let off.
 */
final class MeteredStream extends FilterInputStream {
  static final int MARKUP_MEGABYTES = 2;

  private final Allowance allowance;
  private long markup;
  private long sinceEvent;

  MeteredStream(InputStream in, Allowance allowance) {
    super(in);
    this.allowance = allowance;
  }

  /** Counts the bytes read since the parser's last event as markup. */
  void chargeMarkup() {
    markup += sinceEvent;
    sinceEvent = 0;
  }

  /** Lets off the bytes read since the parser's last event. */
  void letOff() {
    sinceEvent = 0;
  }

  @Override
  public int read() throws IOException {
    int value = in.read();
    count(value < 0 ? 0 : 1);
    return value;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    int count = in.read(buffer, offset, length);
    count(Math.max(0, count));
    return count;
  }

  @Override
  public void close() {
    // The parser closes its source, and the owner may still have to drain it.
  }

  private void count(int bytes) {
    allowance.take(bytes);
    sinceEvent += bytes;
    if (markup + sinceEvent > MARKUP_MEGABYTES << 20) {
      throw new OwsException(
          400,
          "FileSizeExceeded",
          "",
          "The request has more than the size limit of "
              + MARKUP_MEGABYTES
              + " MB of markup and literals. Send data as base64 in ComplexData, or by reference.");
    }
  }
}
