package org.ctmcmc.engine.internal.sampler;

/**
 * How a leaf's value enters the posterior: integrated out (the paper's Algorithm 2) or kept in the
 * state (Algorithm 1). Either way, the likelihood part of an edit's log ratio is the sum of the new
 * leaves' scores less that of the old ones'.
 */
interface LeafValues {
  /** Scores a leaf that is in the tree at the start of its turn. */
  void adopt(Cell leaf);

  /**
   * Scores a leaf that an edit would make, first drawing its value if that is in the state. Threads
   * may call this at once.
   */
  void propose(Cell leaf, ChainRandom random);

  /**
   * Proposes the two leaves of a birth and returns the sum of their scores, which it need not
   * store.
   */
  default double proposeBoth(Cell left, Cell right, ChainRandom random) {
    propose(left, random);
    propose(right, random);
    return left.score + right.score;
  }

  /** Updates a leaf's value, leaving its conditional posterior invariant. */
  void redraw(Cell leaf, ChainRandom random);

  /** Whether values are in the state. */
  default boolean areKept() {
    return false;
  }
}
