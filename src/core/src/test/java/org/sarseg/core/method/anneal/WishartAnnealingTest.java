package org.sarseg.core.method.anneal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sarseg.core.LabelMap;
import org.sarseg.core.Progress;
import org.sarseg.core.Scene;
import org.sarseg.core.Settings;
import org.sarseg.core.shared.evaluate.Agreement;
import org.sarseg.core.shared.polarimetry.Basis;
import org.sarseg.core.shared.polarimetry.Hermitian;
import org.sarseg.core.shared.polarimetry.MatrixScene;
import org.sarseg.core.shared.simulate.WishartScene;
import org.sarseg.core.speckle.Speckle;

class WishartAnnealingTest {
  /** Far from the identity that the calibration simulates: HH and VV have a coherence of 0.9. */
  private static final double[] SURFACE = {0.05, 0.002, 0.1, 0, 0.001, 0.06, 0.02, 0.001, 0};

  private static final double[] DUAL = {0.1, 0.02, 0.02, -0.01};

  @ParameterizedTest
  @CsvSource({"1, 0.98", "4, 0.99"})
  void findsFieldsThatDifferInPhaseAlone(int looks, double minPurity) {
    double[] doubleBounce = SURFACE.clone();
    doubleBounce[5] = 0.02;
    doubleBounce[6] = 0.06;
    LabelMap truth = labels(130, i -> 1 + (i % 130 + i / 130 / 3) / 44 % 2);
    MatrixScene scene =
        WishartScene.of(Basis.LEXICOGRAPHIC, truth, List.of(SURFACE, doubleBounce), looks, 1);

    LabelMap regions = regions(scene);

    assertThat(regions.maxLabel()).isBetween(4, 5);
    assertThat(Agreement.of(regions, truth).purity()).isGreaterThan(minPurity);
    assertThat(regions(Scene.of(130, 130, scene.read(scene.bounds()))).maxLabel()).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({"PAULI, 1, 0", "PAULI, 4, 0", "PAULI, 1, 0.4", "PAULI, 9, 0.7", "CO_AND_CROSS, 1, 0"})
  void uniformSpeckleIsOneRegion(Basis basis, int looks, double correlation) {
    assertThat(regions(uniform(basis, 160, looks, correlation)).maxLabel()).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({"PAULI, 1, 0", "PAULI, 4, 0.6", "PAULI, 20, 0", "CO_AND_CROSS, 4, 0"})
  void theShapeWeightGivesItsRateOnOtherSpeckle(Basis basis, int looks, double correlation) {
    FeatureImage image = image(uniform(basis, 280, looks, correlation), looks, correlation);
    double weight = FalseAlarmCalibration.of(image, 2, 0.01).shapeWeight();

    double rate =
        FalseAlarmCalibration.falseAlarmProbability(
            FalseAlarmCalibration.likelihoodChanges(image, FalseAlarmCalibration.cellSide(image)),
            FalseAlarmCalibration.shapeChanges(2),
            weight);

    assertThat(rate).isCloseTo(0.01, withinPercentage(20));
  }

  @ParameterizedTest
  @CsvSource({"PAULI, 1, 3", "PAULI, 4, 2", "CO_AND_CROSS, 1, 3"})
  void smallSegmentsOfOneMatrixDifferAtTheRate(Basis basis, int looks, int cellSide) {
    FeatureImage image = image(uniform(basis, 360, looks, 0), looks, 0);
    Configuration cells = new Configuration(image, Tessellation.squares(image.values(), cellSide));
    double limit = FalseAlarmCalibration.of(image, 2, 0.05).chanceLikelihoodRatio(1);

    int alarms = 0;
    for (int cell = 1; cell < cells.segments(); cell += 2) {
      alarms += cells.likelihood().changeOfMerge(cell, cell + 1) > limit ? 1 : 0;
    }

    assertThat(2.0 * alarms / cells.segments()).isCloseTo(0.05, withinPercentage(15));
  }

  @Test
  void aMoveChangesTheCostAsItsFormulaSays() {
    MatrixScene scene = uniform(Basis.PAULI, 6, 4, 0);
    int[] labels = labels(6, i -> 1 + i / 18).toArray();
    SegmentCost cost = new Configuration(image(scene, 4, 0), labels).likelihood();
    float[][] elements = scene.readMatrix(scene.bounds());
    double before = cost(elements, labels);

    labels[17] = 2;

    assertThat(cost.changeOfMove(17, 1, 2))
        .isCloseTo(4 * (cost(elements, labels) - before), within(1e-3));
  }

  private static double cost(float[][] elements, int[] labels) {
    double cost = 0;
    for (int label : new int[] {1, 2}) {
      long size = Arrays.stream(labels).filter(one -> one == label).count();
      double[] mean = new double[elements.length];
      for (int i = 0; i < labels.length; i++) {
        for (int e = 0; e < mean.length; e++) {
          mean[e] += labels[i] == label ? elements[e][i] / (double) size : 0;
        }
      }
      cost += (double) size * Hermitian.logDeterminant(mean);
    }
    return cost;
  }

  private static FeatureImage image(MatrixScene scene, int looks, double correlation) {
    return FeatureImage.of(
        MatrixImage.read(scene, Progress.NONE),
        new Speckle(List.of((double) looks), correlation, 1 + 6 * correlation));
  }

  private static MatrixScene uniform(Basis basis, int side, int looks, double correlation) {
    List<double[]> mean = List.of(basis.order() == 3 ? SURFACE : DUAL);
    return new WishartScene(basis, labels(side, i -> 1), mean, looks, correlation, 99);
  }

  private static LabelMap labels(int side, IntUnaryOperator label) {
    int[] labels = new int[side * side];
    Arrays.setAll(labels, label);
    return LabelMap.of(side, side, labels);
  }

  private static LabelMap regions(Scene scene) {
    return AnnealRegions.DEFAULT.segment(scene, Settings.AUTOMATIC, Progress.NONE).labels();
  }
}
