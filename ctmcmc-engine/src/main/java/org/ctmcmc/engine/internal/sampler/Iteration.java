package org.ctmcmc.engine.internal.sampler;

/** What one step of a chain is. */
interface Iteration {
  void run();

  /** The log weight of the present state as a draw. */
  double logWeight();

  /** The sum of the trees at each row. Callers must not change it. */
  double[] sums();

  /** What {@link #resume} needs to come back to the present state. */
  ChainMemory memory();

  /** Goes on from a memory, to which the ensemble has been set. */
  default void resume(ChainMemory memory) {}
}
