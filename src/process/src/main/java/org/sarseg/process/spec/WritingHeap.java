package org.sarseg.process.spec;

import org.sarseg.core.Window;

/** The heap that writing a raster output takes, on any host. */
public final class WritingHeap {
  /** What writing an image of a scene's bands takes. */
  public static final HeapNeed FLOAT_RASTER =
      HeapNeed.NONE
          .tiles(512, load -> 8 + 8 * Math.min(load.bands(), 4) + 3 * load.bands())
          .cache(load -> overviewBytes(load.scene(), load.bands()));

  private WritingHeap() {}

  /** Returns what the unfinished tiles of a raster's overviews take while it is written. */
  public static long overviewBytes(Window size, int bands) {
    long rows = Math.min(size.height() / 2, 512);
    return Math.min(64L << 20, rows * size.width() * Integer.BYTES * bands);
  }
}
