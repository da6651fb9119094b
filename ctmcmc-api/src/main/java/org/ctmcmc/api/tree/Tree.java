package org.ctmcmc.api.tree;

import java.util.Objects;
import java.util.function.Consumer;
import org.ctmcmc.api.data.BinnedData;
import org.ctmcmc.api.data.Positions;
import org.ctmcmc.api.data.Predictor;
import org.jspecify.annotations.Nullable;

/**
 * The immutable shape and rules of a binary tree, compared by value. Leaf values are in a {@link
 * Forest}.
 */
public final class Tree {
  /** The tree with no rule. */
  public static final Tree LEAF = new Tree(null, 0, null, null, 1);

  private final @Nullable SplitRule rule;
  private final float width;
  private final @Nullable Tree left;
  private final @Nullable Tree right;
  private final int leaves;

  private Tree(
      @Nullable SplitRule rule,
      float width,
      @Nullable Tree left,
      @Nullable Tree right,
      int leaves) {
    this.rule = rule;
    this.width = width;
    this.left = left;
    this.right = right;
    this.leaves = leaves;
  }

  /** A hard rule over two subtrees. */
  public static Tree split(SplitRule rule, Tree left, Tree right) {
    return split(rule, 0, left, right);
  }

  /** A rule of some {@link #width} over two subtrees. Only a cut may have one above 0. */
  public static Tree split(SplitRule rule, float width, Tree left, Tree right) {
    if (width != 0 && !(width > 0 && Float.isFinite(width) && rule instanceof SplitRule.Cut)) {
      throw new IllegalArgumentException(rule + " cannot have the width " + width);
    }
    return new Tree(Objects.requireNonNull(rule), width, left, right, left.leaves + right.leaves);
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

  /**
   * How soft the rule at the root is: the length, in {@link org.ctmcmc.api.data.Positions}, over
   * which it passes from its left subtree to its right. It is 0 for a hard rule.
   */
  public float width() {
    return width;
  }

  /**
   * The share of a row that the rule at the root sends right. A soft cut at the position c sends
   * {@code 3t^2 - 2t^3} of a value at u, where t is {@code (u - c) / width + 1/2} held between 0
   * and 1. A missing value goes wholly one way.
   *
   * @param row one whose value training saw the like of, and so is not {@link Predictor#UNSEEN}
   */
  public double shareRight(BinnedData data, int row) {
    int variable = rule().variable();
    Predictor predictor = data.predictors().get(variable);
    int bin = data.bin(row, variable);
    if (width == 0 || bin == predictor.missingBin()) {
      return rule().goesLeft(bin, predictor) ? 0 : 1;
    }
    Positions positions = data.positions(variable);
    double past =
        positions.of(data.value(row, variable)) - positions.ofCut(((SplitRule.Cut) rule()).cut());
    double t = Math.max(0, Math.min(1, past / width + 0.5));
    return t * t * (3 - 2 * t);
  }

  /** The subtree that has so many leaves, from this one on. There must be one. */
  public Tree subtree(int firstLeaf, int count) {
    if (count == leaves) {
      return this;
    }
    int onLeft = left().leaves;
    return firstLeaf < onLeft
        ? left().subtree(firstLeaf, count)
        : right().subtree(firstLeaf - onLeft, count);
  }

  /** This tree with another in the place of a {@link #subtree}. */
  public Tree replace(int firstLeaf, int count, Tree other) {
    if (count == leaves) {
      return other;
    }
    int onLeft = left().leaves;
    return firstLeaf < onLeft
        ? split(rule(), width, left().replace(firstLeaf, count, other), right())
        : split(rule(), width, left(), right().replace(firstLeaf - onLeft, count, other));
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
            && width == that.width
            && Objects.equals(rule, that.rule)
            && Objects.equals(left, that.left)
            && Objects.equals(right, that.right));
  }

  @Override
  public int hashCode() {
    return isLeaf()
        ? 1
        : (rule().hashCode() * 8191 + left().hashCode()) * 131_071
            + right().hashCode() * 127
            + Float.hashCode(width);
  }

  @Override
  public String toString() {
    return isLeaf() ? "." : rule + (width > 0 ? "~" + width : "") + "(" + left + ", " + right + ")";
  }
}
