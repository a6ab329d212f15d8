package org.sarseg.core.shared.flow;

import static org.sarseg.core.shared.flow.FramedGrid.FIRST_DIAGONAL;

/**
 * Finds which of some candidates take a label: of the sets that lower the energy most, the
 * smallest.
 *
 * <p>Under a Potts prior, most candidates need no graph. Bound what one saves by switching, over
 * all that its undecided neighbours may do. If it saves nothing at best, a set without it is as
 * good and smaller, so it stays. If it saves something at worst, a set with it is better, so it
 * switches. Each decision tightens its neighbours' bounds. The minimum cut gets those that are
 * left, and the result is that of cutting them all.
 */
final class ExpansionMove {
  /** The sign bit of a state. Its other bits are the site's label. */
  private static final int UNDECIDED = -128;

  private static final int LABEL_BITS = 127;

  /** The values of a byte. */
  private static final int STATES = 256;

  /**
   * Passes go on while they decide this share of what is left. A site costs about ten times as much
   * in the graph as in a pass. The result does not depend on it.
   */
  private static final double MIN_DECIDED_SHARE = 0.1;

  private final FramedGrid grid;
  private final LabelCosts costs;
  private final EdgeWeights weights;
  private final int[] siteSteps;
  private final int[] pixelSteps;

  /** By site. Between moves, these are the labels. */
  private final byte[] states;

  /**
   * At {@code label * STATES + neighbour's state}: how many edges a site saves with that neighbour
   * by switching, from -1 to 1. The best case is in the high half and the worst in the low half, so
   * that one addition sums both.
   */
  private long[] edgesSaved = new long[0];

  private int highestLabel;

  // The undecided sites, in rising order, and the data cost that each saves by switching.
  private int[] sites = new int[0];
  private int[] savings = new int[0];
  private int first;
  private int undecided;

  /** The nodes of the last sites that were connected, at the low bits of the site. */
  private final int[] recentNodes;

  private final MaxFlow flow = new MaxFlow();

  /** Takes the labels by site, and keeps a copy. */
  ExpansionMove(FramedGrid grid, byte[] labels, LabelCosts costs, EdgeWeights weights) {
    this.grid = grid;
    this.costs = costs;
    this.weights = weights;
    siteSteps = grid.siteSteps();
    pixelSteps = grid.pixelSteps();
    states = labels.clone();
    highestLabel = highest(labels);
    recentNodes = new int[2 * Integer.highestOneBit(grid.stride() + 1)];
  }

  /**
   * Makes the move, and leaves in the list only the sites that took the label.
   *
   * @param candidates sites in rising order, which have data and another label
   */
  void expand(int label, IntList candidates) {
    open(label, candidates);
    if (weights instanceof Potts potts) {
      tabulateEdgesSaved(label);
      int before;
      boolean forwards = true;
      do {
        before = undecided;
        decideByBounds(label, potts, forwards);
        forwards = !forwards;
      } while (before - undecided > MIN_DECIDED_SHARE * before);
    }
    cut(label);
    keepSwitched(label, candidates);
  }

  /** Returns a number that no label is above. */
  private static int highest(byte[] labels) {
    int bits = 0;
    for (byte label : labels) {
      bits |= label;
    }
    return bits;
  }

  private void open(int label, IntList candidates) {
    first = 0;
    undecided = candidates.size();
    if (undecided > sites.length) {
      sites = new int[undecided + undecided / 4];
      savings = new int[sites.length];
    }
    for (int i = 0; i < candidates.size(); i++) {
      int site = candidates.get(i);
      int pixel = grid.pixelAt(site);
      sites[i] = site;
      savings[i] = costs.cost(pixel, states[site]) - costs.cost(pixel, label);
      states[site] |= (byte) UNDECIDED;
    }
  }

  private void tabulateEdgesSaved(int label) {
    highestLabel = Math.max(highestLabel, label);
    if (edgesSaved.length <= highestLabel * STATES) {
      edgesSaved = new long[(highestLabel + 1) * STATES];
    }
    for (int own = 1; own <= highestLabel; own++) {
      for (int theirs = 1; theirs <= highestLabel; theirs++) {
        long ifItStays = theirs == label ? 1 : theirs == own ? -1 : 0;
        edgesSaved[own * STATES + theirs] = (ifItStays << Integer.SIZE) + ifItStays;
        edgesSaved[own * STATES + STATES / 2 + theirs] = (1L << Integer.SIZE) + ifItStays;
      }
    }
  }

  /**
   * Makes one pass over the undecided sites, and closes up the list. Decisions spread in the
   * direction of the pass. It has no branches, since speckle would make them unpredictable.
   */
  private void decideByBounds(int label, Potts potts, boolean forwards) {
    int stride = grid.stride();
    int step = forwards ? 1 : -1;
    int start = forwards ? first : first + undecided - 1;
    int kept = start;
    for (int i = start, left = undecided; left > 0; i += step, left--) {
      int site = sites[i];
      int saving = savings[i];
      int state = states[site];
      int row = (state & LABEL_BITS) * STATES;
      long straight =
          saved(row, site - stride)
              + saved(row, site + stride)
              + saved(row, site - 1)
              + saved(row, site + 1);
      long diagonal =
          saved(row, site - stride - 1)
              + saved(row, site - stride + 1)
              + saved(row, site + stride - 1)
              + saved(row, site + stride + 1);
      long both = straight * potts.straightWeight() + diagonal * potts.diagonalWeight();
      int atWorst = saving + (int) both;
      int atBest = saving + (int) ((both - (int) both) >> Integer.SIZE);
      state ^= (~ifPositive(atBest) & UNDECIDED) | (ifPositive(atWorst) & (state ^ label));
      states[site] = (byte) state;
      sites[kept] = site;
      savings[kept] = saving;
      kept += step & ifPositive(-state);
    }
    undecided = Math.abs(kept - start);
    first = forwards ? start : kept + 1;
  }

  private long saved(int row, int neighbour) {
    return edgesSaved[row + (states[neighbour] & (STATES - 1))];
  }

  /** Returns all bits set for a value above 0, and none otherwise. */
  private static int ifPositive(int value) {
    return -value >> (Integer.SIZE - 1);
  }

  /** Decides the rest by a minimum cut, whose source side takes the label. */
  private void cut(int label) {
    flow.reset(undecided);
    for (int node = 1; node <= undecided; node++) {
      connect(node, label);
    }
    flow.solve();
    for (int node = 1; node <= undecided; node++) {
      int site = sites[first + node - 1];
      states[site] = (byte) (flow.isOnSourceSide(node) ? label : states[site] & LABEL_BITS);
    }
  }

  /**
   * Joins a node to its earlier neighbours, and sets its excess: the energy that its site saves by
   * taking the label.
   *
   * <p>A neighbour outside the graph keeps its label, so their edge goes into the excess. Two nodes
   * with different labels pay for their edge unless both switch, which is half its weight on the
   * arcs and half in each excess. All terms are doubled, to keep those halves whole numbers.
   */
  private void connect(int node, int label) {
    int site = sites[first + node - 1];
    int pixel = grid.pixelAt(site);
    int own = states[site] & LABEL_BITS;
    int gain = 2 * savings[first + node - 1];
    recentNodes[site & (recentNodes.length - 1)] = node;
    for (int direction = 0; direction < MaxFlow.DEGREE; direction++) {
      int other = site + siteSteps[direction];
      int theirs = states[other];
      int head = MaxFlow.NO_NODE;
      int capacity = 0;
      if (theirs != 0) {
        int weight =
            weights.weight(pixel, pixel + pixelSteps[direction], direction >= FIRST_DIAGONAL);
        if (theirs < 0) {
          int shared = (theirs & LABEL_BITS) == own ? 2 * weight : weight;
          gain += 2 * weight - shared;
          if (other < site) {
            head = recentNodes[other & (recentNodes.length - 1)];
            capacity = shared;
            flow.setArc(head, direction ^ 1, node, capacity);
          }
        } else if (theirs == label) {
          gain += 2 * weight;
        } else if (theirs == own) {
          gain -= 2 * weight;
        }
      }
      flow.setArc(node, direction, head, capacity);
    }
    flow.setExcess(node, gain);
  }

  private void keepSwitched(int label, IntList candidates) {
    int kept = 0;
    for (int i = 0; i < candidates.size(); i++) {
      int site = candidates.get(i);
      candidates.set(kept, site);
      kept += 1 + ifPositive(states[site] ^ label);
    }
    candidates.truncate(kept);
  }
}
