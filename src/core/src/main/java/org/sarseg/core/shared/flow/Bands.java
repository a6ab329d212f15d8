package org.sarseg.core.shared.flow;

import java.util.Arrays;

/**
 * Keeps, for each label, the sites that its next move starts from, and grows them into the band
 * that the move may change.
 */
final class Bands {
  private final FramedGrid grid;
  private final SiteSet withData;

  /** By label, the sites that have it. */
  private final SiteSet[] members;

  private final SiteSet[] starts;
  private final SiteSet band;

  /** The last band without its outermost ring. */
  private final SiteSet inner;

  private final SiteSet widened;

  /** Takes the labels by pixel. None may be above {@code classes}. */
  Bands(FramedGrid grid, byte[] labels, int classes) {
    this.grid = grid;
    members = new SiteSet[classes + 1];
    starts = new SiteSet[classes + 1];
    for (int label = 1; label <= classes; label++) {
      members[label] = new SiteSet(grid);
      starts[label] = new SiteSet(grid);
    }
    withData = new SiteSet(grid);
    band = new SiteSet(grid);
    inner = new SiteSet(grid);
    widened = new SiteSet(grid);
    addByLabel(labels, members);
    for (int label = 1; label <= classes; label++) {
      withData.addAll(members[label]);
    }
  }

  /** Lets each label start from the pixels of other labels that share a side with it. */
  void startAtBoundaries() {
    for (int label = 1; label < starts.length; label++) {
      band.clear();
      band.addNeighbours(members[label], 1);
      band.addNeighbours(members[label], grid.stride());
      band.retain(withData, members[label]);
      starts[label].addAll(band);
    }
  }

  /** Takes for each pixel a label that starts from there, or 0. */
  void startAtSeeds(byte[] seeds) {
    addByLabel(seeds, starts);
  }

  void start(int label, int site) {
    starts[label].add(site);
  }

  /**
   * Uses up a label's starts. Returns them with ring after ring of their neighbours, as far as
   * those have data and another label.
   */
  SiteSet next(int label, int radius) {
    band.copy(starts[label]);
    starts[label].clear();
    band.retain(withData, members[label]);
    inner.clear();
    for (int ring = 1; ring < radius; ring++) {
      inner.copy(band);
      band.addNeighbours(inner, 1);
      widened.copy(band);
      band.addNeighbours(widened, grid.stride());
      band.retain(withData, members[label]);
    }
    return band;
  }

  /** Tells whether a site of the last band lies in its outermost ring. */
  boolean isOutermost(int site) {
    return !inner.contains(site);
  }

  void relabel(int site, int from, int to) {
    members[from].remove(site);
    members[to].add(site);
  }

  private void addByLabel(byte[] labels, SiteSet[] sets) {
    for (int y = 0; y < grid.height(); y++) {
      int end = (y + 1) * grid.width();
      int toSite = grid.firstSite(y) - y * grid.width();
      for (int first = y * grid.width(); first < end; ) {
        // Comparing the row with itself, one pixel on, finds the end of the run in one fast call.
        int same = Arrays.mismatch(labels, first, end - 1, labels, first + 1, end);
        int last = same < 0 ? end - 1 : first + same;
        if (labels[first] != 0) {
          sets[labels[first]].addRun(first + toSite, last + toSite);
        }
        first = last + 1;
      }
    }
  }
}
