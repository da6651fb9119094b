package org.ctmcmc.api.move;

import java.util.List;
import java.util.random.RandomGenerator;
import org.ctmcmc.api.data.BinnedData;
import org.ctmcmc.api.internal.Lottery;
import org.jspecify.annotations.Nullable;

/**
 * The port for a move: says which edits lead away from a node. The engine picks the nodes, scores
 * each edit under the priors and the likelihood, and turns the scores into rates or acceptances.
 *
 * <p>The contract, all of which the exactness kit checks:
 *
 * <ul>
 *   <li>Each result is listed once, with the total probability of all the ways to it. The
 *       probabilities at a node sum to at most 1; the rest is the chance of doing nothing.
 *   <li>Each result lists, at the same node, an edit that leads back.
 *   <li>{@link #sample} and {@link #proposer} draw from the list, with the listed probabilities.
 * </ul>
 *
 * <p>An {@link InformedMove} also sees the data, and a {@link PairMove} changes two trees at once.
 * Chains share one instance across threads, so it holds no mutable state.
 */
@FunctionalInterface
public interface MoveGenerator {
  /** All that the move can propose at a node; possibly nothing. */
  List<Proposal> proposals(Site site);

  /** One proposal at random, or null to do nothing. Override it where listing them all is slow. */
  default @Nullable Proposal sample(Site site, RandomGenerator random) {
    return Lottery.draw(this, proposals(site), Proposal::logForward, random);
  }

  /**
   * What draws this move's proposals for one chain; by default, {@link #sample}. Override it for a
   * move that is tried so often that making immutable trees would slow it.
   */
  default Proposer proposer() {
    return (draft, random) -> {
      Proposal proposal = sample(draft.site(), random);
      if (proposal != null) {
        draft.propose(proposal);
      }
    };
  }

  /**
   * Whether the move is offered leaves too. A move that makes a leaf of a node needs them for its
   * way back.
   */
  default boolean actsOnLeaves() {
    return false;
  }

  /**
   * Whether every result has as many leaves as the subtree that it replaces. The engine then visits
   * the rules in turn, which wastes fewer tries than picking them at random.
   */
  default boolean keepsSize() {
    return false;
  }

  /**
   * How often to try the move, per node and iteration. Warm-up may lower it for a move that rarely
   * succeeds.
   */
  default double rate() {
    return 1;
  }

  /** The move to use on these training predictors. Called before sampling. */
  default MoveGenerator preparedFor(BinnedData data) {
    return this;
  }
}
