package org.sarseg.cli.remote;

import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.ConnectException;
import java.net.HttpRetryException;
import java.net.HttpURLConnection;
import java.net.MalformedURLException;
import java.net.URI;
import java.net.UnknownHostException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.sarseg.core.SarsegException;

/**
 * Sends HTTP requests to one server. The credentials come from environment variables, and are sent
 * to no other origin.
 *
 * <p>It uses HttpURLConnection, because the newer HttpClient is slow to start, to upload and to let
 * the JVM exit.
 */
final class ServerConnection {
  private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(15);

  /** For descriptions and status polls. Uploads and downloads may take any time. */
  private static final Duration GET_TIMEOUT = Duration.ofMinutes(2);

  private static final Duration NO_TIMEOUT = Duration.ZERO;

  /** How often a waiting caller is called back, to report progress or to cancel by throwing. */
  private static final long TICK_MILLIS = 100;

  /** From this size on, an upload is the likely cause if its connection breaks. */
  private static final long LARGE_UPLOAD_BYTES = 16 * Uploads.MEGABYTE;

  private final URI base;
  private final Optional<String> authorization;

  /** Sends a request on a connection that is not yet open, and reads the response. */
  @FunctionalInterface
  private interface Exchange<T> {
    T run(HttpURLConnection connection) throws IOException;
  }

  ServerConnection(URI url, Map<String, String> environment) {
    if (url.getRawUserInfo() != null) {
      throw SarsegException.badInput(
          "server", "The URL holds a login. Set GEOSERVER_USER and GEOSERVER_PASSWORD instead.");
    }
    if (!isWeb(url)) {
      throw SarsegException.badInput(
          "server",
          url + " is no server URL. Give one like http://127.0.0.1:8080 or http://host/geoserver.");
    }
    // Users often give the URL of a service or of GeoServer's pages, so cut it back to the base.
    String path = url.getRawPath().replaceFirst("(/(ows|wps|rest|web))?/*$", "");
    base = URI.create(url.getScheme() + "://" + url.getRawAuthority() + path);
    authorization = authorization(environment);
  }

  URI base() {
    return base;
  }

  boolean hasLogin() {
    return authorization.isPresent();
  }

  /** Returns the address of a path below the base, such as {@code /ows?service=WPS}. */
  URI at(String path) {
    return URI.create(base + path);
  }

  Reply get(URI address) {
    return get(address, GET_TIMEOUT);
  }

  Reply get(URI address, Duration timeout) {
    return await(address, timeout, this::readReply, () -> {});
  }

  /** Gets a job's status. The embedded server holds it back for a second, unless the job ends. */
  Reply poll(URI status, Runnable tick) {
    Exchange<Reply> waiting =
        connection -> {
          connection.setRequestProperty("Prefer", "wait=1");
          return readReply(connection);
        };
    return await(status, GET_TIMEOUT, waiting, tick);
  }

  Reply send(String method, String path, String type, byte[] body) {
    return send(method, path, RequestBody.of(type, body), () -> {});
  }

  Reply delete(String path, Duration timeout) {
    Exchange<Reply> deleting =
        connection -> {
          connection.setRequestMethod("DELETE");
          return readReply(connection);
        };
    return await(at(path), timeout, deleting, () -> {});
  }

  /** Posts a WPS request, and calls {@code tick} several times a second until it is answered. */
  Reply post(RequestBody request, Runnable tick) {
    return send("POST", "/ows", request, tick);
  }

  /** Saves a response to a file, and calls {@code tick} as {@link #post} does. */
  void download(URI address, Path file, Runnable tick) {
    Exchange<Integer> saving =
        connection -> {
          try (OutputStream out = Files.newOutputStream(file)) {
            return receive(connection, out);
          }
        };
    int status = await(address, NO_TIMEOUT, saving, tick);
    if (status != 200) {
      throw new SarsegException(
          "The server answered " + status + " for " + address + ". Run the process again.");
    }
  }

  Reply send(String method, String path, RequestBody body, Runnable tick) {
    Exchange<Reply> sending =
        connection -> {
          connection.setRequestMethod(method);
          if (body.length() > 0 || method.startsWith("P")) {
            connection.setRequestProperty("Content-Type", body.type());
            connection.setDoOutput(true);
            connection.setFixedLengthStreamingMode(body.length());
            OutputStream out = connection.getOutputStream();
            try {
              body.content().writeTo(out);
              out.close();
              return readReply(connection);
            } catch (IOException e) {
              if (body.length() < LARGE_UPLOAD_BYTES) {
                throw e;
              }
              throw brokenUpload(method, body.length(), e);
            }
          }
          return readReply(connection);
        };
    return await(at(path), NO_TIMEOUT, sending, tick);
  }

  /** Runs the exchange on another thread, since a blocked socket cannot be interrupted. */
  private <T> T await(URI address, Duration timeout, Exchange<T> exchange, Runnable tick) {
    HttpURLConnection connection = open(address, timeout);
    FutureTask<T> result = new FutureTask<>(() -> exchange.run(connection));
    inBackground(result);
    try {
      return resultOf(result, tick);
    } catch (ExecutionException e) {
      connection.disconnect();
      Throwable cause = Objects.requireNonNull(e.getCause());
      throw cause instanceof SarsegException said ? said : unreachable(cause);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new SarsegException("Interrupted while waiting for " + base + ".", e);
    } finally {
      if (result.cancel(true)) {
        inBackground(connection::disconnect);
      }
    }
  }

  private HttpURLConnection open(URI address, Duration timeout) {
    HttpURLConnection connection;
    try {
      if (!isWeb(address)) {
        throw new MalformedURLException("it gave a link that is not http or https");
      }
      connection = (HttpURLConnection) address.toURL().openConnection();
    } catch (IOException e) {
      throw unreachable(e);
    }
    connection.setInstanceFollowRedirects(false);
    connection.setConnectTimeout((int) CONNECT_TIMEOUT.toMillis());
    connection.setReadTimeout((int) timeout.toMillis());
    // Java's default asks for HTML first, which GeoServer's REST API would then give.
    connection.setRequestProperty("Accept", "*/*");
    authorization
        .filter(unused -> origin(address).equals(origin(base)))
        .ifPresent(value -> connection.setRequestProperty("Authorization", value));
    return connection;
  }

  private Reply readReply(HttpURLConnection connection) throws IOException {
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    int status = receive(connection, body);
    return new Reply(status, body.toByteArray());
  }

  /** Copies the whole response, and returns its status. */
  private int receive(HttpURLConnection connection, OutputStream out) throws IOException {
    int status;
    try {
      status = connection.getResponseCode();
    } catch (HttpRetryException wantsLogin) {
      status = wantsLogin.responseCode();
    }
    checkLoginAndRedirect(status, connection);
    try (InputStream in =
        status < 400 ? connection.getInputStream() : connection.getErrorStream()) {
      // The stream ends quietly when a connection is cut short.
      if (in != null && in.transferTo(out) < connection.getContentLengthLong()) {
        throw new EOFException("the answer was cut short");
      }
    }
    return status;
  }

  private void checkLoginAndRedirect(int status, HttpURLConnection connection) {
    if (status == 401) {
      throw new SarsegException(
          base
              + (authorization.isPresent() ? " refused the login." : " wants a login.")
              + " Set GEOSERVER_USER and GEOSERVER_PASSWORD for GeoServer, or SARSEG_TOKEN for"
              + " sarseg serve.");
    }
    String redirect = status / 100 == 3 ? connection.getHeaderField("Location") : null;
    if (redirect != null) {
      throw new SarsegException(
          base + " redirects to " + redirect + ". Give the base URL of that server.");
    }
  }

  /** Waits for a task, and calls {@code tick} meanwhile. */
  static <T> T resultOf(FutureTask<T> task, Runnable tick)
      throws ExecutionException, InterruptedException {
    while (true) {
      try {
        return task.get(TICK_MILLIS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException notYet) {
        tick.run();
      }
    }
  }

  static void inBackground(Runnable work) {
    Thread thread = new Thread(work, "sarseg-client");
    thread.setDaemon(true);
    thread.start();
  }

  private static boolean isWeb(URI address) {
    return Objects.toString(address.getScheme()).matches("(?i)https?") && address.getHost() != null;
  }

  private SarsegException unreachable(Throwable cause) {
    return new SarsegException(
        cause instanceof ConnectException || cause instanceof UnknownHostException
            ? "No server answers at " + base + ". Check the URL, or start one with sarseg serve."
            : "The exchange with "
                + base
                + " broke off ("
                + cause.getMessage()
                + "). Check the URL, the login and the log of the server.",
        cause);
  }

  private SarsegException brokenUpload(String method, long bytes, IOException cause) {
    return new SarsegException(
        "The exchange with %s broke off during an upload of %s MB (%s). "
                .formatted(base, Uploads.megabytes(bytes), cause.getMessage())
            + (method.equals("PUT")
                ? "Its disk is likely full, or a proxy allows no upload of that size. See its log."
                : "The server has likely run out of memory, or it or a proxy allows no upload of"
                    + " that size. See its log. Clip the scene, or in GeoServer log in as an"
                    + " administrator, whose rasters go to its disk."),
        cause);
  }

  private static String origin(URI address) {
    String scheme = Objects.toString(address.getScheme()).toLowerCase(Locale.ROOT);
    int defaultPort = scheme.equals("https") ? 443 : 80;
    return scheme
        + "://"
        + Objects.toString(address.getHost()).toLowerCase(Locale.ROOT)
        + ":"
        + (address.getPort() < 0 ? defaultPort : address.getPort());
  }

  private static Optional<String> authorization(Map<String, String> environment) {
    String user = environment.getOrDefault("GEOSERVER_USER", "");
    String token = environment.getOrDefault("SARSEG_TOKEN", "").strip();
    if (!token.isEmpty()) {
      return Optional.of("Bearer " + token);
    }
    String login = user + ":" + environment.getOrDefault("GEOSERVER_PASSWORD", "");
    return user.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "Basic " + Base64.getEncoder().encodeToString(login.getBytes(StandardCharsets.UTF_8)));
  }
}
