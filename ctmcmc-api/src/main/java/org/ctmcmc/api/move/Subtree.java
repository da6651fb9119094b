package org.ctmcmc.api.move;

/**
 * A tree as a {@link Proposer} reads and builds it. The engine implements this and reuses the
 * instances, so one is good only until {@link Proposer#propose} returns. A leaf has no rule and no
 * children to ask for.
 */
public interface Subtree {
  /** Whether there is no rule. */
  boolean isLeaf();

  /** The left child. */
  Subtree left();

  /** The right child. */
  Subtree right();

  /** The rule's predictor. */
  int variable();

  /** The rule's position in the grid, or -1 when the rule is "is missing" or a subset of levels. */
  int cut();

  /** Whether a rule on an ordered predictor sends missing values left. */
  boolean missingLeft();

  /** Whether both this and the other have a rule, and it is the same. */
  boolean hasRuleOf(Subtree other);
}
