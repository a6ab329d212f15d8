package org.sarseg.core.shared.math;

import java.util.Locale;
import org.sarseg.core.SarsegException;

/** Refuses work that cannot fit in memory, before it begins. */
public final class MemoryBudget {
  /**
   * The share of the heap that a method's arrays may take. More admits larger scenes, but leaves
   * less for the garbage collector and for everything else that runs.
   */
  private static final double MAX_HEAP_SHARE = 0.75;

  /**
   * The limit on any heap, since the pixels of a band share one array with an {@code int} index.
   */
  public static final long MAX_PIXELS = 1L << 30;

  private static final double BYTES_PER_MEGABYTE = 1 << 20;

  private MemoryBudget() {}

  /** Tells whether a method that holds the whole scene has room for its arrays. */
  public static boolean fits(long pixels, double bytes) {
    return pixels <= MAX_PIXELS && bytes / MAX_HEAP_SHARE <= Runtime.getRuntime().maxMemory();
  }

  /** Throws unless a method that holds the whole scene has room for it. */
  public static void check(String method, long pixels, double bytesPerPixel) {
    double needed = pixels * bytesPerPixel / MAX_HEAP_SHARE;
    long heap = Runtime.getRuntime().maxMemory();
    if (!fits(pixels, pixels * bytesPerPixel)) {
      throw new SarsegException(
          String.format(
              Locale.ROOT,
              "%s holds the whole scene in memory: %,d pixels need %,.0f MB, and Java has %,.0f MB."
                  + " Use Segment, which works tile by tile, clip the scene, or raise -Xmx.",
              method,
              pixels,
              needed / BYTES_PER_MEGABYTE,
              heap / BYTES_PER_MEGABYTE));
    }
  }
}
