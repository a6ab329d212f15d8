package org.sarseg.server.wps;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.sarseg.formats.xml.XmlElement;
import org.sarseg.server.http.MultipartReader;
import org.sarseg.server.http.OwsException;
import org.sarseg.server.references.UploadQuota;

/**
 * The files of a multipart POST. Its part named request is the WPS document, which refers to each
 * other part as {@code cid:NAME}. They are uploads like those in base64, under the same limits.
 */
final class Attachments {
  static final String SCHEME = "cid:";

  private static final String DOCUMENT_PART = "request";

  /** More than the longest chain of processes has inputs for. */
  private static final int MAX_PARTS = 100;

  private final RequestContext context;
  private final Map<String, ValueSource.Upload> parts = new LinkedHashMap<>();
  private final Set<String> used = new HashSet<>();

  Attachments(RequestContext context) {
    this.context = context;
  }

  /** Streams the parts to the job's folder, and returns the document. */
  XmlElement receive(String contentType, InputStream body) throws IOException {
    MultipartReader reader = new MultipartReader(contentType, body, context.quota()::take);
    for (var part = reader.next(); part.isPresent(); part = reader.next()) {
      store(part.get(), reader);
    }
    ValueSource.Upload document = parts.remove(DOCUMENT_PART);
    if (document == null) {
      throw new OwsException(
          400,
          "MissingParameterValue",
          DOCUMENT_PART,
          "No part is named " + DOCUMENT_PART + ". Give the Execute document that name.");
    }
    try (InputStream in = Files.newInputStream(document.file())) {
      // These bytes were counted when they arrived.
      return XmlRequestReader.read(in, new UploadQuota(Long.MAX_VALUE), context::newFile);
    }
  }

  static boolean areMeantBy(String href) {
    return href.regionMatches(true, 0, SCHEME, 0, SCHEME.length());
  }

  /** Returns the part that an input refers to, or nothing if it is empty, as a blank field is. */
  Optional<ValueSource> take(String input, String href) throws IOException {
    String name = href.substring(SCHEME.length());
    ValueSource.Upload part = parts.get(name);
    if (part == null) {
      throw OwsException.invalid(
          input,
          input
              + " refers to "
              + href
              + ", which was not sent. Post "
              + MultipartReader.MIME_TYPE
              + ", with the file as the part "
              + name
              + ".");
    }
    long size = Files.size(part.file());
    if (!used.add(name)) {
      // The job moves each input's file, so each needs its own. It may be a copy.
      context.quota().take(size);
      Path copy = context.newFile();
      RequestContext.linkOrCopy(part.file(), copy);
      part = new ValueSource.Upload(copy, part.fileName());
    }
    return size == 0 ? Optional.empty() : Optional.of(part);
  }

  /** Throws for a file that no input refers to, since the job would run without it. */
  void checkAllUsed() {
    for (String name : parts.keySet()) {
      if (!used.contains(name)) {
        throw OwsException.invalid(
            name,
            "No input refers to the part %s. Add a Reference to %s%s, or leave the part out."
                .formatted(name, SCHEME, name));
      }
    }
  }

  private void store(MultipartReader.Part part, MultipartReader reader) throws IOException {
    if (parts.size() == MAX_PARTS) {
      throw OwsException.invalid(
          DOCUMENT_PART,
          "The request has more than the limit of " + MAX_PARTS + " parts. Split it into several.");
    }
    Path file = context.newFile();
    if (parts.putIfAbsent(part.name(), new ValueSource.Upload(file, part.fileName())) != null) {
      throw OwsException.invalid(
          part.name(), "Two parts are named " + part.name() + ". Give each its own name.");
    }
    try (OutputStream out = create(file)) {
      reader.copyTo(out);
    }
  }

  /** Opens a file whose failures are told apart from those of the connection. */
  private static OutputStream create(Path file) {
    try {
      return new FilterOutputStream(Files.newOutputStream(file)) {
        @Override
        public void write(byte[] bytes, int offset, int length) {
          try {
            out.write(bytes, offset, length);
          } catch (IOException e) {
            throw XmlRequestReader.notEnoughStorage(e);
          }
        }
      };
    } catch (IOException e) {
      throw XmlRequestReader.notEnoughStorage(e);
    }
  }
}
