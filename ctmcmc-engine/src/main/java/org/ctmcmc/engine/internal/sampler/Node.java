package org.ctmcmc.engine.internal.sampler;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.ctmcmc.api.move.Site;
import org.ctmcmc.api.tree.Region;
import org.ctmcmc.api.tree.SplitRule;
import org.ctmcmc.api.tree.Tree;
import org.jspecify.annotations.Nullable;

/**
 * A node of a tree that a chain is changing. It keeps the immutable view that moves see until an
 * edit outdates it. Only a leaf's sums are kept up to date.
 */
final class Node extends Cell {
  final int depth;
  private @Nullable Node parent;
  private @Nullable SplitRule rule;
  private Node left = this;
  private Node right = this;
  private @Nullable Region region;
  private @Nullable Tree tree;
  private @Nullable Site site;

  /** What the scanned move lists here, kept for as long as the site is. */
  @Nullable List<Tree> scannedResults;

  private Node(@Nullable Node parent, int depth, Tree tree) {
    this.parent = parent;
    this.depth = depth;
    this.tree = tree;
    if (!tree.isLeaf()) {
      rule = tree.rule();
      left = new Node(this, depth + 1, tree.left());
      right = new Node(this, depth + 1, tree.right());
    }
  }

  static Node root(Tree tree, Region region) {
    Node root = new Node(null, 0, tree);
    root.region = region;
    return root;
  }

  /** A subtree that could take this node's place, and shares its rows. */
  Node standIn(Tree subtree) {
    Node standIn = new Node(parent, depth, subtree);
    standIn.region = region();
    standIn.rows = rows;
    return standIn;
  }

  /** Takes on the shape and values of a stand-in. */
  void become(Node standIn) {
    copy(standIn);
    deviate = Double.NaN;
    rule = standIn.rule;
    left = isLeaf() ? this : standIn.left;
    right = isLeaf() ? this : standIn.right;
    if (!isLeaf()) {
      left.parent = this;
      right.parent = this;
    }
    outdateTrees();
    tree = standIn.tree;
  }

  void setRule(SplitRule changed) {
    rule = changed;
    outdateTrees();
    left.outdateRegions();
    right.outdateRegions();
  }

  private void outdateTrees() {
    for (Node node = this; node != null; node = node.parent) {
      node.tree = null;
      node.outdateSite();
    }
  }

  private void outdateRegions() {
    region = null;
    outdateSite();
    if (!isLeaf()) {
      left.outdateRegions();
      right.outdateRegions();
    }
  }

  private void outdateSite() {
    site = null;
    scannedResults = null;
  }

  boolean isLeaf() {
    return rule == null;
  }

  /** Whether both children are leaves, so that the node can die. */
  boolean isPrunable() {
    return !isLeaf() && left.isLeaf() && right.isLeaf();
  }

  SplitRule rule() {
    return Objects.requireNonNull(rule);
  }

  Node left() {
    return left;
  }

  Node right() {
    return right;
  }

  @Nullable Node parent() {
    return parent;
  }

  Region region() {
    if (region == null) {
      Node above = Objects.requireNonNull(parent);
      region =
          above.left == this
              ? above.region().left(above.rule())
              : above.region().right(above.rule());
    }
    return region;
  }

  Tree tree() {
    if (tree == null) {
      tree = isLeaf() ? Tree.LEAF : Tree.split(rule(), left.tree(), right.tree());
    }
    return tree;
  }

  Site site() {
    if (site == null) {
      site = new Site(tree(), region(), depth);
    }
    return site;
  }

  /** The sum of the scores of the leaves from here down. */
  double totalScore() {
    return isLeaf() ? score : left.totalScore() + right.totalScore();
  }

  /** Adds the counts and sums of the leaves from here down to a cell. */
  void addTo(Cell total) {
    if (isLeaf()) {
      total.combine(total, 1, this);
    } else {
      left.addTo(total);
      right.addTo(total);
    }
  }

  /** The leaves from here down, left to right. */
  List<Node> leaves() {
    List<Node> leaves = new ArrayList<>();
    forEach(
        node -> {
          if (node.isLeaf()) {
            leaves.add(node);
          }
        });
    return leaves;
  }

  /** A detached record of this node as it is now, which shares its children. */
  Node snapshot() {
    Node snapshot = new Node(parent, depth, Tree.LEAF);
    snapshot.copy(this);
    if (!isLeaf()) {
      snapshot.rule = rule;
      snapshot.left = left;
      snapshot.right = right;
      snapshot.tree = tree;
    }
    return snapshot;
  }

  /** Visits the nodes from here down, a parent before its left and then its right subtree. */
  void forEach(Consumer<Node> visitor) {
    visitor.accept(this);
    if (!isLeaf()) {
      left.forEach(visitor);
      right.forEach(visitor);
    }
  }
}
