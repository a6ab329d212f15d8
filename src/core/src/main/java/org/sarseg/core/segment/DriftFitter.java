package org.sarseg.core.segment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.sarseg.core.Window;
import org.sarseg.core.Workers;
import org.sarseg.core.segment.CellMosaic.Cell;
import org.sarseg.core.segment.CellMosaic.Pair;
import org.sarseg.core.shared.math.FastLog;
import org.sarseg.core.shared.math.Quantiles;

/**
 * Measures a scene's {@link Drift} from pairs of cells.
 *
 * <p>Two cells of one class differ by the drift between them and by noise, and two of different
 * classes by a step. So it alternates between weighing each pair by how likely it is of one class,
 * and fitting the drift to the weighted differences. Near pairs come first, since the drift cannot
 * hide their class, and further ones then make it exact. No pixel is given a label, so a small
 * change of the scene makes only a small change of the drift.
 */
final class DriftFitter {
  /** The least distance of a pair, in cells. Adjacent ones share speckle. */
  private static final int MIN_LAG = 2;

  /**
   * The greatest. Less trusts the slopes within regions alone, which hills make lopsided. More
   * takes a change of land cover across the scene for drift.
   */
  private static final int MAX_LAG = 32;

  /** The rounds after the start. More make the drift exact in heavy speckle, and take longer. */
  private static final int FINAL_ROUNDS = 5;

  /**
   * The narrow start is taken if it makes so many times more pairs alike. Near 1, the choice
   * between two good starts would turn on chance.
   */
  private static final double NARROW_START_GAIN = 1.03;

  /**
   * How far the despeckled cells of one class may differ, in units of noise. Wider takes faint
   * borders for drift, and narrower needs more rounds.
   */
  private static final double KERNEL_WIDTH = 0.4;

  /**
   * That is widened to this, so that a step of a decibel between sub-swaths counts as drift. In a
   * very smooth picture it is not, since a slick's edge may be no more there.
   */
  private static final double SWATH_STEP_DB = 0.7;

  /** The further rounds in which the classes get slopes of their own. */
  private static final int CLASS_SLOPE_ROUNDS = 4;

  /** The standard deviation of a normal distribution, in medians of its absolute value. */
  private static final double DEVIATIONS_PER_MEDIAN = 1.48;

  /** The least noise of a pair. Less would let no pair of a sloping, noiseless picture count. */
  private static final double MIN_NOISE_DB = 0.15;

  /** A pair with less weight is skipped, which saves time and changes little. */
  private static final double MIN_WEIGHT = 0.01;

  /**
   * A drift with no more than this standard deviation is the fit's own error, and is dropped. It
   * grows with any noise above 1 dB.
   */
  private static final double NEGLIGIBLE_DB = 0.2;

  /**
   * With less tilt than this a scene spans too little of the swath for its classes to part. Less
   * would take more accidents of the land cover for slopes.
   */
  private static final double MIN_TILT_DB = 2;

  /** If no class has a steeper slope of its own, the tables for those are not worth their time. */
  private static final double MIN_CLASS_SLOPE_DB = 1;

  /** The share of the cells that lie beyond the darkest and the brightest level of the slopes. */
  private static final double LEVEL_TAIL_SHARE = 0.005;

  /**
   * What a round gives.
   *
   * @param agreement the sum of the pairs' weights, which is greater the better the drift before
   *     the round was
   */
  private record Round(double[][] unknowns, double agreement) {}

  private final List<Cell> cells;
  private final int bands;
  private final KnotGrid knots;
  private final List<KnotGrid.Blend> blends;
  private final Optional<SwathPosition> byAngle;
  private final double[] anglePositions;

  /** From the shortest lag to the longest. */
  private final List<Pair> pairs = new ArrayList<>();

  private final List<Pair> touching;

  /** By band, the standard deviation of the difference between adjacent cells of one class. */
  private final double[] noise;

  /** By band, how far the despeckled cells of one class may differ, as a standard deviation. */
  private final double[] narrowKernel;

  /** The same as the noise for cells at the least lag, which more borders add to. */
  private final double[] roughness;

  private final DriftPrior prior;

  /** By band: the value at each knot, then the trend with the angle, then the classes' slopes. */
  private double[][] unknowns;

  private Optional<ClassSlopes> slopes = Optional.empty();

  private DriftFitter(Window bounds, CellMosaic mosaic, Optional<Incidence> incidence) {
    cells = mosaic.cells();
    bands = cells.get(0).brightness().length;
    knots = KnotGrid.over(bounds);
    blends = cells.stream().map(cell -> knots.at(cell.x(), cell.y())).toList();
    byAngle =
        incidence.map(known -> SwathPosition.byAngle(cells, known)).filter(at -> at.range() > 0);
    anglePositions = byAngle.map(this::positions).orElse(new double[cells.size()]);
    for (int lag = MIN_LAG; lag <= MAX_LAG; lag *= 2) {
      pairs.addAll(mosaic.pairs(lag));
    }
    touching = mosaic.touching();
    noise = typicalDifferences(mosaic.pairs(1));
    roughness = typicalDifferences(mosaic.pairs(MIN_LAG));
    narrowKernel = new double[bands];
    Arrays.setAll(
        narrowKernel,
        band ->
            Math.max(
                KERNEL_WIDTH * noise[band],
                Math.min(roughness[band], SWATH_STEP_DB / FastLog.DB_PER_NEPER)));
    double cellsPerInterval = mosaic.side() / (Math.max(knots.columns(), knots.rows()) - 1.0);
    prior = new DriftPrior(knots, cellsPerInterval, noise);
    unknowns = new double[bands][prior.matrix().length];
  }

  static Drift fit(Window bounds, CellMosaic mosaic, Optional<Incidence> incidence) {
    if (mosaic.cells().isEmpty()) {
      return Drift.NONE;
    }
    DriftFitter fitter = new DriftFitter(bounds, mosaic, incidence);
    if (fitter.byAngle.isPresent()) {
      fitter.prior.holdFieldOffAngle(fitter.blends, fitter.anglePositions);
    }
    fitter.start();
    for (int round = 0; round < FINAL_ROUNDS; round++) {
      fitter.refitAllPairs();
    }
    fitter.fitClassSlopes();
    return fitter.drift();
  }

  /**
   * Tries two starts, each from near pairs to far ones. A wide kernel finds a steep drift on varied
   * ground quickly, but may take fields that get brighter one by one for a slope. A narrow one does
   * not, but is slow, and may follow the lopsided slopes of hills.
   */
  private void start() {
    List<double[]> kernels = List.of(narrowKernel, roughness);
    List<Round> starts = Workers.map(kernels.size(), i -> startWith(kernels.get(i)));
    Round narrow = starts.get(0);
    Round wide = starts.get(1);
    unknowns = (narrow.agreement > NARROW_START_GAIN * wide.agreement ? narrow : wide).unknowns;
  }

  private Round startWith(double[] kernel) {
    double[][] fitted = unknowns;
    for (int reach = 2 * MIN_LAG; reach <= MAX_LAG; reach *= 2) {
      fitted = refit(fitted, reach, kernel).unknowns;
    }
    fitted = refit(fitted, MAX_LAG, narrowKernel).unknowns;
    return refit(fitted, MAX_LAG, narrowKernel);
  }

  private void refitAllPairs() {
    unknowns = refit(unknowns, MAX_LAG, narrowKernel).unknowns;
  }

  /** Goes on with a slope for each class if the scene tilts enough, and if that changes much. */
  private void fitClassSlopes() {
    SwathPosition byTilt = SwathPosition.byTilt(cells, knots, unknowns[0]);
    double tilt = byAngle.isPresent() ? Math.abs(unknowns[0][knots.size()]) : byTilt.range();
    if (tilt * FastLog.DB_PER_NEPER < MIN_TILT_DB) {
      return;
    }
    double[][] withoutSlopes = unknowns;
    double[][] residuals = residuals(unknowns);
    double[] sorted = Arrays.stream(residuals).mapToDouble(StatUtils::mean).sorted().toArray();
    double darkest = Quantiles.after(sorted, LEVEL_TAIL_SHARE);
    double brightest = Quantiles.before(sorted, LEVEL_TAIL_SHARE);
    double[][] nepers = new double[bands][ClassSlopes.LEVELS];
    ClassSlopes fitted = new ClassSlopes(byAngle.orElse(byTilt), darkest, brightest, nepers);
    slopes = Optional.of(fitted);
    prior.holdSlopes(
        fitted,
        positions(fitted.position()),
        DespeckledCells.of(residuals, touching, noise).brightness());
    for (int round = 0; round < CLASS_SLOPE_ROUNDS; round++) {
      refitAllPairs();
      for (int band = 0; band < bands; band++) {
        System.arraycopy(unknowns[band], knots.size() + 1, nepers[band], 0, ClassSlopes.LEVELS);
      }
    }
    if (fitted.steepest() * FastLog.DB_PER_NEPER < MIN_CLASS_SLOPE_DB) {
      slopes = Optional.empty();
      unknowns = withoutSlopes;
    }
  }

  /** One round of iteratively reweighted least squares, with a Gaussian weight. */
  private Round refit(double[][] before, int reach, double[] kernel) {
    DespeckledCells despeckled = DespeckledCells.of(residuals(before), touching, noise);
    double[][] residuals = despeckled.brightness();
    double[] support = despeckled.support();
    double meanSquare = StatUtils.sumSq(support) / support.length;
    double[] positions = slopes.map(known -> positions(known.position())).orElse(anglePositions);
    double[] covers = new double[cells.size()];
    slopes.ifPresent(
        known ->
            Arrays.setAll(covers, i -> known.inMiddle(StatUtils.mean(residuals[i]), positions[i])));
    NormalEquations equations = new NormalEquations(prior.matrix().length, bands);
    double agreement = 0;
    double[] differences = new double[bands];
    for (int i = 0; i < pairs.size() && pairs.get(i).lag() <= reach; i++) {
      int first = pairs.get(i).first();
      int second = pairs.get(i).second();
      double cover = (covers[first] + covers[second]) / 2;
      double distance = positions[first] - positions[second];
      double squares = 0;
      for (int band = 0; band < bands; band++) {
        double own = slopes.isPresent() ? slopes.get().of(band, cover) * distance : 0;
        double misfit = (residuals[first][band] - residuals[second][band] - own) / kernel[band];
        squares += misfit * misfit;
      }
      double purity = support[first] * support[second] / meanSquare;
      double weight = purity * DespeckledCells.likeness(squares, bands);
      agreement += weight;
      if (weight > MIN_WEIGHT) {
        for (int band = 0; band < bands; band++) {
          differences[band] = difference(pairs.get(i), band);
        }
        addSharedTerms(equations, first, second);
        if (slopes.isPresent()) {
          double rank = slopes.get().rank(cover);
          int lower = knots.size() + 1 + (int) rank;
          equations.term(lower, distance * (1 - (rank - (int) rank)));
          equations.term(lower + 1, distance * (rank - (int) rank));
        }
        equations.equate(differences, weight);
      }
    }
    return new Round(centred(equations.solve(prior.matrix())), agreement);
  }

  /** Moves each band's field to a mean of 0 over the cells, in place. */
  private double[][] centred(double[][] solved) {
    for (double[] band : solved) {
      double mean = blends.stream().mapToDouble(blend -> blend.of(band)).average().orElseThrow();
      for (int knot = 0; knot < knots.size(); knot++) {
        band[knot] -= mean;
      }
    }
    return solved;
  }

  private void addSharedTerms(NormalEquations equations, int first, int second) {
    KnotGrid.Blend plus = blends.get(first);
    KnotGrid.Blend minus = blends.get(second);
    for (int corner = 0; corner < KnotGrid.CORNERS; corner++) {
      equations.term(plus.knots()[corner], plus.shares()[corner]);
      equations.term(minus.knots()[corner], -minus.shares()[corner]);
    }
    if (byAngle.isPresent()) {
      equations.term(knots.size(), anglePositions[first] - anglePositions[second]);
    }
  }

  /** Returns the drift, with each band's shrunk smoothly to nothing as it nears the fit's error. */
  private Drift drift() {
    double[][] fields = new double[bands][];
    double[] trends = new double[bands];
    double[] ranges = new double[bands];
    for (int band = 0; band < bands; band++) {
      int inBand = band;
      double[] shared =
          IntStream.range(0, cells.size()).mapToDouble(i -> shared(i, unknowns[inBand])).toArray();
      double deviationDb = FastLog.DB_PER_NEPER * Math.sqrt(StatUtils.populationVariance(shared));
      double negligibleDb = NEGLIGIBLE_DB * Math.max(1, FastLog.DB_PER_NEPER * noise[band]);
      double kept = Math.max(0, 1 - Math.pow(negligibleDb / deviationDb, 4));
      fields[band] = MathArrays.scale(kept, Arrays.copyOf(unknowns[band], knots.size()));
      trends[band] = kept * unknowns[band][knots.size()];
      ranges[band] = kept * (StatUtils.max(shared) - StatUtils.min(shared));
    }
    return StatUtils.max(ranges) > 0
        ? new Drift(
            knots, fields, byAngle.map(at -> new Drift.AngleTrend(at, trends)), slopes, ranges)
        : Drift.NONE;
  }

  /** Returns, by cell and band, the brightness less the drift that all classes share. */
  private double[][] residuals(double[][] fitted) {
    double[][] residuals = new double[cells.size()][bands];
    for (int cell = 0; cell < residuals.length; cell++) {
      for (int band = 0; band < bands; band++) {
        residuals[cell][band] = cells.get(cell).brightness()[band] - shared(cell, fitted[band]);
      }
    }
    return residuals;
  }

  private double shared(int cell, double[] ofBand) {
    return blends.get(cell).of(ofBand) + ofBand[knots.size()] * anglePositions[cell];
  }

  private double difference(Pair pair, int band) {
    return cells.get(pair.first()).brightness()[band] - cells.get(pair.second()).brightness()[band];
  }

  private double[] positions(SwathPosition position) {
    return cells.stream().mapToDouble(position::of).toArray();
  }

  /** Most near pairs are of one class, so their median difference in each band is noise. */
  private double[] typicalDifferences(List<Pair> near) {
    double[] deviations = new double[bands];
    Arrays.setAll(
        deviations,
        band -> {
          double median =
              Quantiles.median(near.stream().mapToDouble(pair -> Math.abs(difference(pair, band))));
          double least = MIN_NOISE_DB / FastLog.DB_PER_NEPER;
          return DEVIATIONS_PER_MEDIAN * median > least ? DEVIATIONS_PER_MEDIAN * median : least;
        });
    return deviations;
  }
}
