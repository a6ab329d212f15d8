package org.sarseg.benchmarks.methods;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.sarseg.core.LabelMap;
import org.sarseg.core.Scene;
import org.sarseg.core.Settings;
import org.sarseg.core.shared.simulate.Simulation;
import org.sarseg.geo.raster.Raster;

/** One scene with its truth, and one seed. All rows of a table run on it in turn, on one thread. */
final class Trial {
  private final Scene scene;
  private final LabelMap truth;
  private final Settings settings;
  private final Supplier<Raster> coverage;
  private final Map<String, Object> sharedSteps = new HashMap<>();

  Trial(Scene scene, LabelMap truth, Settings settings) {
    this(scene, truth, settings, () -> SceneRasters.of(scene));
  }

  Trial(Scene scene, LabelMap truth, Settings settings, Supplier<Raster> coverage) {
    this.coverage = coverage;
    this.scene = scene;
    this.truth = truth;
    this.settings = settings;
  }

  static Trial of(Simulation simulation) {
    return new Trial(
        inMemory(simulation.scene()),
        simulation.truth(),
        Settings.AUTOMATIC.withSeed(simulation.seed()));
  }

  /** Copies a scene, so that reading or simulating it is no part of a method's time. */
  static Scene inMemory(Scene scene) {
    return scene
        .readComplex(scene.bounds())
        .filter(parts -> scene.bands() == 1)
        .map(parts -> Scene.ofComplex(scene.width(), scene.height(), parts[0], parts[1]))
        .orElseGet(() -> Scene.of(scene.width(), scene.height(), scene.read(scene.bounds())));
  }

  Scene scene() {
    return scene;
  }

  /** Opens the scene as a process would get it. The caller closes it. */
  Raster openCoverage() {
    return coverage.get();
  }

  LabelMap truth() {
    return truth;
  }

  /** Returns the seed, and the number of classes where the set gives it. */
  Settings settings() {
    return settings;
  }

  /** Does a step once for all the rows that ask for it by this name. The first is timed for it. */
  @SuppressWarnings("unchecked")
  <T> T shared(String step, Supplier<T> work) {
    T result = (T) sharedSteps.get(step);
    if (result == null) {
      result = work.get();
      sharedSteps.put(step, result);
    }
    return result;
  }
}
