package org.sarseg.formats.raster.link;

import java.net.URI;
import java.nio.file.Path;
import org.sarseg.core.SarsegException;
import org.sarseg.formats.raster.web.Urls;
import org.sarseg.formats.raster.web.WebPath;

/**
 * The links of someone who runs a command on their own machine: any file and any URL. But a
 * document from the web leads only to the web.
 */
public final class UserLinks implements LinkResolver {
  public static final LinkResolver INSTANCE = new UserLinks();

  private UserLinks() {}

  @Override
  public Path file(String link, Path document) {
    String location = LinkResolver.withoutGdalPrefix(link);
    Urls.refuseBucket(location);
    if (Urls.isWeb(location)) {
      return connected(WebPath.orLocal(location));
    }
    if (document instanceof WebPath) {
      return connected(document.resolveSibling(location.replace('\\', '/')));
    }
    return LinkResolver.ANY_FILE.file(
        location.startsWith("file:") ? localPath(location, document) : location, document);
  }

  @Override
  public boolean mayRunGdal() {
    return true;
  }

  private static Path connected(Path file) {
    ((WebPath) file).connect();
    return file;
  }

  /** Returns the path of a file: URL in a document. */
  public static String localPath(String url, Path document) {
    try {
      return Path.of(URI.create(url.replace(" ", "%20"))).toString();
    } catch (IllegalArgumentException e) {
      throw new SarsegException(
          document.getFileName() + " holds a file: URL that is not valid. Write a path instead.");
    }
  }
}
