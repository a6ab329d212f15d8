package org.sarseg.cli.remote;

import java.io.IOException;
import java.io.OutputStream;

/** The body of a request, which is streamed once. */
record RequestBody(String type, long length, Content content) {
  /** Writes exactly the declared length. */
  @FunctionalInterface
  interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  static RequestBody of(String type, byte[] bytes) {
    return new RequestBody(type, bytes.length, out -> out.write(bytes));
  }
}
