package org.sarseg.formats.raster.web;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.WatchEvent;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import org.jspecify.annotations.Nullable;
import org.sarseg.core.SarsegException;
import org.sarseg.core.Secrets;
import org.sarseg.formats.raster.storage.ByteSource;

/**
 * An http or https URL as a read-only path, so that whatever takes a file takes a URL too.
 *
 * <p>Its text and its URI hold no user, password or query, so no message can give them away. It is
 * one name, as a server has no folders to list. {@link #resolveSibling(String)} follows a link.
 */
public final class WebPath implements Path, ByteSource.Remote {
  private final URI url;
  private @Nullable WebFile file;

  private WebPath(URI url) {
    this.url = url;
  }

  /**
   * Returns the path for what a user typed: a URL, or a file on this machine. No request is made.
   *
   * @throws SarsegException if it is a malformed URL, or one of a cloud bucket
   */
  public static Path orLocal(String location) {
    Urls.refuseBucket(location);
    if (!Urls.isWeb(location)) {
      return Path.of(location);
    }
    return new WebPath(Urls.parse(location).orElseThrow(WebPath::malformed));
  }

  /** The URL is not quoted, since there is no telling which part of it is a password. */
  private static SarsegException malformed() {
    return new SarsegException(
        "A URL is malformed. Check it, and write any @ / ? # in a password as %40 %2F %3F %23.");
  }

  /** Makes the first request, unless it is made, and throws with the cause if that fails. */
  public void connect() {
    file();
  }

  synchronized WebFile file() {
    if (file == null) {
      file = new WebFile(url, WebFile.MAX_CACHE_BYTES);
    }
    return file;
  }

  @Override
  public ByteSource openBytes() {
    return file().retained();
  }

  /** Returns a copy for a reader that needs a local file. It is removed when the program ends. */
  public Path download() {
    try (ByteSource bytes = openBytes();
        InputStream in = bytes.stream(0, bytes.size())) {
      Path folder = Files.createTempDirectory("sarseg-");
      Path copy = folder.resolve(getFileName());
      folder.toFile().deleteOnExit();
      copy.toFile().deleteOnExit();
      if (bytes.size()
          > Math.min(RangeReader.MAX_DOWNLOAD_BYTES, folder.toFile().getUsableSpace())) {
        throw new IOException("too large");
      }
      Files.copy(in, copy);
      return copy;
    } catch (IOException e) {
      throw new SarsegException(
          "There is no room for " + this + " in the temporary folder. Download it yourself.", e);
    }
  }

  /** Returns the URL's last name, made safe to name a local file after. */
  @Override
  public Path getFileName() {
    String name =
        url.getPath()
            .replaceFirst("/+$", "")
            .replaceFirst("(?s).*[/\\\\]", "")
            .replaceAll("[\\p{Cntrl}<>:\"|?*]", "_");
    try {
      return Path.of(name.matches("\\.*") ? "scene" : name);
    } catch (InvalidPathException notInThisLocale) {
      return Path.of(name.replaceAll("\\P{ASCII}", "_"));
    }
  }

  /** Follows a link as a browser does: the query is not passed on, and a password stays at home. */
  @Override
  public Path resolveSibling(String link) {
    return new WebPath(
        Urls.resolve(url, link.isEmpty() ? "." : link)
            .orElseThrow(
                () ->
                    new SarsegException(
                        this + " names a file that is not on the web. Download and check it.")));
  }

  @Override
  public Path resolveSibling(Path other) {
    return resolveSibling(other.toString());
  }

  @Override
  public Path resolve(String other) {
    return resolveSibling(other);
  }

  @Override
  public Path resolve(Path other) {
    return resolveSibling(other);
  }

  @Override
  public FileSystem getFileSystem() {
    return WebFileSystem.INSTANCE;
  }

  @Override
  public boolean isAbsolute() {
    return true;
  }

  @Override
  public @Nullable Path getRoot() {
    return null;
  }

  @Override
  public Path getParent() {
    return resolveSibling(".");
  }

  @Override
  public int getNameCount() {
    return 1;
  }

  @Override
  public Path getName(int index) {
    return subpath(index, index + 1);
  }

  @Override
  public Path subpath(int beginIndex, int endIndex) {
    return getFileName().subpath(beginIndex, endIndex);
  }

  @Override
  public boolean startsWith(Path other) {
    return equals(other);
  }

  @Override
  public boolean endsWith(Path other) {
    return equals(other) || getFileName().equals(other);
  }

  @Override
  public boolean endsWith(String other) {
    return getFileName().toString().equals(other);
  }

  @Override
  public Path normalize() {
    return this;
  }

  @Override
  public Path relativize(Path other) {
    return other;
  }

  @Override
  public URI toUri() {
    return URI.create(toString());
  }

  @Override
  public Path toAbsolutePath() {
    return this;
  }

  @Override
  public Path toRealPath(LinkOption... options) {
    return this;
  }

  @Override
  public WatchKey register(
      WatchService watcher, WatchEvent.Kind<?>[] events, WatchEvent.Modifier... modifiers) {
    throw new UnsupportedOperationException();
  }

  @Override
  public int compareTo(Path other) {
    return other instanceof WebPath web ? url.compareTo(web.url) : 1;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof WebPath web && url.equals(web.url);
  }

  @Override
  public int hashCode() {
    return url.hashCode();
  }

  @Override
  public String toString() {
    return Secrets.redactUrl(url.toString());
  }
}
