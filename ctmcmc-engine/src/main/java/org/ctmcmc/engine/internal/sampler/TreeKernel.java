package org.ctmcmc.engine.internal.sampler;

/**
 * What a sampler does to one tree in one iteration. It leaves the tree's conditional posterior
 * invariant.
 */
interface TreeKernel {
  /** Updates the tree whose turn is open. */
  void update();

  /**
   * Hears, before each iteration, how many have been done. Only during warm-up may it tune itself.
   */
  default void startIteration(long done) {}
}
