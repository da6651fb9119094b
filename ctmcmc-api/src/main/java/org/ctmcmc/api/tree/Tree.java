package org.ctmcmc.api.tree;

import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The immutable shape and rules of a binary tree, compared by value. Leaf values are in a {@link
 * Forest}.
 */
public final class Tree {
  /** The tree with no rule. */
  public static final Tree LEAF = new Tree(null, null, null, 1);

  private final @Nullable SplitRule rule;
  private final @Nullable Tree left;
  private final @Nullable Tree right;
  private final int leaves;

  private Tree(@Nullable SplitRule rule, @Nullable Tree left, @Nullable Tree right, int leaves) {
    this.rule = rule;
    this.left = left;
    this.right = right;
    this.leaves = leaves;
  }

  /** A rule over two subtrees. */
  public static Tree split(SplitRule rule, Tree left, Tree right) {
    return new Tree(Objects.requireNonNull(rule), left, right, left.leaves + right.leaves);
  }

  /** Whether the tree has no rule. */
  public boolean isLeaf() {
    return leaves == 1;
  }

  /** The number of leaves. */
  public int leaves() {
    return leaves;
  }

  /** The rule at the root, which must not be a leaf. */
  public SplitRule rule() {
    return present(rule);
  }

  /** The left subtree of the root, which must not be a leaf. */
  public Tree left() {
    return present(left);
  }

  /** The right subtree of the root, which must not be a leaf. */
  public Tree right() {
    return present(right);
  }

  /** Visits each rule, a parent before its left and then its right subtree. */
  public void forEachRule(Consumer<SplitRule> visitor) {
    if (!isLeaf()) {
      visitor.accept(rule());
      left().forEachRule(visitor);
      right().forEachRule(visitor);
    }
  }

  private static <T> T present(@Nullable T part) {
    if (part == null) {
      throw new IllegalStateException("a leaf has no rule and no children");
    }
    return part;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Tree that
            && leaves == that.leaves
            && Objects.equals(rule, that.rule)
            && Objects.equals(left, that.left)
            && Objects.equals(right, that.right));
  }

  @Override
  public int hashCode() {
    return isLeaf()
        ? 1
        : (rule().hashCode() * 8191 + left().hashCode()) * 131_071 + right().hashCode() * 127;
  }

  @Override
  public String toString() {
    return isLeaf() ? "." : rule + "(" + left + ", " + right + ")";
  }
}
