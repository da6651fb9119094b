package org.ctmcmc.api.move;

import org.ctmcmc.api.tree.Region;
import org.ctmcmc.api.tree.SplitRule;
import org.ctmcmc.api.tree.Tree;

/**
 * A change to the subtree at one node. Every rule of the result must be available where it stands
 * ({@link Region#allows(Tree)}). An edit need not care for the rows: the engine never makes one
 * that leaves too few in a leaf.
 */
public sealed interface Edit {
  /** The subtree that takes the place of this one. */
  Tree applyTo(Tree tree);

  /**
   * Splits a leaf.
   *
   * @param rule the new node's rule
   */
  record Grow(SplitRule rule) implements Edit {
    @Override
    public Tree applyTo(Tree tree) {
      if (!tree.isLeaf()) {
        throw new IllegalArgumentException("only a leaf can grow");
      }
      return Tree.split(rule, Tree.LEAF, Tree.LEAF);
    }
  }

  /** Turns a node whose children are leaves into a leaf. */
  record Prune() implements Edit {
    @Override
    public Tree applyTo(Tree tree) {
      if (tree.leaves() != 2) {
        throw new IllegalArgumentException("only a node over two leaves can be pruned");
      }
      return Tree.LEAF;
    }
  }

  /**
   * Moves a node's cut and keeps all else. The engine scores it from the rows that change sides
   * alone. Its way back must be a moved cut too.
   *
   * @param cut the new position in the grid
   */
  record MoveCut(int cut) implements Edit {
    @Override
    public Tree applyTo(Tree tree) {
      if (tree.isLeaf() || !(tree.rule() instanceof SplitRule.Cut rule)) {
        throw new IllegalArgumentException("the node has no cut to move");
      }
      return Tree.split(
          new SplitRule.Cut(rule.variable(), cut, rule.missingLeft()), tree.left(), tree.right());
    }
  }

  /**
   * Puts any subtree in the node's place.
   *
   * @param subtree the new subtree
   */
  record Replace(Tree subtree) implements Edit {
    @Override
    public Tree applyTo(Tree tree) {
      return subtree;
    }
  }
}
