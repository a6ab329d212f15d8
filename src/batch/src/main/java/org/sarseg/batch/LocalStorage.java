package org.sarseg.batch;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.sarseg.batch.engine.Storage;
import org.sarseg.core.SarsegException;
import org.sarseg.core.Secrets;
import org.sarseg.formats.raster.web.Urls;

/** The files of this machine. Tasks use them in place, so it is its own workspace. */
final class LocalStorage implements Storage, Storage.Workspace {
  private static final Pattern URL = Pattern.compile("[A-Za-z][\\w+.-]+://.*");

  @Override
  public String absolute(String location) {
    if (URL.matcher(location).matches()) {
      throw new SarsegException(
          Secrets.redactUrl(location)
              + " is a URL, which only Spark opens. Add --master local[*], or name a path.");
    }
    try {
      return withForwardSlashes(Path.of(location).toAbsolutePath().normalize());
    } catch (InvalidPathException e) {
      throw new SarsegException(location + " cannot be a path here. Check its characters.", e);
    }
  }

  @Override
  public Optional<Item> find(String location) {
    Urls.refuseBucket(location);
    try {
      BasicFileAttributes file = Files.readAttributes(Path.of(location), BasicFileAttributes.class);
      return Optional.of(
          new Item(
              absolute(location),
              file.isDirectory(),
              file.size(),
              file.lastModifiedTime().toMillis()));
    } catch (IOException | InvalidPathException absent) {
      return Optional.empty();
    }
  }

  /** A broken link is listed too, so that its scene fails and is not forgotten. */
  @Override
  public List<Item> list(String folder) {
    try (Stream<Path> children = Files.list(Path.of(folder))) {
      return children
          .map(
              child ->
                  find(child.toString()).orElse(new Item(withForwardSlashes(child), false, 0, 0)))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void createFolder(String folder) {
    try {
      Files.createDirectories(Path.of(folder));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void delete(String location) {
    try {
      Files.deleteIfExists(Path.of(location));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public Workspace workspace() {
    return this;
  }

  @Override
  public Path input(String location) {
    return Path.of(location);
  }

  @Override
  public Path output(String location) {
    return Path.of(location);
  }

  @Override
  public void commit() {}

  @Override
  public void close() {}

  private static String withForwardSlashes(Path path) {
    return path.toString().replace(File.separatorChar, '/');
  }
}
