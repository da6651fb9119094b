package org.ctmcmc.engine.internal.rows;

import java.util.Arrays;
import org.ctmcmc.api.data.BinnedData;
import org.ctmcmc.api.tree.SplitRule;

/** The index of every predictor. Immutable, and shared by the chains. */
public final class RowIndex {
  private final ColumnIndex[] columns;
  private final long[] all;

  /** Indexes these rows. */
  public RowIndex(BinnedData data) {
    columns = new ColumnIndex[data.predictors().size()];
    Arrays.setAll(columns, variable -> new ColumnIndex(data, variable));
    all = new long[RowSets.words(data.rows())];
    for (int row = 0; row < data.rows(); row++) {
      RowSets.add(all, row);
    }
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
}
