package org.sarseg.core.method.kernel;

/**
 * The parts of the evolution, which a study switches off one at a time.
 *
 * @param generations more get closer to the Pareto front, in proportionally more time. At 0 the
 *     result is the best of the first solutions.
 * @param updatesCentres whether every solution takes one step of equation 4 before it is scored
 * @param keepsDominated whether there are two populations, or only the nondominated one
 */
record SearchOptions(
    int generations,
    Draw draw,
    boolean updatesCentres,
    Objectives objectives,
    boolean keepsDominated) {
  /** The generations are the paper's. */
  static final SearchOptions STANDARD =
      new SearchOptions(100, Draw.REPRESENTATIVE, true, Objectives.BOTH, true);

  /** How a random centre is drawn, at the start and by mutation. */
  enum Draw {
    /** Every representative is as likely, which gives rare classes a fair chance. */
    REPRESENTATIVE,
    /** In proportion to the weight, as if from the data itself. */
    DATA_POINT
  }

  enum Objectives {
    BOTH,
    XIE_BENI,
    JM;

    /** Returns a solution as selection sees it: an objective that is alone stands for both. */
    ClusteringSolution view(ClusteringSolution one) {
      return switch (this) {
        case BOTH -> one;
        case XIE_BENI -> new ClusteringSolution(one.centres(), one.xieBeni(), one.xieBeni());
        case JM -> new ClusteringSolution(one.centres(), one.jm(), one.jm());
      };
    }
  }

  SearchOptions withoutEvolution() {
    return new SearchOptions(0, draw, updatesCentres, objectives, keepsDominated);
  }

  SearchOptions withDraw(Draw value) {
    return new SearchOptions(generations, value, updatesCentres, objectives, keepsDominated);
  }

  SearchOptions withoutUpdate() {
    return new SearchOptions(generations, draw, false, objectives, keepsDominated);
  }

  SearchOptions withObjectives(Objectives value) {
    return new SearchOptions(generations, draw, updatesCentres, value, keepsDominated);
  }

  SearchOptions withOnePopulation() {
    return new SearchOptions(generations, draw, updatesCentres, objectives, false);
  }
}
