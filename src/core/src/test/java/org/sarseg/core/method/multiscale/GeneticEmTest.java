package org.sarseg.core.method.multiscale;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sarseg.core.Progress;

class GeneticEmTest {
  /** Each component's constant, parent and grandparent coefficients, and sigma. */
  private static final double[][] TRUE = {{-6, 0.8, 0.1, 1}, {5, 0.2, -0.4, 2}};

  private static final int PIXELS = 3000;
  private static final List<double[]> TERMS = draw(i -> TRUE[i % 4 == 0 ? 0 : 1]);
  private static final ExpectationMaximisation EM = em(TERMS, false);

  @Test
  void recoversTheModelThatTheDataCameFrom() {
    List<AutoregressiveMixture> history = new GeneticEm(EM, 1, 1, Progress.NONE).search();
    assertThat(history)
        .isSortedAccordingTo(Comparator.comparingLong(one -> -Math.round(one.descriptionLength())));
    AutoregressiveMixture best =
        LastStep.take(EM, history.get(history.size() - 1), OptionalInt.empty(), Progress.NONE);
    assertThat(best.components()).hasSize(2);
    for (int k = 0; k < 2; k++) {
      Autoregression found = best.components().get(k).regressions().get(0);
      int which = found.coefficients().get(0) < 0 ? 0 : 1;
      assertThat(IntStream.range(0, 4).mapToDouble(i -> found.gene((i + 1) % 4)).toArray())
          .containsExactly(TRUE[which], within(0.15));
      assertThat(best.weights().get(k)).isCloseTo(which == 0 ? 0.25 : 0.75, within(0.01));
    }
  }

  @Test
  void descriptionLengthsDifferAsEquationSixSays() {
    AutoregressiveMixture two =
        EM.run(List.of(component(TRUE[0]), component(TRUE[1])), List.of(0.25, 0.75), 0, () -> {});
    AutoregressiveMixture one = EM.run(List.of(component(TRUE[1])), List.of(1.0), 0, () -> {});
    double gain =
        TERMS.stream()
            .mapToDouble(
                x ->
                    Math.log(
                        (0.25 * density(TRUE[0], x) + 0.75 * density(TRUE[1], x))
                            / density(TRUE[1], x)))
            .sum();
    assertThat(one.descriptionLength() - two.descriptionLength())
        .isCloseTo(gain - Math.log(PIXELS) * (1 + 2), within(0.5));
  }

  @Test
  void findsTheTrueOrderOfEachClass() {
    double[][] truth = {{-30, 0, 0, 1}, {0, 0.3, 0, 1}, {30, 0.3, 0.2, 1}};
    ExpectationMaximisation em = em(draw(i -> truth[i % 3]), false);
    AutoregressiveMixture fitted =
        em.converge(Stream.of(truth).map(GeneticEmTest::component).toList(), () -> {});
    AutoregressiveMixture chosen = em.chooseOrders(fitted);
    assertThat(fitted.components()).map(MixtureComponent::order).containsExactly(2, 2, 2);
    assertThat(chosen.components()).map(MixtureComponent::order).containsExactly(0, 1, 2);
    assertThat(chosen.components().get(1).regressions().get(0).coefficients().get(1))
        .isCloseTo(0.3, within(0.03));
    // Three coefficients fewer save 3 ln N, and lose next to no likelihood.
    assertThat(fitted.descriptionLength() - chosen.descriptionLength())
        .isBetween(3 * Math.log(PIXELS) - 6, 3 * Math.log(PIXELS));
  }

  @Test
  void withPoolingEachFreeParameterCostsHalfTheLogOfN() {
    ExpectationMaximisation em = em(TERMS, true);
    MixtureComponent twin = component(TRUE[1]);
    double one = em.run(List.of(twin), List.of(1.0), 0, () -> {}).descriptionLength();
    double two = em.run(List.of(twin, twin), List.of(0.5, 0.5), 0, () -> {}).descriptionLength();
    int weightCoefficientsAndSigma = 1 + 3 + 1;
    assertThat(two - one).isCloseTo(weightCoefficientsAndSigma * Math.log(PIXELS) / 2, within(0.2));
  }

  @Test
  void theLastStepAddsAClassThatTheSearchMissed() {
    double[] means = {-5, 0, 5, -12};
    ExpectationMaximisation em = emOfWindows(i -> windowOf(means[i < 12 ? 3 : i % 3], 0.5));
    AutoregressiveMixture missed =
        em.converge(List.of(at(-5, 0.5), at(0, 0.5), at(5, 0.5)), () -> {});
    assertThat(coarseMeans(missed)).containsExactlyInAnyOrder(-5L, 0L, 5L);
    assertThat(coarseMeans(LastStep.take(em, missed, OptionalInt.empty(), Progress.NONE)))
        .containsExactlyInAnyOrder(-12L, -5L, 0L, 5L);
  }

  @ParameterizedTest
  @CsvSource({"0, 2, 2", "0, 0.5, 3", "15, 2, 3"})
  void theLastStepDropsASmallClassOnlyIfRoughAndBetweenOthers(double mean, double sigma, int kept) {
    ExpectationMaximisation em =
        emOfWindows(i -> i < 7 ? windowOf(mean, sigma) : windowOf(i % 2 == 0 ? -8 : 8, 0.5));
    AutoregressiveMixture three =
        em.converge(List.of(at(-8, 0.5), at(mean, sigma), at(8, 0.5)), () -> {});
    assertThat(three.descriptionLength())
        .isLessThan(em.converge(List.of(at(-8, 0.5), at(8, 0.5)), () -> {}).descriptionLength());
    assertThat(LastStep.take(em, three, OptionalInt.empty(), Progress.NONE).components())
        .hasSize(kept);
  }

  @Test
  void plainEmTriesEachCountAndRestartsUntilItsWorkIsDone() {
    List<double[]> few = TERMS.subList(0, 60);
    ExpectationMaximisation once = em(few, false);
    assertThat(PlainEm.search(once, 13, 0, 1, Progress.NONE))
        .map(one -> one.components().size())
        .containsExactly(13, 14, 15, 16);
    assertThat(PlainEm.search(em(few, false), 13, once.work() + 1, 1, Progress.NONE)).hasSize(8);
  }

  @Test
  void crossoverSwapsSwitchesWithTheirGenes() {
    MixtureComponent a = component(TRUE[0]);
    MixtureComponent b = component(TRUE[1]);
    Individual child =
        new Individual(List.of(true, false, false), List.of(a, a, a))
            .crossedWith(new Individual(List.of(false, false, true), List.of(b, b, b)), 1);
    assertThat(child).isEqualTo(new Individual(List.of(true, false, true), List.of(a, b, b)));
  }

  @Test
  void enforcedMutationRemovesOrMovesOneOfTwoTwins() {
    GeneticOperators operators = new GeneticOperators(EM, 1, new SplittableRandom(1));
    MixtureComponent twin = component(TRUE[0]);
    MixtureComponent other = component(TRUE[1]);
    Individual individual = new Individual(List.of(true, true, true), List.of(twin, other, twin));
    Set<Integer> counts = new HashSet<>();
    for (int i = 0; i < 12; i++) {
      List<MixtureComponent> after =
          operators.enforceMutation(individual, List.of(0.1, 0.8, 0.1)).components();
      assertThat(after).containsOnlyOnce(twin, other);
      counts.add(after.size());
    }
    assertThat(counts).containsOnly(2, 3);
  }

  @Test
  void mutationHasThePublishedRates() {
    GeneticOperators operators = new GeneticOperators(EM, 1, new SplittableRandom(2));
    Individual individual = operators.initialise(6).get(3);
    int flips = 0;
    int redraws = 0;
    for (int i = 0; i < 2000; i++) {
      Individual mutated = operators.mutate(individual);
      for (int slot = 0; slot < 15; slot++) {
        flips += mutated.switches().get(slot).equals(individual.switches().get(slot)) ? 0 : 1;
        redraws += mutated.genes().get(slot).equals(individual.genes().get(slot)) ? 0 : 1;
      }
    }
    assertThat(flips).isCloseTo(600, withinPercentage(15));
    assertThat(redraws).isCloseTo(600, withinPercentage(15));
  }

  @Test
  void aGivenCountIsALowerLimitUntilTheEnd() {
    AutoregressiveMixture two =
        EM.converge(List.of(component(TRUE[0]), component(TRUE[1])), () -> {});
    assertThat(LastStep.take(EM, two, OptionalInt.empty(), Progress.NONE)).isSameAs(two);
    assertThat(LastStep.take(EM, two, OptionalInt.of(1), Progress.NONE).components()).hasSize(1);

    GeneticOperators operators = new GeneticOperators(EM, 20, new SplittableRandom(3));
    List<Individual> offspring = operators.recombine(operators.initialise(6));
    assertThat(offspring)
        .hasSize(5)
        .allMatch(one -> operators.mutate(one).components().size() >= 20);
  }

  private static ExpectationMaximisation em(List<double[]> pixels, boolean isPooled) {
    int count = pixels.size();
    List<double[]> moments = pixels.stream().map(GeneticEmTest::moments).toList();
    return new ExpectationMaximisation(
        new WindowSample(moments, Collections.nCopies(count, 1.0), isPooled, 1, 1, count, count),
        2);
  }

  private static ExpectationMaximisation emOfWindows(IntFunction<double[]> window) {
    List<double[]> windows = IntStream.range(0, 200).mapToObj(window).toList();
    return new ExpectationMaximisation(
        new WindowSample(windows, Collections.nCopies(200, 1.0), true, 3, 200, 200, 40_000), 2);
  }

  /** Returns the moments of a window in which each finer level adds a variance of 1. */
  private static double[] windowOf(double mean, double coarseSigma) {
    double[] moments = moments(new double[] {1, mean, mean, mean});
    for (int i = 1; i <= 3; i++) {
      for (int j = 1; j <= i; j++) {
        moments[ProductMoments.index(0, i, j)] += coarseSigma * coarseSigma + 3 - i;
      }
    }
    return moments;
  }

  private static MixtureComponent at(double mean, double coarseSigma) {
    return MixtureComponent.fit(windowOf(mean, coarseSigma), 3, 2);
  }

  private static List<Long> coarseMeans(AutoregressiveMixture mixture) {
    return mixture.components().stream()
        .map(one -> Math.round(one.regressions().get(2).coefficients().get(0)))
        .toList();
  }

  private static List<double[]> draw(IntFunction<double[]> componentOfPixel) {
    Random random = new Random(1);
    List<double[]> pixels = new ArrayList<>();
    for (int i = 0; i < PIXELS; i++) {
      double[] a = componentOfPixel.apply(i);
      double grandparent = 2 * random.nextGaussian();
      double parent = grandparent + 2 * random.nextGaussian();
      pixels.add(
          new double[] {
            1,
            a[0] + a[1] * parent + a[2] * grandparent + a[3] * random.nextGaussian(),
            parent,
            grandparent
          });
    }
    return pixels;
  }

  private static double density(double[] a, double[] terms) {
    return Math.exp(-Math.pow((terms[1] - a[0] - a[1] * terms[2] - a[2] * terms[3]) / a[3], 2) / 2)
        / a[3];
  }

  private static double[] moments(double[] terms) {
    double[] moments = new double[ProductMoments.PER_BAND];
    for (int i = 0; i < 16; i++) {
      moments[ProductMoments.index(0, i / 4, i % 4)] = terms[i / 4] * terms[i % 4];
    }
    return moments;
  }

  private static MixtureComponent component(double[] a) {
    return new MixtureComponent(List.of(new Autoregression(0, 0, List.of(a[0], a[1], a[2]), a[3])));
  }
}
