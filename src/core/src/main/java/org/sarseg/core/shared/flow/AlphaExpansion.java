package org.sarseg.core.shared.flow;

import static org.sarseg.core.shared.flow.FramedGrid.FIRST_DIAGONAL;

import java.util.function.IntPredicate;
import org.sarseg.core.Progress;

/**
 * Lowers the energy of a labelling, in place, by the α-expansion of Boykov, Veksler and Zabih
 * (2001).
 *
 * <p>The energy is the sum of the pixels' costs and of the weights between neighbours that differ.
 * A move lets any set of pixels switch to one label α, and finds the best set by a minimum cut. A
 * sweep is one move for each label.
 *
 * <p>Labels run from 1 to 127. Label 0 is no data: it stays, costs nothing and has no edges. Each
 * move is the exact optimum that changes fewest pixels, so a flipped image gives the flipped
 * result. With two labels, one sweep of {@link #minimise} reaches the global minimum.
 *
 * <p>A move takes up to 130 bytes for each pixel that it may change. Use it from one thread.
 */
public final class AlphaExpansion {
  private final FramedGrid grid;
  private final byte[] labels;
  private final LabelCosts costs;
  private final EdgeWeights weights;
  private final int[] siteSteps;

  /** The labels by site, as they were before the current move. */
  private final byte[] framed;

  private final ExpansionMove move;

  /** The sites that the current move may change, and then those that it has changed. */
  private final IntList sites = new IntList();

  /**
   * Starts from the labels, given row by row. The costs may change between calls, but only this
   * object may change the labels.
   */
  public AlphaExpansion(
      int width, int height, byte[] labels, LabelCosts costs, EdgeWeights weights) {
    if (labels.length != (long) width * height) {
      throw new IllegalArgumentException("There must be one label a pixel");
    }
    this.labels = labels;
    this.costs = costs;
    this.weights = weights;
    grid = new FramedGrid(width, height);
    siteSteps = grid.siteSteps();
    framed = grid.frame(labels);
    move = new ExpansionMove(grid, framed, costs, weights);
  }

  /** Expands each label over the whole grid, until a sweep changes nothing or the sweeps are up. */
  public void minimise(int classes, int sweeps, Progress progress) {
    int idleMoves = 0;
    for (int moves = 0; moves < classes * sweeps && idleMoves < classes; moves++) {
      progress.report("Cutting", moves / (double) (classes * sweeps));
      idleMoves = expand(1 + moves % classes, pixel -> true) > 0 ? 1 : idleMoves + 1;
    }
  }

  /** Gives the label to the best subset of the candidates, and returns how many took it. */
  public int expand(int label, IntPredicate candidates) {
    sites.clear();
    for (int y = 0, pixel = 0; y < grid.height(); y++) {
      for (int x = 0; x < grid.width(); x++, pixel++) {
        if (labels[pixel] != label && labels[pixel] != 0 && candidates.test(pixel)) {
          sites.add(grid.firstSite(y) + x);
        }
      }
    }
    move.expand(label, sites);
    applyMove(label);
    return sites.size();
  }

  /**
   * Expands each label only within a radius of its boundary, which is many times faster.
   *
   * <p>After the first sweep it goes on, one pixel wider, only where a boundary has reached the
   * edge of its band, or has met a third label.
   *
   * @param seeds for each pixel a further label that may grow from there, or 0
   */
  public void refine(int classes, int radius, int sweeps, byte[] seeds) {
    Bands bands = new Bands(grid, labels, classes);
    bands.startAtBoundaries();
    bands.startAtSeeds(seeds);
    sweep(bands, classes, radius, sweeps);
  }

  /** Like {@link #refine}, but starts only from the seeds, given in one or more planes. */
  public void grow(int classes, int radius, int sweeps, byte[]... seeds) {
    Bands bands = new Bands(grid, labels, classes);
    for (byte[] plane : seeds) {
      bands.startAtSeeds(plane);
    }
    sweep(bands, classes, radius, sweeps);
  }

  /** Returns the energy of the labels as they are now. */
  long energy() {
    long energy = 0;
    for (int site = 0; site < framed.length; site++) {
      if (framed[site] != 0) {
        int pixel = grid.pixelAt(site);
        energy += costs.cost(pixel, framed[site]);
        for (int direction = 0; direction < MaxFlow.DEGREE; direction += 2) {
          int other = site + siteSteps[direction];
          if (differ(site, other)) {
            energy += weights.weight(pixel, grid.pixelAt(other), direction >= FIRST_DIAGONAL);
          }
        }
      }
    }
    return energy;
  }

  private void sweep(Bands bands, int classes, int radius, int sweeps) {
    IntList unsettled = new IntList();
    for (int sweep = 0; sweep < sweeps; sweep++) {
      for (int i = 0; i < unsettled.size(); i++) {
        startAround(unsettled.get(i), bands);
      }
      unsettled.clear();
      for (int label = 1; label <= classes; label++) {
        sites.clear();
        bands.next(label, sweep == 0 ? radius : radius + 1).addTo(sites);
        move.expand(label, sites);
        noteMove(label, bands, unsettled);
        applyMove(label);
      }
    }
  }

  private void noteMove(int label, Bands bands, IntList unsettled) {
    for (int i = 0; i < sites.size(); i++) {
      int site = sites.get(i);
      bands.relabel(site, framed[site], label);
      if (bands.isOutermost(site) || touchesThirdLabel(site, label)) {
        unsettled.add(site);
      }
    }
  }

  private void applyMove(int label) {
    for (int i = 0; i < sites.size(); i++) {
      framed[sites.get(i)] = (byte) label;
      labels[grid.pixelAt(sites.get(i))] = (byte) label;
    }
  }

  /** Where a site and a neighbour differ, lets each one's label start from the other. */
  private void startAround(int site, Bands bands) {
    for (int direction = 0; direction < FIRST_DIAGONAL; direction++) {
      int other = site + siteSteps[direction];
      if (differ(site, other)) {
        bands.start(framed[site], other);
        bands.start(framed[other], site);
      }
    }
  }

  private boolean touchesThirdLabel(int site, int label) {
    boolean touches = false;
    for (int direction = 0; direction < FIRST_DIAGONAL; direction++) {
      int theirs = framed[site + siteSteps[direction]];
      // A product, as three tests would branch on speckle.
      touches |= theirs * (theirs - label) * (theirs - framed[site]) != 0;
    }
    return touches;
  }

  private boolean differ(int site, int other) {
    return framed[other] != framed[site] && framed[other] != 0;
  }
}
