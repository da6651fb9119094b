package org.ctmcmc.api.move;

import org.ctmcmc.api.tree.Region;
import org.ctmcmc.api.tree.Tree;

/**
 * A node of a tree, as a move sees it.
 *
 * @param tree the subtree from this node down
 * @param region what the node's ancestors leave for it
 * @param depth 0 at the root
 */
public record Site(Tree tree, Region region, int depth) {
  /** This node once an edit has been made at it: where the way back starts. */
  public Site after(Edit edit) {
    return new Site(edit.applyTo(tree), region, depth);
  }

  /** The node's left child. */
  public Site left() {
    return new Site(tree.left(), region.left(tree.rule()), depth + 1);
  }

  /** The node's right child. */
  public Site right() {
    return new Site(tree.right(), region.right(tree.rule()), depth + 1);
  }
}
