package org.sarseg.batch;

import java.io.File;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.sarseg.batch.engine.Engine;
import org.sarseg.batch.engine.Outcome;
import org.sarseg.batch.engine.Storage;
import org.sarseg.batch.engine.Task;
import org.sarseg.core.Progress;
import org.sarseg.core.Workers;
import org.sarseg.formats.raster.RasterFiles;
import org.sarseg.formats.raster.link.LinkResolver;
import org.sarseg.geo.raster.Raster;
import org.sarseg.process.area.StudyAreas;
import org.sarseg.process.measure.Measurement;
import org.sarseg.process.memory.MemoryGate;
import org.sarseg.process.memory.RunHeap;
import org.sarseg.process.spec.Arguments;
import org.sarseg.process.spec.ProcessSpec;

/** Runs tasks on this machine: small scenes side by side, and large ones in turn on all cores. */
public final class LocalEngine implements Engine {
  /**
   * Scenes up to this size run side by side, a thread each. Higher keeps the cores busy through
   * more of the serial steps, and holds more in memory at once.
   */
  private static final long MAX_SMALL_SCENE_PIXELS = 4_000_000;

  /** A larger file counts as a large scene without being opened. */
  private static final long MAX_SMALL_FILE_BYTES = 64 << 20;

  private final Storage storage = new LocalStorage();
  private final BatchRequest request;

  public LocalEngine(BatchRequest request) {
    this.request = request;
  }

  @Override
  public Storage storage() {
    return storage;
  }

  @Override
  public <T extends Serializable> void run(
      List<? extends Task<T>> tasks, Progress progress, Consumer<Outcome<T>> listener) {
    List<Task<T>> small = new ArrayList<>();
    List<Task<T>> large = new ArrayList<>();
    tasks.forEach(task -> (isSmall(task.scene()) ? small : large).add(task));
    // Too few small scenes would leave cores idle, so each gets all of them in turn.
    if (small.size() < Workers.count()) {
      large.addAll(0, small);
      small.clear();
    }
    AtomicInteger ended = new AtomicInteger();
    Consumer<Task<T>> runner =
        task -> {
          Outcome<T> outcome =
              attempt(
                  task,
                  (stage, done) -> progress.report(stage, (ended.get() + done) / tasks.size()));
          synchronized (this) {
            ended.incrementAndGet();
            listener.accept(outcome);
          }
        };
    Workers.forEach(small.size(), i -> runner.accept(small.get(i)));
    large.forEach(runner);
  }

  /**
   * Tells whether a scene is small, and the heap holds one like it for each thread. This only
   * chooses the faster way, since each run waits for its memory anyway.
   */
  private boolean isSmall(String location) {
    File file = new File(location);
    if (!file.isFile()
        || file.length() > MAX_SMALL_FILE_BYTES
        || location.matches("(?is).*\\.zip")) {
      return false;
    }
    try (Raster raster = RasterFiles.open(file.toPath(), LinkResolver.ANY_FILE)) {
      return raster.bounds().pixels() <= MAX_SMALL_SCENE_PIXELS
          && heapBytes(raster) <= MemoryGate.ownCapacity() / Workers.count();
    } catch (RuntimeException unreadable) {
      // It may be a document that names other files, of any size.
      return false;
    }
  }

  private long heapBytes(Raster scene) {
    ProcessSpec process = request.process();
    Map<String, Object> given = new HashMap<>(request.literals());
    given.keySet().removeAll(List.of(StudyAreas.AREA.name(), StudyAreas.AREA_NAME.name()));
    given.put(Measurement.COVERAGE.name(), scene);
    // A further raster is brought onto the scene's grid, so the scene can stand for it.
    request.inputFiles().keySet().stream()
        .filter(name -> process.input(name).takesRaster())
        .forEach(name -> given.put(name, scene));
    return RunHeap.of(process, Arguments.checkGiven(process, given), request.extensions().keySet())
        .estimate()
        .bytes(1);
  }

  private <T extends Serializable> Outcome<T> attempt(Task<T> task, Progress progress) {
    try {
      return task.attempt(storage, progress);
    } catch (OutOfMemoryError e) {
      return Outcome.failed(
          task.scene(), "Java ran out of memory. Give it more, as in JAVA_OPTS=-Xmx8g.");
    } catch (RuntimeException e) {
      return Outcome.failed(
          task.scene(), "An unexpected fault stopped the work (" + e + "). Run this scene alone.");
    }
  }

  @Override
  public void close() {}
}
