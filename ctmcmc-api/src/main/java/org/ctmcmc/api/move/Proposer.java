package org.ctmcmc.api.move;

import java.util.random.RandomGenerator;

/**
 * Draws a move's proposals for one chain, with no need to allocate. It may keep working space, but
 * nothing that bears on a later proposal.
 */
@FunctionalInterface
public interface Proposer {
  /**
   * Makes one proposal through the draft, or none, with the probabilities that {@link
   * MoveGenerator#proposals} lists.
   */
  void propose(Draft draft, RandomGenerator random);
}
