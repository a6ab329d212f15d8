package org.sarseg.formats;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.sarseg.core.FullDisk;
import org.sarseg.core.SarsegException;

/**
 * Writes files that appear whole or not at all, also on Ctrl-C or a full disk.
 *
 * <p>Each is written as a hidden draft in its target's folder, flushed to disk, and then renamed.
 * Several files can be added before one {@link #commit}, so that none appears unless all were
 * written. A file's {@link Companions} follow it: its parts appear with it, and stale sidecars go.
 * Failures are thrown as {@link SarsegException}.
 */
public final class AtomicFiles implements AutoCloseable {
  /** The drafts of all instances, for the shutdown hook to delete. */
  private static final Set<Path> ALL_DRAFTS = ConcurrentHashMap.newKeySet();

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(AtomicFiles::discardAll));
  }

  private final Map<Path, Path> draftsByTarget = new LinkedHashMap<>();
  private final Collection<Path> inputs;

  public AtomicFiles() {
    this(List.of());
  }

  /** Takes the files that the outputs are made from, which are never removed as sidecars. */
  public AtomicFiles(Collection<Path> inputs) {
    this.inputs = inputs;
  }

  /** Writes the content of a file. */
  @FunctionalInterface
  public interface Content {
    /** Creates the file, which does not exist yet and has the target's extension, and its parts. */
    void writeTo(Path file) throws IOException;
  }

  /** Writes one file, and replaces an existing one in one step. */
  public static void write(Path target, Content content) {
    try (AtomicFiles files = new AtomicFiles()) {
      files.add(target, content);
      files.commit();
    }
  }

  /** Throws unless the target can be written, so that no work is wasted. */
  public static void checkWritable(Path target) {
    Path folder = target.toAbsolutePath().getParent();
    if (folder == null || Files.isDirectory(target)) {
      throw new SarsegException(target + " is a folder. Name a file for the output.");
    }
    if (!Files.isDirectory(folder)) {
      throw new SarsegException(
          "The output folder " + folder + " does not exist. Create it, or name another.");
    }
    try (AtomicFiles probe = new AtomicFiles()) {
      probe.add(target, Files::createFile);
    }
  }

  /**
   * Writes a draft beside the target. It takes the target's place on {@link #commit}. Several
   * threads may add at once.
   */
  public void add(Path target, Content content) {
    String name = target.getFileName().toString();
    String extension = name.substring(Math.max(0, name.lastIndexOf('.')));
    Path draft = target.resolveSibling(".sarseg-" + UUID.randomUUID() + extension);
    List<Path> targets = withParts(target);
    List<Path> drafts = withParts(draft);
    ALL_DRAFTS.addAll(drafts);
    synchronized (draftsByTarget) {
      for (int i = 0; i < drafts.size(); i++) {
        draftsByTarget.put(targets.get(i), drafts.get(i));
      }
    }
    try {
      content.writeTo(draft);
      for (Path written : drafts) {
        if (written.equals(draft) || Files.exists(written)) {
          try (FileChannel channel = FileChannel.open(written, StandardOpenOption.WRITE)) {
            channel.force(true);
          }
        }
      }
    } catch (IOException e) {
      throw failure(target, e);
    } catch (UncheckedIOException e) {
      throw failure(target, Objects.requireNonNull(e.getCause()));
    }
  }

  /** Returns the other files that are written with a file, and last the file itself. */
  public static List<Path> withParts(Path file) {
    return Stream.concat(
            Companions.parts(String.valueOf(file.getFileName())).stream().map(file::resolveSibling),
            Stream.of(file))
        .toList();
  }

  /** Removes the targets' stale sidecars, and moves every draft into place. */
  public void commit() {
    List<Path> stale = draftsByTarget.keySet().stream().flatMap(this::staleSidecars).toList();
    // The shutdown hook takes the same lock, so Ctrl-C cannot come between two of the moves.
    synchronized (AtomicFiles.class) {
      for (Path sidecar : stale) {
        try {
          Files.deleteIfExists(sidecar);
        } catch (IOException e) {
          throw new SarsegException(
              "Cannot remove "
                  + sidecar
                  + ", which describes the old output. Close it in the GIS, or name another output.",
              e);
        }
      }
      draftsByTarget.forEach(
          (target, draft) -> {
            try {
              if (Files.exists(draft)) {
                Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
              } else {
                // A part that the new file lacks, such as the .prj of regions with no system.
                Files.deleteIfExists(target);
              }
            } catch (IOException e) {
              throw failure(target, e);
            }
          });
    }
  }

  private Stream<Path> staleSidecars(Path target) {
    return Companions.stale(
            target.getFileName().toString(),
            name -> Files.isRegularFile(target.resolveSibling(name)),
            () -> neighbours(target))
        .stream()
        .map(target::resolveSibling)
        .filter(sidecar -> inputs.stream().noneMatch(input -> isSameFile(input, sidecar)));
  }

  private List<String> neighbours(Path target) {
    String[] names = target.toAbsolutePath().resolveSibling("").toFile().list();
    return Stream.of(Objects.requireNonNullElse(names, new String[0]))
        .filter(name -> !draftsByTarget.containsKey(target.resolveSibling(name)))
        .toList();
  }

  /** Tells whether two paths lead to one file, or would once it is written. */
  public static boolean isSameFile(Path first, Path second) {
    try {
      return Files.isSameFile(first, second);
    } catch (IOException oneIsMissing) {
      return first.toAbsolutePath().normalize().equals(second.toAbsolutePath().normalize());
    }
  }

  /** Removes the drafts that were not committed. */
  @Override
  public void close() {
    draftsByTarget.values().forEach(AtomicFiles::discard);
  }

  private static void discardAll() {
    synchronized (AtomicFiles.class) {
      ALL_DRAFTS.forEach(AtomicFiles::discard);
    }
  }

  private static void discard(Path draft) {
    if (draft.toFile().delete() || !Files.exists(draft)) {
      ALL_DRAFTS.remove(draft);
    }
  }

  private static SarsegException failure(Path target, IOException cause) {
    if (FullDisk.caused(cause)) {
      return new SarsegException(
          "Cannot write "
              + target
              + " (No space left on its disk). Free some space, or name another folder.",
          cause);
    }
    String reason =
        cause instanceof FileSystemException refused
            ? Objects.requireNonNullElse(refused.getReason(), "the folder refuses it")
            : cause.getMessage();
    return new SarsegException(
        "Cannot write "
            + target
            + " ("
            + reason
            + "). Check the folder's rights and free space, or name another.",
        cause);
  }
}
