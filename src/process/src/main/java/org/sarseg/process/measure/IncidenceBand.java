package org.sarseg.process.measure;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.sarseg.core.Window;
import org.sarseg.core.segment.Incidence;
import org.sarseg.core.shared.math.Quantiles;
import org.sarseg.core.shared.patches.PatchGrid;
import org.sarseg.geo.raster.Band;
import org.sarseg.geo.raster.Raster;

/**
 * The incidence angles that a raster carries, as a product's own or in a band beside the radar's.
 *
 * <p>How brightness follows them is fitted, so their unit does not matter, and a band that is taken
 * for angles wrongly gets no weight.
 *
 * @param source "product", or "band" and its number
 */
public record IncidenceBand(Incidence angles, String source) {
  private static final Pattern NAME =
      Pattern.compile("(?i)incid|^angle$|(?<![a-z])(lia|ia|inc|theta)(?![a-z])");

  /** Angles to the ground's own slope are second best, since they bring the DEM's errors. */
  private static final Pattern LOCAL = Pattern.compile("(?i)local|lia");

  // A band with no name is taken for angles if it is smooth, and has only values that radars use.
  private static final float MIN_DEGREES = 10;
  private static final float MAX_DEGREES = 75;
  private static final float MAX_DEGREES_PER_PIXEL = 0.2f;

  private static final int WINDOW_SIDE = 32;
  private static final int WINDOWS_PER_SIDE = 4;

  /** Looks at the product, and then at the bands whose numbers are not among those of the radar. */
  static Optional<IncidenceBand> find(StoredValues stored, List<Integer> radarBandNumbers) {
    Raster raster = stored.raster();
    return raster
        .incidence()
        .map(own -> new IncidenceBand(window -> own.read(0, window), "product"))
        .or(
            () ->
                IntStream.range(0, raster.bands().size())
                    .filter(band -> raster.bands().get(band).role() == Band.Role.VALUE)
                    .filter(
                        band -> !radarBandNumbers.contains(ChannelFinder.numberOf(raster, band)))
                    .filter(band -> holdsAngles(stored, band))
                    .boxed()
                    .min(Comparator.comparing(band -> LOCAL.matcher(name(raster, band)).find()))
                    .map(
                        band ->
                            new IncidenceBand(
                                window -> read(stored, band, window),
                                "band " + ChannelFinder.numberOf(raster, band))));
  }

  private static boolean holdsAngles(StoredValues stored, int band) {
    String name = name(stored.raster(), band);
    if (!name.isEmpty()) {
      return NAME.matcher(name).find();
    }
    List<Window> windows =
        PatchGrid.spread(stored.raster().bounds(), WINDOW_SIDE, WINDOWS_PER_SIDE);
    float[] values =
        new BandSample(windows, windows.stream().map(window -> read(stored, band, window)).toList())
            .joined();
    float[] steps = new float[values.length];
    for (int i = 1; i < steps.length; i++) {
      steps[i] = Math.abs(values[i] - values[i - 1]);
    }
    float[] sorted = Quantiles.sort(values);
    return Quantiles.of(sorted, 0) >= MIN_DEGREES
        && Quantiles.of(sorted, 1) <= MAX_DEGREES
        && Quantiles.median(steps) <= MAX_DEGREES_PER_PIXEL;
  }

  /** No radar looks straight down, so 0 is a fill. */
  private static float[] read(StoredValues stored, int band, Window window) {
    float[] angles = stored.read(band, window);
    for (int i = 0; i < angles.length; i++) {
      angles[i] = angles[i] > 0 ? angles[i] : Float.NaN;
    }
    return angles;
  }

  private static String name(Raster raster, int band) {
    return raster.bands().get(band).description();
  }
}
