package org.sarseg.server.references;

import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.sarseg.core.SarsegException;
import org.sarseg.core.Secrets;

/**
 * The URL prefixes and folders from which inputs may be given by reference.
 *
 * <p>Prefixes match whole path segments. A path that servers might read in more than one way, such
 * as one with an encoded dot segment, matches nothing.
 */
public final class AllowList {
  /**
   * In a decoded path: a ".." segment in any disguise, a backslash, a control character, a dot,
   * slash or percent sign that is still encoded, or bytes that were not UTF-8.
   */
  private static final Pattern AMBIGUOUS_PATH =
      Pattern.compile("(^|/)\\.\\.[ .]*(/|;|$)|\\\\|\\p{Cntrl}|%(2[eEfF5]|5[cC])|\ufffd");

  private final List<URI> urls = new ArrayList<>();
  private final List<Path> folders = new ArrayList<>();
  private boolean everyFile;

  /** Allows no URL, and every file and folder: for a server that only their owner can call. */
  public static AllowList everyFile() {
    AllowList list = new AllowList(List.of());
    list.everyFile = true;
    return list;
  }

  /** Takes http and https URLs, file URLs, and paths of folders. */
  public AllowList(List<String> prefixes) {
    for (String prefix : prefixes) {
      Optional<URI> url = parse(prefix).filter(AllowList::isWeb);
      Optional<Path> folder =
          pathOf(prefix).filter(path -> !prefix.isBlank() && Files.exists(path));
      if (url.isPresent() && url.get().getRawQuery() == null) {
        urls.add(url.get());
      } else if (folder.isPresent()) {
        folders.add(folder.get());
        realPath(folder.get()).ifPresent(folders::add);
      } else {
        throw SarsegException.badInput(
            "allowReference",
            "References cannot be allowed under "
                + Secrets.redactUrl(prefix)
                + ". Give a folder that exists, or an http or https URL with no query.");
      }
    }
  }

  /** Returns the URL to fetch, or throws unless it lies under an allowed prefix. */
  public URI url(String input, String href) {
    return parse(href)
        .filter(AllowList::isWeb)
        .filter(url -> !AMBIGUOUS_PATH.matcher(url.getPath()).find())
        .filter(url -> urls.stream().anyMatch(prefix -> isUnder(url, prefix)))
        .orElseThrow(() -> refusal(input, href));
  }

  /**
   * Returns the file to read, or throws unless it lies in an allowed folder, also after following
   * symbolic links.
   */
  public Path file(String input, String href) {
    if (everyFile) {
      // Symbolic links are kept, since sidecars lie beside the name that was given.
      return pathOf(href)
          .filter(path -> Files.isRegularFile(path) || Files.isDirectory(path))
          .orElseThrow(() -> notAFile(input, href));
    }
    // Check the name before touching the disk, so that no error reveals whether a file exists
    // elsewhere.
    Path named = pathOf(href).filter(this::isInFolder).orElseThrow(() -> refusal(input, href));
    Path real = realPath(named).orElse(named);
    if (!isInFolder(real)) {
      throw refusal(input, href);
    }
    if (!Files.isRegularFile(real)) {
      throw notAFile(input, href);
    }
    return real;
  }

  static boolean isSameOrigin(URI one, URI other) {
    return one.getScheme().equalsIgnoreCase(other.getScheme())
        && one.getHost().equalsIgnoreCase(other.getHost())
        && portOf(one) == portOf(other);
  }

  private boolean isInFolder(Path path) {
    return folders.stream().anyMatch(path::startsWith);
  }

  private static boolean isUnder(URI url, URI prefix) {
    String folder = prefix.getPath().endsWith("/") ? prefix.getPath() : prefix.getPath() + "/";
    return isSameOrigin(url, prefix) && (url.getPath() + "/").startsWith(folder);
  }

  private static boolean isWeb(URI url) {
    return url.getHost() != null
        && url.getRawUserInfo() == null
        && String.valueOf(url.getScheme()).matches("(?i)https?");
  }

  private static int portOf(URI url) {
    int defaultPort = url.getScheme().equalsIgnoreCase("https") ? 443 : 80;
    return url.getPort() < 0 ? defaultPort : url.getPort();
  }

  private static Optional<URI> parse(String text) {
    try {
      return Optional.of(new URI(text.replace(" ", "%20")).normalize());
    } catch (URISyntaxException e) {
      return Optional.empty();
    }
  }

  private static Optional<Path> pathOf(String text) {
    try {
      Optional<Path> path =
          text.matches("(?is)file:.*") ? parse(text).map(Path::of) : Optional.of(Path.of(text));
      return path.map(found -> found.toAbsolutePath().normalize());
    } catch (IllegalArgumentException notAPath) {
      return Optional.empty();
    }
  }

  private static Optional<Path> realPath(Path path) {
    try {
      return Optional.of(path.toRealPath());
    } catch (IOException absent) {
      return Optional.empty();
    }
  }

  private static SarsegException notAFile(String input, String href) {
    return SarsegException.badInput(
        input,
        input + " refers to " + Secrets.redactUrl(href) + ", which is not a file. Check the name.");
  }

  private static SarsegException refusal(String input, String href) {
    return SarsegException.badInput(
        input,
        input
            + " refers to "
            + Secrets.redactUrl(href)
            + ", which is not allowed. Send the data inline, or start the server with"
            + " --allow-reference PREFIX.");
  }
}
