package org.sarseg.core.shared.pair;

import java.util.List;
import java.util.stream.IntStream;
import org.sarseg.core.SarsegException;
import org.sarseg.core.Scene;
import org.sarseg.core.Window;
import org.sarseg.core.Workers;
import org.sarseg.core.shared.grid.Plane;
import org.sarseg.core.shared.patches.PatchGrid;

/**
 * The same patches of two dates, in memory. The dates have one grid, the same bands and the same
 * gaps.
 */
public record PairSample(List<Scene> after, List<Scene> before) {
  private static final int MATCHING_PATCH_SIDE = 128;
  private static final int MATCHING_PATCHES_PER_SIDE = 8;

  /** An even grid is searched further if fewer than this share of its patches have data. */
  private static final double MIN_FILLED_SHARE = 0.25;

  /**
   * Reads about {@code perSide} squared patches from all over the ground that has data. They cover
   * a small scene, and there is none only if no pixel has data.
   */
  public static PairSample of(Scene after, Scene before, int side, int perSide) {
    List<Window> spread = PatchGrid.spread(after.bounds(), side, perSide);
    List<Window> all = PatchGrid.cover(after.bounds(), side, side);
    List<Window> filled = withData(before, spread);
    List<Window> windows =
        filled.size() >= MIN_FILLED_SHARE * spread.size() || all.size() == spread.size()
            ? filled
            : thinned(withData(before, all), spread.size());
    return new PairSample(read(after, windows), read(before, windows));
  }

  /**
   * Reads enough to match the dates, which is all of a scene of up to 1024 × 1024 pixels.
   *
   * @throws SarsegException if no pixel has data
   */
  public static PairSample forMatching(Scene after, Scene before) {
    PairSample sample = of(after, before, MATCHING_PATCH_SIDE, MATCHING_PATCHES_PER_SIDE);
    if (sample.size() == 0) {
      throw SarsegException.badInput(
          "before", "No pixel has data on both dates. Give dates that overlap.");
    }
    return sample;
  }

  public int size() {
    return after.size();
  }

  private static List<Scene> read(Scene scene, List<Window> windows) {
    return Workers.map(windows.size(), i -> PatchGrid.read(scene, windows.get(i)));
  }

  private static List<Window> withData(Scene scene, List<Window> windows) {
    List<Boolean> filled =
        Workers.map(windows.size(), i -> Plane.hasData(scene.read(windows.get(i))[0]));
    return IntStream.range(0, windows.size()).filter(filled::get).mapToObj(windows::get).toList();
  }

  private static List<Window> thinned(List<Window> windows, int maxCount) {
    int count = Math.min(maxCount, windows.size());
    return IntStream.range(0, count)
        .mapToObj(i -> windows.get((int) ((i + 0.5) * windows.size() / count)))
        .toList();
  }
}
