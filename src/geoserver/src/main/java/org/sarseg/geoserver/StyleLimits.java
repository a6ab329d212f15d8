package org.sarseg.geoserver;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.geotools.api.util.ProgressListener;
import org.jspecify.annotations.Nullable;
import org.sarseg.core.Progress;
import org.sarseg.core.SarsegException;
import org.sarseg.geo.raster.Raster;
import org.sarseg.geoserver.reflection.Reflected;

/**
 * Keeps a process small when a style or a filter calls it. Anyone who may draw a map can send one,
 * and neither the roles nor the time limits of wps.xml apply to it.
 */
final class StyleLimits {
  private static final String MAX_PIXELS_PROPERTY = "sarseg.maxStylePixels";

  /** Four metatiles of GeoWebCache, or a large screen. More lets a stranger take more time. */
  private static final long DEFAULT_MAX_PIXELS = 2048 * 2048;

  /** The time that a released GeoServer gives a whole map. */
  static final Duration MAX_TIME = Duration.ofSeconds(60);

  private StyleLimits() {}

  /**
   * Tells whether a call that is no WPS request must keep to these limits. Inside GeoServer all do,
   * since a thread that seeds tiles shows no sign of what it draws.
   */
  static boolean applyTo(@Nullable ProgressListener listener) {
    return Reflected.isInGeoServer()
        || (listener != null
            && listener.getClass().getPackageName().equals("org.geotools.process.function"));
  }

  static long maxPixels() {
    return Math.max(1, Long.getLong(MAX_PIXELS_PROPERTY, DEFAULT_MAX_PIXELS));
  }

  /** Throws if a raster is too large. */
  static void check(Map<String, List<Object>> given) {
    given.forEach(
        (input, values) -> {
          for (Object value : values) {
            if (value instanceof Raster raster && raster.bounds().pixels() > maxPixels()) {
              throw SarsegException.badInput(
                  input,
                  String.format(
                      Locale.ROOT,
                      "%s has %,d pixels, and a process in a style takes %,d. Ask for a smaller"
                          + " map, run it through WPS, or have %s raised.",
                      input,
                      raster.bounds().pixels(),
                      maxPixels(),
                      MAX_PIXELS_PROPERTY));
            }
          }
        });
  }

  /** Returns progress that ends the run once the time has passed. */
  static Progress timed(Progress progress, Duration limit) {
    long start = System.nanoTime();
    return (stage, fraction) -> {
      if (System.nanoTime() - start >= limit.toNanos()) {
        throw new SarsegException(
            "A process in a style may take "
                + limit.toSeconds()
                + " s. Run it through WPS, and publish the result.");
      }
      progress.report(stage, fraction);
    };
  }
}
