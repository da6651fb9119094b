package org.ctmcmc.api.tree;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.ctmcmc.api.data.BinnedData;
import org.ctmcmc.api.data.Predictor;
import org.jspecify.annotations.Nullable;

/**
 * An immutable sum of trees: f(x) is the centre plus, for each tree, the value of the leaf that x
 * reaches. A {@linkplain Tree#width soft rule} shares x among leaves, and leaves may have
 * {@linkplain #regressors slopes}.
 *
 * <p>A draw of a model of several forests, or of linear leaves, holds all its trees in one of
 * these, which has no centre and cannot be evaluated. {@link org.ctmcmc.api.run.RunInfo#forests}
 * parts it.
 */
public final class Forest {
  private final double centre;
  private final List<Tree> trees;
  private final double[] values;
  private final int[] firstLeaf;
  private final double[] groupEffects;
  private final List<Regressor> regressors;
  private final double[] slopes;

  /**
   * Joins trees and their leaf values.
   *
   * @param values the value of every leaf, tree by tree and from left to right
   */
  public Forest(double centre, List<Tree> trees, double[] values) {
    this(centre, trees, values, new double[0]);
  }

  /** Joins trees, their leaf values, and a random intercept for each level of a group. */
  public Forest(double centre, List<Tree> trees, double[] values, double[] groupEffects) {
    this(centre, trees, values, groupEffects, List.of(), new double[0]);
  }

  private Forest(
      double centre,
      List<Tree> trees,
      double[] values,
      double[] groupEffects,
      List<Regressor> regressors,
      double[] slopes) {
    if (slopes.length != values.length * regressors.size()) {
      throw new IllegalArgumentException("each leaf needs a slope for each regressor");
    }
    this.regressors = List.copyOf(regressors);
    this.slopes = slopes.clone();
    this.groupEffects = groupEffects.clone();
    this.centre = centre;
    this.trees = List.copyOf(trees);
    this.values = values.clone();
    firstLeaf = new int[trees.size() + 1];
    for (int tree = 0; tree < trees.size(); tree++) {
      firstLeaf[tree + 1] = firstLeaf[tree] + this.trees.get(tree).leaves();
    }
    if (firstLeaf[trees.size()] != values.length) {
      throw new IllegalArgumentException(
          values.length + " values for " + firstLeaf[trees.size()] + " leaves");
    }
  }

  /** This forest with linear leaves, whose slopes are in the order of {@link #slopes}. */
  public Forest withSlopes(List<Regressor> regressors, double[] slopes) {
    return new Forest(centre, trees, values, groupEffects, regressors, slopes);
  }

  /** The predictors in which each leaf has a slope; none for constant leaves. */
  public List<Regressor> regressors() {
    return regressors;
  }

  /** A copy of the slopes, leaf by leaf as the {@link #values} are, and then by regressor. */
  public double[] slopes() {
    return slopes.clone();
  }

  /** The slope of a tree's leaf in one of the regressors. */
  public double slope(int tree, int leaf, int regressor) {
    return slopes[(firstLeaf[tree] + leaf) * regressors.size() + regressor];
  }

  /** The constant that the trees add to; NaN for a draw's trees that must first be parted. */
  public double centre() {
    return centre;
  }

  /** The trees. */
  public List<Tree> trees() {
    return trees;
  }

  /**
   * A copy of the random intercepts, and then of any other terms' numbers, all of which {@link
   * #evaluate} leaves out. {@link org.ctmcmc.api.run.RunInfo#terms} parts them.
   */
  public double[] groupEffects() {
    return groupEffects.clone();
  }

  /** The number of leaves over all trees. */
  public int leaves() {
    return values.length;
  }

  /** A copy of the value of every leaf, tree by tree and from left to right. */
  public double[] values() {
    return values.clone();
  }

  /** The value of a tree's leaf, counted from the left. */
  public double value(int tree, int leaf) {
    return values[
        firstLeaf[tree] + Objects.checkIndex(leaf, firstLeaf[tree + 1] - firstLeaf[tree])];
  }

  /** The number of rules on each of so many variables, over all trees. */
  public int[] splits(int variables) {
    int[] counts = new int[variables];
    trees.forEach(tree -> tree.forEachRule(rule -> counts[rule.variable()]++));
    return counts;
  }

  /**
   * Which way a node sends {@link Predictor#UNSEEN}. The data say nothing of that, so it is the
   * prior's fair coin, read from the bits of a leaf value: fixed within a draw, and varying between
   * draws.
   *
   * @param firstRightLeaf identifies the node: the number of the leftmost leaf of its right subtree
   */
  public boolean unseenGoesLeft(int tree, int firstRightLeaf) {
    return Long.bitCount(Double.doubleToLongBits(value(tree, firstRightLeaf))) % 2 == 0;
  }

  /** Evaluates f at one row. */
  public double evaluate(BinnedData data, int row) {
    if (Double.isNaN(centre)) {
      throw new IllegalStateException(
          "these trees are not one whole forest; part them with RunInfo.forests");
    }
    double sum = 0;
    for (int tree = 0; tree < trees.size(); tree++) {
      sum += evaluate(tree, trees.get(tree), 0, data, row);
    }
    return centre + sum;
  }

  private double evaluate(int tree, Tree node, int leaf, BinnedData data, int row) {
    if (node.isLeaf()) {
      double sum = value(tree, leaf);
      for (int each = 0; each < regressors.size(); each++) {
        sum += slope(tree, leaf, each) * regressors.get(each).at(data, row);
      }
      return sum;
    }
    int firstRight = leaf + node.left().leaves();
    double share =
        data.bin(row, node.rule().variable()) != Predictor.UNSEEN
            ? node.shareRight(data, row)
            : unseenGoesLeft(tree, firstRight) ? 0 : 1;
    double left = share < 1 ? (1 - share) * evaluate(tree, node.left(), leaf, data, row) : 0;
    return share > 0 ? left + share * evaluate(tree, node.right(), firstRight, data, row) : left;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Forest that
        && Double.compare(centre, that.centre) == 0
        && Arrays.equals(values, that.values)
        && Arrays.equals(groupEffects, that.groupEffects)
        && regressors.equals(that.regressors)
        && Arrays.equals(slopes, that.slopes)
        && trees.equals(that.trees);
  }

  @Override
  public int hashCode() {
    return Objects.hash(centre, trees, Arrays.hashCode(values), Arrays.hashCode(groupEffects));
  }

  @Override
  public String toString() {
    return centre + " + " + trees + " with values " + Arrays.toString(values);
  }
}
