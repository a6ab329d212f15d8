package org.sarseg.core.texture;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.sarseg.core.cluster.Representatives;

/** Points that have come together at one centre. */
final class Cluster {
  private final double[] centre;
  private final double weight;
  private final List<Integer> members;

  Cluster(double[] centre, double weight, List<Integer> members) {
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

  /** Returns the points' places in the list that was clustered. */
  List<Integer> members() {
    return members;
  }

  double squaredDistance(Cluster other) {
    return Representatives.squaredDistance(centre, other.centre);
  }

  Cluster join(Cluster other) {
    double[] joined = new double[centre.length];
    Arrays.setAll(
        joined,
        d -> (weight * centre[d] + other.weight * other.centre[d]) / (weight + other.weight));
    return new Cluster(
        joined,
        weight + other.weight,
        Stream.concat(members.stream(), other.members.stream()).toList());
  }
}
