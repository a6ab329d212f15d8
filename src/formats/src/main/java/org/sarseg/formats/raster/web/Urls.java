package org.sarseg.formats.raster.web;

import java.net.URI;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sarseg.core.SarsegException;
import org.sarseg.core.Secrets;

/** Tells URLs from paths, and parses them as people paste them. */
public final class Urls {
  private static final Pattern WEB = Pattern.compile("(?is)https?://.*");
  private static final Pattern BUCKET = Pattern.compile("(?is)(s3a?|gs|az|abfss?)://.*");

  /** What people paste unescaped, and a URI may not hold. Brackets may enclose only a host. */
  private static final Pattern UNESCAPED =
      Pattern.compile("[^\\x21-\\x7e]|[\"<>\\\\^`{|}]|%(?!\\p{XDigit}{2})");

  private Urls() {}

  public static boolean isWeb(String text) {
    return WEB.matcher(text).matches();
  }

  /** Throws for the address of an object in a cloud bucket, which needs the cloud's own sign-in. */
  public static void refuseBucket(String location) {
    if (BUCKET.matcher(location).matches()) {
      throw new SarsegException(
          Secrets.redactUrl(location)
              + " lies in a cloud bucket, and only http and https URLs are read. Give its https"
              + " URL, signed if need be (as by aws s3 presign), or download it.");
    }
  }

  /** Parses an absolute http or https URL. */
  static Optional<URI> parse(String url) {
    try {
      return Optional.of(new URI(escaped(url)))
          .filter(uri -> isWeb(url) && uri.getRawAuthority() != null);
    } catch (URISyntaxException quotesTheSecrets) {
      return Optional.empty();
    }
  }

  /** Returns the URL that a link in a document on the web leads to. */
  public static Optional<String> resolve(String document, String link) {
    return parse(document).flatMap(base -> resolve(base, link)).map(URI::toString);
  }

  /** Resolves a reference (RFC 3986, section 5), if it leads to an http or https URL. */
  static Optional<URI> resolve(URI base, String reference) {
    try {
      // Java drops the file's name before a bare query, and the slash after a bare host.
      String own = reference.startsWith("?") ? base.getRawPath() + reference : reference;
      URI from = base.getRawPath().isEmpty() ? base.resolve("/") : base;
      return parse(from.resolve(new URI(escaped(own))).toString());
    } catch (URISyntaxException quotesTheSecrets) {
      return Optional.empty();
    }
  }

  private static String escaped(String url) {
    HexFormat percent = HexFormat.of().withPrefix("%").withUpperCase();
    return UNESCAPED
        .matcher(url.strip())
        .replaceAll(
            found ->
                Matcher.quoteReplacement(
                    percent.formatHex(found.group().getBytes(StandardCharsets.UTF_8))));
  }
}
