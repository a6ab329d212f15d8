package org.sarseg.batch;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.sarseg.batch.engine.Engine;
import org.sarseg.batch.engine.Outcome;
import org.sarseg.batch.engine.Storage;
import org.sarseg.batch.engine.Storage.Item;
import org.sarseg.batch.engine.WebStorage;
import org.sarseg.core.Progress;
import org.sarseg.core.SarsegException;
import org.sarseg.core.Secrets;
import org.sarseg.formats.Companions;
import org.sarseg.formats.raster.HeightFiles;
import org.sarseg.process.spec.KeepNoise;

/**
 * One run of a batch: finds the scenes, fits a shared model if asked, runs those not yet finished,
 * and publishes them if asked.
 */
public final class Batch {
  /**
   * What to run over, and where to.
   *
   * @param inputs files, folders or globs
   * @param out the output folder
   * @param pair whether to join loose files of one product's polarisations
   * @param saveModel where to write the shared model
   * @param force whether to redo what an earlier run finished, its model included
   * @param layers where to publish the results
   */
  public record Plan(
      BatchRequest request,
      List<String> inputs,
      String out,
      boolean pair,
      boolean sharedModel,
      Optional<String> saveModel,
      boolean force,
      Optional<LayerPlan> layers) {}

  /** Holds the receipts and the shared model, inside the output folder. Later releases read it. */
  private static final String STATE_FOLDER = ".sarseg-batch";

  private final Plan plan;
  private final Engine engine;
  private final Storage storage;
  private final BatchLog log;
  private final boolean readsRadar;
  private final SceneFinder finder;
  private final String out;
  private final Map<String, BatchScene> scenes = new TreeMap<>();
  private final Map<BatchScene, Sources> sources = new LinkedHashMap<>();
  private int endedScenes;
  private int doneScenes;

  public Batch(Plan plan, Engine engine, BatchConsole console) {
    this.plan = plan;
    this.engine = engine;
    log = new BatchLog(console);
    storage = new WebStorage(engine.storage());
    readsRadar = plan.request.process().inputs().contains(KeepNoise.INPUT);
    finder = new SceneFinder(storage, readsRadar);
    out = storage.absolute(plan.out).replaceFirst("/$", "");
  }

  /** Returns whether every scene is finished, and published if that was asked. */
  public boolean run() {
    // 1. Find the inputs, and check that the outputs can be written.
    List<Item> otherInputs =
        plan.request.inputFiles().values().stream().flatMap(this::findAll).toList();
    findScenes(otherInputs);
    if (scenes.isEmpty()) {
      return log.printSummary(0, 0);
    }
    prepareFolders();
    findSources(otherInputs);
    Optional<ScenePublisher> publisher =
        plan.layers.map(layers -> new ScenePublisher(layers, storage, log));

    // 2. Fit the shared model, if one is asked for.
    BatchRequest request = plan.sharedModel ? withSharedModel() : plan.request;

    // 3. Skip the scenes that an earlier run finished, and those that failed in the fit.
    Set<String> present = new HashSet<>();
    storage.list(out + "/").forEach(item -> present.add(out + "/" + item.name()));
    Map<String, SceneTask> tasks = new LinkedHashMap<>();
    List<SceneTask> skipped = new ArrayList<>();
    for (Map.Entry<String, String> named : names().entrySet()) {
      BatchScene scene = Objects.requireNonNull(scenes.get(named.getKey()));
      Sources read = Objects.requireNonNull(sources.get(scene));
      SceneTask task = task(request, scene, named.getValue(), read);
      if (!plan.force
          && task.outputs().values().stream().flatMap(Batch::withParts).allMatch(present::contains)
          && task.receipt().confirm(storage, request, read)) {
        skipped.add(task);
      } else if (!log.hasFailed(task.scene())) {
        tasks.put(task.scene(), task);
      }
    }

    // 4. Publish what is finished and not on the server.
    publisher.ifPresent(
        one -> {
          tasks.values().forEach(one::warnIfTaken);
          skipped.forEach(task -> one.publish(task, publishing(tasks.size())));
        });

    // 5. Run the others, and publish each as it ends.
    engine.<SceneTask.Result>run(
        List.copyOf(tasks.values()),
        log.progress(),
        outcome -> {
          logOutcome(outcome, tasks.size());
          SceneTask task = Objects.requireNonNull(tasks.get(outcome.scene()));
          if (outcome.result() != null) {
            publisher.ifPresent(one -> one.publish(task, publishing(tasks.size())));
          }
        });
    publisher.ifPresent(ScenePublisher::printSummary);
    return log.printSummary(doneScenes, skipped.size());
  }

  private Progress publishing(int taskCount) {
    double done = endedScenes / (double) Math.max(1, taskCount);
    return (stage, fraction) -> log.progress().report("Publishing", done);
  }

  /** Returns a further input, or the tiles that its pattern names. */
  private Stream<Item> findAll(String location) {
    List<Path> tiles =
        location.contains("://") ? List.of() : HeightFiles.matching(Path.of(location));
    return tiles.isEmpty()
        ? Stream.of(findOrThrow(location))
        : tiles.stream().map(tile -> findOrThrow(tile.toString()));
  }

  private Item findOrThrow(String location) {
    return storage
        .find(location)
        .orElseThrow(
            () -> new SarsegException("The file " + location + " does not exist. Check the path."));
  }

  private void findScenes(List<Item> otherInputs) {
    Map<String, Item> found = new TreeMap<>();
    for (String input : plan.inputs) {
      try {
        finder.find(input).forEach(scene -> found.put(scene.location(), scene));
      } catch (SarsegException e) {
        log.fail(input, String.valueOf(e.getMessage()));
      }
    }
    // The earlier date or the heights often lie in the folder of the scenes, and are none of them.
    for (Item other : otherInputs) {
      if (readsRadar && found.size() > 1) {
        found.remove(other.location());
      }
    }
    List<BatchScene> sorted =
        readsRadar
            ? LooseFiles.scenes(found.values(), plan.pair, log)
            : found.values().stream().map(BatchScene::of).toList();
    if (sorted.isEmpty() && !found.isEmpty()) {
      log.fail(
          plan.inputs.get(0), "It holds no radar. To map one of its files anyway, give it alone.");
    }
    sorted.forEach(scene -> scenes.put(scene.location(), scene));
    // The output folder may be among the inputs. Do not take an earlier run's outputs for scenes.
    for (String name : names().values()) {
      plan.request.outputs(out + "/" + name).values().forEach(scenes::remove);
    }
  }

  private void findSources(List<Item> otherInputs) {
    SourceFinder search = new SourceFinder(storage, this::isOutput);
    Sources shared = search.find(otherInputs);
    scenes.values().forEach(scene -> sources.put(scene, shared.and(search.find(scene.files()))));
  }

  private boolean isOutput(Item item) {
    return item.location().equals(out)
        || (item.location().equals(out + "/" + item.name())
            && plan.request.extensions().keySet().stream()
                .anyMatch(output -> item.name().contains("." + output + ".")));
  }

  /** Returns the name of each scene's outputs, by the scene's location. */
  private Map<String, String> names() {
    Map<String, String> byPath =
        SceneNames.of(scenes.values().stream().map(BatchScene::namedAfter).toList());
    if (byPath.size() < scenes.size()) {
      throw new SarsegException(
          "Two URLs differ only in their queries, so their outputs would have one name. Run them"
              + " into different folders.");
    }
    Map<String, String> names = new TreeMap<>();
    scenes.forEach(
        (location, scene) ->
            names.put(location, Objects.requireNonNull(byPath.get(scene.namedAfter()))));
    return names;
  }

  private void prepareFolders() {
    try {
      storage.createFolder(stateFile(""));
      storage.writeText(stateFile("version"), "1\n");
    } catch (UncheckedIOException | SarsegException e) {
      throw new SarsegException(
          "Cannot write to the folder "
              + out
              + ". Check its rights and free space, or name another.",
          e);
    }
    plan.saveModel.map(storage::absolute).ifPresent(this::checkModelFile);
  }

  private void checkModelFile(String file) {
    if (!file.matches("(?is).*\\.json") || storage.find(file).filter(Item::folder).isPresent()) {
      throw SarsegException.badInput(
          "saveModel", "saveModel is written as a JSON file. End the name in .json.");
    }
    String folder = file.substring(0, file.lastIndexOf('/') + 1);
    if (storage.find(folder).isEmpty()) {
      throw new SarsegException(
          "The folder " + folder + " for the model does not exist. Create it, or name another.");
    }
  }

  /** An earlier run's model is kept, so that scenes added later get the same classes. */
  private BatchRequest withSharedModel() {
    String modelFile = stateFile(SharedModel.fileName(plan.request));
    Optional<String> model = plan.force ? Optional.empty() : storage.readText(modelFile);
    if (model.isPresent()) {
      log.printInfo("Using the model of an earlier run into this folder; --force fits a new one");
    } else {
      model = SharedModel.fit(plan.request, sources, engine, log);
      model.ifPresent(text -> storage.writeText(modelFile, text));
    }
    model.ifPresent(text -> plan.saveModel.ifPresent(file -> storage.writeText(file, text)));
    return model.map(plan.request::withModel).orElse(plan.request);
  }

  private SceneTask task(BatchRequest request, BatchScene scene, String name, Sources read) {
    return new SceneTask(
        request,
        name,
        scene.locations(),
        read.locations(),
        request.outputs(out + "/" + name),
        Receipt.of(stateFile(name + ".done"), request, read));
  }

  /** A Shapefile is not there without its index and its table. */
  private static Stream<String> withParts(String output) {
    return output.endsWith(".shp")
        ? Stream.of(".shp", ".shx", ".dbf").map(part -> Companions.stem(output) + part)
        : Stream.of(output);
  }

  private String stateFile(String name) {
    return out + "/" + STATE_FOLDER + "/" + name;
  }

  private void logOutcome(Outcome<SceneTask.Result> outcome, int total) {
    SceneTask.Result result = outcome.result();
    String line = "[" + ++endedScenes + "/" + total + "] " + Secrets.redactUrl(outcome.scene());
    if (result == null) {
      log.fail(outcome.scene(), outcome.failure());
      log.printInfo(line + " failed");
    } else {
      doneScenes++;
      log.printInfo(String.format(Locale.ROOT, "%s done in %.1f s", line, result.seconds()));
      result.areas().forEach(area -> log.printInfo("  " + area));
      result.warnings().forEach(warning -> log.warn(outcome.scene(), warning));
    }
  }
}
