package org.sarseg.core.segment;

import java.util.ArrayList;
import java.util.List;
import org.sarseg.core.Scene;
import org.sarseg.core.Window;
import org.sarseg.core.Workers;
import org.sarseg.core.segment.SceneSurvey.Patch;
import org.sarseg.core.shared.patches.PatchGrid;
import org.sarseg.core.shared.patches.PatchSelection;
import org.sarseg.core.shared.patches.PatchSurvey;

/**
 * Chooses the patches that a model is fitted on.
 *
 * <p>Small scenes are taken whole. Of larger ones it keeps some surveyed patches of every
 * brightness and some that are unlike all others, so that a rare class is not missed.
 */
final class PatchChoice {
  /**
   * Scenes with no more pixels than this, all together, are taken whole. A sample has about a
   * million, so it would save nothing.
   */
  private static final long MAX_WHOLE_PIXELS = 1_200_000;

  /**
   * The side of the patches that such scenes are cut into, in pixels. Smaller ones share the work
   * better among the cores, but cut more regions in two.
   */
  private static final int WHOLE_PATCH_SIDE = 256;

  /** So many patches to a side that they cover any scene. */
  private static final int AS_MANY_AS_FIT = Short.MAX_VALUE;

  /**
   * Patches kept at even ranks of brightness, for the common classes. The time of the fit grows
   * with these and the unusual ones.
   */
  private static final int TYPICAL_PATCHES = 44;

  /**
   * Patches kept for being unlike the others. More catch more rare classes, and make the sample
   * less like the scene.
   */
  private static final int UNUSUAL_PATCHES = 20;

  private PatchChoice() {}

  /** Returns the chosen patches in memory, with no drift, and throws if none has data. */
  static List<Scene> choose(List<SceneSurvey> surveys) {
    List<Patch> surveyed = surveys.stream().flatMap(survey -> survey.patches().stream()).toList();
    if (surveyed.isEmpty()) {
      throw PatchSurvey.noData();
    }
    long pixels = surveys.stream().mapToLong(survey -> survey.scene().bounds().pixels()).sum();
    List<Patch> chosen =
        pixels <= MAX_WHOLE_PIXELS ? covering(surveys) : typicalAndUnusual(surveyed);
    return Workers.map(
        chosen.size(), i -> chosen.get(i).survey().readLevelled(chosen.get(i).window()));
  }

  /** Returns larger patches that cover the scenes, but for those where the survey found no data. */
  private static List<Patch> covering(List<SceneSurvey> surveys) {
    List<Patch> patches = new ArrayList<>();
    for (SceneSurvey survey : surveys) {
      for (Window window :
          PatchGrid.spread(survey.scene().bounds(), WHOLE_PATCH_SIDE, AS_MANY_AS_FIT)) {
        if (survey.patches().stream()
            .anyMatch(patch -> patch.window().intersect(window).pixels() > 0)) {
          patches.add(new Patch(survey, window, new double[0]));
        }
      }
    }
    return patches;
  }

  private static List<Patch> typicalAndUnusual(List<Patch> surveyed) {
    if (surveyed.size() <= TYPICAL_PATCHES + UNUSUAL_PATCHES) {
      return surveyed;
    }
    PatchSelection<Patch> selection = new PatchSelection<>(surveyed, Patch::profile);
    selection.addTypical(TYPICAL_PATCHES);
    selection.addUnusual(UNUSUAL_PATCHES, 0);
    return selection.chosen();
  }
}
