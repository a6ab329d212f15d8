package org.sarseg.core.method.anneal;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.sarseg.core.LabelMap;
import org.sarseg.core.Window;
import org.sarseg.core.shared.grid.IntensityImage;

/**
 * A state in the paper's configuration space: a segment (a region or a class) for every pixel.
 *
 * <p>The labels have a frame of no data one pixel wide, so that every pixel has eight neighbours. A
 * <em>site</em> is an index into them, and a <em>pixel</em> an index into the scene.
 */
final class Configuration {
  final int width;
  final int height;
  final int stride;
  final int[] labels;

  /** The steps to a site's neighbours, clockwise from the one above; even ones share a side. */
  final int[] neighbourSteps;

  private final IntFunction<SegmentCost> emptyCost;
  private int segments;
  private SegmentCost likelihood;

  /** Starts with the Gamma likelihood of independent bands. */
  Configuration(IntensityImage scene, double[] looks, int[] start) {
    this(scene, count -> new GammaCost(scene.bands(), looks, count), start);
  }

  /** Starts with the likelihood that suits the image. */
  Configuration(FeatureImage image, int[] start) {
    this(image.values(), image::emptyCost, start);
  }

  private Configuration(IntensityImage scene, IntFunction<SegmentCost> emptyCost, int[] start) {
    this.emptyCost = emptyCost;
    width = scene.width();
    height = scene.height();
    stride = width + 2;
    labels = new int[stride * (height + 2)];
    neighbourSteps =
        new int[] {-stride, 1 - stride, 1, stride + 1, stride, stride - 1, -1, -stride - 1};
    for (int y = 0; y < height; y++) {
      System.arraycopy(start, y * width, labels, site(0, y), width);
    }
    segments = IntStream.of(start).max().orElse(0);
    likelihood = computeLikelihood();
  }

  /**
   * Returns a window of a larger configuration. Its frame holds the labels around it, which stay as
   * they are.
   *
   * @param framed a label for each site
   * @param totals gives each segment's {@linkplain SegmentCost#totals totals} in the larger one
   */
  static Configuration within(
      FeatureImage image, int[] framed, int segments, IntFunction<double[]> totals) {
    Configuration part = new Configuration(image, new int[image.values().size()]);
    System.arraycopy(framed, 0, part.labels, 0, framed.length);
    part.segments = segments;
    part.likelihood = image.emptyCost(segments);
    for (int segment = 1; segment <= segments; segment++) {
      part.likelihood.addTotals(segment, totals.apply(segment));
    }
    part.likelihood.refresh();
    return part;
  }

  int site(int x, int y) {
    return (y + 1) * stride + x + 1;
  }

  int segments() {
    return segments;
  }

  SegmentCost likelihood() {
    return likelihood;
  }

  /** Counts the neighbours of a site that have this label. */
  int countNeighbours(int site, int label) {
    int count = 0;
    for (int step : neighbourSteps) {
      count += labels[site + step] == label ? 1 : 0;
    }
    return count;
  }

  /**
   * Replaces each segment by its owner, the segment that it was merged into, and numbers those that
   * are left from 1 in reading order.
   */
  void renumber(IntUnaryOperator owner) {
    int[] numbers = new int[segments + 1];
    segments = 0;
    for (int site = 0; site < labels.length; site++) {
      if (labels[site] != 0) {
        int segment = owner.applyAsInt(labels[site]);
        if (numbers[segment] == 0) {
          numbers[segment] = ++segments;
        }
        labels[site] = numbers[segment];
      }
    }
    likelihood = computeLikelihood();
  }

  LabelMap toLabelMap() {
    LabelMap.Builder map = new LabelMap.Builder(width, height);
    for (int y = 0; y < height; y++) {
      map.put(new Window(0, y, width, 1), Arrays.copyOfRange(labels, site(0, y), site(width, y)));
    }
    return map.build();
  }

  private SegmentCost computeLikelihood() {
    SegmentCost cost = emptyCost.apply(segments);
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        if (labels[site(x, y)] != 0) {
          cost.add(y * width + x, labels[site(x, y)]);
        }
      }
    }
    cost.refresh();
    return cost;
  }
}
