package org.sarseg.cli.remote;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.commons.text.StringEscapeUtils;
import org.sarseg.core.SarsegException;
import org.sarseg.process.spec.StagedUpload;

/**
 * Builds an asynchronous WPS Execute request. Its files are streamed, and never held in memory: as
 * further parts of the request if the server takes those, and otherwise inside it, in base64.
 */
final class ExecuteDocument {
  static final String MULTIPART_TYPE = "multipart/form-data";

  private static final String XML_TYPE = "text/xml";

  /** A multiple of three, so that only a file's last block of base64 is padded. */
  private static final int BLOCK_BYTES = 3 << 16;

  private final boolean multipart;
  private final String boundary = "sarseg-" + UUID.randomUUID();
  private final List<RequestBody> document = new ArrayList<>();
  private final List<RequestBody> attachments = new ArrayList<>();
  private final AtomicLong bytesSent = new AtomicLong();

  private final AtomicReference<State> state = new AtomicReference<>(State.SENDING);
  private long fileBytes;

  private enum State {
    SENDING,
    SENT,
    WITHDRAWN
  }

  /** Starts a request that every host takes. */
  ExecuteDocument(String process) {
    this(process, ServerKind.GEOSERVER);
  }

  ExecuteDocument(String process, ServerKind server) {
    multipart = server == ServerKind.EMBEDDED;
    append(
        (multipart ? partHeaders("request", "") : "")
            + """
            <?xml version="1.0" encoding="UTF-8"?>
            <wps:Execute service="WPS" version="1.0.0" xmlns:wps="http://www.opengis.net/wps/1.0.0"
                xmlns:ows="http://www.opengis.net/ows/1.1" xmlns:xlink="http://www.w3.org/1999/xlink">
            """
            + identifier(process)
            + "<wps:DataInputs>");
  }

  ExecuteDocument literal(String name, String value) {
    append(
        "<wps:Input>"
            + identifier(name)
            + "<wps:Data><wps:LiteralData>"
            + escape(value)
            + "</wps:LiteralData></wps:Data></wps:Input>");
    return this;
  }

  ExecuteDocument file(String name, String mimeType, Path file) {
    return file(name, mimeType, file, "");
  }

  /** As above, with the name by which a server that takes parts is to know the file. */
  ExecuteDocument file(String name, String mimeType, Path file, String fileName) {
    long size = file.toFile().length();
    fileBytes += size;
    long length = multipart ? size : (size + 2) / 3 * 4;
    RequestBody content = new RequestBody(mimeType, length, out -> copy(file, size, out));
    if (multipart) {
      attachments.add(text("\r\n" + partHeaders(name, fileName)));
      attachments.add(content);
      return reference(name, mimeType, "cid:" + name);
    }
    append(
        "<wps:Input>"
            + identifier(name)
            + "<wps:Data><wps:ComplexData encoding=\"base64\" mimeType=\""
            + escape(mimeType)
            + "\">");
    document.add(content);
    append("</wps:ComplexData></wps:Data></wps:Input>");
    return this;
  }

  /** Names a raster, or a product's zip, that waits on GeoServer's disk. */
  ExecuteDocument staged(String name, StagedUpload upload) {
    append(
        "<wps:Input>%s<wps:Data><wps:ComplexData mimeType=\"%s\">%s</wps:ComplexData></wps:Data>"
                .formatted(identifier(name), RemoteInputs.TIFF_TYPE, upload.token())
            + "</wps:Input>");
    return this;
  }

  /** Names a layer that the server has published, as {@code workspace:name}. */
  ExecuteDocument layer(String name, String layer) {
    return coverageRequest(
        name, "&coverageId=" + URLEncoder.encode(layer.replace(":", "__"), StandardCharsets.UTF_8));
  }

  /** Refers to the server's own WCS, with further parameters that each start with an ampersand. */
  ExecuteDocument coverageRequest(String name, String parameters) {
    return reference(
        name,
        "image/tiff",
        "http://geoserver/wcs?service=WCS&version=2.0.1&request=GetCoverage" + parameters);
  }

  /**
   * Ends the request, asking for each output by reference in its MIME type, and returns its body.
   */
  RequestBody finish(Map<String, String> mimeTypesByOutput) {
    append(
        "</wps:DataInputs><wps:ResponseForm>"
            + "<wps:ResponseDocument storeExecuteResponse=\"true\" status=\"true\">");
    mimeTypesByOutput.forEach(
        (output, type) ->
            append(
                "<wps:Output asReference=\"true\" mimeType=\"%s\">%s</wps:Output>"
                    .formatted(escape(type), identifier(output))));
    append("</wps:ResponseDocument></wps:ResponseForm>");
    append("</wps:Execute>");
    List<RequestBody> pieces = new ArrayList<>(document);
    if (multipart) {
      pieces.addAll(attachments);
      pieces.add(text("\r\n--" + boundary + "--\r\n"));
    }
    return new RequestBody(
        multipart ? MULTIPART_TYPE + "; boundary=" + boundary : XML_TYPE,
        pieces.stream().mapToLong(RequestBody::length).sum(),
        out -> write(pieces, out));
  }

  /** Returns how much of the files has been sent, from 0 to 1. */
  double fractionSent() {
    return fileBytes == 0 ? 1 : bytesSent.get() / (double) fileBytes;
  }

  /**
   * Keeps the request from being completed. Returns false if it is too late for that, so that a job
   * may start.
   */
  boolean withdraw() {
    state.compareAndSet(State.SENDING, State.WITHDRAWN);
    return state.get() == State.WITHDRAWN;
  }

  private void write(List<RequestBody> pieces, OutputStream out) throws IOException {
    for (RequestBody piece : pieces.subList(0, pieces.size() - 1)) {
      piece.content().writeTo(out);
    }
    state.compareAndSet(State.SENDING, State.SENT);
    failIfWithdrawn();
    pieces.get(pieces.size() - 1).content().writeTo(out);
  }

  private void copy(Path file, long size, OutputStream out) throws IOException {
    byte[] block = new byte[BLOCK_BYTES];
    try (InputStream in = Files.newInputStream(file)) {
      for (long left = size; left > 0; left -= BLOCK_BYTES) {
        failIfWithdrawn();
        int count = (int) Math.min(left, BLOCK_BYTES);
        if (in.readNBytes(block, 0, count) < count) {
          throw new SarsegException(file + " changed while it was being sent. Run again.");
        }
        if (multipart) {
          out.write(block, 0, count);
        } else {
          out.write(Base64.getEncoder().encode(Arrays.copyOf(block, count)));
        }
        bytesSent.addAndGet(count);
      }
    }
  }

  private void failIfWithdrawn() throws IOException {
    if (state.get() == State.WITHDRAWN) {
      throw new IOException("it was cancelled");
    }
  }

  private ExecuteDocument reference(String name, String mimeType, String href) {
    append(
        "<wps:Input>%s<wps:Reference mimeType=\"%s\" xlink:href=\"%s\"/></wps:Input>"
            .formatted(identifier(name), escape(mimeType), escape(href)));
    return this;
  }

  private String partHeaders(String name, String fileName) {
    return "--%s\r\nContent-Disposition: form-data; name=\"%s\"; filename=\"%s\"\r\n\r\n"
        .formatted(boundary, name, fileName.replace("\"", "%22").replaceAll("\\p{Cc}", " "));
  }

  private void append(String xml) {
    document.add(text(xml));
  }

  private static RequestBody text(String text) {
    return RequestBody.of(XML_TYPE, text.getBytes(StandardCharsets.UTF_8));
  }

  private static String identifier(String name) {
    return "<ows:Identifier>" + escape(name) + "</ows:Identifier>";
  }

  private static String escape(String text) {
    return StringEscapeUtils.escapeXml10(text);
  }
}
