package org.sarseg.geoserver.reflection;

import org.geotools.api.util.ProgressListener;
import org.geotools.data.util.SubProgressListener;

/**
 * The part of a job's progress that its process gets. GeoServer keeps half for encoding the
 * outputs, which takes a moment, since ours are computed by then.
 */
public final class JobProgress {
  private static final float END_PERCENT = 95;

  private JobProgress() {}

  /** Widens the part of a job's own process. That of a chained one is returned as it is. */
  public static ProgressListener widened(ProgressListener listener) {
    if (listener instanceof SubProgressListener part
        && !(part.getDelegate() instanceof SubProgressListener)) {
      return Reflected.of(part)
          .field("start")
          .map(start -> start.as(Float.class))
          .<ProgressListener>map(
              start -> new SubProgressListener(part.getDelegate(), start, END_PERCENT - start))
          .orElse(listener);
    }
    return listener;
  }
}
