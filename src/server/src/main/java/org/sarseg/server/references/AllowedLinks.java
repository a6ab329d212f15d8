package org.sarseg.server.references;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.sarseg.core.SarsegException;
import org.sarseg.core.Secrets;
import org.sarseg.formats.raster.link.LinkResolver;
import org.sarseg.formats.raster.web.Urls;

/**
 * Holds the paths and URLs inside one input, such as a VRT, a .dim or a STAC item, to the rules for
 * a reference: each must be on the allow-list, and what is fetched counts against the upload limit.
 */
public final class AllowedLinks implements LinkResolver {
  private static final int MAX_NAME_CHARS = 200;

  private final String input;
  private final AllowList allowed;
  private final UploadQuota quota;
  private final Supplier<Path> newFolder;
  private final Runnable checkCancelled;

  /** Where each fetched file came from, which is where its own relative links start. */
  private final Map<Path, URI> origins = new HashMap<>();

  private final Map<URI, Path> fetched = new HashMap<>();

  /** Files of one remote folder share a local one, as a header must lie beside its data. */
  private final Map<URI, Path> folders = new HashMap<>();

  private final Set<Path> uploads = new HashSet<>();

  /**
   * @param newFolder gives an unused path among the job's inputs
   * @param checkCancelled called often, and throws to cancel
   */
  public AllowedLinks(
      String input,
      AllowList allowed,
      UploadQuota quota,
      Supplier<Path> newFolder,
      Runnable checkCancelled) {
    this.input = input;
    this.allowed = allowed;
    this.quota = quota;
    this.newFolder = newFolder;
    this.checkCancelled = checkCancelled;
  }

  /** Notes that a document was sent by the client, so that nothing lies beside it. */
  public synchronized void noteUpload(Path document) {
    uploads.add(document);
  }

  /** Notes where a document was fetched from. */
  public synchronized void noteOrigin(Path document, URI url) {
    origins.put(document, url);
  }

  @Override
  public synchronized Path file(String link, Path document) {
    String location = LinkResolver.withoutGdalPrefix(link);
    URI origin = origins.get(document);
    if (origin != null || Urls.isWeb(location)) {
      return fetch(allowed.url(input, origin == null ? location : resolve(origin, location)));
    }
    if (location.matches("(?s)[/\\\\].*|[A-Za-z][\\w+.-]*:.*")) {
      return allowed.file(input, location);
    }
    // Resolved against the job's folder, a refusal would show where the server keeps its files.
    if (uploads.contains(document)) {
      throw SarsegException.badInput(
          input,
          input
              + " names "
              + Secrets.redactUrl(location).replaceFirst("(?s)\\?.*", "")
              + ", which was not sent, and is not allowed. Send a zip of all its files.");
    }
    return allowed.file(input, document.getParent() + "/" + location.replace('\\', '/'));
  }

  /** What cannot be resolved is left for the allow-list to refuse. */
  private static String resolve(URI origin, String link) {
    try {
      return origin.resolve(link.replace('\\', '/').replace(" ", "%20")).toString();
    } catch (IllegalArgumentException malformed) {
      return link;
    }
  }

  private Path fetch(URI url) {
    Path known = fetched.get(url);
    if (known != null) {
      return known;
    }
    // Readers tell a polarisation by the name, so its harmless characters are kept.
    String name = url.getPath().replaceFirst(".*/", "").replaceAll("^\\.|^$|[^\\w.-]", "_");
    name = name.substring(Math.max(0, name.length() - MAX_NAME_CHARS));
    Path file = folders.computeIfAbsent(url.resolve("."), unused -> newFolder.get()).resolve(name);
    if (Files.exists(file)) {
      file = newFolder.get().resolve(name);
    }
    try {
      Files.createDirectories(file.getParent());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    new Download(input, url, Map.of(), Optional.empty())
        .saveTo(file, allowed, quota, checkCancelled);
    fetched.put(url, file);
    origins.put(file, url);
    return file;
  }
}
