package org.ctmcmc.engine.internal.sampler.chain;

/** What one step of a chain is. */
interface Iteration {
  /** Makes a step, after so many. */
  void run(long done);

  /** The log weight of the present state as a draw. */
  double logWeight();

  /** What {@link #resume} needs to come back to the present state. */
  ChainMemory memory();

  /** Goes on from a memory, to which the model's state has been set. */
  default void resume(ChainMemory memory) {}
}
