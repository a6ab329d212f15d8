package org.sarseg.core.method.anneal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sarseg.core.LabelMap;
import org.sarseg.core.Progress;
import org.sarseg.core.Scene;
import org.sarseg.core.Settings;
import org.sarseg.core.shared.evaluate.Agreement;
import org.sarseg.core.shared.grid.IntensityImage;
import org.sarseg.core.shared.simulate.Landscape;
import org.sarseg.core.shared.simulate.Simulation;
import org.sarseg.core.speckle.Speckle;

class ClearingsTest {
  private static final int SIDE = 128;

  @Test
  void fewRegionsBeatTheBestThresholdOnPixels() {
    Simulation woodland = Simulation.of(Landscape.WOODLAND, 256, 256, 1).withLooks(1);
    Scene scene = woodland.scene();

    LabelMap regions =
        RegionTilesTest.inTiles(
            new AnnealRegions(0.001, OptionalInt.empty(), RegionFeature.TEXTURE), scene);
    Clearings found = estimating(scene, regions);

    assertThat(regions.maxLabel()).isLessThan(12);
    assertThat(found.warnings()).isEmpty();
    assertThat(found.roughness().get(Clearings.CLEARING)).isCloseTo(1, within(0.1));
    assertThat(Agreement.of(found.labels(), woodland.truth()).accuracy())
        .isGreaterThan(bestOnPixels(scene, woodland.truth().toArray()) + 0.04);
  }

  @Test
  void findsASmallClearingWhereTheLooksAreThoseOfTheForest() {
    int[] truth =
        IntStream.range(0, SIDE * SIDE).map(i -> i % SIDE < 20 && i / SIDE < 20 ? 1 : 2).toArray();
    SplittableRandom random = new SplittableRandom(1);
    float[] means = new float[truth.length];
    for (int i = 0; i < means.length; i++) {
      means[i] = truth[i] == 1 ? 1 : (float) random.nextExponential();
    }

    Clearings found =
        estimating(Simulation.speckled(SIDE, SIDE, means, 4, 1), LabelMap.of(SIDE, SIDE, truth));

    assertThat(found.roughness().get(Clearings.FOREST)).isLessThan(1.1);
    assertThat(found.labels().toArray()).isEqualTo(truth);
  }

  @Test
  void oneCoverIsWarnedOfAndJudgedOnlyByKnownLooks() {
    Simulation grass = Simulation.of(Landscape.UNIFORM, SIDE, SIDE, 1);

    Clearings guessed = estimating(grass.scene(), grass.truth());
    Clearings known =
        Clearings.of(
            grass.scene(),
            grass.truth(),
            new Speckle(List.of(4.0), 0, 1),
            true,
            OptionalDouble.empty(),
            Progress.NONE);

    assertThat(guessed.labels().toArray()).containsOnly(Clearings.FOREST);
    assertThat(guessed.warnings()).singleElement().asString().contains("Give looks");
    assertThat(known.labels().toArray()).containsOnly(Clearings.CLEARING);
    assertThat(known.roughness().get(Clearings.CLEARING)).isCloseTo(1, within(0.03));
    assertThat(known.warnings()).singleElement().asString().contains("too coarse");
  }

  @Test
  void neitherATownNorASmoothSpeckDrawsTheThreshold() {
    double[] roughness = {0, 0.6, 1, 1.02, 1.6, 8};

    assertThat(Clearings.findThreshold(roughness, new long[] {0, 0, 30, 20, 800, 150}))
        .hasValueCloseTo(Math.sqrt(1.6), within(1e-9));
    assertThat(Clearings.findThreshold(roughness, new long[] {0, 1, 400, 200, 400, 0}))
        .hasValueCloseTo(Math.sqrt(1.6), within(1e-9));
    assertThat(Clearings.findThreshold(roughness, new long[] {0, 0, 500, 450, 0, 50})).isEmpty();
  }

  private static Clearings estimating(Scene scene, LabelMap regions) {
    Speckle speckle = Speckle.estimate(scene, Settings.AUTOMATIC);
    return Clearings.of(scene, regions, speckle, false, OptionalDouble.empty(), Progress.NONE);
  }

  /**
   * Returns the accuracy of the threshold on each pixel's texture that the truth shows to be best.
   */
  private static double bestOnPixels(Scene scene, int[] truth) {
    IntensityImage image = IntensityImage.read(scene, Progress.NONE);
    float[] texture = image.normalisedLog(image.bands()[0], FeatureImage.TEXTURE_WINDOW_SIDE);
    long[] order = new long[truth.length];
    Arrays.setAll(order, i -> (long) Float.floatToIntBits(texture[i]) << 2 | truth[i]);
    Arrays.sort(order);
    long right = IntStream.of(truth).filter(label -> label == Clearings.FOREST).count();
    long best = right;
    for (long pixel : order) {
      right += (pixel & 3) == Clearings.CLEARING ? 1 : -1;
      best = Math.max(best, right);
    }
    return best / (double) truth.length;
  }
}
