package org.sarseg.core.segment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.sarseg.core.Progress;
import org.sarseg.core.Scene;
import org.sarseg.core.Window;
import org.sarseg.core.segment.CellMosaic.Cell;
import org.sarseg.core.shared.patches.PatchSurvey;

/**
 * What patches from all over one scene show: its drift, and where its kinds of ground lie. They are
 * read once, and their pixels are not kept.
 */
public final class SceneSurvey {
  /** 16 × 16 patches are surveyed. More miss fewer rare classes, and take longer to read. */
  private static final int PATCHES_PER_SIDE = 16;

  /**
   * A survey is repeated on a denser grid while it finds data in fewer patches than this. More
   * gives a fuller sample of a sparse scene, and reads more.
   */
  private static final int MIN_PATCHES_WITH_DATA = 64;

  /** A larger scene's drift is measured in the middle of each patch only, which bounds the time. */
  private static final long MAX_PIXELS_FOR_ALL_CELLS = 1_200_000;

  /**
   * A surveyed patch that has data.
   *
   * @param profile for each band in turn, the brightness of a median, a dark and a bright cell
   */
  record Patch(SceneSurvey survey, Window window, double[] profile) {}

  private record Reading(Window window, double[] profile, List<Cell> cells) {}

  private final Scene scene;
  private final Drift drift;
  private final List<Patch> patches = new ArrayList<>();

  /** Reads up to about four million pixels. */
  public SceneSurvey(Scene scene, Optional<Incidence> incidence, Progress progress) {
    this(scene, incidence, true, progress);
  }

  /** Surveys a scene that has no drift, as one from {@link #readLevelled} has none. */
  static SceneSurvey ofLevelled(Scene scene) {
    return new SceneSurvey(scene, Optional.empty(), false, Progress.NONE);
  }

  private SceneSurvey(
      Scene scene, Optional<Incidence> incidence, boolean drifts, Progress progress) {
    this.scene = scene;
    List<Reading> readings =
        PatchSurvey.readUntilEnough(
            scene.bounds(),
            PATCHES_PER_SIDE,
            MIN_PATCHES_WITH_DATA,
            window -> read(scene, incidence, window),
            progress);
    List<Cell> cells = readings.stream().flatMap(reading -> reading.cells.stream()).toList();
    drift = drifts ? DriftFitter.fit(scene.bounds(), new CellMosaic(cells), incidence) : Drift.NONE;
    for (Reading reading : readings) {
      Window window = reading.window;
      double x = window.x() + window.width() / 2.0;
      double y = window.y() + window.height() / 2.0;
      for (int i = 0; i < reading.profile.length; i++) {
        reading.profile[i] -= drift.fieldAt(i / PatchSurvey.PROFILE_VALUES, x, y);
      }
      patches.add(new Patch(this, window, reading.profile));
    }
  }

  /** Copies a small window into memory, as it would be if the scene had no drift. */
  public Scene readLevelled(Window window) {
    return drift.readLevelled(scene, window);
  }

  public Scene scene() {
    return scene;
  }

  Drift drift() {
    return drift;
  }

  List<Patch> patches() {
    return patches;
  }

  /** Returns nothing if the window has no data. */
  private static List<Reading> read(Scene scene, Optional<Incidence> incidence, Window window) {
    float[][] bands = scene.read(window);
    double[] profile = PatchSurvey.profile(window.width(), window.height(), bands);
    if (profile.length == 0) {
      return List.of();
    }
    int left = scene.bounds().pixels() > MAX_PIXELS_FOR_ALL_CELLS ? window.width() / 4 : 0;
    int top = scene.bounds().pixels() > MAX_PIXELS_FOR_ALL_CELLS ? window.height() / 4 : 0;
    Window middle =
        new Window(
            window.x() + left,
            window.y() + top,
            window.width() - 2 * left,
            window.height() - 2 * top);
    Arrays.setAll(bands, band -> window.crop(bands[band], middle));
    float[] angles = incidence.map(known -> known.read(middle)).orElse(new float[0]);
    List<Cell> cells = CellMosaic.measure(middle, bands, angles, PatchSurvey.CELL_SIDE);
    return List.of(new Reading(window, profile, cells));
  }
}
