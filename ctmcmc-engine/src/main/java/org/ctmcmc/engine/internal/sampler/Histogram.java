package org.ctmcmc.engine.internal.sampler;

import org.ctmcmc.api.data.BinnedData;
import org.ctmcmc.api.data.Predictor;
import org.ctmcmc.api.tree.SplitRule;
import org.ctmcmc.engine.internal.rows.RowSets;

/**
 * The counts and sums of a leaf's rows by the bins of one variable, from which every birth on it is
 * scored.
 */
final class Histogram {
  private final Predictor predictor;

  /** Entry i covers the bins below i. */
  private final int[] counts;

  private final double[] a;
  private final double[] b;

  Histogram(BinnedData data, int variable, LeafRows leaf) {
    predictor = data.predictors().get(variable);
    counts = new int[predictor.bins() + 1];
    a = new double[counts.length];
    b = new double[counts.length];
    for (int i = 0; i < leaf.rows.length; i++) {
      int entry = data.bin(leaf.rows[i], variable) + 1;
      counts[entry]++;
      a[entry] += leaf.a[i];
      b[entry] += leaf.b[i];
    }
    for (int entry = 1; entry < counts.length; entry++) {
      counts[entry] += counts[entry - 1];
      a[entry] += a[entry - 1];
      b[entry] += b[entry - 1];
    }
  }

  /** Sets a cell's count and sums to those of the rows that a rule sends left. */
  void measureLeft(SplitRule rule, Cell left) {
    left.count = 0;
    left.a = 0;
    left.b = 0;
    int firstSingle = 0;
    if (rule instanceof SplitRule.Cut cut) {
      addBins(left, 0, cut.cut() + 1);
      firstSingle = predictor.missingBin();
    }
    for (int bin = firstSingle; bin < counts.length - 1; bin++) {
      if (rule.goesLeft(bin, predictor)) {
        addBins(left, bin, bin + 1);
      }
    }
  }

  private void addBins(Cell cell, int from, int to) {
    cell.count += counts[to] - counts[from];
    cell.a += a[to] - a[from];
    cell.b += b[to] - b[from];
  }

  /** A leaf's rows with their terms, gathered once for all variables. */
  static final class LeafRows {
    private final int[] rows;
    private final double[] a;
    private final double[] b;

    LeafRows(Cell leaf, Evidence evidence) {
      rows = new int[leaf.count];
      RowSets.list(leaf.rows, rows);
      a = new double[rows.length];
      b = new double[rows.length];
      for (int i = 0; i < rows.length; i++) {
        a[i] = evidence.a(rows[i]);
        b[i] = evidence.b(rows[i]);
      }
    }
  }
}
