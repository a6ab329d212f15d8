package org.sarseg.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sarseg.testing.Folders;

class WaterDataTest {
  @TempDir Path out;

  private double pooledIou(String... chips) {
    long both = 0;
    long either = 0;
    for (String chip : chips) {
      int[] labels = water(chip);
      int[] truth = Sarseg.labels(Folders.data("real/water/" + chip + ".truth.tif")).toArray();
      both += IntStream.range(0, truth.length).filter(i -> truth[i] == 1 && labels[i] == 1).count();
      either +=
          IntStream.range(0, truth.length)
              .filter(i -> truth[i] == 1 || (truth[i] > 0 && labels[i] == 1))
              .count();
    }
    return 100.0 * both / either;
  }

  private int[] water(String chip) {
    Sarseg.succeed(
        "water",
        Folders.data("real/water/" + chip + ".tif"),
        "--labels",
        out.resolve("l.tif"),
        "--report",
        out.resolve("r.json"));
    return Sarseg.labels(out.resolve("l.tif")).toArray();
  }

  @Test
  void sentinel1() {
    assertThat(
            pooledIou(
                "bolivia-312675",
                "c2sms-awc00",
                "c2sms-pxs10",
                "ghana-53713",
                "india-900498",
                "nigeria-812045",
                "somalia-699062",
                "sri-lanka-534068",
                "usa-905409"))
        .isGreaterThanOrEqualTo(88.5);
  }

  @Test
  void uncalibratedKompsat5() {
    assertThat(pooledIou("kompsat5-wtr00001", "kompsat5-wtr00004", "kompsat5-wtr00006"))
        .isGreaterThanOrEqualTo(85);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ghana-53713", "c2sms-awc00"})
  void aDryChipIsCalledDry(String chip) {
    int[] labels = water(chip);
    assertThat(IntStream.of(labels).filter(label -> label == 1).count())
        .isLessThan(IntStream.of(labels).filter(label -> label > 0).count() / 100);
    assertThat(Sarseg.json(out.resolve("r.json")).get("warnings").toString()).contains("dry");
  }
}
