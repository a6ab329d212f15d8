package org.sarseg.core.shared.flow;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.sarseg.core.Progress;

class AlphaExpansionTest {
  private record Problem(int width, int height, int[][] costs, int[] stiffness, byte[] start) {
    static Problem random(Random random, int classes) {
      int width = 1 + random.nextInt(4);
      int height = 1 + random.nextInt(3);
      int pixels = width * height;
      int[][] costs = new int[pixels][];
      Arrays.setAll(costs, pixel -> random.ints(classes + 1, -20, 20).toArray());
      byte[] start = new byte[pixels];
      for (int pixel = 0; pixel < pixels; pixel++) {
        start[pixel] = (byte) (random.nextInt(8) == 0 ? 0 : 1 + random.nextInt(classes));
      }
      return new Problem(width, height, costs, random.ints(pixels, 0, 5).toArray(), start);
    }

    int weight(int pixel, int other, boolean diagonal) {
      return stiffness[pixel] + stiffness[other] + (diagonal ? 0 : 1);
    }

    AlphaExpansion expansion(byte[] labels) {
      return new AlphaExpansion(width, height, labels, (p, label) -> costs[p][label], this::weight);
    }

    long energy(byte[] labels) {
      long energy = 0;
      for (int p = 0; p < labels.length; p++) {
        energy += labels[p] == 0 ? 0 : costs[p][labels[p]];
        for (int q = 0; q < p; q++) {
          int dx = Math.abs(p % width - q % width);
          int dy = p / width - q / width;
          if (dx <= 1 && dy <= 1 && labels[p] != labels[q] && labels[p] * labels[q] != 0) {
            energy += weight(p, q, dx + dy == 2);
          }
        }
      }
      return energy;
    }

    /** Tries every way to give the label to a subset of the pixels in the mask. */
    long bestMove(byte[] from, int label, int mask) {
      long best = Long.MAX_VALUE;
      for (int subset = 0; subset < 1 << from.length; subset++) {
        byte[] labels = from.clone();
        for (int p = 0; p < from.length; p++) {
          if (((subset & mask) >> p & 1) != 0 && from[p] != 0) {
            labels[p] = (byte) label;
          }
        }
        best = Math.min(best, energy(labels));
      }
      return best;
    }
  }

  @Test
  void aMoveIsTheBruteForceOptimum() {
    Random random = new Random(1);
    for (int i = 0; i < 200; i++) {
      Problem problem = Problem.random(random, 4);
      int mask = i % 2 == 0 ? -1 : random.nextInt();
      byte[] labels = problem.start().clone();
      AlphaExpansion expansion = problem.expansion(labels);
      expansion.expand(2, pixel -> (mask >> pixel & 1) != 0);
      assertThat(expansion.energy())
          .isEqualTo(problem.energy(labels))
          .isEqualTo(problem.bestMove(problem.start(), 2, mask));
    }
  }

  @Test
  void twoLabelsReachTheGlobalMinimumInOneSweep() {
    Random random = new Random(2);
    for (int i = 0; i < 100; i++) {
      Problem problem = Problem.random(random, 2);
      byte[] labels = problem.start().clone();
      problem.expansion(labels).minimise(2, 1, Progress.NONE);
      byte[] ones = problem.start().clone();
      for (int p = 0; p < ones.length; p++) {
        ones[p] = (byte) Math.min(ones[p], 1);
      }
      assertThat(problem.energy(labels)).isEqualTo(problem.bestMove(ones, 2, -1));
    }
  }

  /** Weights given as a lambda are not known to be Potts, so every candidate goes into the cut. */
  @Test
  void decidingPixelsByTheirBoundsGivesTheLabelsOfCuttingThemAll() {
    Random random = new Random(3);
    for (int i = 0; i < 300; i++) {
      int width = 1 + random.nextInt(20);
      int height = 1 + random.nextInt(20);
      int classes = 2 + random.nextInt(4);
      // Small whole numbers make many ties, and large ones test the limits of costs and weights.
      int unit = i % 3 == 0 ? 1 << 20 : 1;
      int[] costs = random.ints((long) width * height * classes, -12, 12).toArray();
      LabelCosts data = (pixel, label) -> unit * costs[pixel * classes + label - 1];
      EdgeWeights potts = EdgeWeights.potts(unit * random.nextInt(5), unit * random.nextInt(4));
      byte[] bounded = patchwork(random, width, height, classes);
      byte[] cut = bounded.clone();
      new AlphaExpansion(width, height, bounded, data, potts).minimise(classes, 2, Progress.NONE);
      new AlphaExpansion(width, height, cut, data, (p, q, slant) -> potts.weight(p, q, slant))
          .minimise(classes, 2, Progress.NONE);
      assertThat(bounded).isEqualTo(cut);
    }
  }

  @Test
  void aBandIsTheRingsAroundTheStartsAtAnyWidth() {
    Random random = new Random(4);
    for (int width = 1; width < 140; width++) {
      int height = 1 + random.nextInt(8);
      int radius = 1 + random.nextInt(3);
      byte[] labels = patchwork(random, width, height, 3);
      byte[] seeds = new byte[labels.length];
      seeds[random.nextInt(seeds.length)] = 2;
      FramedGrid grid = new FramedGrid(width, height);
      Bands bands = new Bands(grid, labels, 3);
      bands.startAtBoundaries();
      bands.startAtSeeds(seeds);
      IntList sites = new IntList();
      bands.next(2, radius).addTo(sites);

      int[] rings = rings(width, labels, seeds, 2, radius);
      int[] found = new int[labels.length];
      for (int i = 0; i < sites.size(); i++) {
        found[grid.pixelAt(sites.get(i))] = bands.isOutermost(sites.get(i)) ? radius : -1;
      }
      Arrays.setAll(rings, p -> rings[p] == 0 || rings[p] == radius ? rings[p] : -1);
      assertThat(found).isEqualTo(rings);
    }
  }

  /** Returns each pixel's ring in a label's band, from 1, and 0 outside it. */
  private static int[] rings(int width, byte[] labels, byte[] seeds, int label, int radius) {
    int[] rings = new int[labels.length];
    for (int ring = 1; ring <= radius; ring++) {
      for (int p = 0; p < labels.length; p++) {
        boolean reached = seeds[p] == label;
        for (int dy = -1; dy <= 1; dy++) {
          for (int dx = -1; dx <= 1; dx++) {
            int x = p % width + dx;
            int q = p + dy * width + dx;
            if (x >= 0 && x < width && q >= 0 && q < labels.length) {
              reached |= ring == 1 ? dx * dy == 0 && labels[q] == label : rings[q] == ring - 1;
            }
          }
        }
        if (reached && rings[p] == 0 && labels[p] != 0 && labels[p] != label) {
          rings[p] = ring;
        }
      }
    }
    return rings;
  }

  /** Returns patches of labels, and of no data. */
  private static byte[] patchwork(Random random, int width, int height, int classes) {
    byte[] labels = new byte[width * height];
    Arrays.fill(labels, (byte) 1);
    for (int patch = 0; patch < 6; patch++) {
      byte label = (byte) random.nextInt(classes + 1);
      int left = random.nextInt(width);
      int right = left + 1 + random.nextInt(width - left);
      for (int y = random.nextInt(height); y < height && random.nextInt(6) > 0; y++) {
        Arrays.fill(labels, y * width + left, y * width + right, label);
      }
    }
    return labels;
  }

  @Test
  void refiningFollowsABoundaryAndGrowsSeedsButLeavesTheRest() {
    byte[] wanted = {1, 1, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 2, 2, 2, 2, 3, 3, 2, 2};
    byte[] labels = {1, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2};
    byte[] seeds = new byte[labels.length];
    seeds[10] = 3;
    new AlphaExpansion(
            20, 1, labels, (p, label) -> label == wanted[p] ? 0 : 5, EdgeWeights.potts(2, 1))
        .refine(3, 2, 4, seeds);
    assertThat(labels).containsExactly(1, 1, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 2, 2, 2, 2, 2, 2, 2, 2);
  }
}
