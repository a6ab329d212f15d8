package org.sarseg.core.shared.patches;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;

/**
 * Picks patches by their {@linkplain PatchSurvey#profile profiles}: typical ones, which keep the
 * classes' shares, and unusual ones, so that a rare class is not missed.
 */
public final class PatchSelection<T> {
  private final Function<T, double[]> profileOf;
  private final List<T> others;
  private final List<T> chosen = new ArrayList<>();

  public PatchSelection(List<T> patches, Function<T, double[]> profileOf) {
    this.profileOf = profileOf;
    others = new ArrayList<>(patches);
    others.sort(Comparator.comparingDouble(patch -> profileOf.apply(patch)[0]));
  }

  /** Adds patches at even ranks of brightness. So many must be left. */
  public void addTypical(int count) {
    int left = others.size();
    // From the bright end, so that a removal shifts none of the ranks still to come.
    for (int i = count - 1; i >= 0; i--) {
      chosen.add(others.remove((int) ((i + 0.5) * left / count)));
    }
  }

  /**
   * Farthest-point sampling: adds, again and again, the patch least like any chosen so far. Some
   * must be chosen already, and more than {@code maxCount} be left.
   *
   * @param minDistance stops early once no profile is so far from all the chosen ones, in nepers
   */
  public void addUnusual(int maxCount, double minDistance) {
    int wanted = chosen.size() + maxCount;
    double[] toNearestChosen = new double[others.size()];
    Arrays.fill(toNearestChosen, Double.POSITIVE_INFINITY);
    List<Integer> taken = new ArrayList<>();
    for (int compared = 0; chosen.size() < wanted; compared++) {
      int farthest = 0;
      for (int i = 0; i < others.size(); i++) {
        toNearestChosen[i] =
            Math.min(toNearestChosen[i], squaredDistance(others.get(i), chosen.get(compared)));
        farthest = toNearestChosen[i] > toNearestChosen[farthest] ? i : farthest;
      }
      if (compared == chosen.size() - 1) {
        if (toNearestChosen[farthest] < minDistance * minDistance) {
          break;
        }
        chosen.add(others.get(farthest));
        taken.add(farthest);
      }
    }
    taken.stream()
        .distinct()
        .sorted(Comparator.reverseOrder())
        .forEach(i -> others.remove((int) i));
  }

  /** Returns the patches in the order in which they were added. */
  public List<T> chosen() {
    return List.copyOf(chosen);
  }

  private double squaredDistance(T first, T second) {
    double[] a = profileOf.apply(first);
    double[] b = profileOf.apply(second);
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += (a[i] - b[i]) * (a[i] - b[i]);
    }
    return sum;
  }
}
