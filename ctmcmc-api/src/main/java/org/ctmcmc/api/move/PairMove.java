package org.ctmcmc.api.move;

import java.util.List;
import java.util.random.RandomGenerator;
import org.ctmcmc.api.internal.Lottery;
import org.jspecify.annotations.Nullable;

/**
 * A move that changes two trees of a forest at once. After each sweep the engine picks pairs at
 * random, {@link #rate} times for each tree. It draws new values for the leaves of both together,
 * and accepts the whole or nothing.
 *
 * <p>The probabilities at a pair sum to at most 1. A result may be listed once for each way to it,
 * as long as each way has its own way back in the result's list.
 */
public interface PairMove extends MoveGenerator {
  /** All that the move can propose, given the roots of two trees; possibly nothing. */
  List<PairProposal> proposals(Site first, Site second);

  /** None: the move is not offered single nodes. */
  @Override
  default List<Proposal> proposals(Site site) {
    return List.of();
  }

  /** One proposal at random, or null to do nothing. Override it where listing them all is slow. */
  default @Nullable PairProposal sample(Site first, Site second, RandomGenerator random) {
    return Lottery.draw(this, proposals(first, second), PairProposal::logForward, random);
  }
}
