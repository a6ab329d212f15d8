package org.sarseg.cli.memory;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.sarseg.core.Workers;
import org.sarseg.formats.raster.RasterFiles;
import org.sarseg.formats.raster.storage.BlockCache;
import org.sarseg.geo.raster.Raster;
import org.sarseg.geo.vector.Regions;
import org.sarseg.process.files.FileRun;
import org.sarseg.process.memory.MemoryGate;
import org.sarseg.process.spec.Execution;
import org.sarseg.process.spec.ProcessSpec;
import org.sarseg.process.spec.Publisher;
import org.sarseg.process.style.Style;

/**
 * Runs one case in a JVM of its own. It prints the most bytes that survived a collection, without
 * the shared cache of blocks, then the bytes that the run was granted, and its threads.
 */
public final class HeapProbe {
  private static final long MIN_PAUSE_NANOS = 30_000_000;

  /** The run gets this many times as long as a collection took, before the next. */
  private static final int PAUSES_PER_COLLECTION = 4;

  private static final AtomicLong PEAK = new AtomicLong();

  private HeapProbe() {}

  public static void main(String[] arguments) throws IOException {
    Path folder = Path.of(arguments[0]);
    FileRun run = HeapCase.of(arguments[1], arguments[2]).run(folder);
    long base = liveBytes();
    Thread sampler = new Thread(HeapProbe::sample);
    sampler.setDaemon(true);
    sampler.start();

    AtomicLong granted = new AtomicLong();
    AtomicLong threads = new AtomicLong();
    new FileRun(
            publishingTo(folder.resolve("out/layer.tif"), run.process()),
            run.coverage(),
            run.literals(),
            run.inputFiles(),
            run.outputFiles(),
            run.preview())
        .run(
            (stage, fraction) -> {
              if (Workers.allowance() instanceof MemoryGate.Lease lease) {
                granted.set(lease.bytes());
                threads.set(lease.threads());
              }
            });
    System.out.println((PEAK.get() - base) + " " + granted + " " + threads);
  }

  private static void sample() {
    while (true) {
      long start = System.nanoTime();
      PEAK.accumulateAndGet(liveBytes(), Math::max);
      LockSupport.parkNanos(
          Math.max(MIN_PAUSE_NANOS, PAUSES_PER_COLLECTION * (System.nanoTime() - start)));
    }
  }

  private static long liveBytes() {
    long cachedBefore = BlockCache.bytes();
    System.gc();
    long live = 0;
    for (MemoryPoolMXBean pool : ManagementFactory.getMemoryPoolMXBeans()) {
      live += pool.getType() == MemoryType.HEAP ? pool.getCollectionUsage().getUsed() : 0;
    }
    return live - Math.max(cachedBefore, BlockCache.bytes());
  }

  /** Returns the process with a host that writes a layer's raster, as both real ones do. */
  private static ProcessSpec publishingTo(Path file, ProcessSpec process) {
    Publisher publisher =
        new Publisher() {
          @Override
          public void check(Target target) {}

          @Override
          public List<String> publish(
              Target target,
              Raster raster,
              Style style,
              Optional<Regions> regions,
              Optional<Raster> confidence) {
            RasterFiles.write(raster, file);
            return List.of(target.name());
          }
        };
    return new ProcessSpec(
        process.name(),
        process.title(),
        process.description(),
        process.group(),
        process.inputs(),
        process.outputs(),
        process.heap(),
        (arguments, execution) ->
            process
                .body()
                .run(
                    arguments, new Execution(execution.wanted(), execution.progress(), publisher)));
  }
}
