package org.sarseg.core.method.multiscale;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;
import org.sarseg.core.Scene;
import org.sarseg.core.Window;
import org.sarseg.core.shared.simulate.Landscape;
import org.sarseg.core.shared.simulate.Simulation;

class QuadtreeTest {
  // Two blocks of 2 x 2 with equal power: the first in phase, and the second partly cancelling.
  private static final Scene COMPLEX =
      Scene.ofComplex(4, 2, new float[] {1, 1, 1, -1, 1, 1, 1, 1}, new float[8]);

  @Test
  void sumsComplexSamplesCoherently() {
    Quadtree tree = Quadtree.of(COMPLEX, true).get(0);
    float half = (float) (20 * Math.log10(4 / 2.0) / 2);
    assertThat(tree.value(0, 3, 0)).isZero();
    assertThat(tree.value(1, 0, 0)).isCloseTo(half, within(1e-3f));
    assertThat(tree.value(1, 3, 1)).isCloseTo(-half, within(1e-3f));
  }

  @Test
  void averagesDetectedIntensityWithoutNoData() {
    Quadtree tree = tree(Scene.of(4, 2, new float[] {1, 3, 200, Float.NaN, 2, 2, 100, 300}));
    assertThat(tree.value(1, 0, 0)).isCloseTo(-10, within(1e-3f));
    assertThat(tree.value(1, 2, 0)).isCloseTo(10, within(1e-3f));
    assertThat(tree.hasData(3, 0)).isFalse();
  }

  @Test
  void momentsGiveTheSameLikelihoodAsThePixels() {
    List<Quadtree> trees =
        Quadtree.of(Simulation.of(Landscape.WOODLAND, 21, 19, 1).withBands(2).scene(), false);

    MixtureComponent component =
        MixtureComponent.fit(
            ProductMoments.of(trees, new Window(0, 0, 12, 12)), Quadtree.LEVELS, 2);
    float[] costs = component.costs(trees);
    assertThat(
            ProductMoments.logLikelihood(
                component.logLikelihoodFactors(), ProductMoments.of(trees, Window.of(21, 19))))
        .isCloseTo(
            -IntStream.range(0, costs.length).mapToDouble(i -> costs[i]).average().orElseThrow(),
            within(1e-4));
  }

  @Test
  void singleLookSpeckleHasItsKnownSpread() {
    Scene speckle = Simulation.of(Landscape.UNIFORM, 256, 256, 1).withLooks(1).scene();
    Quadtree tree = tree(Scene.of(256, 256, speckle.read(speckle.bounds())));
    Autoregression coarsest =
        Autoregression.fit(0, 2, 0, ProductMoments.of(List.of(tree), Window.of(256, 256)));
    double sixteenLooks = 10 / Math.log(10) * Math.sqrt(Gamma.trigamma(16));
    assertThat(coarsest.sigma()).isCloseTo(sixteenLooks, withinPercentage(4));
  }

  private static Quadtree tree(Scene scene) {
    return Quadtree.of(scene, Quadtree.hasPhase(scene)).get(0);
  }
}
