package org.sarseg.core.method.texture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.sarseg.core.method.texture.TextureModel.Split;
import org.sarseg.core.method.texture.TextureModel.TextureClass;
import org.sarseg.core.shared.cluster.WeightedPoints;

/** Numbers clusters from dark to bright, and gives each the cells of its representatives. */
final class ClassCells {
  private final WeightedPoints representatives;
  private final int[] labelOfRepresentative;
  private final List<TextureClass> classes = new ArrayList<>();

  /**
   * Orders the clusters by mean intensity. The mean grey level would not do: a logarithm makes a
   * rough surface darker.
   *
   * @param sample the points that the representatives stand for
   * @param brightness the mean intensity of each point's window
   */
  ClassCells(
      List<ModeCluster> clusters,
      WeightedPoints representatives,
      double[][] sample,
      double[] brightness) {
    this.representatives = representatives;
    double[] sums = new double[representatives.points().length];
    for (int i = 0; i < sample.length; i++) {
      sums[representatives.indexOf(sample[i])] += brightness[i];
    }
    double[] means =
        clusters.stream()
            .mapToDouble(
                one -> one.members().stream().mapToDouble(m -> sums[m]).sum() / one.weight())
            .toArray();
    labelOfRepresentative = new int[sums.length];
    for (int k :
        IntStream.range(0, means.length)
            .boxed()
            .sorted(Comparator.comparingDouble(index -> means[index]))
            .toList()) {
      ModeCluster cluster = clusters.get(k);
      double meanDb = 10 * StrictMath.log10(Math.max(Float.MIN_NORMAL, means[k]));
      classes.add(new TextureClass(meanDb, Arrays.stream(cluster.centre()).boxed().toList()));
      cluster.members().forEach(member -> labelOfRepresentative[member] = classes.size());
    }
  }

  List<TextureClass> classes() {
    return classes;
  }

  /** Returns the cuts between the representatives' cells, less those within one class. */
  List<Split> splits() {
    // Children come before their parent here, and an outcome is minus a position from 1.
    List<Split> upward = new ArrayList<>();
    representatives.<Integer>fold(
        representative -> labelOfRepresentative[representative],
        (axis, threshold, low, high) -> {
          if (low.equals(high)) {
            return low;
          }
          upward.add(new Split(axis, threshold, low, high));
          return -upward.size();
        });
    int count = upward.size();
    return IntStream.rangeClosed(1, count)
        .mapToObj(i -> upward.get(count - i))
        .map(
            split ->
                new Split(
                    split.feature(),
                    split.threshold(),
                    fromRoot(split.atMost(), count),
                    fromRoot(split.above(), count)))
        .toList();
  }

  private static int fromRoot(int outcome, int splits) {
    return outcome > 0 ? outcome : -(splits + outcome);
  }
}
