package org.sarseg.server.http;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import org.eclipse.jetty.io.ManagedSelector;
import org.eclipse.jetty.io.SocketChannelEndPoint;
import org.eclipse.jetty.util.thread.Scheduler;

/**
 * A connection that can tell whether its client has left before the response has begun.
 *
 * <p>A client that has closed its socket, and one that has only shut down its sending half and
 * still waits, look alike until something is written: the first then resets the connection, and the
 * next write fails. So the bytes with which every response starts are sent ahead, one at a time,
 * and left out of the response when it comes. A waiting client gets exactly the usual bytes.
 */
final class WatchedEndPoint extends SocketChannelEndPoint {
  private static final byte[] RESPONSE_START = "HTTP/1.1 ".getBytes(StandardCharsets.US_ASCII);

  /** How long a reset is first given to come back. */
  private static final Duration FIRST_PROBE_GAP = Duration.ofMillis(100);

  /** The gaps grow, so that the few bytes last for most of an hour. */
  private static final int PROBE_GAP_GROWTH = 4;

  private int sentAhead;
  private long nextProbeNanos;
  private long probeGapNanos;

  WatchedEndPoint(
      SocketChannel channel, ManagedSelector selector, SelectionKey key, Scheduler scheduler) {
    super(channel, selector, key, scheduler);
  }

  /** Call it only while a request is being handled, and nothing of its response is written. */
  synchronized boolean clientHasLeft() {
    if (!isOpen()) {
      return true;
    }
    try {
      if (sentAhead == 0 && hasStoppedSending()) {
        probeGapNanos = FIRST_PROBE_GAP.toNanos();
        probe();
      } else if (sentAhead > 0
          && sentAhead < RESPONSE_START.length
          && System.nanoTime() - nextProbeNanos >= 0) {
        probe();
      }
      return false;
    } catch (IOException reset) {
      return true;
    }
  }

  @Override
  public boolean flush(ByteBuffer... buffers) throws IOException {
    skipWhatWasSentAhead(buffers);
    return super.flush(buffers);
  }

  private synchronized void skipWhatWasSentAhead(ByteBuffer... buffers) {
    for (ByteBuffer buffer : buffers) {
      int skipped = Math.min(sentAhead, buffer.remaining());
      if (skipped > 0) {
        buffer.position(buffer.position() + skipped);
        sentAhead -= skipped;
      }
    }
  }

  /** Sees the end of the input without reading, which could take a byte of the next request. */
  private boolean hasStoppedSending() throws IOException {
    Selector selector;
    try {
      selector = Selector.open();
    } catch (IOException shortOfFileHandles) {
      return false;
    }
    try (selector) {
      getChannel().register(selector, SelectionKey.OP_READ);
      return selector.selectNow() > 0 && getChannel().socket().getInputStream().available() == 0;
    }
  }

  private void probe() throws IOException {
    sentAhead += getChannel().write(ByteBuffer.wrap(RESPONSE_START, sentAhead, 1));
    nextProbeNanos = System.nanoTime() + probeGapNanos;
    probeGapNanos *= PROBE_GAP_GROWTH;
  }
}
