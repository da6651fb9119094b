package org.ctmcmc.api.move;

import java.util.random.RandomGenerator;

/**
 * A proposal in the making at one node: what a {@link Proposer} can ask of the node, the subtrees
 * that it can build, and the ways to propose a change. The engine implements this, and may add to
 * it.
 *
 * <p>A {@code logRatio} is the log probability of the way back less that of this proposal. A change
 * that would leave a rule unavailable where it stands counts as no proposal, so a move need not
 * check for that. A change and its undoing must be proposed by the same method.
 */
public interface Draft {
  /** The subtree from this node down. */
  Subtree tree();

  /** The node as immutable values, which takes some allocation. */
  Site site();

  /** What the training rows say at this node. A move that asks is an {@link InformedMove}. */
  NodeData data();

  /** The number of predictors. */
  int variables();

  /** Whether a rule on a predictor is available here. */
  boolean canSplit(int variable);

  /** The log of the number of rules on a predictor that are available here. */
  double logRuleCount(int variable);

  /** Whether an ordered predictor's missing values reach this node. */
  boolean reachesMissing(int variable);

  /** How many of a predictor's levels reach this node; 0 for an ordered one. */
  int levels(int variable);

  /** A leaf. */
  Subtree leaf();

  /** Another node's rule over two subtrees. A subtree may be used more than once. */
  Subtree split(Subtree ruleOf, Subtree left, Subtree right);

  /** A cut over two subtrees. */
  Subtree split(int variable, int cut, boolean missingLeft, Subtree left, Subtree right);

  /**
   * A rule over two subtrees, drawn uniformly from those on a predictor that are available here.
   * There must be one.
   */
  Subtree randomSplit(int variable, RandomGenerator random, Subtree left, Subtree right);

  /** Proposes to move this node's cut, which is scored from the rows that change sides alone. */
  void moveCut(int cut, double logRatio);

  /**
   * Proposes to move it so many steps, up or down with equal chance. The default sampler keeps a
   * cut going the same way until a step is refused, so that it travels further than a random walk.
   * The chance of proposing a step of each length must not depend on where the cut is.
   *
   * @param steps at least 1
   */
  void stepCut(int steps);

  /**
   * Proposes that this node's subset send one level the other way, which is scored likewise.
   *
   * @param nth the level's place among those that reach the node, from 0
   */
  void moveLevel(int nth, double logRatio);

  /** Proposes a subtree in this node's place. */
  void replace(Subtree subtree, double logRatio);

  /** Proposes an edit of the {@link #site}. As in a list of proposals, it must be possible. */
  void propose(Proposal proposal);
}
