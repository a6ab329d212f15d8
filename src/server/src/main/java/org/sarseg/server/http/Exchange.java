package org.sarseg.server.http;

import com.google.gson.JsonElement;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.jetty.http.ByteRange;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.io.EofException;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.IO;
import org.jspecify.annotations.Nullable;

/**
 * One HTTP request and its response. Clients do not cache a response unless its route sets
 * Cache-Control.
 */
public final class Exchange {
  static final String XML_TYPE = "text/xml; charset=UTF-8";

  /** Until this much of a response is written, a failure can still be sent in its place. */
  private static final int BUFFER_BYTES = 1 << 16;

  /** How long a refused upload may keep a thread busy. */
  private static final Duration MAX_DRAIN_TIME = Duration.ofSeconds(20);

  /** How often {@link #checkClientWaits} looks at the socket. Quicker answers never pay for it. */
  public static final Duration CLIENT_CHECK_INTERVAL = Duration.ofMillis(100);

  private final Request request;
  private final Response response;
  private final Address address;
  private @Nullable InputStream body;
  private @Nullable QueryParameters parameters;
  private volatile long clientCheckedNanos = System.nanoTime();

  /** Writes the body of a response. */
  @FunctionalInterface
  public interface Body {
    void writeTo(OutputStream out) throws IOException;
  }

  /** The server's base URL as the client sees it, and the request's path below that. */
  record Address(String baseUrl, String path) {}

  Exchange(Request request, Response response, Address address) {
    this.request = request;
    this.response = response;
    this.address = address;
  }

  /** Returns the HTTP method. HEAD is given as GET, since Jetty drops the body of its response. */
  public String method() {
    return request.getMethod().equals("HEAD") ? "GET" : request.getMethod();
  }

  /** Throws a 405 unless the method is one of these. */
  public void requireMethod(String... methods) {
    if (!List.of(methods).contains(method())) {
      String allowed = String.join(", ", methods);
      setHeader("Allow", allowed);
      throw new OwsException(
          405,
          OwsException.NO_APPLICABLE_CODE,
          "",
          method() + " does nothing here. Use " + allowed + ".");
    }
  }

  /** Returns the decoded path below the base URL. It starts with a slash and has no dot segment. */
  public String path() {
    return address.path();
  }

  /**
   * Returns the URL that links must start with, also behind a reverse proxy. It has no final slash.
   */
  public String baseUrl() {
    return address.baseUrl();
  }

  public QueryParameters parameters() {
    if (parameters == null) {
      parameters = QueryParameters.parse(request.getHttpURI().getQuery());
    }
    return parameters;
  }

  public Optional<String> header(String name) {
    return Optional.ofNullable(request.getHeaders().get(name));
  }

  /** Returns the length that the request declares for its body, or -1. */
  public long declaredLength() {
    return request.getLength();
  }

  /** Returns the request's body, which has no limit of its own. Do not close it. */
  public InputStream body() {
    if (body == null) {
      body = Content.Source.asInputStream(request);
    }
    return body;
  }

  /**
   * Throws if the client has left, so that work for it stops. It is cheap enough to call in a loop.
   * Once the response has begun, writing it throws instead.
   */
  public void checkClientWaits() {
    long now = System.nanoTime();
    if (now - clientCheckedNanos < CLIENT_CHECK_INTERVAL.toNanos() || response.isCommitted()) {
      return;
    }
    clientCheckedNanos = now;
    if (request.getConnectionMetaData().getConnection().getEndPoint()
            instanceof WatchedEndPoint connection
        && connection.clientHasLeft()) {
      throw new UncheckedIOException(new EofException("The client has left"));
    }
  }

  public Exchange setHeader(String name, String value) {
    response.getHeaders().put(name, value);
    return this;
  }

  /** Sets the status of the response, which is otherwise 200. */
  public Exchange status(int status) {
    response.setStatus(status);
    return this;
  }

  public void send(String contentType, byte[] content) throws IOException {
    setHeader("Content-Length", Integer.toString(content.length));
    stream(contentType, out -> out.write(content));
  }

  public void send(String contentType, String content) throws IOException {
    send(contentType, content.getBytes(StandardCharsets.UTF_8));
  }

  public void sendJson(JsonElement json) throws IOException {
    send("application/json", json + "\n");
  }

  public void sendXml(Consumer<XmlWriter> content) throws IOException {
    stream(XML_TYPE, out -> XmlWriter.write(out, content));
  }

  /** Streams a response. A failure within its first 64 kB can still be reported to the client. */
  public void stream(String contentType, Body content) throws IOException {
    setHeader("Content-Type", contentType);
    OutputStream out =
        new BufferedOutputStream(Content.Sink.asOutputStream(response), BUFFER_BYTES);
    content.writeTo(out);
    // No try-with-resources: closing after a failure would make half a response look complete.
    out.close();
  }

  /** Has a browser save the response under this name. */
  public Exchange saveAs(String downloadName) {
    String name = downloadName.replaceAll("[^A-Za-z0-9._-]", "_");
    return setHeader("Content-Disposition", "attachment; filename=\"" + name + "\"");
  }

  /** Sends a file, or the one byte range asked for, to be saved under the given name. */
  public void sendFile(Path file, String contentType, String downloadName) throws IOException {
    try (FileChannel channel = FileChannel.open(file)) {
      long size = channel.size();
      List<ByteRange> ranges = ByteRange.parse(request.getHeaders().getValuesList("Range"), size);
      long length = ranges.size() == 1 ? ranges.get(0).getLength() : size;
      if (ranges.size() == 1) {
        status(206).setHeader("Content-Range", ranges.get(0).toHeaderValue(size));
        channel.position(ranges.get(0).first());
      }
      saveAs(downloadName);
      setHeader("Accept-Ranges", "bytes").setHeader("Content-Length", Long.toString(length));
      long sent = request.getMethod().equals("HEAD") ? 0 : length;
      stream(contentType, out -> IO.copy(Channels.newInputStream(channel), out, sent));
    } catch (NoSuchFileException gone) {
      throw OwsException.notFound(downloadName + " is no longer there. Make it again.");
    }
  }

  /**
   * Discards the rest of a refused upload, because most clients read no response until they have
   * sent it all.
   */
  void drain() {
    // A client that waits for "100 Continue" has sent no body, and reading would invite it to.
    if (body == null && header("Expect").isPresent()) {
      return;
    }
    long deadline = System.nanoTime() + MAX_DRAIN_TIME.toNanos();
    byte[] discarded = new byte[BUFFER_BYTES];
    try {
      int count = 0;
      while (count >= 0 && System.nanoTime() - deadline < 0) {
        count = body().read(discarded);
      }
    } catch (IOException | RuntimeException clientLeft) {
      // The response has been sent, so nothing is lost.
    }
  }
}
