package org.sarseg.core.method.graphcut;

import java.util.ArrayList;
import java.util.List;
import org.sarseg.core.Progress;

/**
 * Decides which pixels each cut may change, and when the loop has converged.
 *
 * <p>A round is a few fast cuts near the boundaries, until the labels settle, and then one full cut
 * of every pixel. The loop has converged when a full cut leaves the labels settled too.
 */
final class CutSchedule {
  /**
   * The labels have settled when a cut changes at most this share of the pixels. Lower takes more
   * cuts, for ever fewer pixels.
   */
  private static final double MAX_SETTLED_SHARE = 0.001;

  /** More let boundaries travel further before a full cut, at the price of an E and M step each. */
  private static final int MAX_BOUNDARY_CUTS_PER_ROUND = 6;

  /** The loop stops after this many rounds even if labels still change. It bounds the time. */
  private static final int MAX_FULL_CUTS = 3;

  private final long referencePixels;
  private final Progress overall;
  private final List<Integer> changedPerCut = new ArrayList<>();
  private int boundaryCuts;
  private int fullCuts;
  private boolean boundariesSettled;
  private boolean converged;

  /** Takes the number of pixels of which {@link #MAX_SETTLED_SHARE} is a share. */
  CutSchedule(long referencePixels, Progress overall) {
    this.referencePixels = referencePixels;
    this.overall = overall;
  }

  boolean isFinished() {
    return converged || fullCuts == MAX_FULL_CUTS;
  }

  boolean hasFullCutLeft() {
    return fullCuts < MAX_FULL_CUTS;
  }

  /** Asks for more cuts, because the labels were changed by other means. */
  void reopen() {
    converged = false;
    boundariesSettled = false;
  }

  LabelField.Reach reach() {
    return boundariesSettled || boundaryCuts == MAX_BOUNDARY_CUTS_PER_ROUND
        ? LabelField.Reach.EVERYWHERE
        : LabelField.Reach.BOUNDARIES;
  }

  /**
   * Returns the progress of the next cut. A full cut gets what is left of its round, at least half.
   */
  Progress progress() {
    Progress round =
        overall.part(fullCuts / (double) MAX_FULL_CUTS, (fullCuts + 1.0) / MAX_FULL_CUTS);
    double step = 0.5 / MAX_BOUNDARY_CUTS_PER_ROUND;
    return round.part(
        boundaryCuts * step,
        reach() == LabelField.Reach.EVERYWHERE ? 1 : (boundaryCuts + 1) * step);
  }

  void recordCut(int changed) {
    changedPerCut.add(changed);
    boolean settled = changed <= MAX_SETTLED_SHARE * referencePixels;
    if (reach() == LabelField.Reach.EVERYWHERE) {
      converged = settled;
      fullCuts++;
      boundaryCuts = 0;
      boundariesSettled = false;
    } else {
      boundaryCuts++;
      boundariesSettled = settled;
    }
  }

  Convergence convergence() {
    return new Convergence(converged || changedPerCut.isEmpty(), changedPerCut);
  }
}
