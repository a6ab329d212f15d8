package org.sarseg.server.http;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jetty.util.SearchPattern;

/**
 * Streams the parts of a multipart/form-data body (RFC 7578), in flat memory.
 *
 * <p>Jetty's own parser is not used, because in 12.1 it changes a part's bytes where line breaks or
 * hyphens meet the end of a buffer or the start of a part.
 */
public final class MultipartReader {
  public static final String MIME_TYPE = "multipart/form-data";

  private static final int BUFFER_BYTES = 1 << 16;
  private static final int MAX_HEADER_BYTES = 8 << 10;
  private static final String LINE_BREAK = "\r\n";
  private static final SearchPattern HEADERS_END = SearchPattern.compile(LINE_BREAK + LINE_BREAK);

  /** RFC 2046, section 5.1.1. */
  private static final Pattern BOUNDARY = Pattern.compile("[ -~]{1,70}");

  private static final Pattern DISPOSITION = Pattern.compile("(?imd)^Content-Disposition:(.*)");

  private static final Pattern ENCODED =
      Pattern.compile("(?imd)^Content-Transfer-Encoding:\\s*(base64|quoted-printable)");

  private final InputStream in;
  private final IntConsumer meter;
  private final SearchPattern delimiter;
  private final byte[] buffer = new byte[BUFFER_BYTES];
  private int start;
  private int end;

  /** Whether the bytes ahead are a part's content, or what comes before the first part. */
  private boolean inContent = true;

  /**
   * The headers of a part.
   *
   * @param fileName as the client gave it, or empty
   */
  public record Part(String name, String fileName) {}

  /**
   * @param contentType the request's header, which names the boundary
   * @param meter is told of all bytes as they are read, and throws to refuse them
   */
  public MultipartReader(String contentType, InputStream in, IntConsumer meter) {
    String boundary =
        parameter(contentType, "boundary")
            .filter(BOUNDARY.asMatchPredicate())
            .orElseThrow(() -> malformed("its Content-Type names no valid boundary"));
    this.in = in;
    this.meter = meter;
    delimiter = SearchPattern.compile(LINE_BREAK + "--" + boundary);
    // The first delimiter need not follow a line break.
    buffer[end++] = '\r';
    buffer[end++] = '\n';
  }

  public static boolean reads(String contentType) {
    return contentType.regionMatches(true, 0, MIME_TYPE, 0, MIME_TYPE.length());
  }

  /** Moves on to the next part. After the last it returns nothing, and has read the whole body. */
  public Optional<Part> next() throws IOException {
    copyTo(OutputStream.nullOutputStream());
    while (end - start < 2) {
      requireMore();
    }
    if (buffer[start] == '-' && buffer[start + 1] == '-') {
      do {
        start = end;
      } while (fill());
      return Optional.empty();
    }
    String headers = headers();
    if (ENCODED.matcher(headers).find()) {
      throw malformed("a part has a Content-Transfer-Encoding");
    }
    Matcher found = DISPOSITION.matcher(headers);
    String disposition = found.find() ? found.group(1) : "";
    inContent = true;
    return Optional.of(
        new Part(
            parameter(disposition, "name").orElseThrow(() -> malformed("a part has no name")),
            parameter(disposition, "filename").orElse("")));
  }

  /** Copies the content of the part that {@link #next} returned. */
  public void copyTo(OutputStream out) throws IOException {
    while (inContent) {
      int at = delimiter.match(buffer, start, end - start);
      // The last bytes are held back, since they may be the beginning of a delimiter.
      int contentEnd = at >= 0 ? at : Math.max(start, end - delimiter.getLength() + 1);
      out.write(buffer, start, contentEnd - start);
      start = contentEnd;
      if (at >= 0) {
        start += delimiter.getLength();
        inContent = false;
      } else {
        requireMore();
      }
    }
  }

  private String headers() throws IOException {
    while (true) {
      int at = HEADERS_END.match(buffer, start, Math.min(end - start, MAX_HEADER_BYTES));
      if (at >= 0) {
        String headers = new String(Arrays.copyOfRange(buffer, start, at), StandardCharsets.UTF_8);
        start = at + HEADERS_END.getLength();
        return headers;
      }
      if (end - start >= MAX_HEADER_BYTES) {
        throw malformed("a part has more than " + (MAX_HEADER_BYTES >> 10) + " kB of headers");
      }
      requireMore();
    }
  }

  private void requireMore() throws IOException {
    if (!fill()) {
      throw malformed("it ends before its last boundary");
    }
  }

  private boolean fill() throws IOException {
    System.arraycopy(buffer, start, buffer, 0, end - start);
    end -= start;
    start = 0;
    int count = in.read(buffer, end, buffer.length - end);
    if (count < 0) {
      return false;
    }
    meter.accept(count);
    end += count;
    return true;
  }

  /** Browsers and curl write a quotation mark inside a value as %22, and escape nothing else. */
  private static Optional<String> parameter(String header, String name) {
    Matcher each =
        Pattern.compile(";\\s*+([\\w*]++)=(?:\"([^\"]*+)\"|([^;\\s]*+))").matcher(header);
    while (each.find()) {
      if (each.group(1).equalsIgnoreCase(name)) {
        return Optional.of(each.group(each.group(2) == null ? 3 : 2).replace("%22", "\""));
      }
    }
    return Optional.empty();
  }

  private static OwsException malformed(String reason) {
    return OwsException.invalid(
        "request",
        "The request is not " + MIME_TYPE + " (" + reason + "). Send it as curl -F does.");
  }
}
