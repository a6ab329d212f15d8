package org.sarseg.server.monitor;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sarseg.core.SarsegException;
import org.sarseg.core.Secrets;
import org.sarseg.server.http.ServedRequest;

/**
 * Describes requests in the Combined Log Format of Apache and nginx.
 *
 * <p>No line gives access to anything. The user is left out, as some clients put the token there.
 * Job ids are cut short, and a query keeps only parameters that are known to be harmless.
 */
public final class AccessLog {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("dd/MMM/yyyy:HH:mm:ss Z", Locale.ENGLISH)
          .withZone(ZoneOffset.UTC);

  /** The value may hold no URL, plain or encoded. */
  private static final Pattern HARMLESS_PARAMETER =
      Pattern.compile(
          "(?i)(service|version|request|identifier|executionId|coverageId|layers?|typeNames?"
              + "|crs|srs|bbox|width|height)=([\\w:,.-]|%3A|%2C){1,200}");

  /** A client's text is cut to this, so that requests cannot fill a disk quickly. */
  private static final int MAX_FIELD_CHARS = 1000;

  private AccessLog() {}

  public static String line(ServedRequest request) {
    String query =
        Stream.of(request.query().split("&", -1))
            .filter(HARMLESS_PARAMETER.asMatchPredicate())
            .collect(Collectors.joining("&"));
    String path = Secrets.redact(request.path().replaceFirst("(?is)(;|%3F).*", ""));
    String target = query.isEmpty() ? path : path + "?" + query;
    return String.format(
        Locale.ROOT,
        "%s - - [%s] \"%s %s %s\" %d %d \"%s\" \"%s\"",
        field(request.client().replaceAll("[\\[\\]]", "")),
        TIME.format(request.time()),
        field(request.method()),
        field(target),
        field(request.protocol()),
        request.status(),
        request.bytes(),
        field(Secrets.redact(Secrets.redactUrl(request.referer()))),
        field(Secrets.redact(request.userAgent())));
  }

  /**
   * Returns what appends lines to a file. That is opened for each line, so it can be rotated by
   * renaming it. A line that finds no room is dropped whole, and the request is served.
   *
   * @throws SarsegException if the file cannot be opened
   */
  public static Consumer<String> appendingTo(Path file) {
    try {
      append(file, new byte[0]);
    } catch (IOException e) {
      throw SarsegException.badInput(
          "accessLog",
          "Cannot write the access log " + file + ". Name a file in a folder that can be written.");
    }
    return line -> {
      try {
        append(file, (line + "\n").getBytes(StandardCharsets.US_ASCII));
      } catch (IOException noRoom) {
        // Logging this would only fill the disk further.
      }
    };
  }

  private static synchronized void append(Path file, byte[] line) throws IOException {
    try (RandomAccessFile log = new RandomAccessFile(file.toFile(), "rw")) {
      long end = log.length();
      try {
        if (end > 0) {
          log.seek(end);
        }
        log.write(line);
      } catch (IOException e) {
        log.setLength(end);
        throw e;
      }
    }
  }

  /** Escapes as nginx does, so that no text can end its field or its line. */
  private static String field(String text) {
    String shown = JobListRoute.withShortIds(text);
    shown = shown.substring(0, Math.min(MAX_FIELD_CHARS, shown.length()));
    StringBuilder escaped = new StringBuilder();
    for (byte one : shown.getBytes(StandardCharsets.UTF_8)) {
      if (one < ' ' || one > '~' || one == '"' || one == '\\') {
        escaped.append(String.format("\\x%02X", one));
      } else {
        escaped.append((char) one);
      }
    }
    return escaped.isEmpty() ? "-" : escaped.toString();
  }
}
