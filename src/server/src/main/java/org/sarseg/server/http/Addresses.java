package org.sarseg.server.http;

import java.net.URI;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.jetty.server.Request;

/** Checks the Host of a request, and works out the URL by which its client knows the server. */
final class Addresses {
  private static final Pattern AUTHORITY =
      Pattern.compile("(\\[[0-9a-f:.]+]|[a-z0-9._-]+)(:\\d{1,5})?");
  private static final Pattern LOOPBACK = Pattern.compile("localhost|127(\\.\\d{1,3}){3}|\\[::1]");
  private static final Pattern NUMERIC = Pattern.compile("\\d{1,3}(\\.\\d{1,3}){3}|\\[.*]");
  private static final Pattern PREFIX = Pattern.compile("/[A-Za-z0-9._~/-]*");

  private final Access access;

  Addresses(Access access) {
    this.access = access;
  }

  /** Refuses a foreign name, by which a web page could reach us as its own site (DNS rebinding). */
  void checkHost(Request request) {
    for (String host : List.of(hostOf(request), forwardedHost(request))) {
      if (!isServed(host)) {
        throw new OwsException(
            403,
            OwsException.NO_CODE,
            "Host",
            "This server does not answer as "
                + host
                + ". Start it with --public-url or --allow-host to use that name.");
      }
    }
  }

  Exchange.Address of(Request request) {
    String base = access.publicUrl().map(URI::toString).orElseGet(() -> requested(request));
    String prefix = access.publicUrl().map(URI::getPath).orElseGet(() -> forwardedPrefix(request));
    String path = Objects.requireNonNullElse(request.getHttpURI().getDecodedPath(), "/");
    // Some proxies strip their prefix and some do not.
    boolean prefixed = path.startsWith(prefix + "/");
    return new Exchange.Address(base, prefixed ? path.substring(prefix.length()) : path);
  }

  /** Returns whether a page of this origin was served by this server. */
  boolean isOwn(Request request, String origin) {
    return Stream.of(of(request).baseUrl(), requested(request), "http://" + hostOf(request))
        .anyMatch(url -> originOf(url).equals(origin));
  }

  /** Returns the scheme, host and port of a URL as browsers write them. */
  static String originOf(String url) {
    return url.strip()
        .toLowerCase(Locale.ROOT)
        .replaceFirst("^([^/]*//[^/?#]*).*", "$1")
        .replaceFirst("^(http:.*):80$|^(https:.*):443$", "$1$2");
  }

  private boolean isServed(String authority) {
    Matcher parts = AUTHORITY.matcher(authority);
    if (!parts.matches()) {
      return false;
    }
    String name = parts.group(1);
    return LOOPBACK.matcher(name).matches()
        || (access.anyAddress() && NUMERIC.matcher(name).matches())
        || access.publicUrl().filter(url -> name.equalsIgnoreCase(url.getHost())).isPresent()
        || access.hosts().stream()
            .anyMatch(host -> host.equalsIgnoreCase(name) || host.equalsIgnoreCase(authority));
  }

  private static String requested(Request request) {
    boolean secure = first(request, "X-Forwarded-Proto").orElse("").equalsIgnoreCase("https");
    return (secure ? "https://" : "http://") + forwardedHost(request) + forwardedPrefix(request);
  }

  private static String hostOf(Request request) {
    return Objects.requireNonNullElse(request.getHttpURI().getAuthority(), "localhost")
        .toLowerCase(Locale.ROOT);
  }

  private static String forwardedHost(Request request) {
    return first(request, "X-Forwarded-Host").orElse(hostOf(request)).toLowerCase(Locale.ROOT);
  }

  private static String forwardedPrefix(Request request) {
    return first(request, "X-Forwarded-Prefix")
        .filter(PREFIX.asMatchPredicate())
        .map(prefix -> prefix.replaceFirst("/+$", ""))
        .orElse("");
  }

  private static Optional<String> first(Request request, String header) {
    return Optional.ofNullable(request.getHeaders().get(header))
        .map(list -> list.split(",", 2)[0].strip());
  }
}
