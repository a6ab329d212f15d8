package org.sarseg.process.memory;

import java.util.function.IntToLongFunction;

/**
 * The bytes of objects that a run has in use at its peak.
 *
 * @param working all but the result, for a number of threads
 * @param result labels and regions of usual detail
 */
public record HeapEstimate(IntToLongFunction working, long result) {
  public static final HeapEstimate NONE = of(0);

  /**
   * The share of a heap that runs may fill. The rest is for the cache of file blocks, which takes a
   * tenth, and for garbage.
   */
  static final double HEAP_SHARE = 0.7;

  /** What Java, the libraries and the EPSG database take before any run. */
  private static final long BASE_BYTES = 24L << 20;

  /** Returns the estimate of something whose size does not depend on the threads. */
  public static HeapEstimate of(long bytes) {
    return new HeapEstimate(threads -> bytes, 0);
  }

  public long bytes(int threads) {
    return working.applyAsLong(threads) + result;
  }

  public HeapEstimate plus(HeapEstimate other) {
    return new HeapEstimate(
        threads -> working.applyAsLong(threads) + other.working.applyAsLong(threads),
        result + other.result);
  }

  /** Returns the {@code -Xmx} in MB with which the run fits on so many threads. */
  public long heapMegabytes(int threads) {
    return ((long) ((double) (BASE_BYTES + bytes(threads)) / HEAP_SHARE) >> 20) + 1;
  }

  /** Returns the most threads with which the run fits, and 1 if it never does. */
  int threadsWithin(long capacity, int available) {
    // The result is a guess, so it may not take all the threads of a large scene away.
    long room = capacity - Math.min(result, capacity / 2);
    int threads = available;
    while (threads > 1 && working.applyAsLong(threads) > Math.max(room, working.applyAsLong(1))) {
      threads--;
    }
    return threads;
  }
}
