package org.ctmcmc.engine.internal.rows;

import java.util.Arrays;
import org.ctmcmc.api.data.BinnedData;
import org.ctmcmc.api.tree.Forest;
import org.ctmcmc.api.tree.Tree;

/**
 * Evaluates forests at many rows at once: the tuned twin of {@link Forest#evaluate}, with the same
 * results. One thread at a time.
 */
public final class ForestEvaluator {
  private final int rows;
  private final RowIndex index;
  private final RowSetPool pool;
  private final RowKernel kernel = RowKernel.best();
  private final double[] sums;

  /** An evaluator for these rows. */
  public ForestEvaluator(BinnedData data) {
    rows = data.rows();
    index = RowIndex.compact(data);
    pool = new RowSetPool(rows);
    sums = new double[RowSets.padded(rows)];
  }

  /** The value of f at each row. */
  public double[] evaluate(Forest forest) {
    Arrays.fill(sums, 0);
    for (int tree = 0; tree < forest.trees().size(); tree++) {
      add(forest, tree, forest.trees().get(tree), 0, index.all());
    }
    double[] f = new double[rows];
    for (int row = 0; row < rows; row++) {
      f[row] = forest.centre() + sums[row];
    }
    return f;
  }

  private void add(Forest forest, int tree, Tree node, int firstLeaf, long[] set) {
    if (node.isLeaf()) {
      kernel.add(set, sums, forest.value(tree, firstLeaf), 0, set.length);
      return;
    }
    long[] left = pool.borrow();
    long[] right = pool.borrow();
    int firstRight = firstLeaf + node.left().leaves();
    index.split(set, forest, tree, node.rule(), firstRight, left, right);
    add(forest, tree, node.left(), firstLeaf, left);
    add(forest, tree, node.right(), firstRight, right);
    pool.giveBack(right);
    pool.giveBack(left);
  }
}
