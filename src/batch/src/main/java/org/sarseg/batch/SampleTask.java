package org.sarseg.batch;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sarseg.batch.engine.Storage;
import org.sarseg.batch.engine.Task;
import org.sarseg.core.Progress;
import org.sarseg.core.Scene;
import org.sarseg.core.Settings;
import org.sarseg.core.Window;
import org.sarseg.core.Workers;
import org.sarseg.core.method.polarimetric.PolarimetricSegment;
import org.sarseg.core.segment.SceneSurvey;
import org.sarseg.core.shared.parcels.Parcel;
import org.sarseg.core.shared.patches.PatchGrid;
import org.sarseg.core.shared.patches.ScenePatch;
import org.sarseg.core.shared.polarimetry.MatrixScene;
import org.sarseg.core.shared.sampling.SceneSample;
import org.sarseg.formats.raster.HeightFiles;
import org.sarseg.formats.raster.RasterFiles;
import org.sarseg.formats.raster.link.UserLinks;
import org.sarseg.geo.raster.Raster;
import org.sarseg.process.area.StudyAreas;
import org.sarseg.process.geocoding.Dem;
import org.sarseg.process.geocoding.Geocoding;
import org.sarseg.process.measure.IncidenceBand;
import org.sarseg.process.measure.Measurement;
import org.sarseg.process.model.SavedMatrixModel;
import org.sarseg.process.segmentation.ReusableClasses;
import org.sarseg.process.segmentation.SegmentationProcess;
import org.sarseg.process.spec.Arguments;

/**
 * Reads one scene's patches for a shared model, for Segment with its drift taken out. Each scene is
 * a task, so that the fit needs no scene to be open.
 */
record SampleTask(BatchRequest request, List<String> files, List<String> sources, int maxPatches)
    implements Task<SampleTask.Sample> {
  /** In pixels. Larger patches show more whole regions, but fewer places for the same memory. */
  private static final int PATCH_SIDE = 128;

  /** A grid of at least this many patches a side is read, since some may hold no data. */
  private static final int MIN_SURVEYED_PER_SIDE = 4;

  /**
   * A polarimetric scene gives this many parcels in place of a patch: about as many as one holds.
   */
  private static final int PARCELS_PER_PATCH = 16;

  /**
   * What scenes must have in common for one model to serve them.
   *
   * @param matrix the channels of the polarimetric matrix, or empty text if there is none
   */
  record BandLayout(List<String> polarisations, boolean calibrated, String matrix)
      implements Serializable {
    boolean isCompatibleWith(BandLayout other) {
      return calibrated == other.calibrated
          && matrix.equals(other.matrix)
          && polarisations.size() == other.polarisations.size()
          && IntStream.range(0, polarisations.size())
              .allMatch(band -> agree(polarisations.get(band), other.polarisations.get(band)));
    }

    private static boolean agree(String first, String second) {
      return first.isEmpty() || second.isEmpty() || first.equals(second);
    }
  }

  /** For Segment, a polarimetric scene gives parcels in place of patches. */
  record Sample(BandLayout layout, List<ScenePatch> patches, List<Parcel> parcels)
      implements Serializable {}

  @Override
  public String scene() {
    return files.get(0);
  }

  @Override
  public Sample run(Storage storage, Progress progress) {
    try (Storage.Workspace workspace = storage.workspace();
        Raster raster = openScene(workspace);
        Raster dem = openDem(workspace, raster)) {
      Arguments arguments = arguments(raster, dem);
      try {
        return sample(arguments, progress);
      } finally {
        arguments.release();
      }
    }
  }

  private Sample sample(Arguments arguments, Progress progress) {
    Measurement measurement = Measurement.ofCoverage(arguments, Progress.NONE);
    progress.report("Sampling", 0.5);
    BandLayout layout =
        new BandLayout(List.copyOf(measurement.polarisations()), measurement.calibrated(), "");
    if (ReusableClasses.of(request.process()).isPresent()) {
      return new Sample(
          layout,
          SceneSample.patches(measurement.scene(), maxPatches, progress.part(0.5, 1)),
          List.of());
    }
    if (measurement.scene() instanceof MatrixScene matrices) {
      Settings settings = SegmentationProcess.settings(arguments);
      List<Parcel> parcels =
          new PolarimetricSegment(matrices, settings, progress.part(0.5, 1)).sample();
      // The bands' names are left out, since C3 and T3 share a model.
      List<String> unnamed = Collections.nCopies(matrices.order(), "");
      return new Sample(
          new BandLayout(
              unnamed, measurement.calibrated(), SavedMatrixModel.channelsOf(matrices.basis())),
          List.of(),
          Parcel.solid(parcels, PARCELS_PER_PATCH * maxPatches));
    }
    SceneSurvey survey =
        new SceneSurvey(
            measurement.scene(),
            measurement.incidence().map(IncidenceBand::angles),
            progress.part(0.5, 1));
    return new Sample(layout, patches(survey), List.of());
  }

  private Raster openScene(Storage.Workspace workspace) {
    sources.forEach(workspace::input);
    return RasterFiles.open(files.stream().map(workspace::input).toList(), UserLinks.INSTANCE);
  }

  private @Nullable Raster openDem(Storage.Workspace workspace, Raster scene) {
    String location = request.inputFiles().get(Dem.DEM.name());
    return location == null || !Geocoding.isProduct(scene)
        ? null
        : HeightFiles.open(workspace.input(location), UserLinks.INSTANCE);
  }

  /** The model must see the values that it will label, so a product is corrected here too. */
  private Arguments arguments(Raster scene, @Nullable Raster dem) {
    Map<String, Object> given = new HashMap<>(request.literals());
    given.put(Measurement.COVERAGE.name(), scene);
    given.remove(StudyAreas.AREA.name());
    given.remove(StudyAreas.AREA_NAME.name());
    if (dem != null) {
      given.put(Dem.DEM.name(), dem);
    }
    return Geocoding.of(Arguments.checkGiven(request.process(), given)).arguments();
  }

  /** Refines a grid of patches until some hold data, and keeps an even spread of those. */
  private List<ScenePatch> patches(SceneSurvey survey) {
    Scene whole = survey.scene();
    int perSide = Math.max(MIN_SURVEYED_PER_SIDE, (int) Math.sqrt(maxPatches));
    List<ScenePatch> found = readGrid(survey, perSide);
    while (found.isEmpty() && perSide * PATCH_SIDE < 2 * Math.max(whole.width(), whole.height())) {
      perSide *= 2;
      found = readGrid(survey, perSide);
    }
    int kept = Math.min(maxPatches, found.size());
    List<ScenePatch> patches = new ArrayList<>();
    for (int i = 0; i < kept; i++) {
      patches.add(found.get((int) ((i + 0.5) * found.size() / kept)));
    }
    return patches;
  }

  /** Reads an even grid of patches, and returns those that hold data. */
  private static List<ScenePatch> readGrid(SceneSurvey survey, int perSide) {
    List<Window> windows = PatchGrid.spread(survey.scene().bounds(), PATCH_SIDE, perSide);
    List<ScenePatch> found = new ArrayList<>();
    Workers.stream(
        windows.size(),
        i -> {
          Scene levelled = survey.readLevelled(windows.get(i));
          return ScenePatch.of(levelled, levelled.bounds());
        },
        patch -> {
          if (patch.hasData()) {
            found.add(patch);
          }
        });
    return found;
  }
}
