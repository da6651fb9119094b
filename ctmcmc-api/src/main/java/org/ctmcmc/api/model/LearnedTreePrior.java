package org.ctmcmc.api.model;

import java.util.random.RandomGenerator;

/** A prior on shapes that has parameters, which the chain samples. */
public interface LearnedTreePrior extends TreePrior, Parametric<LearnedTreePrior> {
  /**
   * This prior after an update of its parameters that leaves their posterior invariant.
   *
   * @param splits by depth, the nodes of all trees that split
   * @param stops by depth, and equally long, those that could have and did not
   */
  LearnedTreePrior refresh(int[] splits, int[] stops, RandomGenerator random);
}
