package org.sarseg.server.storage;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Collection;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The bytes in each job's and each layer's folder. They are measured on disk, never added up from
 * what was meant to be written, so no failure or crash can make the count drift. Thread-safe.
 */
final class FolderSizes {
  private final Map<Path, Long> bytesByFolder = new ConcurrentHashMap<>();
  private final AtomicLong total = new AtomicLong();

  /** Measures a folder again, and forgets it if it is gone or empty. */
  void measure(Path folder) {
    // Inside compute, so that an older measure cannot overwrite a newer one.
    bytesByFolder.compute(
        folder,
        (unused, before) -> {
          long now = bytesIn(folder);
          total.addAndGet(now - (before == null ? 0 : before));
          return now == 0 ? null : now;
        });
  }

  long total() {
    return total.get();
  }

  long of(Collection<Path> folders) {
    return folders.stream().mapToLong(folder -> bytesByFolder.getOrDefault(folder, 0L)).sum();
  }

  long below(Path parent) {
    return of(bytesByFolder.keySet().stream().filter(one -> one.startsWith(parent)).toList());
  }

  private static long bytesIn(Path folder) {
    Path inputs = folder.resolve("inputs");
    AtomicLong bytes = new AtomicLong();
    try {
      Files.walkFileTree(
          folder,
          new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
              // Such an input is a second name of an output, which is counted where it lies.
              if (!(file.startsWith(inputs) && hasOtherName(file))) {
                bytes.addAndGet(attributes.size());
              }
              return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException deletedMeanwhile) {
              return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult postVisitDirectory(Path done, IOException deletedMeanwhile) {
              return FileVisitResult.CONTINUE;
            }
          });
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.get();
  }

  private static boolean hasOtherName(Path file) {
    try {
      return (Integer) Files.getAttribute(file, "unix:nlink") > 1;
    } catch (IOException | UnsupportedOperationException goneOrNotUnix) {
      return false;
    }
  }
}
