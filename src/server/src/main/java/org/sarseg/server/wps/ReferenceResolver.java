package org.sarseg.server.wps;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sarseg.formats.xml.XmlElement;
import org.sarseg.server.http.OwsException;
import org.sarseg.server.http.QueryParameters;
import org.sarseg.server.references.AllowList;
import org.sarseg.server.references.CoverageRequest;
import org.sarseg.server.references.Download;
import org.sarseg.server.references.UploadQuota;

/**
 * Resolves an input's wps:Reference to the source of its value.
 *
 * <p>A reference to this server, by its own URL or by GeoServer's convention http://geoserver, is
 * followed internally with no HTTP call. Any other must be on the allow-list.
 */
final class ReferenceResolver {
  private static final String INTERNAL_BASE_URL = "http://geoserver";
  private static final Pattern SERVICE_PATH = Pattern.compile("(?s)/(ows|wps|wcs)/?(?:\\?(.*))?");

  private final RequestContext context;
  private final String input;

  ReferenceResolver(RequestContext context, String input) {
    this.context = context;
    this.input = input;
  }

  ValueSource resolve(String href, Map<String, String> headers, Optional<Path> body)
      throws IOException {
    for (String base : List.of(INTERNAL_BASE_URL, context.baseUrl())) {
      if (href.startsWith(base + "/")) {
        return resolveInternal(href.substring(base.length()), body);
      }
    }
    AllowList allowed = context.host().references();
    return href.matches("(?is)https?:.*")
        ? new ValueSource.Remote(new Download(input, allowed.url(input, href), headers, body))
        : new ValueSource.LocalFile(allowed.file(input, href));
  }

  /** Fetches the target of a wps:BodyReference. */
  Path fetchBody(String href) {
    AllowList allowed = context.host().references();
    if (!href.matches("(?is)https?:.*")) {
      return allowed.file(input, href);
    }
    Path file = context.newFile();
    new Download(input, allowed.url(input, href), Map.of(), Optional.empty())
        .saveTo(file, allowed, context.quota(), context::checkClientWaits);
    return file;
  }

  private ValueSource resolveInternal(String path, Optional<Path> body) throws IOException {
    Matcher output = WpsService.OUTPUT_PATH.matcher(path);
    if (output.matches()) {
      return earlierOutput(output.group(1), output.group(2));
    }
    Matcher service = SERVICE_PATH.matcher(path);
    if (!service.matches()) {
      throw unusable();
    }
    if (body.isPresent()) {
      return resolvePostedBody(body.get());
    }
    QueryParameters query = QueryParameters.parse(service.group(2));
    return switch (query.require("request").toLowerCase(Locale.ROOT)) {
      case "getcoverage" -> new ValueSource.Layer(CoverageRequest.parse(query));
      case "execute" -> new ValueSource.Chained(ExecuteKvpReader.read(query, context));
      default -> throw unusable();
    };
  }

  private ValueSource resolvePostedBody(Path body) throws IOException {
    XmlElement request;
    try (InputStream in = Files.newInputStream(body)) {
      // These bytes were counted when they arrived.
      request = XmlRequestReader.read(in, new UploadQuota(Long.MAX_VALUE), context::newFile);
    }
    if (request.namespace().equals(WpsProtocol.NAMESPACE) && request.name().equals("Execute")) {
      return new ValueSource.Chained(ExecuteXmlReader.read(request, context));
    }
    if (request.name().equals("GetCoverage")) {
      return new ValueSource.Layer(GetCoverageXmlReader.read(request));
    }
    throw unusable();
  }

  /**
   * Links or copies an earlier job's output into this job's folder, since that job may expire while
   * this one waits.
   */
  private ValueSource earlierOutput(String job, String fileName) throws IOException {
    Path output =
        context
            .host()
            .jobs()
            .output(job, fileName)
            .orElseThrow(
                () ->
                    OwsException.invalid(
                        input,
                        input
                            + " refers to an output that is unknown or has expired. Make it again."));
    Path copy = context.newFile();
    RequestContext.linkOrCopy(output, copy);
    return new ValueSource.Upload(copy);
  }

  private OwsException unusable() {
    return OwsException.invalid(
        input,
        input
            + " refers to nothing that this server can use. Refer to a WCS GetCoverage, a WPS"
            + " Execute or an output of a job.");
  }
}
