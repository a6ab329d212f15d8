package org.sarseg.formats.raster.web;

import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.net.URLDecoder;
import java.net.UnknownHostException;
import java.nio.charset.StandardCharsets;
import java.nio.file.NoSuchFileException;
import java.time.Duration;
import java.util.Base64;
import java.util.Objects;
import java.util.Set;
import javax.net.ssl.SSLHandshakeException;
import org.jspecify.annotations.Nullable;
import org.sarseg.core.SarsegException;
import org.sarseg.core.Secrets;

/**
 * The GET requests for one URL: redirects, passwords and retries. Any thread may use it.
 *
 * <p>Java's own exceptions quote whole URLs, so none is kept as a cause, and none is quoted.
 */
final class WebRequests {
  private static final int MAX_REDIRECTS = 10;

  /** With the pauses doubling from the first, a server has about eight seconds to recover. */
  private static final int MAX_TRIES = 6;

  private static final Duration FIRST_PAUSE = Duration.ofMillis(250);

  /** A server that asks for a longer pause is reported, not waited for in silence. */
  private static final Duration MAX_PAUSE = Duration.ofMinutes(2);

  /** For connecting, and for each read. A download may take any time while data keeps coming. */
  private static final int TIMEOUT_MILLIS = 30_000;

  private static final Set<Integer> PASSING_FAULTS = Set.of(408, 425, 429, 500, 502, 503, 504);
  private static final int RANGE_NOT_SATISFIABLE = 416;

  private final URI url;
  private final String name;

  /** Where the redirects last led, so that they are not followed for every range. */
  private volatile URI target;

  /** A download that may take several responses. */
  interface Transfer {
    /** Returns the value of the Range header, or null for the whole file. */
    @Nullable String range();

    /** Takes a response of status 200, 206 or 416, and returns whether nothing more is needed. */
    boolean take(HttpURLConnection response) throws IOException;

    /** Returns how many bytes are safely in. While that grows, the tries are not used up. */
    long received();
  }

  /** A fault that may pass, with the pause that the server asks for. */
  private static final class Busy extends IOException {
    private static final long serialVersionUID = 1;
    private final Duration pause;

    Busy(int status, Duration pause) {
      super("it answers with status " + status);
      this.pause = pause;
    }
  }

  WebRequests(URI url) {
    this.url = url;
    name = Secrets.redactUrl(url.toString());
    target = url;
  }

  /** Returns the URL without its secrets. */
  String name() {
    return name;
  }

  /**
   * Makes requests until the transfer is complete.
   *
   * @throws SarsegException if it cannot be. The cause is a {@link NoSuchFileException} where the
   *     server denies having the file, or denies access.
   */
  void run(Transfer transfer) {
    for (int failures = 0; ; ) {
      long before = transfer.received();
      IOException fault;
      try {
        if (exchange(transfer)) {
          return;
        }
        fault = new IOException();
      } catch (UnknownHostException e) {
        throw failure("its host is not known. Check the URL, and the network.");
      } catch (SSLHandshakeException e) {
        throw failure("no secure connection to it can be trusted. Check its certificate.");
      } catch (IllegalArgumentException e) {
        throw failure("its address is not valid. Check the URL.");
      } catch (IOException e) {
        fault = e;
      }
      if (transfer.received() > before) {
        failures = 0;
      } else if (++failures == MAX_TRIES) {
        throw failure(reason(fault) + ", in " + MAX_TRIES + " tries. Try again later.");
      } else {
        pause(fault, FIRST_PAUSE.multipliedBy(1L << (failures - 1)));
      }
    }
  }

  SarsegException failure(String causeAndRemedy) {
    return new SarsegException("Cannot read " + name + ": " + causeAndRemedy);
  }

  private boolean exchange(Transfer transfer) throws IOException {
    URI hop = target;
    boolean remembered = !hop.equals(url);
    for (int redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
      HttpURLConnection response = send(hop, transfer.range());
      int status = response.getResponseCode();
      if (status == 200 || status == 206 || status == RANGE_NOT_SATISFIABLE) {
        target = hop;
        try {
          return transfer.take(response);
        } catch (IOException | RuntimeException e) {
          response.disconnect();
          throw e;
        }
      }
      String location = response.getHeaderField("Location");
      Duration pause = askedPause(response);
      response.disconnect();
      if (status / 100 == 3 && location != null) {
        hop = redirected(hop, location);
      } else if (PASSING_FAULTS.contains(status) || status < 0) {
        throw new Busy(status, pause);
      } else if (remembered) {
        // A signed target expires, and the URL that was given leads to a new one.
        remembered = false;
        hop = url;
      } else {
        throw refusal(status);
      }
    }
    throw failure(
        "it redirects more than " + MAX_REDIRECTS + " times, as to a login. Download it instead.");
  }

  private HttpURLConnection send(URI to, @Nullable String range) throws IOException {
    String bare = to.toString().replaceFirst("://[^/?#]*@", "://");
    HttpURLConnection request = (HttpURLConnection) URI.create(bare).toURL().openConnection();
    request.setInstanceFollowRedirects(false);
    request.setUseCaches(false);
    request.setConnectTimeout(TIMEOUT_MILLIS);
    request.setReadTimeout(TIMEOUT_MILLIS);
    request.setRequestProperty("User-Agent", "sarseg");
    request.setRequestProperty("Accept", "*/*");
    request.setRequestProperty("Accept-Encoding", "identity");
    if (range != null) {
      request.setRequestProperty("Range", range);
    }
    String authority = url.getRawAuthority();
    // A password stays with the server that it was given for.
    if (authority.contains("@") && origin(to).equalsIgnoreCase(origin(url))) {
      String user = authority.substring(0, authority.lastIndexOf('@')).replace("+", "%2B");
      byte[] login =
          URLDecoder.decode(user.contains(":") ? user : user + ":", StandardCharsets.UTF_8)
              .getBytes(StandardCharsets.UTF_8);
      request.setRequestProperty(
          "Authorization", "Basic " + Base64.getEncoder().encodeToString(login));
    }
    return request;
  }

  private static String origin(URI uri) {
    return uri.getScheme() + "://" + uri.getRawAuthority().replaceFirst(".*@", "");
  }

  private URI redirected(URI from, String location) {
    return Urls.resolve(from, location)
        .filter(to -> isSecure(to) || !isSecure(from))
        .orElseThrow(() -> failure("it redirects to an address that is not safe. Check the URL."));
  }

  private static boolean isSecure(URI uri) {
    return uri.getScheme().equalsIgnoreCase("https");
  }

  /** Retry-After holds seconds or a date (RFC 9110, section 10.2.3). */
  private static Duration askedPause(HttpURLConnection response) {
    String asked = Objects.requireNonNullElse(response.getHeaderField("Retry-After"), "").strip();
    if (asked.matches("\\d{1,9}")) {
      return Duration.ofSeconds(Long.parseLong(asked));
    }
    long now = response.getHeaderFieldDate("Date", System.currentTimeMillis());
    return Duration.ofMillis(Math.max(0, response.getHeaderFieldDate("Retry-After", now) - now));
  }

  private void pause(IOException fault, Duration backOff) {
    Duration asked = fault instanceof Busy busy ? busy.pause : Duration.ZERO;
    if (asked.compareTo(MAX_PAUSE) > 0) {
      throw failure("it asks for a pause of " + asked.toSeconds() + " s. Try again after that.");
    }
    try {
      Thread.sleep(Math.max(asked.toMillis(), backOff.toMillis()));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw failure("the run was stopped. Run it again.");
    }
  }

  private static String reason(IOException fault) {
    if (fault instanceof Busy) {
      return String.valueOf(fault.getMessage());
    }
    return fault instanceof SocketTimeoutException
        ? "it does not answer"
        : "the connection is refused or breaks off";
  }

  private SarsegException refusal(int status) {
    String remedy =
        switch (status) {
          case 401, 403 ->
              "It needs a login, or its signature has expired. Get a new signed URL, or download it.";
          case 404, 410 -> "There is no such file. Check the URL.";
          default -> "Check the URL, and put it in quotes.";
        };
    return new SarsegException(
        "Cannot read " + name + ": it answers with status " + status + ". " + remedy,
        new NoSuchFileException(name));
  }

  /** Ends a response. One that was read to its end leaves its connection for the next request. */
  static void release(HttpURLConnection response, InputStream body, boolean readToEnd)
      throws IOException {
    if (readToEnd) {
      body.close();
    } else {
      response.disconnect();
    }
  }
}
