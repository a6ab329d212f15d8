package org.sarseg.server;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.sarseg.core.SarsegException;
import org.sarseg.formats.AtomicFiles;

/** The server's folder, held by one server at a time. Its file sarseg-format gives its version. */
final class DataFolder implements AutoCloseable {
  private static final int FORMAT = 1;
  private static final String FORMAT_FILE = "sarseg-format";
  private static final String LAYERS = "layers";
  private static final String JOBS = "jobs";

  // Closing any channel on a file drops the whole process's lock on it, so never open a second.
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path root;
  private final FileChannel lock;

  private DataFolder(Path root, FileChannel lock) {
    this.root = root;
    this.lock = lock;
  }

  /** Opens a folder, or makes it. */
  static DataFolder open(Path folder) {
    try {
      DataFolder data = lock(Files.createDirectories(folder).toRealPath());
      try {
        data.prepare();
        return data;
      } catch (IOException | RuntimeException e) {
        data.close();
        throw e;
      }
    } catch (IOException e) {
      throw new SarsegException(
          folder + " is not a folder that can be written. Name another with --data-dir.", e);
    }
  }

  Path layers() {
    return root.resolve(LAYERS);
  }

  Path jobs() {
    return root.resolve(JOBS);
  }

  @Override
  public void close() {
    try {
      if (lock.isOpen()) {
        lock.close();
        HELD.remove(root);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static DataFolder lock(Path root) throws IOException {
    if (HELD.add(root)) {
      try {
        FileChannel channel =
            FileChannel.open(
                root.resolve("sarseg.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        if (channel.tryLock() != null) {
          return new DataFolder(root, channel);
        }
        channel.close();
      } catch (IOException e) {
        HELD.remove(root);
        throw e;
      }
      HELD.remove(root);
    }
    throw new SarsegException(
        "Another server is using the data folder "
            + root
            + ". Stop it, or name another folder with --data-dir.");
  }

  private void prepare() throws IOException {
    Path marker = root.resolve(FORMAT_FILE);
    if (!Files.exists(marker)) {
      if (Files.exists(layers()) || Files.exists(jobs())) {
        throw new SarsegException(
            root
                + " has a folder named layers or jobs that sarseg did not make. Name another"
                + " with --data-dir.");
      }
      AtomicFiles.write(marker, file -> Files.writeString(file, FORMAT + "\n"));
    }
    String format = Files.readString(marker).strip();
    if (!format.equals(Integer.toString(FORMAT))) {
      throw new SarsegException(
          "The data folder "
              + root
              + " has format "
              + format
              + ", and this release reads format "
              + FORMAT
              + ". Use a newer sarseg, or name another folder with --data-dir.");
    }
    Files.createDirectories(layers());
    Files.createDirectories(jobs());
  }
}
