package org.sarseg.cli.memory;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sarseg.cli.memory.HeapCase.Variant;
import org.sarseg.core.Window;
import org.sarseg.formats.raster.RasterFiles;
import org.sarseg.formats.raster.link.LinkResolver;
import org.sarseg.geo.raster.Raster;
import org.sarseg.process.catalogue.Catalogue;
import org.sarseg.process.files.FileRun;
import org.sarseg.process.files.InputFiles;
import org.sarseg.process.memory.HeapEstimate;
import org.sarseg.process.memory.RunHeap;
import org.sarseg.process.spec.Arguments;
import org.sarseg.process.spec.HeapNeed;
import org.sarseg.process.spec.ProcessSpec;
import org.sarseg.process.spec.Workload;
import org.sarseg.testing.Program;

/**
 * Holds every process's estimate to its measured peak, in a JVM whose heap is the one that a
 * refusal would name. {@code -Dsarseg.heap=REGEX} picks cases, such as "graph-cut" or "BANDS".
 */
class HeapEstimateTest {
  private static final double MEGABYTE = 1 << 20;

  /** What libraries load on first use, such as the EPSG database, once for all runs. */
  private static final long LIBRARY_BYTES = 8 << 20;

  /** The part of an estimate that a small run need not use. */
  private static final long SPARE_BYTES = 24 << 20;

  /** Labels that are mostly noise take more than any estimate, and the run asks for that. */
  private static final long NOISE_BYTES = 128 << 20;

  @TempDir static Path folder;

  static List<ProcessSpec> processes() {
    return Catalogue.processes();
  }

  static Stream<HeapCase> cases() {
    String chosen = ".*(" + System.getProperty("sarseg.heap", "") + ").*";
    return processes().stream()
        .flatMap(process -> HeapCase.of(process).stream())
        .filter(one -> one.toString().matches(chosen));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("processes")
  void everyProcessStatesItsNeedAndIsMeasured(ProcessSpec process) {
    assertThat(HeapCase.of(process)).as(process.id()).isNotEmpty();
    assertThat(process.heap()).as(process.id()).isNotSameAs(HeapNeed.NONE);
    if (process.inputs().stream().anyMatch(input -> input.name().equals("looks"))) {
      assertThat(stated(process, 16)).as(process.id()).isGreaterThan(1.5 * stated(process, 1));
    }
  }

  @Test
  void aChipFitsItsEstimate() throws IOException {
    check(HeapCase.of("segment", "CHIP"));
  }

  @Tag("on-demand")
  @ParameterizedTest(name = "{0}")
  @MethodSource("cases")
  void theEstimateIsEnoughAndNotFarMore(HeapCase one) throws IOException {
    check(one);
  }

  private static double stated(ProcessSpec process, int bands) {
    Window scene = Window.of(1000, 1000);
    Workload load = new Workload(scene, scene, bands, 0, 8, Set.of());
    return Stream.of(HeapNeed.Part.values())
        .mapToDouble(part -> (double) process.heap().bytes(part, load, 2))
        .sum();
  }

  private static void check(HeapCase one) throws IOException {
    int threads = one.variant().threads;
    HeapEstimate estimate = estimate(one.run(folder));
    long heap =
        estimate
            .plus(HeapEstimate.of(one.variant() == Variant.NOISY ? NOISE_BYTES : 0))
            .heapMegabytes(threads);
    String[] said =
        Program.output(
                ProcessHandle.current().info().command().orElseThrow(),
                "-Xmx" + heap + "m",
                "-Xms" + heap + "m",
                // It divides the heap as the launcher's collector does, and is cheaper to ask.
                "-XX:+UseSerialGC",
                "-XX:MarkSweepAlwaysCompactCount=1",
                "-XX:ActiveProcessorCount=" + threads,
                "-Djava.awt.headless=true",
                "-cp",
                System.getProperty("java.class.path"),
                HeapProbe.class.getName(),
                folder,
                one.process().command(),
                one.variant())
            .strip()
            .split(" ", -1);
    long peak = Long.parseLong(said[0]);
    long granted = Long.parseLong(said[1]);
    System.out.printf(
        Locale.ROOT,
        "%-28s estimate %4.0f MB, granted %4.0f MB, peak %4.0f MB%n",
        one,
        (double) estimate.bytes(threads) / MEGABYTE,
        (double) granted / MEGABYTE,
        (double) peak / MEGABYTE);

    assertThat(Integer.parseInt(said[2])).as("threads of %s", one).isEqualTo(threads);
    assertThat(peak).as("peak of %s", one).isLessThan(granted + LIBRARY_BYTES);
    assertThat(granted)
        .as("estimate of %s", one)
        .isLessThan(RunHeap.MAX_OVERESTIMATE * peak + SPARE_BYTES);
  }

  private static HeapEstimate estimate(FileRun run) {
    ProcessSpec process = run.process();
    Map<String, Object> given = new HashMap<>(run.literals());
    given.put("coverage", RasterFiles.open(run.coverage().get(0)));
    run.inputFiles()
        .forEach(
            (name, file) ->
                given.put(name, InputFiles.open(process.input(name), file, LinkResolver.ANY_FILE)));
    Arguments arguments = Arguments.check(process, given);
    HeapEstimate estimate = RunHeap.of(process, arguments, run.outputFiles().keySet()).estimate();
    arguments.rasters().forEach(Raster::close);
    return estimate;
  }
}
