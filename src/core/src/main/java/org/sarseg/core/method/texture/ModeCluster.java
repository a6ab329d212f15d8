package org.sarseg.core.method.texture;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.sarseg.core.shared.cluster.WeightedPoints;

/** Points that the mean shift has brought together at one centre, with their total weight. */
final class ModeCluster {
  private final double[] centre;
  private final double weight;
  private final List<Integer> members;

  ModeCluster(double[] centre, double weight, List<Integer> members) {
    this.centre = centre;
    this.weight = weight;
    this.members = members;
  }

  double[] centre() {
    return centre;
  }

  double weight() {
    return weight;
  }

  /** Returns the points' indices in the list that was clustered. */
  List<Integer> members() {
    return members;
  }

  double squaredDistance(ModeCluster other) {
    return WeightedPoints.squaredDistance(centre, other.centre);
  }

  /** Tells whether the squared distance is at most a limit, and stops adding once it is not. */
  boolean isWithin(double squaredLimit, ModeCluster other) {
    double sum = 0;
    for (int d = centre.length - 1; d >= 0 && sum <= squaredLimit; d--) {
      sum += (centre[d] - other.centre[d]) * (centre[d] - other.centre[d]);
    }
    return sum <= squaredLimit;
  }

  ModeCluster join(ModeCluster other) {
    double[] joined = new double[centre.length];
    Arrays.setAll(
        joined,
        d -> (weight * centre[d] + other.weight * other.centre[d]) / (weight + other.weight));
    return new ModeCluster(
        joined,
        weight + other.weight,
        Stream.concat(members.stream(), other.members.stream()).toList());
  }
}
