package org.ctmcmc.api.term;

import org.ctmcmc.api.tree.Tree;

/**
 * A tree of any kind, for {@link WorkingProblem#birthsAndDeaths}. The engine proposes shapes and
 * rules, and weighs their prior. The tree says how well they fit.
 */
public interface GrowingTree {
  /** The present shape and rules. */
  Tree tree();

  /**
   * The log of a proposed tree's likelihood over the present one's, with leaf values integrated
   * out. Anything more that a new rule or leaf has, such as a width, is to be drawn here from its
   * prior.
   *
   * @param leaf counted from the left: the leaf that is split, or the first of the two that merge
   */
  double propose(Tree proposed, int leaf);

  /** Makes the last proposal the present tree. */
  void accept();
}
