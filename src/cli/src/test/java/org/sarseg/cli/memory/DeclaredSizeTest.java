package org.sarseg.cli.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sarseg.cli.Main;
import org.sarseg.cli.Sarseg;
import org.sarseg.core.Window;
import org.sarseg.formats.raster.RasterFiles;
import org.sarseg.geo.Georeference;
import org.sarseg.geo.raster.Band;
import org.sarseg.geo.raster.ComputedRaster;
import org.sarseg.geo.raster.Raster;
import org.sarseg.geo.raster.SampleType;
import org.sarseg.process.catalogue.Catalogue;
import org.sarseg.process.memory.HeapEstimate;
import org.sarseg.process.memory.MemoryGate;
import org.sarseg.process.memory.RunHeap;
import org.sarseg.process.spec.Arguments;
import org.sarseg.process.spec.Execution;
import org.sarseg.process.spec.ProcessSpec;
import org.sarseg.testing.Program;

/** Small files that declare a lot are refused before they are read, or run in flat memory. */
class DeclaredSizeTest {
  private static final Band BYTES = Band.of(SampleType.UINT8);

  @TempDir Path folder;

  @Test
  void everyProcessIsRefusedUnreadOrNeedsLittleForEachPixel() {
    for (Window size :
        List.of(Window.of(44_000, 44_000), Window.of(500_000, 4000), Window.of(4000, 500_000))) {
      Raster unreadable =
          new ComputedRaster(
              size.width(),
              size.height(),
              List.of(BYTES),
              Georeference.NONE,
              (band, window) -> {
                throw new AssertionError("A pixel was read");
              });
      for (ProcessSpec process : Catalogue.processes()) {
        RunHeap heap = heap(process, unreadable);
        if (heap.holdsScene()) {
          assertThatThrownBy(heap::checkCouldFit).hasMessageContaining("Use Segment");
        } else {
          assertThat(heap.estimate().bytes(2)).as(process.id()).isLessThan(size.pixels());
        }
      }
    }
  }

  @Test
  void theCommandNamesTheHeapThatWouldDo() throws IOException {
    Path scene =
        Files.writeString(
            folder.resolve("large.vrt"),
            "<VRTDataset rasterXSize='32000' rasterYSize='32000'><VRTRasterBand dataType='Byte' band='1'>"
                + "<SimpleSource><SourceFilename relativeToVRT='1'>dot.tif</SourceFilename>"
                + "</SimpleSource></VRTRasterBand></VRTDataset>");
    RasterFiles.write(
        ComputedRaster.of(1, 1, Georeference.NONE, new float[] {1}), folder.resolve("dot.tif"));

    assertThat(Sarseg.run("targets", scene, "--labels", folder.resolve("x.tif")).err())
        .containsPattern("32,000 x 32,000 pixels in 1 band .* -Xmx\\d{5,6}m");
  }

  @Test
  void sixteenBandsDoNotFitTwiceWhereTwoWould() {
    ProcessSpec segment = Catalogue.find("segment").orElseThrow();
    long capacity = (long) (0.7 * (256 << 20));

    assertThat(2 * heap(segment, blank(16)).estimate().bytes(1)).isGreaterThan(capacity);
    assertThat(2 * heap(segment, blank(2)).estimate().bytes(1)).isLessThan(capacity);
  }

  @Test
  void labelsOfTooMuchDetailAreRefusedFromASample() {
    AtomicLong read = new AtomicLong();
    Raster stripes =
        new ComputedRaster(
            44_000,
            44_000,
            List.of(BYTES),
            Georeference.NONE,
            (band, window) -> {
              read.addAndGet(window.pixels());
              float[] values = new float[window.size()];
              for (int i = 0; i < values.length; i++) {
                values[i] = 1 + (window.x() + i % window.width()) % 2;
              }
              return values;
            });
    MemoryGate.Lease lease =
        MemoryGate.withBudget(500 << 20, "budget").enter(HeapEstimate.of(0), () -> {});
    try (lease) {
      for (String command : List.of("vectorize", "evaluate")) {
        ProcessSpec process = Catalogue.find(command).orElseThrow();
        Map<String, Object> given = new HashMap<>();
        process.inputs().stream()
            .filter(input -> input.takesRaster())
            .forEach(input -> given.put(input.name(), stripes));
        assertThatThrownBy(() -> process.run(given, Execution.of()))
            .hasMessageContaining("regions");
      }
    }
    assertThat(read.get()).isLessThan(1_000_000);
  }

  @Test
  void aVeryWideRasterIsWrittenWithEachTileInItsPlace() {
    Path file = folder.resolve("wide.tif");
    RasterFiles.write(
        new ComputedRaster(
            33_000,
            600,
            List.of(BYTES),
            Georeference.NONE,
            (band, window) -> {
              float[] values = new float[window.size()];
              Arrays.fill(values, 1 + window.x() / 512 + 100 * (window.y() / 512));
              return values;
            }),
        file);
    try (Raster written = RasterFiles.open(file)) {
      assertThat(written.read(0, new Window(32_767, 511, 2, 2))).containsExactly(64, 65, 164, 165);
    }
  }

  @Tag("on-demand")
  @Test
  void aVeryWideSceneIsSimulatedAndMappedInASmallHeap() {
    Path scene = folder.resolve("wide.tif");
    inSmallHeap("simulate", scene, "--size", "70000x600", "--landscape", "flood");
    inSmallHeap("water", scene, "--labels", folder.resolve("labels.tif"));
  }

  private static void inSmallHeap(Object... arguments) {
    List<Object> command =
        new ArrayList<>(
            List.of(
                ProcessHandle.current().info().command().orElseThrow(),
                "-Xmx160m",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
    command.addAll(List.of(arguments));
    Program.output(command.toArray());
  }

  private static Raster blank(int bands) {
    return new ComputedRaster(
        1000,
        1000,
        Collections.nCopies(bands, BYTES),
        Georeference.NONE,
        (band, window) -> new float[window.size()]);
  }

  private static RunHeap heap(ProcessSpec process, Raster scene) {
    return RunHeap.of(process, Arguments.checkGiven(process, Map.of("coverage", scene)), Set.of());
  }
}
