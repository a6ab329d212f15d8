package org.sarseg.geoserver.reflection;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.geotools.api.util.ProgressListener;
import org.geotools.data.util.DelegateProgressListener;
import org.geotools.data.util.SubProgressListener;

/**
 * The part of a job's progress that its process gets. GeoServer keeps half for encoding the
 * outputs, which takes a moment, since ours are computed by then.
 */
public final class JobProgress {
  private static final float END_PERCENT = 95;

  private JobProgress() {}

  /**
   * Widens the part of a job's own process, by reporting more than 100 % of it. That of a chained
   * one is a part of a part, and is returned as it is.
   */
  public static ProgressListener widened(ProgressListener listener) {
    List<Reflected> parts = new ArrayList<>();
    ProgressListener next = listener;
    while (next instanceof DelegateProgressListener wrapper) {
      if (wrapper instanceof SubProgressListener) {
        parts.add(Reflected.of(wrapper));
      }
      next = wrapper.getDelegate();
    }
    if (parts.size() != 1) {
      return listener;
    }
    Optional<Float> start = parts.get(0).field("start").map(value -> value.as(Float.class));
    Optional<Float> amount = parts.get(0).field("amount").map(value -> value.as(Float.class));
    return start.isPresent() && amount.orElse(0f) > 0
        ? new SubProgressListener(
            listener, 0, 100 * (END_PERCENT - start.get()) / amount.orElseThrow())
        : listener;
  }
}
