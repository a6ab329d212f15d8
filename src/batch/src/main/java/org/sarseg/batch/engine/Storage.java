package org.sarseg.batch.engine;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.sarseg.formats.AtomicFiles;
import org.sarseg.formats.Companions;
import org.sarseg.formats.raster.web.Urls;
import org.sarseg.formats.raster.web.WebPath;

/**
 * The files of a batch, named by text so that they can be on any file system.
 *
 * <p>A fault of the storage itself is an {@link UncheckedIOException}, and may be worth a retry.
 */
public interface Storage {
  /**
   * A file or a folder. Its location is absolute, with forward slashes. Its size is in bytes, and
   * its time in milliseconds since 1970.
   */
  record Item(String location, boolean folder, long size, long modified) {
    public String name() {
      if (Urls.isWeb(location)) {
        return WebPath.orLocal(location).getFileName().toString();
      }
      return location.substring(location.lastIndexOf('/') + 1);
    }
  }

  /** Gives one task local paths for its files: the files themselves, or temporary copies. */
  interface Workspace extends AutoCloseable {
    /**
     * Returns a local file or folder with the content of a location. Those of one file system lie
     * to each other as they do there, so that sidecars and relative links are found.
     */
    Path input(String location);

    /** Returns where to write what is to appear at a location. */
    Path output(String location);

    /** Puts each output in its place, whole. */
    void commit();

    @Override
    void close();
  }

  /** Returns the names of the other files that are written with one, as a Shapefile's are. */
  static List<String> partsOf(String name) {
    return Companions.parts(name);
  }

  /** Returns which of a folder's files go when the one of this name is replaced. */
  static List<String> staleSidecars(String name, List<String> folder) {
    return Companions.stale(name, folder::contains, () -> folder);
  }

  /** Returns the absolute form of a location, whether it exists or not. */
  String absolute(String location);

  Optional<Item> find(String location);

  List<Item> list(String folder);

  void createFolder(String folder);

  /** Removes a file, if it is there. */
  void delete(String location);

  Workspace workspace();

  default Optional<String> readText(String location) {
    try (Workspace workspace = workspace()) {
      return find(location).isPresent()
          ? Optional.of(Files.readString(workspace.input(location)))
          : Optional.empty();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Writes a file whole or not at all. */
  default void writeText(String location, String text) {
    try (Workspace workspace = workspace()) {
      AtomicFiles.write(workspace.output(location), draft -> Files.writeString(draft, text));
      workspace.commit();
    }
  }
}
