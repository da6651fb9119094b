package org.ctmcmc.api.model;

/** The port for the prior on a tree's shape. Instances are immutable. */
@FunctionalInterface
public interface TreePrior {
  /**
   * The probability, in [0, 1), that a node at this depth splits when a rule is available there.
   * The root has depth 0. A node with no available rule is a leaf.
   */
  double splitProbability(int depth);
}
