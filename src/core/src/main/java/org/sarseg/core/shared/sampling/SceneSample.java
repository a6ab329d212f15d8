package org.sarseg.core.shared.sampling;

import static org.sarseg.core.shared.patches.PatchSurvey.PATCH_SIDE;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.sarseg.core.Progress;
import org.sarseg.core.Scene;
import org.sarseg.core.Settings;
import org.sarseg.core.Window;
import org.sarseg.core.Workers;
import org.sarseg.core.shared.math.FastLog;
import org.sarseg.core.shared.patches.PatchSelection;
import org.sarseg.core.shared.patches.PatchSurvey;
import org.sarseg.core.shared.patches.ScenePatch;
import org.sarseg.core.speckle.Speckle;

/**
 * What a model is learned from, small enough to hold in memory.
 *
 * <p>Of a large scene it has patches of every brightness, in the scene's own shares, and a few that
 * are unlike all those. So a rare class is there, with somewhat more than its share.
 *
 * @param scene a small scene itself, or else patches side by side with no data between them
 */
public record SceneSample(Scene scene, Speckle speckle) {
  /** No sample has more pixels than this, those with no data included. */
  public static final int MAX_PIXELS = PatchLayout.MAX_PIXELS;

  /**
   * 32 × 32 patches are surveyed, which touch any lake of 0.2 % of a square scene. More would find
   * smaller ones, and take longer to read.
   */
  private static final int SURVEYED_PER_SIDE = 32;

  /** The survey goes on until there are so many to choose from for each patch that is wanted. */
  private static final int CANDIDATES_PER_PATCH = 4;

  /** At most one patch in so many is kept for being unusual. Fewer would skew the shares more. */
  private static final int PATCHES_PER_UNUSUAL = 8;

  /** A patch is unusual if its profile lies so far from all others. Speckle alone gives 0.5 dB. */
  private static final double MIN_UNUSUAL_DB = 2;

  /**
   * A patch with less than this share of the data of a well-filled one is passed over. More would
   * fill the sample better, and miss ground that only shows between gaps.
   */
  private static final double MIN_SHARE_OF_DATA = 0.5;

  /** Patches begin at multiples of this many pixels: the side of a quadtree's largest block. */
  private static final int ALIGNMENT = 4;

  /** A window with data, of the scene or the patch at an index. */
  private record Candidate(int source, Window window, int pixelsWithData, double[] profile) {}

  /** Takes a small scene whole, and samples a large one. Throws if a large one has no data. */
  public static SceneSample of(Scene scene, Settings settings, Progress progress) {
    if (scene.bounds().pixels() <= MAX_PIXELS) {
      return new SceneSample(scene, Speckle.estimate(scene, settings));
    }
    PatchLayout layout =
        new PatchLayout(Math.min(PATCH_SIDE, scene.width()), Math.min(PATCH_SIDE, scene.height()));
    return ofPatches(patches(scene, layout.capacity(), progress), settings);
  }

  /** Returns up to so many patches that stand for a scene, and none if it has no data. */
  public static List<ScenePatch> patches(Scene scene, int maxCount, Progress progress) {
    List<Candidate> surveyed =
        PatchSurvey.readUntilEnough(
            scene.bounds(),
            SURVEYED_PER_SIDE,
            CANDIDATES_PER_PATCH * maxCount,
            window -> candidates(scene, 0, aligned(window)),
            progress);
    List<Candidate> chosen = choose(surveyed, maxCount);
    return Workers.map(chosen.size(), i -> ScenePatch.of(scene, chosen.get(i).window));
  }

  /**
   * Makes one sample from the {@link #patches} of any number of scenes with the same bands. Throws
   * if there are none.
   */
  public static SceneSample ofPatches(List<ScenePatch> patches, Settings settings) {
    List<Candidate> all =
        Workers.map(patches.size(), i -> candidates(patches.get(i), i, patches.get(i).bounds()))
            .stream()
            .flatMap(List::stream)
            .toList();
    if (all.isEmpty()) {
      throw PatchSurvey.noData();
    }
    PatchLayout layout =
        new PatchLayout(
            all.stream().mapToInt(one -> one.window.width()).max().orElseThrow(),
            all.stream().mapToInt(one -> one.window.height()).max().orElseThrow());
    List<ScenePatch> kept =
        choose(all, layout.capacity()).stream()
            .map(one -> ScenePatch.of(patches.get(one.source), one.window))
            .toList();
    return new SceneSample(layout.join(kept), Speckle.estimate(List.<Scene>copyOf(kept), settings));
  }

  /** Copies a window into memory, with its phase if the scene has one. */
  public static Scene copy(Scene scene, Window window) {
    return ScenePatch.of(scene, window);
  }

  /** Moves a window back by a few pixels, so that a quadtree on it has the scene's own blocks. */
  private static Window aligned(Window window) {
    return new Window(
        window.x() - window.x() % ALIGNMENT,
        window.y() - window.y() % ALIGNMENT,
        window.width(),
        window.height());
  }

  /** A window in the middle of a grid may be larger than a patch, and then gives several. */
  private static List<Candidate> candidates(Scene scene, int source, Window window) {
    List<Candidate> found = new ArrayList<>();
    for (Window part : window.tiles(PATCH_SIDE, PATCH_SIDE)) {
      float[][] bands = scene.read(part);
      int pixelsWithData = 0;
      for (float value : bands[0]) {
        pixelsWithData += Float.isNaN(value) ? 0 : 1;
      }
      if (pixelsWithData > 0) {
        double[] profile = PatchSurvey.profile(part.width(), part.height(), bands);
        found.add(new Candidate(source, part, pixelsWithData, profile));
      }
    }
    return found;
  }

  /** Keeps the candidates' order, in which a file is quickest to read. */
  private static List<Candidate> choose(List<Candidate> candidates, int count) {
    if (candidates.size() <= count) {
      return candidates;
    }
    int[] fills = candidates.stream().mapToInt(Candidate::pixelsWithData).sorted().toArray();
    double minFill = MIN_SHARE_OF_DATA * fills[fills.length - count];
    List<Candidate> filled =
        candidates.stream().filter(one -> one.pixelsWithData >= minFill).toList();
    if (filled.size() == count) {
      return filled;
    }
    PatchSelection<Integer> selection =
        new PatchSelection<>(
            IntStream.range(0, filled.size()).boxed().toList(), i -> filled.get(i).profile);
    int maxUnusual = count / PATCHES_PER_UNUSUAL;
    selection.addTypical(count - maxUnusual);
    selection.addUnusual(maxUnusual, MIN_UNUSUAL_DB / FastLog.DB_PER_NEPER);
    selection.addTypical(count - selection.chosen().size());
    return selection.chosen().stream().sorted(Comparator.naturalOrder()).map(filled::get).toList();
  }
}
