package org.sarseg.server.references;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.sarseg.core.SarsegException;

/**
 * A reference to fetch over HTTP.
 *
 * @param input the name of the input that it is for
 * @param body what to POST, or nothing for a GET
 */
public record Download(String input, URI url, Map<String, String> headers, Optional<Path> body) {
  private static final int MOST_REDIRECTS = 5;
  private static final int PATIENCE_MILLIS = 30_000;

  /** Saves the answer. Every redirect must be allowed too. The pulse throws to cancel. */
  public void saveTo(Path file, AllowList allowed, Allowance allowance, Runnable pulse) {
    Download hop = this;
    for (int redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
      Optional<Download> next = hop.fetch(file, allowed, allowance, pulse);
      if (next.isEmpty()) {
        return;
      }
      hop = next.get();
    }
    throw failure("it redirects more than " + MOST_REDIRECTS + " times");
  }

  /** Saves the answer, or returns where it redirects to. */
  private Optional<Download> fetch(
      Path file, AllowList allowed, Allowance allowance, Runnable pulse) {
    try {
      HttpURLConnection connection = (HttpURLConnection) url.toURL().openConnection();
      try {
        int status = send(connection);
        String location = connection.getHeaderField("Location");
        if (status / 100 == 3 && location != null) {
          URI next = allowed.url(input, url.resolve(location.replace(" ", "%20")).toString());
          return Optional.of(
              new Download(
                  input,
                  next,
                  AllowList.isSameSite(url, next) ? headers : Map.of(),
                  status >= 307 ? body : Optional.empty()));
        }
        if (status != 200) {
          throw failure("it answers with status " + status);
        }
        save(connection, file, allowance, pulse);
        return Optional.empty();
      } finally {
        connection.disconnect();
      }
    } catch (IOException | IllegalArgumentException e) {
      throw failure(String.valueOf(e.getMessage()));
    }
  }

  private int send(HttpURLConnection connection) throws IOException {
    connection.setInstanceFollowRedirects(false);
    connection.setConnectTimeout(PATIENCE_MILLIS);
    connection.setReadTimeout(PATIENCE_MILLIS);
    connection.setRequestProperty("Accept", "*/*");
    body.ifPresent(file -> connection.setRequestProperty("Content-Type", "text/xml"));
    headers.forEach(connection::setRequestProperty);
    if (body.isPresent()) {
      connection.setDoOutput(true);
      connection.setFixedLengthStreamingMode(Files.size(body.get()));
      try (OutputStream out = connection.getOutputStream()) {
        Files.copy(body.get(), out);
      }
    }
    return connection.getResponseCode();
  }

  private void save(HttpURLConnection connection, Path file, Allowance allowance, Runnable pulse)
      throws IOException {
    long declared = connection.getContentLengthLong();
    allowance.check(declared);
    try (InputStream in = connection.getInputStream();
        OutputStream out = Files.newOutputStream(file)) {
      byte[] buffer = new byte[1 << 16];
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        pulse.run();
        allowance.take(count);
        out.write(buffer, 0, count);
      }
    }
    if (Files.size(file) < declared) {
      throw failure("the download broke off");
    }
  }

  private SarsegException failure(String reason) {
    return SarsegException.badInput(
        input, input + " cannot be fetched from " + url + " (" + reason + "). Check the URL.");
  }
}
