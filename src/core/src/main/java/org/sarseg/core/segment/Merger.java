package org.sarseg.core.segment;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.sarseg.core.math.FastLog;
import org.sarseg.core.speckle.Speckle;

/**
 * Merges the classes that do not earn their place.
 *
 * <p>Two classes stay apart if they differ by an amount that matters, and if what they explain pays
 * for the boundaries and the regions that they add to the map.
 */
final class Merger {
  private static final double LEAST_DIFFERENCE_DB = 1.5;
  private static final double CONTINUUM_DIFFERENCE_DB = 3;
  private static final double DRIFTS = 6;
  private static final double LEAST_SHARE = 0.001;
  private static final double SIDE_COST = 1.2;
  private static final double REGION_COST = 40;
  private static final double SHAPE_ALLOWANCE = 1.3;

  private static final class Group {
    private List<Moments> moments;
    private double pixels;
    private double regions;
    private final int label;

    Group(Census census, int label) {
      this.moments = census.moments(label);
      this.pixels = census.pixels(label);
      this.regions = census.regions(label);
      this.label = label;
    }
  }

  private final List<Group> groups = new ArrayList<>();
  private final double[][] boundaries;
  private final Speckle speckle;
  private final double smoothness;

  Merger(Census census, Speckle speckle, double smoothness) {
    this.smoothness = smoothness;
    this.speckle = speckle;
    boundaries = new double[census.classes() + 1][census.classes() + 1];
    for (int label = 1; label <= census.classes(); label++) {
      if (census.pixels(label) > 0) {
        groups.add(new Group(census, label));
      }
      for (int other = 1; other <= census.classes(); other++) {
        boundaries[label][other] = census.boundary(label, other);
      }
    }
  }

  void mergeUnearned(double driftDb) {
    double difference =
        Math.max(LEAST_DIFFERENCE_DB, Math.min(CONTINUUM_DIFFERENCE_DB, DRIFTS * driftDb))
            / FastLog.DECIBELS;
    double least = LEAST_SHARE * groups.stream().mapToDouble(group -> group.pixels).sum();
    groups.removeIf(group -> group.pixels < least);
    while (mergeLowest((a, b) -> worth(a, b, difference), 1)) {}
  }

  void mergeDownTo(int classes) {
    while (groups.size() > classes
        && mergeLowest((a, b) -> gain(a, b) - mapCost(a, b), Double.MAX_VALUE)) {}
  }

  /** Returns the classes from dark to bright. */
  List<List<Backscatter>> classes(LevelScale scale) {
    List<List<Backscatter>> classes = new ArrayList<>();
    for (Group group : groups) {
      List<Backscatter> bands = new ArrayList<>();
      for (int band = 0; band < group.moments.size(); band++) {
        bands.add(group.moments.get(band).fit(scale.centres()[band], maxShape(band)));
      }
      classes.add(bands);
    }
    classes.sort(Comparator.comparingDouble(bands -> bands.get(0).meanDb()));
    return classes;
  }

  private boolean mergeLowest(
      java.util.function.ToDoubleBiFunction<Group, Group> score, double limit) {
    double lowest = limit;
    int first = -1;
    int second = -1;
    for (int i = 0; i < groups.size(); i++) {
      for (int j = i + 1; j < groups.size(); j++) {
        double value = score.applyAsDouble(groups.get(i), groups.get(j));
        if (value < lowest) {
          lowest = value;
          first = i;
          second = j;
        }
      }
    }
    if (first >= 0) {
      merge(groups.get(first), groups.remove(second));
    }
    return first >= 0;
  }

  private void merge(Group kept, Group gone) {
    kept.regions += gone.regions - regionsBetween(kept, gone);
    kept.pixels += gone.pixels;
    List<Moments> moments = new ArrayList<>();
    for (int band = 0; band < kept.moments.size(); band++) {
      moments.add(kept.moments.get(band).plus(gone.moments.get(band)));
    }
    kept.moments = moments;
    for (int label = 1; label < boundaries.length; label++) {
      boundaries[kept.label][label] += boundaries[gone.label][label];
      boundaries[label][kept.label] = boundaries[kept.label][label];
      boundaries[label][gone.label] = 0;
    }
    boundaries[kept.label][kept.label] = 0;
  }

  /** Returns the gain of keeping two classes apart, as a multiple of the least that will do. */
  private double worth(Group a, Group b, double difference) {
    double looks = 0;
    for (int band = 0; band < a.moments.size(); band++) {
      looks +=
          Math.min(
              a.moments.get(band).fit(0, maxShape(band)).shape(),
              b.moments.get(band).fit(0, maxShape(band)).shape());
    }
    double gainThatMatters =
        looks * difference * difference / 2 * a.pixels * b.pixels / (a.pixels + b.pixels);
    return gain(a, b) / Math.max(gainThatMatters, mapCost(a, b));
  }

  private double gain(Group a, Group b) {
    double gain = 0;
    for (int band = 0; band < a.moments.size(); band++) {
      Moments first = a.moments.get(band);
      Moments second = b.moments.get(band);
      double maxShape = maxShape(band);
      gain += first.plus(second).cost(maxShape) - first.cost(maxShape) - second.cost(maxShape);
    }
    return gain;
  }

  private double mapCost(Group a, Group b) {
    return SIDE_COST * smoothness * boundaries[a.label][b.label]
        + REGION_COST / speckle.weight() * regionsBetween(a, b);
  }

  /** Estimates how many regions would go: those of the class that lies as islands in the other. */
  private double regionsBetween(Group a, Group b) {
    return boundaries[a.label][b.label] * Math.max(regionsASide(a), regionsASide(b));
  }

  private double regionsASide(Group group) {
    double perimeter = 1;
    for (double length : boundaries[group.label]) {
      perimeter += length;
    }
    return group.regions / perimeter;
  }

  private double maxShape(int band) {
    return Math.max(
        Backscatter.MIN_SHAPE, Math.min(Speckle.MAX_LOOKS, SHAPE_ALLOWANCE * speckle.looks(band)));
  }
}
