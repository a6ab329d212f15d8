package org.sarseg.core.method.texture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sarseg.core.LabelMap;
import org.sarseg.core.Progress;
import org.sarseg.core.Settings;
import org.sarseg.core.shared.cluster.WeightedPoints;
import org.sarseg.core.shared.evaluate.Agreement;
import org.sarseg.core.shared.simulate.Landscape;
import org.sarseg.core.shared.simulate.Simulation;

class TextureClusteringTest {
  @Test
  void twoRelatedPointsMeetAndAnUnrelatedOneStays() {
    // At the paper's sigma and xi, a relationship ends at a distance of 0.607.
    List<ModeCluster> clusters =
        BlurringMeanShift.cluster(
            new double[][] {{0}, {0.6}, {1.21}}, new double[] {1, 1, 1}, 0.2, Progress.NONE);
    assertThat(clusters)
        .extracting(ModeCluster::members)
        .containsExactly(List.of(0, 1), List.of(2));
    assertThat(clusters.get(0).centre()[0]).isCloseTo(0.3, within(1e-9));
  }

  @Test
  void representativesAgreeWithThePrintedAlgorithm() {
    double[][] points = blobs(3, 450, 0.06);
    WeightedPoints few = represent(points, 40);
    List<ModeCluster> clusters =
        BlurringMeanShift.cluster(few.points(), few.weights(), 0.1, Progress.NONE);
    double[][] exact = printedAlgorithm(points, 0.1);
    assertThat(clusters).hasSize(3);
    for (int i = 0; i < points.length; i++) {
      int representative = few.indexOf(points[i]);
      ModeCluster own =
          clusters.stream()
              .filter(one -> one.members().contains(representative))
              .findAny()
              .orElseThrow();
      assertThat(own.centre()).containsExactly(exact[i], within(0.005));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4})
  void theCountThatHoldsLongestIsTheTrueOne(int count) {
    SigmaSearch search =
        new SigmaSearch(represent(blobs(count, 4000, 0.03), 200), 0.03, Progress.NONE);
    assertThat(search.mostStable().classes()).isEqualTo(count);
    assertThat(search.withClasses(3).reduceTo(3)).hasSize(3);
  }

  @Test
  void tellsRoughFromSmoothAndObeysAGivenSigma() {
    Simulation woods = Simulation.of(Landscape.WOODLAND, 256, 256, 3);
    LabelMap labels =
        TextureClustering.AUTOMATIC
            .segment(woods.scene(), Settings.AUTOMATIC, Progress.NONE)
            .labels();
    assertThat(labels.maxLabel()).isEqualTo(2);
    assertThat(Agreement.of(labels, woods.truth()).accuracy()).isGreaterThan(0.95);

    TextureClustering wide =
        new TextureClustering(
            OptionalInt.of(9), OptionalDouble.of(2), TextureClustering.Variant.STANDARD);
    assertThat(wide.segment(woods.scene(), Settings.AUTOMATIC, Progress.NONE).parameters())
        .containsEntry("classes", 1)
        .containsEntry("sigma", 2.0)
        .containsEntry("window", 9);
  }

  @Test
  void thePrintedMethodSeparatesDarkFromBright() {
    int[] truth = IntStream.range(0, 200 * 20).map(i -> i % 200 < 100 ? 1 : 2).toArray();
    float[] means = new float[truth.length];
    for (int i = 0; i < means.length; i++) {
      means[i] = truth[i] == 1 ? 1 : 30;
    }
    LabelMap labels =
        new PrintedTextureClustering()
            .segment(Simulation.speckled(200, 20, means, 4, 1), Settings.AUTOMATIC, Progress.NONE)
            .labels();
    assertThat(Agreement.of(labels, LabelMap.of(200, 20, truth)).accuracy()).isGreaterThan(0.9);
  }

  private static double[][] printedAlgorithm(double[][] points, double sigma) {
    double[][] v = points;
    for (int round = 0; round < 12; round++) {
      double[][] w = new double[v.length][2];
      for (int i = 0; i < v.length; i++) {
        double total = 0;
        for (double[] other : v) {
          double r = Math.exp(-WeightedPoints.squaredDistance(v[i], other) / (2 * sigma * sigma));
          r = r < 0.01 ? 0 : r;
          total += r;
          w[i][0] += r * other[0];
          w[i][1] += r * other[1];
        }
        w[i] = new double[] {w[i][0] / total, w[i][1] / total};
      }
      v = w;
    }
    return v;
  }

  private static double[][] blobs(int count, int size, double noise) {
    Random random = new Random(2);
    return IntStream.range(0, size)
        .map(i -> i % count)
        .mapToObj(
            k ->
                new double[] {
                  0.6 * (k & 1) + noise * random.nextGaussian(),
                  0.6 * (k >> 1) + noise * random.nextGaussian()
                })
        .toArray(double[][]::new);
  }

  private static WeightedPoints represent(double[][] points, int limit) {
    return new WeightedPoints(points, Stream.of(points).mapToDouble(point -> 1).toArray(), limit);
  }
}
