package org.sarseg.core.method.change;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sarseg.core.LabelMap;
import org.sarseg.core.Scene;
import org.sarseg.core.Segmentation;
import org.sarseg.core.Window;
import org.sarseg.core.method.ProbabilisticModel;
import org.sarseg.core.shared.math.FastLog;
import org.sarseg.core.shared.pair.BrightnessMatch;

/**
 * Labels any window of two matched dates. A pixel's label depends only on the pixels within {@link
 * #HALO} of it, so tiles leave no seams.
 *
 * @param before already on the later date's scale
 * @param centre the log ratio of unchanged ground, in nepers
 */
record ChangeModel(
    Scene after,
    Scene before,
    BrightnessMatch match,
    double centre,
    SeedDetector detector,
    Outliner outliner)
    implements ProbabilisticModel {
  private static final int TILE_SIDE = 512;
  private static final int HALO = SeedDetector.WIDE.radius() + Outliner.REACH;

  /** The mean field is too sure of itself. Its log odds times this match how often it is right. */
  private static final float LOG_ODDS_TRUST = 0.8f;

  // Ground that only just fails the seed test has changed with the first of these log odds, and
  // they fall by the second on the way to a ratio of 1.
  private static final float LOG_ODDS_AT_THRESHOLD = -2f;
  private static final float LOG_ODDS_PER_SCORE = 6f;

  /** What is known of each pixel of a window with its halo. */
  private record Judgement(
      Window window, LogRatio ratio, float[] scores, float[] darker, float[] brighter) {
    /** Returns where each pixel of a part is in the arrays. */
    int[] pixelsOf(Window part) {
      int first = (part.y() - window.y()) * window.width() + part.x() - window.x();
      int[] pixels = new int[part.size()];
      for (int y = 0; y < part.height(); y++) {
        for (int x = 0; x < part.width(); x++) {
          pixels[y * part.width() + x] = first + y * window.width() + x;
        }
      }
      return pixels;
    }

    int label(int pixel) {
      if (!ratio.hasData(pixel)) {
        return 0;
      }
      if (darker[pixel] <= 0 && brighter[pixel] <= 0) {
        return Change.UNCHANGED;
      }
      return darker[pixel] > brighter[pixel] ? Change.DARKER : Change.BRIGHTER;
    }

    float chanceOf(int label, int pixel) {
      float darkerOdds = odds(darker[pixel], -scores[pixel]);
      float brighterOdds = odds(brighter[pixel], scores[pixel]);
      float labelOdds =
          label == Change.DARKER ? darkerOdds : label == Change.BRIGHTER ? brighterOdds : 1;
      return labelOdds / (darkerOdds + 1 + brighterOdds);
    }

    private static float odds(float outlineLogOdds, float score) {
      float unseeded = LOG_ODDS_AT_THRESHOLD + LOG_ODDS_PER_SCORE * (Math.min(1, score) - 1);
      return FastLog.exp(Math.max(unseeded, LOG_ODDS_TRUST * outlineLogOdds));
    }
  }

  @Override
  public List<Window> tiles() {
    return after.bounds().tiles(TILE_SIDE, TILE_SIDE);
  }

  @Override
  public void label(Window tile, LabelMap.Builder map) {
    Judgement judgement = judge(tile);
    int[] labels = judgement.pixelsOf(tile);
    for (int i = 0; i < labels.length; i++) {
      labels[i] = judgement.label(labels[i]);
    }
    map.put(tile, labels);
  }

  @Override
  public float[] confidence(Window window, int[] labels) {
    Judgement judgement = judge(window);
    int[] pixels = judgement.pixelsOf(window);
    float[] chances = new float[pixels.length];
    for (int i = 0; i < chances.length; i++) {
      chances[i] = judgement.chanceOf(labels[i], pixels[i]);
    }
    return chances;
  }

  @Override
  public Segmentation describe(LabelMap labels) {
    RatioSpeckle speckle = outliner.speckle();
    Map<String, Object> entry = new LinkedHashMap<>();
    entry.put("looksBefore", hundredths(speckle.before().looks(0)));
    entry.putAll(match.reportEntries());
    entry.put("unchangedGround_db", decibels(centre));
    entry.put("smallAreaThreshold_db", decibels(detector.fineThreshold()));
    entry.put("wideAreaThreshold_db", decibels(detector.wideThreshold()));
    return new Segmentation(
        labels,
        Map.of(
            "looks",
            hundredths(speckle.after().looks(0)),
            "minChange",
            decibels(detector.minChange())),
        Map.of("change", entry),
        match.warnings());
  }

  private Judgement judge(Window part) {
    Window window = part.grow(HALO).intersect(after.bounds());
    LogRatio ratio = new LogRatio(after, before, window, outliner.speckle(), centre);
    SeedDetector.Result seeds = detector.apply(ratio);
    return new Judgement(
        window,
        ratio,
        seeds.scores(),
        outliner.logOdds(ratio, seeds, -1),
        outliner.logOdds(ratio, seeds, 1));
  }

  private static double decibels(double nepers) {
    return hundredths(FastLog.DB_PER_NEPER * nepers);
  }

  private static double hundredths(double value) {
    return Math.round(100 * value) / 100.0;
  }
}
