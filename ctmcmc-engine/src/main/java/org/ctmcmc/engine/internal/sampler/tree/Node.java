package org.ctmcmc.engine.internal.sampler.tree;

import java.util.function.Consumer;
import org.ctmcmc.api.move.Site;
import org.ctmcmc.api.move.Subtree;
import org.ctmcmc.api.tree.Region;
import org.ctmcmc.api.tree.SplitRule;
import org.ctmcmc.api.tree.Tree;
import org.jspecify.annotations.Nullable;

/**
 * A node of a tree that a chain is changing, lent by a {@link NodePool}. It keeps its immutable
 * forms, once asked for them, until an edit outdates them. Only a leaf's sums are kept up to date.
 */
public final class Node extends Cell implements Subtree {
  /** The rule, which means nothing in a leaf. Whoever changes it calls {@link #ruleChanged}. */
  public final Rule rule;

  /** While the tree is being edited, the rows of the whole table that the rule sends left. */
  public long[] sendsLeft = NO_ROWS;

  /** Whether {@link #sendsLeft} is borrowed, and not one of the index's stored sets. */
  public boolean hasBorrowed;

  /** The way that the cut steps next, 1 or -1; or 0 while either is as likely. */
  public int heading;

  @Nullable Node parent;
  Node left = this;
  Node right = this;
  int depth;
  boolean isLeftChild;
  @Nullable Tree tree;
  @Nullable Region region;

  Node(int levelWords) {
    rule = new Rule(levelWords);
  }

  @Override
  public boolean isLeaf() {
    return left == this;
  }

  @Override
  public Node left() {
    return left;
  }

  @Override
  public Node right() {
    return right;
  }

  @Override
  public int variable() {
    return rule.variable;
  }

  @Override
  public int cut() {
    return rule.cut;
  }

  @Override
  public boolean missingLeft() {
    return rule.missingLeft;
  }

  @Override
  public boolean hasRuleOf(Subtree other) {
    return !isLeaf() && !other.isLeaf() && rule.isSameAs(((Node) other).rule);
  }

  /** The node above; null at a root. */
  public @Nullable Node parent() {
    return parent;
  }

  /** Whether this is its parent's left child, or a candidate for that place. */
  public boolean isLeftChild() {
    return isLeftChild;
  }

  /** 0 at a root. */
  public int depth() {
    return depth;
  }

  /** Whether both children are leaves, so that the node can die. */
  public boolean isPrunable() {
    return !isLeaf() && left.isLeaf() && right.isLeaf();
  }

  /** The number of leaves from here down. */
  public int leafCount() {
    return isLeaf() ? 1 : left.leafCount() + right.leafCount();
  }

  /** Whether a rule from here down is on a variable. */
  public boolean uses(int variable) {
    return !isLeaf() && (rule.variable == variable || left.uses(variable) || right.uses(variable));
  }

  /** Adds the counts and sums of the leaves from here down to a cell. */
  public void addTo(Cell total) {
    if (isLeaf()) {
      total.combine(total, 1, this);
    } else {
      left.addTo(total);
      right.addTo(total);
    }
  }

  /** Visits the nodes from here down, a parent before its left and then its right subtree. */
  public void forEach(Consumer<Node> visitor) {
    visitor.accept(this);
    if (!isLeaf()) {
      left.forEach(visitor);
      right.forEach(visitor);
    }
  }

  /** Forgets the immutable forms that a change of this node's rule outdates. */
  public void ruleChanged() {
    outdateTrees();
    left.outdateRegions();
    right.outdateRegions();
  }

  /** A node with no tree has none above it either. */
  void outdateTrees() {
    tree = null;
    for (Node node = parent; node != null && node.tree != null; node = node.parent) {
      node.tree = null;
    }
  }

  /** A node with no region has none below it either. */
  private void outdateRegions() {
    if (region != null) {
      region = null;
      left.outdateRegions();
      right.outdateRegions();
    }
  }

  /** The subtree from here down. */
  public Tree tree() {
    if (tree == null) {
      tree = isLeaf() ? Tree.LEAF : Tree.split(rule.toSplitRule(), left.tree(), right.tree());
    }
    return tree;
  }

  /** The node as a move sees it, given the region of a root. */
  public Site site(Region root) {
    return new Site(tree(), region(root), depth);
  }

  /** The root of the tree that the node is in, or is a candidate for. */
  public Node root() {
    return parent == null ? this : parent.root();
  }

  /** What the node's ancestors leave for it, given the region of a root. */
  public Region region(Region root) {
    if (region == null) {
      if (parent == null) {
        region = root;
      } else {
        SplitRule above = parent.rule.toSplitRule();
        region = isLeftChild ? parent.region(root).left(above) : parent.region(root).right(above);
      }
    }
    return region;
  }
}
