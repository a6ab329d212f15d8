package org.sarseg.core;

import java.util.Locale;

/**
 * The threads and the heap that a host grants one run. {@link Workers} hands it on to every task of
 * the run.
 *
 * <p>What a run needs is estimated before it starts. The methods here are for what only the data
 * can tell. They may wait for other runs to end, and throw a {@link SarsegException} if there can
 * be no room.
 */
public interface Allowance {
  /**
   * A result above this share of the heap is refused. Higher takes larger inputs, and risks running
   * out of memory with no clear error.
   */
  double MAX_RESULT_SHARE = 0.8;

  /** That of a run which has the JVM to itself. */
  Allowance WHOLE_JVM =
      new Allowance() {
        @Override
        public int threads() {
          return Runtime.getRuntime().availableProcessors();
        }

        @Override
        public void holdResult(long bytes) {
          long heap = Runtime.getRuntime().maxMemory();
          if (bytes > MAX_RESULT_SHARE * heap) {
            throw new SarsegException(
                String.format(
                    Locale.ROOT,
                    "The raster falls into more regions than fit in the %,d MB that Java has. Clip"
                        + " the raster, use fewer classes, or raise -Xmx to %dm or more.",
                    heap >> 20,
                    (2 * bytes) >> 20));
          }
        }

        @Override
        public void take(long bytes) {}
      };

  /** Returns how many of the run's tasks may work at once. */
  int threads();

  /** Announces that the run's labels and regions are about to take this much, all together. */
  void holdResult(long bytes);

  /** Announces that the run is about to take this much beyond its estimate, until it ends. */
  void take(long bytes);
}
