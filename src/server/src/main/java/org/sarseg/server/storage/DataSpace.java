package org.sarseg.server.storage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Function;
import org.sarseg.core.FullDisk;
import org.sarseg.server.http.OwsException;

/**
 * Decides whether jobs and layers have room, under their quota and on their disk. Thread-safe.
 *
 * <p>It only ever refuses new bytes, and deletes nothing. Each answer comes from the disk as it is
 * now, so the server recovers as soon as there is room, whoever made it.
 */
public final class DataSpace {
  /** The OWS code of every refusal for lack of room. */
  public static final String NO_ROOM = "NotEnoughStorage";

  /**
   * A job is stopped when less of the disk is free, which leaves room for statuses, logs and other
   * programs. New jobs need twice as much, or each would start only to be stopped.
   */
  private static final long MAX_KEPT_FREE_BYTES = 128L << 20;

  /** What a new job needs of the quota, for the same reason: about a small scene's results. */
  private static final long MAX_START_BYTES = 16L << 20;

  /** On a small disk or under a small quota, the two margins are one part in this many instead. */
  private static final int PARTS_PER_MARGIN = 40;

  private static final String FREE_SOME = "Dismiss jobs or delete layers, or ";

  private final Path root;
  private final OptionalLong quota;
  private final Function<Path, DiskSize> gauge;
  private final FolderSizes sizes = new FolderSizes();

  /** The folders of jobs that were stopped for room. No other job need stop for their bytes. */
  private final Set<Path> leaving = new HashSet<>();

  /** Takes the quota in bytes. With none, jobs and layers may have the disk, less its margin. */
  public DataSpace(Path root, OptionalLong quota, Function<Path, DiskSize> gauge) {
    this.root = root;
    this.quota = quota;
    this.gauge = gauge;
  }

  /** Counts a job's or a layer's folder anew. Call it after each change, and after deleting it. */
  public void measure(Path folder) {
    sizes.measure(folder);
  }

  public long bytesIn(Path folder) {
    return sizes.of(List.of(folder));
  }

  public long bytesBelow(Path parent) {
    return sizes.below(parent);
  }

  public DiskSize disk() {
    return gauge.apply(root);
  }

  /** Returns the quota that was set, or else what the disk would let jobs and layers grow to. */
  public long quotaBytes() {
    DiskSize disk = disk();
    return quota.orElse(sizes.total() + Math.max(0, disk.freeBytes() - keptFree(disk)));
  }

  /** Returns why a new job that brings this many bytes would be refused, if it would. */
  public Optional<OwsException> refusalOfNewJob(long bytes) {
    DiskSize disk = disk();
    long keptFree = keptFree(disk);
    if (lacks(disk, keptFree + Math.max(keptFree, bytes)) || !takesWrites()) {
      return Optional.of(diskFull());
    }
    long margin = Math.min(MAX_START_BYTES, quota.orElse(0) / PARTS_PER_MARGIN);
    return refusalOverQuota(Math.max(margin, bytes));
  }

  /** Throws what {@link #refusalOfNewJob} returns. */
  public void checkNewJob(long bytes) {
    Optional<OwsException> refusal = refusalOfNewJob(bytes);
    if (refusal.isPresent()) {
      throw refusal.get();
    }
  }

  /** Returns the refusal to send in place of a failure, if that came from the full disk. */
  public Optional<OwsException> explain(Throwable failure) {
    if (failure instanceof OwsException || !FullDisk.mayHaveCaused(failure)) {
      return Optional.empty();
    }
    DiskSize disk = disk();
    boolean full =
        lacks(disk, keptFree(disk))
            || !takesWrites()
            || (FullDisk.caused(failure) && !FullDisk.blamesTemporaryFolder(failure));
    return full ? Optional.of(diskFull()) : Optional.empty();
  }

  /** Starts to watch the folder of a new job. */
  public Claim claim(Path folder) {
    return new Claim(folder);
  }

  /** The folders that one job writes to. */
  public final class Claim implements AutoCloseable {
    private final List<Path> written = new ArrayList<>();
    private final Set<Path> replaced = new HashSet<>();
    private long grantedBytes;
    private boolean closed;

    private Claim(Path folder) {
      written.add(folder);
    }

    /** Counts a further folder as the job's. */
    public synchronized void add(Path folder) {
      written.add(folder);
    }

    /** Lets the job use the quota of a layer that goes when it succeeds. */
    public synchronized void replace(Path folder) {
      replaced.add(folder);
    }

    /** Measures the job, and returns why it must stop, if it has grown where there is no room. */
    public synchronized Optional<OwsException> refusalOfGrowth() {
      written.forEach(sizes::measure);
      long bytes = sizes.of(written);
      if (closed || bytes <= grantedBytes) {
        return Optional.empty();
      }
      DiskSize disk = disk();
      synchronized (leaving) {
        Optional<OwsException> refusal =
            lacks(disk, keptFree(disk))
                ? Optional.of(diskFull())
                : refusalOverQuota(-sizes.of(replaced));
        if (refusal.isPresent()) {
          leaving.addAll(written);
        } else {
          grantedBytes = bytes;
        }
        return refusal;
      }
    }

    /** Throws what {@link #refusalOfGrowth} returns. */
    public void check() {
      Optional<OwsException> refusal = refusalOfGrowth();
      if (refusal.isPresent()) {
        throw refusal.get();
      }
    }

    /** Counts what the job has left behind. */
    @Override
    public synchronized void close() {
      closed = true;
      synchronized (leaving) {
        written.forEach(sizes::measure);
        written.forEach(leaving::remove);
      }
    }
  }

  private Optional<OwsException> refusalOverQuota(long furtherBytes) {
    synchronized (leaving) {
      if (quota.isEmpty()
          || sizes.total() - sizes.of(leaving) + furtherBytes <= quota.getAsLong()) {
        return Optional.empty();
      }
    }
    return Optional.of(
        noRoom(
            "The server has no room for this within its quota of "
                + (quota.getAsLong() >> 20)
                + " MB. "
                + FREE_SOME
                + "start it with a larger --quota."));
  }

  /** Free bytes do not show a user's quota, a lack of inodes, or a disk that turned read-only. */
  private synchronized boolean takesWrites() {
    Path probe = root.resolve(".sarseg-probe");
    try {
      Files.write(probe, new byte[1]);
      return true;
    } catch (IOException refused) {
      return false;
    } finally {
      var unused = probe.toFile().delete();
    }
  }

  private static long keptFree(DiskSize disk) {
    return Math.min(MAX_KEPT_FREE_BYTES, disk.totalBytes() / PARTS_PER_MARGIN);
  }

  private static boolean lacks(DiskSize disk, long bytes) {
    return disk.totalBytes() > 0 && disk.freeBytes() < bytes;
  }

  private static OwsException diskFull() {
    return noRoom(
        "The server's disk is full, or takes no writes. "
            + FREE_SOME
            + "free other space on the disk of its data folder.");
  }

  static OwsException noRoom(String message) {
    return new OwsException(400, NO_ROOM, "", message);
  }
}
