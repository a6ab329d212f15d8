package org.sarseg.geoserver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.sarseg.core.Progress;
import org.sarseg.core.Workers;
import org.sarseg.geo.Georeference;
import org.sarseg.geo.raster.Band;
import org.sarseg.geo.raster.ComputedRaster;
import org.sarseg.geo.raster.Raster;
import org.sarseg.geo.raster.SampleType;
import org.sarseg.process.catalogue.Catalogue;
import org.sarseg.process.spec.Arguments;
import org.sarseg.process.spec.ProcessSpec;

class HeapBudgetTest {
  private static final long HEAP = 2000L << 20;

  private final HeapBudget budget = new HeapBudget(HeapBudget.bytes(Optional.empty(), HEAP));

  @Test
  void readsTheSettingAndSurvivesAWrongOne() {
    assertThat(
            List.of("800", "800m", " 1.5G", "40%", "", "lots", "0", "3g").stream()
                .map(text -> HeapBudget.bytes(Optional.of(text), HEAP) >> 20))
        .containsExactly(800L, 800L, 1536L, 800L, 600L, 600L, 600L, 600L);
  }

  @Test
  void refusesWhatWouldTakeTheHeapOfOtherServices() {
    assertThat(threads("targets", 3000, 3000, 2)).isPositive();
    assertThatThrownBy(() -> threads("targets", 4800, 4800, 1))
        .hasMessageContainingAll("4,800 x 4,800", "600 MB", "Segment", "sarseg.maxMemory");
  }

  @Test
  void byDefaultAdmitsAWholeSceneOfTwoBands() {
    for (String command : List.of("segment", "water", "flood", "change", "despeckle")) {
      assertThat(threads(command, 26_000, 16_700, 2)).as(command).isPositive();
    }
  }

  private int threads(String command, int width, int height, int bands) {
    ProcessSpec process = Catalogue.find(command).orElseThrow();
    Raster scene =
        new ComputedRaster(
            width,
            height,
            Collections.nCopies(bands, Band.of(SampleType.FLOAT32)),
            Georeference.NONE,
            (band, window) -> new float[0]);
    Map<String, Object> given = new HashMap<>(Map.of("coverage", scene));
    if (process.inputs().stream().anyMatch(input -> input.name().equals("before"))) {
      given.put("before", scene);
    }
    Map<String, Object> outputs =
        budget.run(
            process,
            Arguments.check(process, given),
            Set.of("labels", "regions", "confidence", "image"),
            Progress.NONE,
            () -> Map.of("threads", Workers.count()));
    return (Integer) outputs.getOrDefault("threads", 0);
  }
}
