package org.ctmcmc.engine.internal.rows;

import java.util.Arrays;
import org.ctmcmc.api.data.BinnedData;
import org.ctmcmc.api.tree.Forest;
import org.ctmcmc.api.tree.SplitRule;

/** The index of every predictor. Immutable, and shared by the chains. */
public final class RowIndex {
  private static final int ROWS_PER_SET = 32;

  private final ColumnIndex[] columns;
  private final long[] all;

  /** Indexes these rows. */
  public RowIndex(BinnedData data) {
    this(data, ColumnIndex.MOST_SETS);
  }

  private RowIndex(BinnedData data, int mostSets) {
    columns = new ColumnIndex[data.predictors().size()];
    Arrays.setAll(columns, variable -> new ColumnIndex(data, variable, mostSets));
    all = new long[RowSets.words(data.rows())];
    for (int row = 0; row < data.rows(); row++) {
      RowSets.add(all, row);
    }
  }

  /**
   * An index whose size is in proportion to the rows, however few, for a table that may be very
   * wide. It stores a set for about every 32 rows, and fills in those between.
   */
  public static RowIndex compact(BinnedData data) {
    return new RowIndex(data, Math.min(ColumnIndex.MOST_SETS, 1 + data.rows() / ROWS_PER_SET));
  }

  /** A predictor's index. */
  public ColumnIndex column(int variable) {
    return columns[variable];
  }

  /** The set of all rows. Callers must not change it. */
  public long[] all() {
    return all;
  }

  /** Parts a set of rows by a rule. */
  public void split(long[] rows, SplitRule rule, long[] left, long[] right) {
    RowSets.split(rows, columns[rule.variable()].left(rule, left), left, right);
  }

  /**
   * Parts a set of rows by a rule of a forest, which has a side for values that training never saw.
   */
  public void split(
      long[] rows,
      Forest forest,
      int tree,
      SplitRule rule,
      int firstRightLeaf,
      long[] left,
      long[] right) {
    split(rows, rule, left, right);
    ColumnIndex column = columns[rule.variable()];
    if (column.hasUnseen() && forest.unseenGoesLeft(tree, firstRightLeaf)) {
      column.moveUnseen(right, left);
    }
  }
}
