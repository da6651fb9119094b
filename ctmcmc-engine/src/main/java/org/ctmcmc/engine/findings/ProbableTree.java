package org.ctmcmc.engine.findings;

import java.util.List;
import org.ctmcmc.api.tree.Tree;

/**
 * One of the trees that a one-tree fit visited.
 *
 * @param tree the tree
 * @param probability its posterior probability
 * @param mcse the Monte Carlo standard error of that probability; NaN when it is undefined
 * @param rules the condition for going left at each rule, in the order of {@link Tree#forEachRule}
 * @param leaves the mean response in each leaf given this tree, from left to right, at no offset
 */
public record ProbableTree(
    Tree tree, double probability, double mcse, List<String> rules, List<Interval> leaves) {
  /** Copies the lists. */
  public ProbableTree {
    rules = List.copyOf(rules);
    leaves = List.copyOf(leaves);
  }
}
