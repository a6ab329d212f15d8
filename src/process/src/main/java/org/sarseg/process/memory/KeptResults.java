package org.sarseg.process.memory;

import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.sarseg.core.SarsegException;

/**
 * The outputs of runs that have ended, which a host may still be encoding or sending. It does not
 * say when it has finished, so they count until they are garbage-collected. Not thread-safe.
 */
final class KeptResults {
  /** How long results alone may hold a run back, as they do while a client reads slowly. */
  static final Duration PATIENCE = Duration.ofMinutes(1);

  /**
   * Results up to this share of the capacity never hold back a run that would be alone. They may be
   * its own inputs, from a chained process.
   */
  private static final double TOLERATED_SHARE = 0.25;

  /** Of the peak of finding regions, this share remains as labels and outlines. */
  private static final double REMAINING_SHARE = 0.2;

  /** A collection stops the whole host for a moment, so it is asked for no more often than this. */
  private static final Duration COLLECTION_INTERVAL = Duration.ofSeconds(5);

  private record Result(List<WeakReference<Object>> outputs, long bytes) {
    boolean isGone() {
      return outputs.stream().allMatch(output -> output.refersTo(null));
    }
  }

  private final List<Result> results = new ArrayList<>();
  private final long toleratedBytes;
  private final Duration patience;
  private long collectedAt = System.nanoTime() - COLLECTION_INTERVAL.toNanos();
  private long inTheWaySince;
  private boolean inTheWay;

  KeptResults(long capacity, Duration patience) {
    toleratedBytes = (long) (capacity * TOLERATED_SHARE);
    this.patience = patience;
  }

  static SarsegException busy() {
    return new SarsegException(
        "Other requests hold the memory that this one needs. Send it again later.");
  }

  void add(Collection<?> outputs, long resultPeakBytes, long furtherBytes) {
    inTheWay = false;
    results.add(
        new Result(
            outputs.stream().map(WeakReference<Object>::new).toList(),
            (long) (resultPeakBytes * REMAINING_SHARE) + furtherBytes));
  }

  long bytes() {
    results.removeIf(Result::isGone);
    return results.stream().mapToLong(Result::bytes).sum();
  }

  /**
   * Tells whether a run that only these results hold back may go on.
   *
   * @throws SarsegException if they have been in the way for too long
   */
  boolean leaveRoom() {
    long now = System.nanoTime();
    if (bytes() > toleratedBytes && now - collectedAt >= COLLECTION_INTERVAL.toNanos()) {
      // Nothing runs, so nothing else would make the collector look at them.
      System.gc();
      collectedAt = now;
    }
    if (bytes() <= toleratedBytes) {
      inTheWay = false;
      return true;
    }
    if (!inTheWay) {
      inTheWay = true;
      inTheWaySince = now;
    }
    if (now - inTheWaySince >= patience.toNanos()) {
      inTheWay = false;
      throw busy();
    }
    return false;
  }
}
