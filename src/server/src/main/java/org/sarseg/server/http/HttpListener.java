package org.sarseg.server.http;

import java.io.IOException;
import java.nio.channels.SelectionKey;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.eclipse.jetty.io.ManagedSelector;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.handler.GracefulHandler;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.sarseg.core.SarsegException;

/** The listening socket and Jetty's threads. */
public final class HttpListener implements AutoCloseable {
  /** The one path that needs no token. */
  public static final String HEALTH_PATH = "/health";

  /** A field, because java.util.logging forgets the level of a logger that nothing refers to. */
  private static final Logger JETTY_LOG = Logger.getLogger("org.eclipse.jetty");

  /** This includes the URL, which holds all the inputs of an Execute by GET. */
  private static final int MAX_HEADER_BYTES = 32 * 1024;

  /** The largest that Jetty pools. Its default of 8 kB makes a large upload slow. */
  private static final int INPUT_BUFFER_BYTES = 1 << 16;

  /** Connections that may wait to be accepted, so that a burst of them is not refused. */
  private static final int ACCEPT_QUEUE_SIZE = 1024;

  private static final Duration IDLE_TIMEOUT = Duration.ofSeconds(60);
  private static final Duration STOP_TIMEOUT = Duration.ofSeconds(3);

  private final Server jetty;
  private final ServerConnector connector;

  /**
   * Binds the port at once, so that a clash shows before the slower parts of starting. Port 0 picks
   * a free one.
   */
  public HttpListener(String host, int port, int threads) {
    JETTY_LOG.setLevel(Level.SEVERE);
    QueuedThreadPool pool = new QueuedThreadPool(threads, 4);
    pool.setName("sarseg-http");
    jetty = new Server(pool);
    jetty.setStopTimeout(STOP_TIMEOUT.toMillis());
    jetty.setErrorHandler(Dispatcher::reportError);
    HttpConfiguration http = new HttpConfiguration();
    http.setSendServerVersion(false);
    http.setRequestHeaderSize(MAX_HEADER_BYTES);
    http.setInputBufferSize(INPUT_BUFFER_BYTES);
    connector =
        new ServerConnector(jetty, 1, 1, new HttpConnectionFactory(http)) {
          @Override
          protected WatchedEndPoint newEndPoint(
              SocketChannel channel, ManagedSelector selector, SelectionKey key) {
            WatchedEndPoint endPoint = new WatchedEndPoint(channel, selector, key, getScheduler());
            endPoint.setIdleTimeout(getIdleTimeout());
            return endPoint;
          }
        };
    connector.setHost(host);
    connector.setPort(port);
    connector.setAcceptQueueSize(ACCEPT_QUEUE_SIZE);
    connector.setIdleTimeout(IDLE_TIMEOUT.toMillis());
    connector.setShutdownIdleTimeout(100);
    jetty.addConnector(connector);
    try {
      connector.open();
    } catch (IOException e) {
      String reason = Objects.requireNonNullElse(e.getCause(), e).getMessage();
      throw new SarsegException(
          "Cannot listen on " + host + ":" + port + " (" + reason + "). Choose another --port.", e);
    }
  }

  /** Starts to answer, and tells of each request once it is answered, also of a malformed one. */
  public void serve(AccessPolicy access, Route routes, Consumer<ServedRequest> onServed) {
    ServerAddresses addresses = new ServerAddresses(access);
    jetty.setRequestLog(
        (request, response) ->
            onServed.accept(ServedRequest.of(request, response, addresses.of(request).path())));
    jetty.setHandler(new GracefulHandler(new Dispatcher(access, routes)));
    try {
      jetty.start();
    } catch (Exception e) {
      throw new IllegalStateException("Jetty did not start", e);
    }
  }

  public int port() {
    return connector.getLocalPort();
  }

  /** Gives responses in progress a few seconds to end, then closes their connections. */
  @Override
  public void close() {
    try {
      jetty.stop();
    } catch (Exception e) {
      JETTY_LOG.log(Level.FINE, "Some answers were cut short", e);
    }
    connector.close();
  }
}
