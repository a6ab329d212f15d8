package org.sarseg.core.method.anneal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sarseg.core.LabelMap;
import org.sarseg.core.Progress;
import org.sarseg.core.Scene;
import org.sarseg.core.Segmentation;
import org.sarseg.core.Settings;
import org.sarseg.core.Window;
import org.sarseg.core.shared.evaluate.Agreement;
import org.sarseg.core.shared.regions.Partition;
import org.sarseg.core.shared.simulate.Landscape;
import org.sarseg.core.shared.simulate.Simulation;

class AnnealRegionsTest {
  private static final Simulation FARMLAND = Simulation.of(Landscape.FARMLAND, 256, 256, 5);

  @Test
  void findsFieldsAndLeavesPureSpeckleInTheRatio() {
    LabelMap regions = regions(AnnealRegions.DEFAULT, FARMLAND.scene());

    assertThat(Agreement.of(regions, FARMLAND.truth()).purity()).isGreaterThan(0.985);
    assertThat(regions.maxLabel())
        .isLessThan(2 * Partition.of(FARMLAND.truth(), null, Progress.NONE).count());
    assertThat(Partition.of(regions, null, Progress.NONE).count()).isEqualTo(regions.maxLabel());
    float[] ratio =
        RegionMeans.of(FARMLAND.scene(), regions, Progress.NONE).ratio(0, regions.bounds());
    assertThat(
            IntStream.range(0, ratio.length)
                .mapToDouble(i -> Math.pow(ratio[i] - 1, 2))
                .average()
                .orElseThrow())
        .isCloseTo(1 / 4.0, withinPercentage(4));
  }

  @ParameterizedTest
  @CsvSource({"1, 0, 1", "4, 0, 1", "4, 0.4, 1", "4, 0.7, 2"})
  void uniformSpeckleIsOneRegion(int looks, double correlation, int bands) {
    Scene scene =
        Simulation.of(Landscape.UNIFORM, 200, 200, 2)
            .withLooks(looks)
            .withCorrelation(correlation)
            .withBands(bands)
            .scene();

    assertThat(regions(AnnealRegions.DEFAULT, scene).maxLabel()).isEqualTo(1);
  }

  @Test
  void keepsToMaxRegions() {
    assertThat(
            regions(
                    new AnnealRegions(0.001, OptionalInt.of(6), RegionFeature.INTENSITY),
                    FARMLAND.scene())
                .maxLabel())
        .isEqualTo(6);
  }

  @Test
  void warnsWhenNoDataForbidsMaxRegions() {
    Segmentation found =
        new AnnealRegions(0.001, OptionalInt.of(1), RegionFeature.INTENSITY)
            .segment(
                Scene.of(3, 1, new float[] {1, Float.NaN, 1}), Settings.AUTOMATIC, Progress.NONE);

    assertThat(found.labels().toArray()).containsExactly(1, 0, 2);
    assertThat(found.warnings()).singleElement().asString().contains("maxRegions");
  }

  @Test
  void meansRatioAndEdgesWorkedByHand() {
    float none = Float.NaN;
    LabelMap labels = LabelMap.of(3, 2, new int[] {1, 1, 2, 0, 2, 2});
    RegionMeans means =
        RegionMeans.of(Scene.of(3, 2, new float[] {1, 3, 4, none, 4, 16}), labels, Progress.NONE);

    assertThat(means.means(0, labels.bounds())).containsExactly(2, 2, 8, none, 8, 8);
    assertThat(means.ratio(0, new Window(1, 0, 2, 2))).containsExactly(1.5f, 0.5f, 0.5f, 2);
    assertThat(EdgeMap.read(labels, labels.bounds(), 9)).containsExactly(0, 1, 0, 9, 0, 0);
    assertThat(EdgeMap.read(labels, new Window(1, 0, 1, 1), 9)).containsExactly(1);
  }

  /** Every scene here is cut into four tiles or more. */
  private static LabelMap regions(AnnealRegions method, Scene scene) {
    return RegionTilesTest.inTiles(method, scene);
  }
}
