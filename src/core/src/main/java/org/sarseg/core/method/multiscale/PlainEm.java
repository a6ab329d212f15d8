package org.sarseg.core.method.multiscale;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sarseg.core.Progress;
import org.sarseg.core.Workers;

/** The baseline of the paper's section 4: EM from a random start for each number of components. */
final class PlainEm {
  private PlainEm() {}

  /**
   * Returns the mixture that each run converges to.
   *
   * @param minWork all counts are run again, from new starts, until this much {@linkplain
   *     ExpectationMaximisation#work work} is done
   */
  static List<AutoregressiveMixture> search(
      ExpectationMaximisation em, int minComponents, long minWork, long seed, Progress progress) {
    SplittableRandom random = new SplittableRandom(seed);
    List<AutoregressiveMixture> mixtures = new ArrayList<>();
    do {
      List<List<MixtureComponent>> starts =
          IntStream.rangeClosed(minComponents, GeneticOperators.maxComponents(minComponents))
              .mapToObj(
                  count -> Stream.generate(() -> em.randomComponent(random)).limit(count).toList())
              .toList();
      mixtures.addAll(
          Workers.map(
              starts.size(),
              i ->
                  em.converge(
                      starts.get(i),
                      () -> progress.report("Fitting", i / (double) starts.size()))));
    } while (em.work() < minWork);
    return mixtures;
  }
}
