package org.sarseg.batch;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.sarseg.batch.engine.Storage;
import org.sarseg.core.Progress;
import org.sarseg.core.SarsegException;
import org.sarseg.formats.raster.RasterFiles;
import org.sarseg.geo.raster.Raster;
import org.sarseg.process.publish.Publication;
import org.sarseg.process.spec.Publisher;
import org.sarseg.process.style.Style;
import org.sarseg.process.style.StyleChooser;

/**
 * Publishes the files of finished scenes, one at a time.
 *
 * <p>A record beside a scene's receipt, one for each server and layer, holds a digest of the files
 * that were sent. A layer that has a record is this batch's own, and is replaced when they change.
 */
final class ScenePublisher {
  private static final String LABELS = "labels";
  private static final String REGIONS = "regions";
  private static final String CONFIDENCE = "confidence";

  private final LayerPlan plan;
  private final Storage storage;
  private final BatchLog log;
  private final Set<String> layersAtStart;
  private int published;
  private int unchanged;

  ScenePublisher(LayerPlan plan, Storage storage, BatchLog log) {
    this.plan = plan;
    this.storage = storage;
    this.log = log;
    layersAtStart = plan.host().layers(plan.workspace());
  }

  /** Says so now if a scene that is yet to run will not be published. */
  void warnIfTaken(SceneTask task) {
    refusal(task).ifPresent(cause -> log.warn(task.scene(), cause));
  }

  /** Publishes a scene unless the server has it as it is. A failure is only recorded. */
  void publish(SceneTask task, Progress progress) {
    try {
      Optional<String> refusal = refusal(task);
      if (refusal.isPresent()) {
        log.failToPublish(task.scene(), refusal.get());
        return;
      }
      String state = state(task);
      Optional<String> recorded = storage.readText(recordOf(task));
      if (recorded.equals(Optional.of(state)) && layersAtStart.containsAll(layers(task).values())) {
        unchanged++;
        return;
      }
      upload(task, plan.overwrite() || recorded.isPresent(), progress);
      storage.writeText(recordOf(task), state);
      published++;
      log.printInfo(
          layers(task).values().stream()
              .map(layer -> plan.workspace() + ":" + layer)
              .collect(Collectors.joining(", ", "Published ", "")));
    } catch (SarsegException e) {
      log.failToPublish(task.scene(), String.valueOf(e.getMessage()));
    } catch (UncheckedIOException e) {
      log.failToPublish(task.scene(), "The storage failed (" + e.getCause() + "). Run again.");
    } catch (RuntimeException e) {
      log.failToPublish(task.scene(), "An unexpected fault stopped it (" + e + "). Run again.");
    } catch (OutOfMemoryError e) {
      log.failToPublish(
          task.scene(), "Java ran out of memory. Give it more, as in JAVA_OPTS=-Xmx8g.");
    }
  }

  void printSummary() {
    log.printInfo(
        published
            + " published, "
            + unchanged
            + " already on the server, "
            + log.unpublishedCount()
            + " not published");
  }

  private Optional<String> refusal(SceneTask task) {
    return layers(task).values().stream()
        .filter(layer -> !plan.overwrite() && layersAtStart.contains(layer))
        .findFirst()
        .filter(layer -> storage.find(recordOf(task)).isEmpty())
        .map(
            layer ->
                "The layer "
                    + plan.workspace()
                    + ":"
                    + layer
                    + " exists, and is not from this output folder. Choose another name, or give"
                    + " --overwrite.");
  }

  private void upload(SceneTask task, boolean overwrite, Progress progress) {
    Publisher.Target target = new Publisher.Target(plan.workspace(), layerName(task), overwrite);
    try (Storage.Workspace workspace = storage.workspace()) {
      Map<String, Path> files = new LinkedHashMap<>();
      for (String output : layers(task).keySet()) {
        String location = Objects.requireNonNull(task.outputs().get(output));
        Storage.partsOf(location).stream()
            .filter(part -> storage.find(part).isPresent())
            .forEach(workspace::input);
        files.put(output, workspace.input(location));
      }
      Path labels = Objects.requireNonNull(files.get(LABELS));
      plan.host()
          .publish(
              target, labels, styleOf(labels), Optional.ofNullable(files.get(REGIONS)), progress);
      if (files.containsKey(CONFIDENCE)) {
        // The labels are ours from now on, also if the confidence fails.
        storage.writeText(recordOf(task), "");
        plan.host()
            .publish(
                target.forConfidence(),
                files.get(CONFIDENCE),
                Style.CONFIDENCE,
                Optional.empty(),
                progress);
      }
    }
  }

  /** Returns the style of the process that made the labels, or throws if they lie on no map. */
  private static Style styleOf(Path file) {
    try (Raster labels = RasterFiles.open(file)) {
      Publication.checkPlaced(labels.georeference());
      boolean named = !labels.bands().get(0).classNames().isEmpty();
      return StyleChooser.byPalette(labels.palette())
          .orElse(named ? Style.CLASSES : Style.NUMBERED);
    }
  }

  /** Returns the layer of each output that is published. */
  private Map<String, String> layers(SceneTask task) {
    String name = layerName(task);
    Map<String, String> layers = new LinkedHashMap<>();
    layers.put(LABELS, name);
    layers.put(REGIONS, name + Publisher.REGIONS_SUFFIX);
    layers.put(CONFIDENCE, name + Publisher.CONFIDENCE_SUFFIX);
    layers.keySet().retainAll(task.outputs().keySet());
    return layers;
  }

  private String layerName(SceneTask task) {
    return LayerPlan.layerName(plan.prefix(), task.name());
  }

  private String recordOf(SceneTask task) {
    String place = List.of(plan.host().address(), plan.workspace(), layerName(task)).toString();
    return task.receipt().location().replaceFirst("[^/]*$", "layer-" + Receipt.digest(place));
  }

  private String state(SceneTask task) {
    StringBuilder files = new StringBuilder(task.receipt().lines().get(0));
    for (String output : layers(task).keySet()) {
      storage
          .find(Objects.requireNonNull(task.outputs().get(output)))
          .ifPresent(file -> files.append(Sources.stateOf(file)));
    }
    return Receipt.digest(files.toString()) + "\n";
  }
}
