package org.sarseg.core.method.graphcut;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sarseg.core.Progress;
import org.sarseg.core.Window;
import org.sarseg.core.shared.flow.EdgeWeights;
import org.sarseg.core.shared.flow.LabelCosts;
import org.sarseg.core.shared.grid.IntensityImage;
import org.sarseg.core.shared.simulate.Landscape;
import org.sarseg.core.shared.simulate.Simulation;
import org.sarseg.core.speckle.Speckle;

class MrfEnergyTest {
  /**
   * Likelihoods of two classes at three pixels: posteriors 0.8, 0.6 and all but 1 for the first.
   */
  private static final float[][] ENERGIES = {
    {nats(0.4), nats(0.3), 0, 0}, {nats(0.1), nats(0.2), 50, 50}
  };

  private static final Speckle ONE_LOOK = new Speckle(List.of(1.0), 0, 1);

  @Test
  void theDataTermIsEquationSeven() {
    MrfEnergy energy = energy(BoundaryPrior.PAPER);

    assertThat(inNats(energy.cost(0, 2) - energy.cost(0, 1)))
        .isCloseTo(Math.log(0.8 / 0.2), within(0.01));
  }

  @Test
  void theThreePriorsWorkedByHand() {
    double equationEight = -Math.log(1 - (0.8 * 0.6 + 0.2 * 0.4));

    assertThat(inNats(energy(BoundaryPrior.PAPER).prior().weight(0, 1, true)))
        .isCloseTo(equationEight, within(0.01));
    assertThat(inNats(energy(BoundaryPrior.POTTS).prior().weight(0, 1, false)))
        .isCloseTo(0.75, within(0.01));
    assertThat(inNats(energy(BoundaryPrior.IMPROVED).prior().weight(1, 0, false)))
        .isCloseTo(0.75 * (1 + equationEight / 4), within(0.01));
  }

  @Test
  void thePrintedPriorIsTheSameForChips() {
    assertThat(EnergyWeights.forChip(BoundaryPrior.PAPER, 1, ONE_LOOK))
        .isEqualTo(new EnergyWeights(1, 0, 1, 1));
  }

  @Test
  void equationEightStaysFiniteForTwoSurePixels() {
    assertThat(inNats(energy(BoundaryPrior.PAPER).prior().weight(2, 3, false)))
        .isCloseTo(3, within(0.01));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void eachPairOfNeighboursKeepsItsOwnWeight(int width) {
    SplittableRandom random = new SplittableRandom(1);
    float[][] energies = new float[2][12];
    for (int i = 0; i < 12; i++) {
      energies[i % 2][i] = (float) random.nextDouble(3);
    }
    EnergyWeights weights = new EnergyWeights(1, 0, 10, 0.5);
    EdgeWeights shared = new MrfEnergy(width, energies, weights).prior();

    for (int a = 0; a < 12; a++) {
      for (int b = 0; b < 12; b++) {
        int across = Math.abs(a % width - b % width);
        int down = Math.abs(a / width - b / width);
        if (Math.max(across, down) == 1) {
          EdgeWeights fresh = new MrfEnergy(width, energies, weights).prior();
          assertThat(shared.weight(a, b, across == down))
              .isEqualTo(fresh.weight(a, b, across == down));
        }
      }
    }
  }

  @Test
  void aCutOfTwoClassesIsTheBruteForceOptimum() {
    float[] values =
        Simulation.of(Landscape.UNIFORM, 4, 3, 4).withLooks(1).scene().read(Window.of(4, 3))[0];
    for (int i = 0; i < values.length; i++) {
      values[i] *= i % 4 < 2 ? 1 : 16;
    }
    IntensityImage scene = IntensityImage.of(4, 3, values);
    IntensityMixture mixture =
        new GammaMixture(new int[2], new double[][] {{0.4}, {6}}, new double[][] {{2}, {2}});
    EnergyWeights weights = EnergyWeights.forScene(BoundaryPrior.IMPROVED, 0.5, ONE_LOOK);
    MrfEnergy energy = new MrfEnergy(4, mixture.energies(scene.bands()), weights);
    LabelField field = new LabelField(scene, labelsOf(0));

    field.cut(mixture, weights, LabelField.Reach.EVERYWHERE, Progress.NONE);

    assertThat(field.toLabelMap().toArray()).contains(1, 2);
    assertThat(total(energy, field.toLabelMap().toArray()))
        .isEqualTo(
            IntStream.range(0, 1 << 12)
                .map(bits -> total(energy, labelsOf(bits)))
                .min()
                .orElseThrow());
  }

  private static int[] labelsOf(int bits) {
    return IntStream.range(0, 12).map(i -> 1 + ((bits >> i) & 1)).toArray();
  }

  private static int total(MrfEnergy energy, int[] labels) {
    int total = 0;
    for (int a = 0; a < labels.length; a++) {
      total += energy.cost(a, labels[a]);
      for (int b = 0; b < a; b++) {
        int across = Math.abs(a % 4 - b % 4);
        int down = a / 4 - b / 4;
        total +=
            across <= 1 && down <= 1 && labels[a] != labels[b]
                ? energy.prior().weight(a, b, across == down)
                : 0;
      }
    }
    return total;
  }

  private static MrfEnergy energy(BoundaryPrior prior) {
    return new MrfEnergy(4, ENERGIES, EnergyWeights.forScene(prior, 1, ONE_LOOK));
  }

  private static float nats(double likelihood) {
    return (float) -Math.log(likelihood);
  }

  private static double inNats(int cost) {
    return cost / (double) LabelCosts.PER_NAT;
  }
}
