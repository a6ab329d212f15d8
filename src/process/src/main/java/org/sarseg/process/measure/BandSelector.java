package org.sarseg.process.measure;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sarseg.core.SarsegException;
import org.sarseg.core.shared.math.Quantiles;
import org.sarseg.geo.raster.Band;

/**
 * Selects the bands that hold distinct radar measurements, and pairs the I and Q of complex
 * samples.
 *
 * <p>Bands are numbered from 0 here, and from 1 in the notes for the user.
 */
final class BandSelector {
  /** Each band adds to the time and memory of every method. The input band can name more. */
  static final int MAX_CHOSEN_BANDS = 16;

  /**
   * A band has speckle if its roughness is this share of the roughest band's. Higher drops filtered
   * radar bands, and lower keeps smooth ones such as an incidence angle.
   */
  private static final double MIN_ROUGHNESS_SHARE = 0.1;

  /**
   * It also needs this share of the grain of the band that is most surely radar. Polarisations have
   * about the same, and uncalibrated decibels beside calibrated ones a fifth.
   */
  private static final double MIN_GRAIN_SHARE = 0.15;

  /** A band whose name or level speaks against backscatter needs this share. */
  private static final double MIN_SUSPECT_GRAIN_SHARE = 0.4;

  /** Beside a calibrated band, which may be filtered, one on another scale needs full speckle. */
  private static final double MIN_UNFILTERED_GRAIN_DB = 1;

  /**
   * A band whose values are this many times those of the first is corrupt. It is wide enough to
   * keep uncalibrated counts beside calibrated intensity.
   */
  private static final double MAX_MAGNITUDE_RATIO = 1e8;

  // A band's magnitude is taken at these quantiles, so that a few outliers do not set it.
  private static final double MAGNITUDE_LOW_QUANTILE = 0.02;
  private static final double MAGNITUDE_HIGH_QUANTILE = 0.98;

  // A window scatters about zero if zero lies between these two quantiles of its values.
  private static final double CENTRE_LOW_QUANTILE = 0.4;
  private static final double CENTRE_HIGH_QUANTILE = 0.6;

  /**
   * A band may be I or Q if more than this share of its windows scatter about zero. Lower would
   * take decibels near 0 dB for complex samples.
   */
  private static final double MIN_CENTRED_WINDOW_SHARE = 0.8;

  /**
   * Two bands are copies if the signs of their pixel-to-pixel steps correlate by more than this. It
   * is under 1 to allow for rounding. Lower would drop bands whose speckle is only correlated.
   */
  private static final double MIN_COPY_CORRELATION = 0.97;

  /** The pixel-to-pixel steps needed to call a band a copy. Fewer could agree by chance. */
  private static final int MIN_COPY_STEPS = 100;

  /** Matches the descriptions of bands that products hold beside the backscatter. */
  private static final Pattern NOT_RADAR =
      Pattern.compile(
          "(?i)angle|incidence|mask|layover|shadow|elevation|height|slope|latitude|longitude|area|looks"
              + "|(?<![a-z])(dem|dsm|dtm|lia|inc|theta|hand)(?![a-z])");

  /** Matches those of bands that have speckle, but are no backscatter. */
  private static final Pattern DERIVED =
      Pattern.compile(
          "(?i)(?<![a-z])(phase(?![ _-]?\\d)|ratio|coh|coherence|rvi)(?![a-z])|[hv]{2} ?[/-] ?[hv]{2}");

  /** Matches those that say backscatter, whatever other words they have. */
  private static final Pattern SAYS_RADAR =
      Pattern.compile("(?i)sigma|gamma|beta|backscatter|intensity|amplitude");

  /**
   * One measurement: a band, or the I and Q of complex samples.
   *
   * @param reciprocal complex samples to average with these, as VH is with HV
   */
  record Source(int band, OptionalInt imaginary, Optional<Source> reciprocal) {
    Source(int band, OptionalInt imaginary) {
      this(band, imaginary, Optional.empty());
    }

    Source averagedWith(Source other) {
      return new Source(band, imaginary, Optional.of(other));
    }

    List<Integer> bands() {
      return Stream.concat(
              IntStream.concat(IntStream.of(band), imaginary.stream()).boxed(),
              reciprocal.stream().flatMap(other -> other.bands().stream()))
          .toList();
    }
  }

  private final List<Band> bands;
  private final IntFunction<BandSample> samplesByBand;

  BandSelector(List<Band> bands, IntFunction<BandSample> samplesByBand) {
    this.bands = bands;
    this.samplesByBand = samplesByBand;
  }

  /** Takes the bands that the user named. */
  List<Source> given(List<Integer> named, boolean complex) {
    for (int band : named) {
      if (PolarimetricNames.isOffDiagonal(bands.get(band))) {
        throw SarsegException.badInput(
            "band",
            bands.get(band).description()
                + " is no intensity, and counts only in a whole polarimetric matrix. Leave band out,"
                + " or name bands of the diagonal alone.");
      }
    }
    return pairComplexParts(named.stream().distinct().toList(), complex);
  }

  /** Chooses among all but the flags, and explains in {@code notes} each band that is left out. */
  List<Source> automatic(List<Integer> flags, boolean complex, List<String> notes) {
    List<Integer> candidates =
        IntStream.range(0, bands.size()).boxed().filter(band -> !flags.contains(band)).toList();
    candidates =
        keep(candidates, band -> bands.get(band).role() != Band.Role.MASK, "is a mask", notes);
    candidates =
        keep(
            candidates,
            band -> !isNamedOtherwise(band),
            "is named as something else than backscatter",
            notes);
    candidates =
        keep(
            candidates,
            band -> !PolarimetricNames.isOffDiagonal(bands.get(band)),
            "is off the diagonal of a polarimetric matrix",
            notes);
    if (candidates.size() > 1 && !complex) {
      candidates = keepUsable(candidates, notes);
      // I and Q as two plain bands have no level to go by.
      candidates =
          candidates.stream().filter(this::scattersAboutZero).count() > 1
              ? keepRough(candidates, notes)
              : keepSpeckled(candidates, notes);
    }
    return keepDistinct(pairComplexParts(candidates, complex), notes);
  }

  /** Drops the bands that have at most half the data of the fullest, and corrupt ones. */
  private List<Integer> keepUsable(List<Integer> candidates, List<String> notes) {
    Map<Integer, float[]> sorted = new HashMap<>();
    candidates.forEach(band -> sorted.put(band, samplesByBand.apply(band).sorted()));
    int fullest = sorted.values().stream().mapToInt(values -> values.length).max().orElseThrow();
    List<Integer> filled =
        keep(
            candidates,
            band ->
                isComplexPart(band)
                    || 2L * Objects.requireNonNull(sorted.get(band)).length > fullest,
            "is mostly empty",
            notes);
    float[] first = Objects.requireNonNull(sorted.get(filled.get(0)));
    return keep(
        filled,
        band -> !isCorrupt(Objects.requireNonNull(sorted.get(band)), first),
        "has values far beyond those of the first",
        notes);
  }

  /** A name that also says radar, as VV_masked does, leaves the decision to the values. */
  private boolean isNamedOtherwise(int band) {
    String name = bands.get(band).description();
    return DERIVED.matcher(name).find()
        || (NOT_RADAR.matcher(name).find()
            && !isNamedRadar(band)
            && bands.stream().anyMatch(BandSelector::isNamedRadar));
  }

  private boolean isNamedRadar(int band) {
    return isNamedRadar(bands.get(band));
  }

  private static boolean isNamedRadar(Band band) {
    return !PolarimetricNames.polarisation(band).isEmpty()
        || SAYS_RADAR.matcher(band.description()).find();
  }

  private boolean hasOtherWord(int band) {
    return NOT_RADAR.matcher(bands.get(band).description()).find();
  }

  private List<Integer> keepRough(List<Integer> candidates, List<String> notes) {
    double[] roughness = new double[bands.size()];
    candidates.forEach(
        band -> roughness[band] = Graininess.of(samplesByBand.apply(band)).roughness());
    double least = MIN_ROUGHNESS_SHARE * Arrays.stream(roughness).max().orElseThrow();
    return keep(
        candidates,
        band -> roughness[band] >= least || isComplexPart(band),
        "has no speckle",
        notes);
  }

  private List<Integer> keepSpeckled(List<Integer> candidates, List<String> notes) {
    Graininess[] grain = new Graininess[bands.size()];
    candidates.forEach(band -> grain[band] = Graininess.of(samplesByBand.apply(band)));
    int surest =
        Collections.max(
            candidates,
            Comparator.<Integer, Boolean>comparing(band -> grain[band].roughness() > 0)
                .thenComparing(band -> isNamedRadar(band) && !hasOtherWord(band))
                .thenComparing(band -> grain[band].hasCalibratedLevel())
                .thenComparing(band -> grain[band].grainDb()));
    Graininess radar = grain[surest];
    return keep(
        candidates,
        band -> {
          boolean odd = !grain[band].hasLevelOf(radar);
          double least =
              (odd || hasOtherWord(band) ? MIN_SUSPECT_GRAIN_SHARE : MIN_GRAIN_SHARE)
                  * radar.grainDb();
          if (odd && radar.hasCalibratedLevel()) {
            least = Math.max(least, MIN_UNFILTERED_GRAIN_DB);
          }
          return isComplexPart(band)
              || (grain[band].roughness() >= MIN_ROUGHNESS_SHARE * radar.roughness()
                  && (grain[band].grainDb() >= least
                      || (isNamedRadar(band) && !hasOtherWord(band))));
        },
        "has no speckle",
        notes);
  }

  private List<Source> keepDistinct(List<Source> sources, List<String> notes) {
    List<Source> chosen = new ArrayList<>();
    for (Source source : sources) {
      if (chosen.size() == MAX_CHOSEN_BANDS) {
        notes.add(
            "band "
                + (source.band() + 1)
                + " and those after it are beyond the first "
                + MAX_CHOSEN_BANDS);
        break;
      } else if (source.imaginary().isEmpty() && isDerived(source.band(), chosen)) {
        notes.add("band " + (source.band() + 1) + " follows from the bands before it");
      } else {
        chosen.add(source);
      }
    }
    return chosen;
  }

  /** Returns the candidates that pass a test, and notes the others. If none passes, all stay. */
  private static List<Integer> keep(
      List<Integer> candidates, IntPredicate test, String otherwise, List<String> notes) {
    List<Integer> kept = candidates.stream().filter(test::test).toList();
    if (kept.isEmpty()) {
      return candidates;
    }
    candidates.stream()
        .filter(band -> !kept.contains(band))
        .forEach(band -> notes.add("band " + (band + 1) + " " + otherwise));
    return kept;
  }

  /**
   * The bands of one product share a scale, whereas random bits read as floats are far beyond it.
   */
  private static boolean isCorrupt(float[] sorted, float[] firstBand) {
    return magnitude(sorted) > MAX_MAGNITUDE_RATIO * magnitude(firstBand);
  }

  private static double magnitude(float[] sorted) {
    return Math.max(
        Math.abs(Quantiles.of(sorted, MAGNITUDE_LOW_QUANTILE)),
        Math.abs(Quantiles.of(sorted, MAGNITUDE_HIGH_QUANTILE)));
  }

  private boolean isComplexPart(int band) {
    return bands.get(band).role() == Band.Role.REAL
        || bands.get(band).role() == Band.Role.IMAGINARY;
  }

  /**
   * Joins I and Q into one source where the file, the user or the values say that they are complex.
   */
  private List<Source> pairComplexParts(List<Integer> candidates, boolean complex) {
    Set<Source> sources = new LinkedHashSet<>();
    Deque<Integer> left = new ArrayDeque<>(candidates);
    while (!left.isEmpty()) {
      int band = left.removeFirst();
      if (isComplexPart(band)) {
        int real = bands.get(band).role() == Band.Role.REAL ? band : band - 1;
        sources.add(new Source(real, OptionalInt.of(real + 1)));
      } else if (!left.isEmpty()
          && (complex || (scattersAboutZero(band) && scattersAboutZero(left.getFirst())))) {
        sources.add(new Source(band, OptionalInt.of(left.removeFirst())));
      } else if (complex) {
        throw SarsegException.badInput(
            "units",
            "Complex samples need two bands, I and Q, and band "
                + (band + 1)
                + " has no partner. Leave units out, or name both with band.");
      } else {
        sources.add(new Source(band, OptionalInt.empty()));
      }
    }
    return List.copyOf(sources);
  }

  /** I and Q scatter about zero in every window, which decibels of a real scene do not. */
  private boolean scattersAboutZero(int band) {
    int windows = 0;
    int centred = 0;
    for (float[] window : samplesByBand.apply(band).values()) {
      float[] sorted = Quantiles.sort(window.clone());
      windows += sorted.length > 0 ? 1 : 0;
      centred +=
          Quantiles.of(sorted, CENTRE_LOW_QUANTILE) < 0
                  && Quantiles.of(sorted, CENTRE_HIGH_QUANTILE) > 0
              ? 1
              : 0;
    }
    return centred > MIN_CENTRED_WINDOW_SHARE * windows;
  }

  /**
   * Returns whether a band is a copy of a chosen band in any units, or the ratio of the first two
   * (in decibels, their difference).
   */
  private boolean isDerived(int band, List<Source> chosen) {
    float[] values = chosen.isEmpty() ? new float[0] : samplesByBand.apply(band).joined();
    List<float[]> earlier =
        chosen.stream().map(source -> samplesByBand.apply(source.band()).joined()).toList();
    if (earlier.stream()
        .anyMatch(other -> Arrays.equals(values, other) || movesWith(values, other))) {
      return true;
    }
    if (earlier.size() != 2) {
      return false;
    }
    float[] difference = new float[values.length];
    float[] ratio = new float[values.length];
    for (int i = 0; i < values.length; i++) {
      difference[i] = earlier.get(0)[i] - earlier.get(1)[i];
      ratio[i] = earlier.get(0)[i] / earlier.get(1)[i];
    }
    return movesWith(values, difference) || movesWith(values, ratio);
  }

  /**
   * Returns whether two bands rise and fall together, or always oppositely, from pixel to pixel. A
   * change of units keeps that, and independent speckle does not have it.
   */
  private static boolean movesWith(float[] first, float[] second) {
    int steps = 0;
    int agreement = 0;
    for (int i = 1; i < first.length; i++) {
      float sign = Math.signum(first[i] - first[i - 1]) * Math.signum(second[i] - second[i - 1]);
      if (Math.abs(sign) == 1) {
        steps++;
        agreement += (int) sign;
      }
    }
    return steps >= MIN_COPY_STEPS && Math.abs(agreement) > MIN_COPY_CORRELATION * steps;
  }
}
