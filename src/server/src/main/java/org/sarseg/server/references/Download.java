package org.sarseg.server.references;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.sarseg.core.SarsegException;
import org.sarseg.core.Secrets;

/**
 * A reference to fetch over HTTP.
 *
 * @param input the name of the input that it is for
 * @param body what to POST, or nothing for a GET
 */
public record Download(String input, URI url, Map<String, String> headers, Optional<Path> body) {
  private static final int MAX_REDIRECTS = 5;

  /**
   * For connecting, and for each read. A slow download may take any time while data keeps coming.
   */
  private static final int TIMEOUT_MILLIS = 30_000;

  /**
   * Saves the response to a file. The target of every redirect must be on the allow-list too.
   *
   * @param checkCancelled called often, and throws to cancel
   */
  public void saveTo(Path file, AllowList allowed, UploadQuota quota, Runnable checkCancelled) {
    Download hop = this;
    for (int redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
      Optional<Download> next = hop.fetch(file, allowed, quota, checkCancelled);
      if (next.isEmpty()) {
        return;
      }
      hop = next.get();
    }
    throw failure("it redirects more than " + MAX_REDIRECTS + " times");
  }

  /** Saves the response, or returns the download that it redirects to. */
  private Optional<Download> fetch(
      Path file, AllowList allowed, UploadQuota quota, Runnable checkCancelled) {
    try {
      HttpURLConnection connection = (HttpURLConnection) url.toURL().openConnection();
      try {
        int status = send(connection);
        String location = connection.getHeaderField("Location");
        if (status / 100 == 3 && location != null) {
          URI next = allowed.url(input, redirectTarget(location));
          // Headers may hold credentials, so they stay with their origin. Only 307 and 308 repeat a
          // POST.
          return Optional.of(
              new Download(
                  input,
                  next,
                  AllowList.isSameOrigin(url, next) ? headers : Map.of(),
                  status >= 307 ? body : Optional.empty()));
        }
        if (status != 200) {
          throw failure("it answers with status " + status);
        }
        save(connection, file, quota, checkCancelled);
        return Optional.empty();
      } finally {
        connection.disconnect();
      }
    } catch (IOException | IllegalArgumentException e) {
      throw failure(String.valueOf(e.getMessage()));
    }
  }

  private String redirectTarget(String location) {
    try {
      return url.resolve(location.replace(" ", "%20")).toString();
    } catch (IllegalArgumentException quotesTheQuery) {
      throw failure("it redirects to a malformed URL");
    }
  }

  private int send(HttpURLConnection connection) throws IOException {
    connection.setInstanceFollowRedirects(false);
    connection.setConnectTimeout(TIMEOUT_MILLIS);
    connection.setReadTimeout(TIMEOUT_MILLIS);
    connection.setRequestProperty("Accept", "*/*");
    body.ifPresent(file -> connection.setRequestProperty("Content-Type", "text/xml"));
    try {
      headers.forEach(connection::setRequestProperty);
    } catch (IllegalArgumentException quotesTheValue) {
      throw failure("a wps:Header holds a character that HTTP does not allow");
    }
    if (body.isPresent()) {
      connection.setDoOutput(true);
      connection.setFixedLengthStreamingMode(Files.size(body.get()));
      try (OutputStream out = connection.getOutputStream()) {
        Files.copy(body.get(), out);
      }
    }
    return connection.getResponseCode();
  }

  private void save(
      HttpURLConnection connection, Path file, UploadQuota quota, Runnable checkCancelled)
      throws IOException {
    long declared = connection.getContentLengthLong();
    quota.check(declared);
    try (InputStream in = connection.getInputStream();
        OutputStream out = Files.newOutputStream(file)) {
      byte[] buffer = new byte[1 << 16];
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        checkCancelled.run();
        quota.take(count);
        store(out, buffer, count);
      }
    }
    if (Files.size(file) < declared) {
      throw failure("the download broke off");
    }
  }

  /** Throws unchecked, so that the server's own disk is not taken for a fault of the URL. */
  private static void store(OutputStream out, byte[] buffer, int count) {
    try {
      out.write(buffer, 0, count);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private SarsegException failure(String reason) {
    return SarsegException.badInput(
        input,
        input
            + " cannot be fetched from "
            + Secrets.redactUrl(url.toString())
            + " ("
            + reason
            + "). Check the URL.");
  }
}
