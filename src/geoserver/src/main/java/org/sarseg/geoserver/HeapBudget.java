package org.sarseg.geoserver;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.logging.Logger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sarseg.core.Progress;
import org.sarseg.formats.raster.storage.BlockCache;
import org.sarseg.geo.raster.Raster;
import org.sarseg.process.geocoding.Geocoding;
import org.sarseg.process.memory.HeapEstimate;
import org.sarseg.process.memory.MemoryGate;
import org.sarseg.process.memory.RunHeap;
import org.sarseg.process.spec.Arguments;
import org.sarseg.process.spec.Output;
import org.sarseg.process.spec.ProcessSpec;

/** The part of GeoServer's heap that all runs share. GeoServer itself limits only their number. */
final class HeapBudget {
  private static final Logger LOG = Logger.getLogger(HeapBudget.class.getName());

  private static final String PROPERTY = "sarseg.maxMemory";
  private static final String VARIABLE = "SARSEG_MAX_MEMORY";

  /** GeoServer's cache of image tiles may take half the heap, and its services need the rest. */
  private static final double DEFAULT_HEAP_SHARE = 0.3;

  private static final Pattern SIZE = Pattern.compile("(\\d+(?:\\.\\d+)?) *(%|[mg]b?|)");

  /**
   * A raster or polygons are kept on the heap for GeoServer up to this size, and so much a pixel.
   */
  private static final long MAX_OUTPUT_BYTES = 16L << 20;

  private static final int OUTPUT_BYTES_PER_PIXEL = 8;

  /** GeoTools holds a block of a file as it was decoded, and again as an image. */
  private static final int COPIES_OF_A_BLOCK = 2;

  /** A thread's window of a coverage passes through doubles. */
  private static final long READING_BYTES_PER_THREAD = 6L << 20;

  private final MemoryGate gate;

  /** Takes the administrator's setting. */
  HeapBudget() {
    this(
        bytes(
            Optional.ofNullable(System.getProperty(PROPERTY, System.getenv(VARIABLE))),
            Runtime.getRuntime().maxMemory()));
  }

  HeapBudget(long bytes) {
    gate = MemoryGate.withBudget(bytes, PROPERTY);
  }

  /** Reads a setting such as 800, 800m, 2g or 40%. A wrong one must not stop GeoServer. */
  static long bytes(Optional<String> setting, long heap) {
    long byDefault = (long) (heap * DEFAULT_HEAP_SHARE);
    if (setting.isEmpty() || setting.get().isBlank()) {
      return byDefault;
    }
    Matcher size = SIZE.matcher(setting.get().strip().toLowerCase(Locale.ROOT));
    if (size.matches()) {
      String unit = size.group(2);
      double bytes =
          Double.parseDouble(size.group(1))
              * (unit.equals("%") ? heap / 100.0 : unit.startsWith("g") ? 1 << 30 : 1 << 20);
      if (bytes > 0 && bytes <= heap) {
        return (long) bytes;
      }
    }
    LOG.warning(
        String.format(
            Locale.ROOT,
            "%s is %s, which is no size within the heap of %d MB, so sarseg takes %d MB. Give one"
                + " such as 800m, 2g or 40%%.",
            PROPERTY,
            setting.get(),
            heap >> 20,
            byDefault >> 20));
    return byDefault;
  }

  /**
   * Waits for room, and does the work. Its outputs count for as long as GeoServer holds them.
   *
   * @throws org.sarseg.core.SarsegException if the run needs more than the budget
   */
  Map<String, Object> run(
      ProcessSpec process,
      Arguments arguments,
      Set<String> wanted,
      Progress progress,
      Supplier<Map<String, Object>> work) {
    RunHeap heap = RunHeap.of(process, arguments, wanted);
    long block =
        COPIES_OF_A_BLOCK
            * arguments.rasters().stream().mapToLong(RunHeap::blockBytes).max().orElse(0);
    long outputBytes = outputBytes(process, arguments, wanted);
    HeapEstimate own = heap.estimate();
    long cache =
        arguments.rasters().stream().anyMatch(Geocoding::isProduct) ? BlockCache.MAX_BYTES / 2 : 0;
    HeapEstimate estimate =
        own.plus(
            new HeapEstimate(
                threads -> outputBytes + cache + threads * (block + READING_BYTES_PER_THREAD), 0));
    String remedy = heap.remedy();
    gate.checkBudget(
        estimate.working().applyAsLong(1),
        "For " + heap.size() + ", " + process.name() + " needs",
        block > own.working().applyAsLong(1)
            ? "The strips or tiles of the file are too large: rewrite it with gdal_translate -co TILED=YES"
            : Character.toUpperCase(remedy.charAt(0)) + remedy.substring(1));
    try (MemoryGate.Lease lease =
        gate.enter(estimate, () -> progress.report("Waiting for memory", 0))) {
      Map<String, Object> outputs = work.get();
      lease.keepWhileInUse(outputs.values(), outputBytes);
      return outputs;
    }
  }

  private static long outputBytes(ProcessSpec process, Arguments arguments, Set<String> wanted) {
    long pixels =
        arguments.rasters().stream().limit(1).mapToLong(HeapBudget::pixels).findFirst().orElse(0);
    return process.outputs().stream()
            .filter(output -> wanted.contains(output.name()))
            .map(Output::kind)
            .filter(kind -> kind == Output.Kind.RASTER || kind == Output.Kind.REGIONS)
            .count()
        * Math.min(MAX_OUTPUT_BYTES, pixels * OUTPUT_BYTES_PER_PIXEL);
  }

  private static long pixels(Raster raster) {
    return raster.bounds().pixels();
  }
}
