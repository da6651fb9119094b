package org.ctmcmc.soft;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.ctmcmc.api.data.BinnedData;
import org.ctmcmc.api.data.Predictor;
import org.ctmcmc.api.tree.Regressor;
import org.ctmcmc.api.tree.SplitRule;
import org.ctmcmc.api.tree.Tree;
import org.jspecify.annotations.Nullable;

/**
 * Makes the columns of the linear model that a tree is. A node has a column for its value and one
 * for each slope: the share of each row that reaches the node, times the regressor, times the root
 * of the row's precision. So no pass over the rows needs weights.
 */
final class Basis {
  /** A missing value stands so far to one side that no width reaches it. */
  private static final float FAR = 1e6f;

  private final BinnedData data;
  private final Kernel kernel;
  private final ArrayDeque<float[]> free = new ArrayDeque<>();

  /**
   * By variable: its bins and its positions, each with missing values on the right and on the left.
   */
  private final float[][] @Nullable [] coordinates;

  private final float[] sides;

  /** The length of a column, whose last few rows are 0. */
  final int length;

  Basis(BinnedData data, Kernel kernel) {
    this.data = data;
    this.kernel = kernel;
    length = (data.rows() + Kernel.LANES - 1) / Kernel.LANES * Kernel.LANES;
    coordinates = new float[data.predictors().size()][4][];
    sides = new float[length];
  }

  /** The columns of a root, whose first is this number at each row. */
  float[][] root(IntToDoubleFunction weight, List<Regressor> regressors) {
    float[][] root = new float[1 + regressors.size()][];
    root[0] = column(weight);
    for (int each = 1; each < root.length; each++) {
      Regressor regressor = regressors.get(each - 1);
      root[each] = column(row -> root[0][row] * regressor.at(data, row));
    }
    return root;
  }

  /** A column that is lent until it is given back. */
  float[] column(IntToDoubleFunction value) {
    float[] column = borrow();
    for (int row = 0; row < data.rows(); row++) {
      column[row] = (float) value.applyAsDouble(row);
    }
    Arrays.fill(column, data.rows(), length, 0);
    return column;
  }

  /**
   * Lists the columns of all nodes of a subtree from left to right, so that leaves and rules
   * alternate. Those below its top are lent.
   */
  void grow(Tree node, float[][] own, List<float[][]> nodes) {
    if (node.isLeaf()) {
      nodes.add(own);
      return;
    }
    float[] x;
    float scale = 1;
    float shift = 0;
    if (!(node.rule() instanceof SplitRule.Cut cut)) {
      x = sides(node.rule());
    } else if (node.width() == 0) {
      x = coordinates(cut, false);
      shift = -cut.cut();
    } else {
      x = coordinates(cut, true);
      scale = 1 / node.width();
      shift = (float) (0.5 - data.positions(cut.variable()).ofCut(cut.cut()) * scale);
    }
    float[][] left = new float[own.length][];
    float[][] right = new float[own.length][];
    for (int each = 0; each < own.length; each++) {
      left[each] = borrow();
      right[each] = borrow();
      kernel.split(own[each], x, scale, shift, left[each], right[each]);
    }
    grow(node.left(), left, nodes);
    nodes.add(own);
    grow(node.right(), right, nodes);
  }

  /** 0 at each row that a rule sends left, and else 1. */
  private float[] sides(SplitRule rule) {
    Predictor predictor = data.predictors().get(rule.variable());
    float[] ofBin = new float[predictor.bins()];
    for (int bin = 0; bin < ofBin.length; bin++) {
      ofBin[bin] = rule.goesLeft(bin, predictor) ? 0 : 1;
    }
    for (int row = 0; row < data.rows(); row++) {
      sides[row] = ofBin[data.bin(row, rule.variable())];
    }
    return sides;
  }

  private float[] coordinates(SplitRule.Cut cut, boolean soft) {
    int variable = cut.variable();
    int kind = (soft ? 2 : 0) + (cut.missingLeft() ? 1 : 0);
    float[] known = coordinates[variable][kind];
    if (known == null) {
      int missing = data.predictors().get(variable).missingBin();
      known =
          column(
              row ->
                  data.bin(row, variable) == missing
                      ? (cut.missingLeft() ? -FAR : FAR)
                      : soft
                          ? data.positions(variable).of(data.value(row, variable))
                          : data.bin(row, variable));
      coordinates[variable][kind] = known;
    }
    return known;
  }

  private float[] borrow() {
    return free.isEmpty() ? new float[length] : free.pop();
  }

  void giveBack(float[]... columns) {
    for (float[] column : columns) {
      free.push(column);
    }
  }
}
