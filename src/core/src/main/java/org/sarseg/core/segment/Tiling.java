package org.sarseg.core.segment;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.sarseg.core.LabelMap;
import org.sarseg.core.Progress;
import org.sarseg.core.SarsegException;
import org.sarseg.core.Scene;
import org.sarseg.core.Segmentation;
import org.sarseg.core.Settings;
import org.sarseg.core.Window;
import org.sarseg.core.method.ProbabilisticModel;
import org.sarseg.core.shared.math.FastLog;
import org.sarseg.core.shared.patches.PatchGrid;

/**
 * Applies a {@link SegmentModel} to a scene, tile by tile.
 *
 * <p>Each tile is labelled together with a margin of its neighbours, which is then thrown away, so
 * that no join shows. Sides and margins are multiples of the largest cell, so that the cells of all
 * tiles line up.
 */
public final class Tiling implements ProbabilisticModel {
  /** The share of a fit's time that the survey takes, for a progress bar. */
  static final double SURVEY_SHARE = 0.2;

  /** In pixels. A larger tile spends less of its time on margins, and takes more memory. */
  private static final int TILE_SIDE = 768;

  /** A scene with fewer pixels has too few square tiles to keep several cores busy. */
  private static final long MIN_PIXELS_FOR_SQUARE_TILES = 4L * TILE_SIDE * TILE_SIDE;

  /**
   * The height of such a scene's tiles. Fewer rows share the work better, and repeat more margin.
   */
  private static final int STRIP_ROWS = 256;

  /**
   * The margin even at high contrast, where a region's shape still depends on the cells around it.
   * Less is faster, and risks a visible join.
   */
  private static final int MIN_MARGIN_PIXELS = 32;

  /** The margin for the faintest classes. It doubles the pixels that a square tile labels. */
  private static final int MAX_MARGIN_PIXELS = 160;

  /** Margins are rounded to this: two of the largest cells, which are counted from both ends. */
  private static final int MARGIN_STEP_PIXELS = 16;

  /**
   * The margin, as a multiple of how many pixels of evidence it takes to outweigh one edge between
   * the two most similar classes. More hides joins better, and takes longer.
   */
  private static final double MARGIN_PER_DECIDING_PIXEL = 10;

  private final Scene scene;
  private final SegmentModel model;
  private final Drift drift;
  private final LogQuantiser quantiser;
  private final CoarseToFineLabeller labeller;
  private final LabelConfidence confidence;
  private final int margin;

  private Tiling(Scene scene, SegmentModel model, Drift drift) {
    this.scene = scene;
    this.model = model;
    this.drift = drift;
    quantiser = LogQuantiser.centredOnClasses(model.classes());
    CostTable table = new CostTable(SwathZones.classesByZone(model, drift), quantiser);
    labeller = new CoarseToFineLabeller(model, table);
    confidence = new LabelConfidence(model, table);
    margin = margin(model);
  }

  /** Fits a model on the scene itself, and throws if no pixel has data. */
  public static Tiling fit(
      Scene scene, Optional<Incidence> incidence, Settings settings, Progress progress) {
    SceneSurvey survey = new SceneSurvey(scene, incidence, progress.part(0, SURVEY_SHARE));
    SegmentModel model = ModelFitter.fit(List.of(survey), settings, progress.part(SURVEY_SHARE, 1));
    return new Tiling(scene, model, survey.drift());
  }

  /**
   * Takes a model from anywhere, and measures this scene's own drift if the model follows it.
   * Throws if the model is for another number of bands.
   */
  public static Tiling of(
      Scene scene, Optional<Incidence> incidence, SegmentModel model, Progress progress) {
    if (scene.bands() != model.bands()) {
      throw SarsegException.badInput(
          "model",
          String.format(
              Locale.ROOT,
              "The model is for %d bands and the scene has %d. Choose matching bands with band,"
                  + " or fit a new model.",
              model.bands(),
              scene.bands()));
    }
    Drift drift =
        model.drifting() ? new SceneSurvey(scene, incidence, progress).drift() : Drift.NONE;
    return new Tiling(scene, model, drift);
  }

  public SegmentModel model() {
    return model;
  }

  /** Returns, for each band, how far the level that all classes share moves over the scene. */
  public List<Double> driftDb() {
    double[] nepers = drift.fields().length > 0 ? drift.ranges() : new double[model.bands()];
    return Arrays.stream(nepers).mapToObj(range -> FastLog.DB_PER_NEPER * range).toList();
  }

  /** Cuts a small scene into strips, unless their margins would add half as much again. */
  @Override
  public List<Window> tiles() {
    Window bounds = scene.bounds();
    boolean strips = bounds.pixels() < MIN_PIXELS_FOR_SQUARE_TILES && margin < STRIP_ROWS / 4;
    return PatchGrid.cover(bounds, TILE_SIDE, strips ? STRIP_ROWS : TILE_SIDE);
  }

  /** The fainter the contrast, the further away lie the pixels that decide a label. */
  private static int margin(SegmentModel model) {
    double minDivergence = Double.POSITIVE_INFINITY;
    List<List<Backscatter>> classes = model.classes();
    for (int k = 0; k < classes.size(); k++) {
      for (int other = 0; other < k; other++) {
        double divergence = 0;
        for (int band = 0; band < model.bands(); band++) {
          divergence += classes.get(k).get(band).divergence(classes.get(other).get(band));
        }
        minDivergence = Math.min(minDivergence, divergence);
      }
    }
    double margin =
        Math.min(MAX_MARGIN_PIXELS, MARGIN_PER_DECIDING_PIXEL * model.smoothness() / minDivergence);
    return Math.max(
        MIN_MARGIN_PIXELS, MARGIN_STEP_PIXELS * (int) Math.round(margin / MARGIN_STEP_PIXELS));
  }

  @Override
  public void label(Window tile, LabelMap.Builder map) {
    Window withMargin = tile.grow(margin).intersect(scene.bounds());
    put(map, tile, withMargin, labeller.label(read(withMargin)));
  }

  /** Reads a window as the cost table takes it, with the drift accounted for. */
  QuantisedTile read(Window window) {
    float[][] bands = scene.read(window);
    drift.removeShared(window, bands);
    QuantisedTile tile = QuantisedTile.of(bands, window.width(), quantiser, model.speckle());
    drift.slopes().ifPresent(slopes -> SwathZones.mark(tile, slopes.position(), window));
    return tile;
  }

  @Override
  public float[] confidence(Window window, int[] labels) {
    return confidence.chances(read(window), labels);
  }

  LabelConfidence rivals() {
    return confidence;
  }

  @Override
  public int labelReach() {
    return LabelConfidence.FAR;
  }

  @Override
  public Segmentation describe(LabelMap labels) {
    return new Segmentation(labels, model.parameters(), Map.of(), List.of());
  }

  /** Puts a part of a labelled window into the map. */
  static void put(LabelMap.Builder map, Window part, Window labelled, byte[] labels) {
    for (int y = part.y(); y < part.bottom(); y++) {
      int start = (y - labelled.y()) * labelled.width() + part.x() - labelled.x();
      map.put(part.x(), y, runs(labels, start, start + part.width()));
    }
  }

  private static LabelMap.RowWriter runs(byte[] labels, int from, int to) {
    LabelMap.RowWriter row = new LabelMap.RowWriter();
    int start = from;
    while (start < to) {
      // Comparing the row with itself, one pixel on, finds the end of the run in one fast call.
      int same = Arrays.mismatch(labels, start, to - 1, labels, start + 1, to);
      int length = same < 0 ? to - start : same + 1;
      row.add(labels[start], length);
      start += length;
    }
    return row;
  }
}
