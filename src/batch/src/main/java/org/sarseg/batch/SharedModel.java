package org.sarseg.batch;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.sarseg.batch.SampleTask.BandLayout;
import org.sarseg.batch.SampleTask.Sample;
import org.sarseg.batch.engine.Engine;
import org.sarseg.core.Scene;
import org.sarseg.core.Settings;
import org.sarseg.core.method.polarimetric.PolarimetricSegment;
import org.sarseg.core.method.polarimetric.ScatteringClass;
import org.sarseg.core.segment.ModelFitter;
import org.sarseg.core.shared.parcels.Parcel;
import org.sarseg.core.shared.patches.ScenePatch;
import org.sarseg.core.shared.sampling.SceneSample;
import org.sarseg.process.geocoding.Dem;
import org.sarseg.process.model.ModelOrigin;
import org.sarseg.process.model.SavedMatrixModel;
import org.sarseg.process.model.SavedModel;
import org.sarseg.process.segmentation.ReusableClasses;
import org.sarseg.process.segmentation.SegmentationProcess;
import org.sarseg.process.spec.Arguments;
import org.sarseg.process.spec.KeepNoise;

/** Fits one model on patches from all the scenes. The engine reads them, and the fit runs here. */
final class SharedModel {
  /**
   * Shared evenly among the scenes, with at least one each. More show rarer classes, and all are
   * held in memory: 64 MB for each band.
   */
  private static final int TOTAL_PATCHES = 1024;

  /** Bounds the reading, and the size of a task's result, in a batch of few scenes. */
  private static final int MAX_PATCHES_PER_SCENE = 256;

  /** The inputs whose values name the stored model. Changing the list would orphan stored ones. */
  private static final List<String> FIT_INPUTS =
      List.of("band", "units", "nodata", "looks", "classes");

  private SharedModel() {}

  /** Returns a file name that changes with the process, and the options that change its model. */
  static String fileName(BatchRequest request) {
    List<?> options = FIT_INPUTS.stream().map(request.literals()::get).toList();
    String reading =
        (keepsNoise(request) ? "noise" : "")
            + (request.inputFiles().containsKey(Dem.DEM.name()) ? "dem" : "");
    return ReusableClasses.of(request.process())
        .map(
            classes ->
                "model-"
                    + request.command()
                    + "-"
                    + Receipt.digest(options + reading + classes.fitValues(arguments(request)))
                    + ".json")
        .orElse("model-" + Receipt.digest(options + reading) + ".json");
  }

  private static Arguments arguments(BatchRequest request) {
    return Arguments.checkGiven(request.process(), request.literals());
  }

  private static boolean keepsNoise(BatchRequest request) {
    return arguments(request).get(KeepNoise.INPUT);
  }

  /** Returns the model's text, or nothing if no scene can be read. */
  static Optional<String> fit(
      BatchRequest request, Map<BatchScene, Sources> scenes, Engine engine, BatchLog log) {
    int maxPatches = Math.max(1, Math.min(MAX_PATCHES_PER_SCENE, TOTAL_PATCHES / scenes.size()));
    Map<String, Sample> samples = new TreeMap<>();
    log.printInfo("Fitting one model on " + BatchLog.sceneCount(scenes.size()));
    engine.<Sample>run(
        scenes.entrySet().stream()
            .map(
                scene ->
                    new SampleTask(
                        request,
                        scene.getKey().locations(),
                        scene.getValue().locations(),
                        maxPatches))
            .toList(),
        log.progress().part(0, 0),
        outcome -> {
          Sample sample = outcome.result();
          if (sample == null) {
            log.fail(outcome.scene(), outcome.failure());
          } else {
            samples.put(outcome.scene(), sample);
          }
        });
    // The model is for the layout that most scenes have.
    return samples.values().stream()
        .map(Sample::layout)
        .distinct()
        .max(Comparator.comparingLong(layout -> scenesWith(layout, samples.values())))
        .map(layout -> fit(request, layout, samples, log));
  }

  private static long scenesWith(BandLayout layout, Collection<Sample> samples) {
    return samples.stream().filter(sample -> sample.layout().equals(layout)).count();
  }

  private static String fit(
      BatchRequest request, BandLayout layout, Map<String, Sample> samples, BatchLog log) {
    List<ScenePatch> patches = new ArrayList<>();
    List<Parcel> parcels = new ArrayList<>();
    samples.forEach(
        (scene, sample) -> {
          if (layout.isCompatibleWith(sample.layout())) {
            patches.addAll(sample.patches());
            parcels.addAll(sample.parcels());
          } else {
            log.warn(
                scene,
                "It differs from the others in bands or calibration, so the model is fitted without it.");
          }
        });
    Arguments arguments = arguments(request);
    Settings settings = SegmentationProcess.settings(arguments);
    Optional<ReusableClasses> reusable = ReusableClasses.of(request.process());
    if (reusable.isPresent()) {
      ModelOrigin origin =
          new ModelOrigin(layout.polarisations(), layout.calibrated(), keepsNoise(request));
      SceneSample sample = SceneSample.ofPatches(patches, settings);
      return reusable.get().fit(sample, origin, arguments, log.progress().part(0, 0));
    }
    if (!layout.matrix().isEmpty()) {
      List<ScatteringClass> classes =
          PolarimetricSegment.fit(
              parcels, layout.polarisations().size(), settings, log.progress().part(0, 0));
      return new SavedMatrixModel(layout.matrix(), layout.calibrated(), classes).toText();
    }
    return new SavedModel(
            ModelFitter.fitLevelled(
                List.<Scene>copyOf(patches), settings, log.progress().part(0, 0)),
            layout.polarisations(),
            layout.calibrated(),
            keepsNoise(request))
        .toText();
  }
}
