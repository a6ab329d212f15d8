package org.sarseg.core.method.graphcut;

/** Where the mixture's parameters come from. Users always get {@link #EM_WITH_CUTS}. */
public enum Estimation {
  /** The paper's loop: each cut's labels give the next parameters. */
  EM_WITH_CUTS,
  /** The parameters of the first labels stay. This shows what the loop is worth. */
  FIRST_PARAMETERS
}
