package org.sarseg.process.pair;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sarseg.core.Progress;
import org.sarseg.core.SarsegException;
import org.sarseg.core.Scene;
import org.sarseg.core.Window;
import org.sarseg.core.method.flood.GreyDates;
import org.sarseg.core.method.flood.Shading;
import org.sarseg.core.method.flood.TwoDates;
import org.sarseg.core.method.water.Radiometry;
import org.sarseg.core.shared.pair.Comparability;
import org.sarseg.core.shared.pair.Misregistration;
import org.sarseg.core.shared.pair.PairSample;
import org.sarseg.geo.Georeference;
import org.sarseg.geo.raster.Raster;
import org.sarseg.geo.raster.SampleType;
import org.sarseg.process.measure.Measurement;
import org.sarseg.process.report.Report;
import org.sarseg.process.segmentation.MethodContext;
import org.sarseg.process.spec.Arguments;
import org.sarseg.process.spec.Input;

/**
 * Two dates of one place, as scenes that can be compared pixel by pixel.
 *
 * <p>Both lie on the later date's grid, have the same bands in the same order, and have no data
 * wherever either has none. Each keeps its own gain and its own speckle. Both rasters must stay
 * open while the scenes are read.
 */
public final class DatePair {
  public static final Input<Raster> BEFORE =
      Input.raster(
              Input.BEFORE_INPUT,
              "Earlier image",
              "A radar raster of the same ground at an earlier date, on any grid and in any units.")
          .optional();

  /** The share of the progress that understanding the earlier date takes. */
  private static final double MEASURING_SHARE = 0.7;

  /** Nine patches find a shift of the whole scene. More would only cost time. */
  private static final int PATCHES_PER_SIDE = 3;

  /** A shift of up to this many pixels makes rims too thin to be taken for change. */
  private static final double MAX_SILENT_SHIFT_PIXELS = 2;

  /** An earlier date with pixels this many times as wide blurs its edges noticeably. */
  private static final double MIN_COARSE_PIXEL_SIDE = 1.9;

  /** Intensities that differ by less than this share were only stored in other units. */
  private static final float SAME_INTENSITY_TOLERANCE = 1e-3f;

  private static final int COMPARED_TILE_SIDE = 512;

  private final Measurement afterMeasurement;
  private final Measurement beforeMeasurement;
  private final BandMatch bands;
  private final RegriddedScene regridded;
  private final Scene after;
  private final Scene before;
  private final Optional<Misregistration> shift;

  private DatePair(Measurement afterMeasurement, Measurement beforeMeasurement, BandMatch bands) {
    this.afterMeasurement = afterMeasurement;
    this.beforeMeasurement = beforeMeasurement;
    this.bands = bands;
    regridded = RegriddedScene.of(beforeMeasurement, bands.before(), afterMeasurement);
    if (!regridded.regridding().overlaps()) {
      throw refusal(
          "The two dates do not overlap. Give an earlier image of the same ground, and check the georeferencing of both with gdalinfo.");
    }
    GapMemory later = new GapMemory(afterMeasurement.scene());
    GapMemory earlier = new GapMemory(regridded);
    after = new SharedGround(later, bands.after(), earlier);
    before =
        new SharedGround(earlier, IntStream.range(0, regridded.bands()).boxed().toList(), later);
    PairSample sample = PairSample.of(after, before, Misregistration.PATCH_SIDE, PATCHES_PER_SIDE);
    if (sample.size() == 0) {
      throw refusal(
          "The two dates do not overlap: no pixel has data in both. Give an earlier image of the same ground.");
    }
    if (after.bounds().tiles(COMPARED_TILE_SIDE, COMPARED_TILE_SIDE).stream()
        .allMatch(this::isSameOnBothDates)) {
      throw refusal(
          "before has the same pixels as the scene, so it is the same image twice. Give an image of an earlier date.");
    }
    shift = Misregistration.find(sample);
  }

  /**
   * Brings an earlier date together with the later one.
   *
   * <p>The input {@code band} chooses among the later date's bands, and the earlier date's are
   * matched to them. {@link Measurement#ofOtherDate} says what the other inputs mean for it.
   *
   * @throws SarsegException if the dates do not overlap, have the same pixels, or have no
   *     polarisation in common
   */
  public static DatePair of(
      Measurement after, Raster before, Arguments arguments, Progress progress) {
    Measurement earlier;
    try {
      earlier = after.ofEarlierDate(before, arguments, progress.part(0, MEASURING_SHARE));
    } catch (SarsegException e) {
      throw refusal(inBefore(String.valueOf(e.getMessage())));
    }
    Measurement wholeAfter =
        arguments.all(Measurement.BAND).isEmpty()
            ? after
            : arguments
                .find(Measurement.COVERAGE)
                .map(all -> after.ofOtherDate(all, Progress.NONE))
                .orElse(after);
    progress.report("Matching the dates", MEASURING_SHARE);
    return new DatePair(after, earlier, BandMatch.of(after, wholeAfter, earlier));
  }

  /** Brings an earlier date together with a run's scene, and reports how. */
  public static DatePair of(MethodContext context, Raster before) {
    DatePair pair =
        of(context.measurement(), before, context.arguments(), context.progress().part(0, 0));
    context.report(BEFORE.name(), pair.reportEntry());
    context.warn(pair.warnings());
    return pair;
  }

  public Scene after() {
    return after;
  }

  public Scene before() {
    return before;
  }

  /** Returns "VV", "VH", "HH" or "HV" for each band, or "" where neither date states it. */
  public List<String> polarisations() {
    return IntStream.range(0, after.bands())
        .mapToObj(
            band -> {
              String stated = afterMeasurement.polarisations().get(bands.after().get(band));
              return stated.isEmpty()
                  ? beforeMeasurement.polarisations().get(bands.before().get(band))
                  : stated;
            })
        .toList();
  }

  /** Returns the earlier date as it was understood: on its own grid, with all its radar bands. */
  public Measurement beforeMeasurement() {
    return beforeMeasurement;
  }

  /** Returns whether both dates are calibrated, so that their levels compare as they are. */
  public boolean calibrated() {
    return afterMeasurement.calibrated() && beforeMeasurement.calibrated();
  }

  /** Returns what must be matched before the dates' intensities can be compared. */
  public Comparability comparability() {
    if (calibrated()) {
      return Comparability.CALIBRATED;
    }
    boolean picture = isPicture(afterMeasurement) || isPicture(beforeMeasurement);
    return picture ? Comparability.UNKNOWN_STRETCH : Comparability.UNKNOWN_GAIN;
  }

  /** Returns what is known of the later date's scale, and of the bands that both dates have. */
  public Radiometry radiometry() {
    Radiometry later = afterMeasurement.radiometry();
    return new Radiometry(later.calibrated(), polarisations(), later.likelyCalibrationDb());
  }

  /** Returns the dates as Flood takes them. */
  public TwoDates dates() {
    GreyDates grey =
        new GreyDates(after, shading(afterMeasurement), before, shading(beforeMeasurement));
    return new TwoDates(
        after,
        before,
        comparability(),
        Optional.of(grey).filter(any -> isPicture(afterMeasurement)));
  }

  /** Returns the warnings about the earlier date and the match, without the later date's own. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    beforeMeasurement.warnings().forEach(warning -> warnings.add(inBefore(warning)));
    warnings.addAll(bands.warnings());
    if (afterMeasurement.georeference() instanceof Georeference.None
        != beforeMeasurement.georeference() instanceof Georeference.None) {
      warnings.add(
          "Only one date is georeferenced. They have one size, so they were taken to lie on one grid.");
    }
    double pixelSide = regridded.regridding().sourcePixelSide();
    if (pixelSide >= MIN_COARSE_PIXEL_SIDE) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "The pixels of before are %.1f times as wide as the scene's, so edges and small things may seem to have changed.",
              pixelSide));
    }
    shift
        .filter(found -> found.length() > MAX_SILENT_SHIFT_PIXELS * Math.max(1, pixelSide))
        .ifPresent(found -> warnings.add(shiftWarning(found)));
    return warnings;
  }

  /** Returns a report's entry {@code before}. */
  public Map<String, Object> reportEntry() {
    Map<String, Object> entry = new LinkedHashMap<>(beforeMeasurement.description());
    entry.put("bands", bands.before().stream().map(beforeMeasurement::bandNumber).toList());
    entry.put("polarisations", polarisations());
    entry.put(
        "comparedWithBands", bands.after().stream().map(afterMeasurement::bandNumber).toList());
    entry.put("bandsMatchedBy", bands.basis());
    entry.put("resampling", resampling());
    entry.put(
        "shiftPixels",
        List.of(
            Report.round(shift.map(Misregistration::columns).orElse(0.0), 1),
            Report.round(shift.map(Misregistration::rows).orElse(0.0), 1)));
    return entry;
  }

  /** Words a message about one raster for the earlier date, whose units have their own input. */
  /** Returns a message about a scene as one about the earlier date. */
  public static String inBefore(String message) {
    return "In before: "
        + message.replaceAll("(set|give) units", "$1 " + Measurement.BEFORE_UNITS.name());
  }

  private static boolean isPicture(Measurement date) {
    return date.bands().get(0).type() == SampleType.UINT8 && !date.calibrated();
  }

  private static Shading shading(Measurement date) {
    return isPicture(date) && date.isAmplitude() ? Shading.AMPLITUDE : Shading.DECIBEL;
  }

  private String resampling() {
    if (regridded.sharesPixels()) {
      return "none";
    }
    return regridded.averaged() ? "average" : "nearest";
  }

  private boolean isSameOnBothDates(Window tile) {
    float[][] later = after.read(tile);
    float[][] earlier = before.read(tile);
    for (int band = 0; band < later.length; band++) {
      for (int i = 0; i < later[band].length; i++) {
        if (Math.abs(later[band][i] - earlier[band][i])
            > SAME_INTENSITY_TOLERANCE * later[band][i]) {
          return false;
        }
      }
    }
    return true;
  }

  private static String shiftWarning(Misregistration shift) {
    return String.format(
        Locale.ROOT,
        "The dates are shifted by %.1f pixels: the ground of before lies %.1f to the %s and %.1f %s. Edges will seem to have changed. Co-register the dates, or correct the georeferencing of one.",
        shift.length(),
        Math.abs(shift.columns()),
        shift.columns() < 0 ? "left" : "right",
        Math.abs(shift.rows()),
        shift.rows() < 0 ? "up" : "down");
  }

  private static SarsegException refusal(String message) {
    return SarsegException.badInput(BEFORE.name(), message);
  }
}
