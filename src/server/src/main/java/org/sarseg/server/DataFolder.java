package org.sarseg.server;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.sarseg.core.FullDisk;
import org.sarseg.core.SarsegException;
import org.sarseg.formats.AtomicFiles;

/**
 * The folder in which a server keeps layers and jobs. A lock keeps a second server out, and the
 * file sarseg-format holds the version of its layout.
 */
final class DataFolder implements AutoCloseable {
  private static final int FORMAT_VERSION = 1;
  private static final String FORMAT_FILE = "sarseg-format";
  private static final String LAYERS = "layers";
  private static final String JOBS = "jobs";

  /**
   * Closing any channel on a file releases the whole process's lock on it. So a second server in
   * this JVM is refused by this set, before it opens the lock file.
   */
  private static final Set<Path> LOCKED_IN_THIS_JVM = ConcurrentHashMap.newKeySet();

  private final Path root;
  private final FileChannel lock;

  private DataFolder(Path root, FileChannel lock) {
    this.root = root;
    this.lock = lock;
  }

  /**
   * Opens and locks a folder, and creates it if need be.
   *
   * @throws SarsegException if it cannot be written, is in use, or has another format
   */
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
          FullDisk.caused(e)
              ? "The disk of "
                  + folder
                  + " is full. Free some space, or name another with --data-dir."
              : folder + " is not a folder that can be written. Name another with --data-dir.",
          e);
    }
  }

  Path root() {
    return root;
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
        LOCKED_IN_THIS_JVM.remove(root);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static DataFolder lock(Path root) throws IOException {
    if (LOCKED_IN_THIS_JVM.add(root)) {
      try {
        FileChannel channel =
            FileChannel.open(
                root.resolve("sarseg.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        if (channel.tryLock() != null) {
          return new DataFolder(root, channel);
        }
        channel.close();
      } catch (IOException e) {
        LOCKED_IN_THIS_JVM.remove(root);
        throw e;
      }
      LOCKED_IN_THIS_JVM.remove(root);
    }
    throw new SarsegException(
        "Another server is using the data folder "
            + root
            + ". Stop it, or name another folder with --data-dir.");
  }

  private void prepare() throws IOException {
    Path formatFile = root.resolve(FORMAT_FILE);
    if (!Files.exists(formatFile)) {
      if (Files.exists(layers()) || Files.exists(jobs())) {
        throw new SarsegException(
            root
                + " has a folder named layers or jobs that sarseg did not make. Name another"
                + " with --data-dir.");
      }
      AtomicFiles.write(formatFile, file -> Files.writeString(file, FORMAT_VERSION + "\n"));
    }
    String format = Files.readString(formatFile).strip();
    if (!format.equals(Integer.toString(FORMAT_VERSION))) {
      throw new SarsegException(
          "The data folder "
              + root
              + " has format "
              + format
              + ", and this release reads format "
              + FORMAT_VERSION
              + ". Use a newer sarseg, or name another folder with --data-dir.");
    }
    Files.createDirectories(layers());
    Files.createDirectories(jobs());
  }
}
