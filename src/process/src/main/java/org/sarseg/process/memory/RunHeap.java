package org.sarseg.process.memory;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.sarseg.core.Progress;
import org.sarseg.core.SarsegException;
import org.sarseg.core.Window;
import org.sarseg.core.Workers;
import org.sarseg.core.shared.math.MemoryBudget;
import org.sarseg.formats.raster.storage.BlockCache;
import org.sarseg.geo.raster.Raster;
import org.sarseg.process.area.StudyAreas;
import org.sarseg.process.geocoding.Dem;
import org.sarseg.process.geocoding.Geocoding;
import org.sarseg.process.measure.BandCount;
import org.sarseg.process.measure.Measurement;
import org.sarseg.process.model.SavedModel;
import org.sarseg.process.spec.Arguments;
import org.sarseg.process.spec.HeapNeed;
import org.sarseg.process.spec.HeapNeed.Part;
import org.sarseg.process.spec.ProcessSpec;
import org.sarseg.process.spec.Workload;

/**
 * The heap that one run will take: what its process states, for the ground that it maps, and what
 * reading its rasters adds.
 */
public final class RunHeap {
  /**
   * No run takes less than its estimated buffers over this, so one is refused only if even that
   * would not fit.
   */
  public static final int MAX_OVERESTIMATE = 4;

  /** Requests, reports, tables and the writers' buffers. */
  private static final long BYTES_PER_RUN = 6L << 20;

  /** The classes to allow for if none are asked for. Few scenes show more. */
  private static final int USUAL_CLASSES = 8;

  /** A correction keeps tiles of backscatter, heights and angles, up to a limit for each date. */
  private static final HeapNeed CORRECTION =
      HeapNeed.NONE
          .cache(load -> Math.min(176L << 20, 14 * load.scene().pixels()))
          .tiles(512, load -> 40);

  /** Every band of a raster is sampled and sorted, before any is left out. */
  private static final long SAMPLED_PIXELS = 150_000;

  private static final int BYTES_PER_SAMPLED_VALUE = 10;

  private final ProcessSpec process;
  private final Arguments arguments;
  private final Set<String> named;
  private final Window scene;
  private final Window held;
  private final HeapNeed need;
  private final boolean measuresRadar;

  private RunHeap(ProcessSpec process, Arguments arguments, Set<String> wanted) {
    this.process = process;
    this.arguments = arguments;
    named = new HashSet<>(wanted);
    named.addAll(arguments.names());
    measuresRadar = process.inputs().contains(Measurement.BAND);

    Optional<Raster> coverage = arguments.find(Measurement.COVERAGE);
    boolean hasDem = arguments.find(Dem.DEM).isPresent();
    boolean corrected = hasDem && coverage.filter(Geocoding::isProduct).isPresent();
    boolean earlierCorrected =
        hasDem && arguments.earlierScene().filter(Geocoding::isProduct).isPresent();
    need =
        process
            .heap()
            .plusIf(load -> corrected, CORRECTION)
            .plusIf(load -> earlierCorrected, CORRECTION);

    if (coverage.isEmpty() || process.heap() == HeapNeed.NONE) {
      scene = Window.of(0, 0);
      held = scene;
    } else if (corrected) {
      scene = Geocoding.plannedWindow(arguments);
      held = scene;
    } else {
      scene = coverage.get().bounds();
      held = named.contains(StudyAreas.AREA.name()) ? StudyAreas.of(arguments).context() : scene;
    }
  }

  /**
   * Sizes up a run. No pixel is read.
   *
   * @param arguments those of the inputs that the host has at hand
   * @param wanted the names of the outputs to compute
   * @throws SarsegException as the run would, if the areas miss the scene
   */
  public static RunHeap of(ProcessSpec process, Arguments arguments, Set<String> wanted) {
    return new RunHeap(process, arguments, wanted);
  }

  /** Returns an estimate that is enough, whichever of the bands turn out to be radar. */
  public HeapEstimate estimate() {
    return estimate(workload(mostBands()));
  }

  /** Returns the size of the scene in words, such as "4,800 x 4,800 pixels in 2 bands". */
  public String size() {
    return size(workload(mostBands()));
  }

  /** Tells whether the process holds the whole scene in memory, and not only tiles. */
  public boolean holdsScene() {
    return need.bytes(Part.WHOLE_SCENE, workload(BandCount.ONE), 1) > 0;
  }

  /**
   * Refuses a run that cannot fit in this JVM's heap, even if only one band is radar. No pixel is
   * read.
   */
  public void checkCouldFit() {
    if (!couldFit(workload(BandCount.ONE))) {
      throw refusal(workload(mostBands()));
    }
  }

  /**
   * Refuses a run that cannot fit in this JVM's heap. Where that depends on which bands are radar,
   * it measures the raster, as the run would do first.
   */
  public void checkFits(Progress progress) {
    checkCouldFit();
    if (measuresRadar && !couldFit(workload(mostBands()))) {
      Measurement measured = Measurement.ofCoverage(Geocoding.of(arguments).arguments(), progress);
      Workload load = workload(BandCount.of(measured.scene()));
      if (!couldFit(load)) {
        throw refusal(load);
      }
    }
  }

  /**
   * Returns the refusal for a run that was tried because it might have fitted, and did not. It is
   * empty if the estimate does not explain that.
   */
  public Optional<SarsegException> explainOutOfMemory() {
    return estimate().heapMegabytes(1) > (Runtime.getRuntime().maxMemory() >> 20)
        ? Optional.of(refusal(workload(mostBands())))
        : Optional.empty();
  }

  private boolean couldFit(Workload load) {
    long wholeScene = need.bytes(Part.WHOLE_SCENE, load, 1);
    long buffers = need.bytes(Part.BUFFERS, load, 1);
    return (wholeScene == 0 || MemoryBudget.fits(held.pixels(), (double) wholeScene))
        && buffers / MAX_OVERESTIMATE <= Runtime.getRuntime().maxMemory();
  }

  private SarsegException refusal(Workload load) {
    if (holdsScene() && held.pixels() > MemoryBudget.MAX_PIXELS) {
      return new SarsegException(
          String.format(
              Locale.ROOT,
              "%s holds the whole scene in memory, and %s are too many for any heap. Use Segment,"
                  + " which works tile by tile, or clip the scene.",
              process.name(),
              size(load)));
    }
    return new SarsegException(
        String.format(
            Locale.ROOT,
            "%s needs more memory for %s than the %,d MB that Java has. Give it -Xmx%dm in"
                + " JAVA_OPTS, or %s.",
            process.name(),
            size(load),
            Runtime.getRuntime().maxMemory() >> 20,
            estimate(load).heapMegabytes(Workers.count()),
            remedy()));
  }

  /** Returns what the user can change in the request so that it takes less. */
  public String remedy() {
    if (holdsScene()) {
      return "use Segment, which works tile by tile, or clip the scene";
    }
    return mostBands().bands() > 2 ? "choose fewer bands with band" : "clip the scene";
  }

  private HeapEstimate estimate(Workload load) {
    List<Raster> rasters = process.heap() == HeapNeed.NONE ? List.of() : arguments.rasters();
    long sampled = measuresRadar ? rasters.stream().mapToLong(RunHeap::sampledBytes).sum() : 0;
    // Readers decode a larger block into a file.
    long block =
        Math.min(
            BlockCache.MAX_BYTES / 8,
            rasters.stream().mapToLong(RunHeap::blockBytes).max().orElse(0));
    return new HeapEstimate(
        threads ->
            BYTES_PER_RUN
                + sampled
                + threads * block
                + need.bytes(Part.WHOLE_SCENE, load, threads)
                + need.bytes(Part.BUFFERS, load, threads)
                + need.bytes(Part.CACHES, load, threads),
        need.bytes(Part.RESULT, load, 1));
  }

  private static long sampledBytes(Raster raster) {
    return Math.min(SAMPLED_PIXELS, raster.bounds().pixels())
        * raster.bands().size()
        * BYTES_PER_SAMPLED_VALUE;
  }

  /** Returns the size of a decoded tile or strip of a raster's file, with all its bands. */
  public static long blockBytes(Raster raster) {
    return raster.block().pixels()
        * raster.bands().stream().mapToLong(band -> band.type().bytes()).sum();
  }

  private BandCount mostBands() {
    return arguments
        .find(Measurement.COVERAGE)
        .map(
            raster ->
                measuresRadar
                    ? BandCount.atMost(raster, arguments)
                    : new BandCount(raster.bands().size(), 0))
        .orElse(BandCount.ONE);
  }

  private Workload workload(BandCount count) {
    int classes =
        process.inputs().stream()
            .filter(input -> input.name().equals("classes"))
            .flatMap(input -> arguments.find(input).stream())
            .mapToInt(Integer.class::cast)
            .findFirst()
            .orElseGet(this::classesOfModel);
    return new Workload(scene, held, count.bands(), count.offDiagonal(), classes, named);
  }

  private int classesOfModel() {
    return arguments
        .find(SavedModel.INPUT)
        .map(model -> SavedModel.classCount(model, process.id()).orElse(USUAL_CLASSES))
        .orElse(USUAL_CLASSES);
  }

  private String size(Workload load) {
    Window window = holdsScene() ? held : scene;
    return String.format(
        Locale.ROOT,
        "%,d x %,d pixels in %d %s",
        window.width(),
        window.height(),
        load.values(),
        load.values() == 1 ? "band" : "bands");
  }
}
