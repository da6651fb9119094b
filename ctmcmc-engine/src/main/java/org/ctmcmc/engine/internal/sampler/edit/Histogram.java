package org.ctmcmc.engine.internal.sampler.edit;

import java.util.Arrays;
import org.ctmcmc.api.data.BinnedData;
import org.ctmcmc.api.data.Predictor;
import org.ctmcmc.api.tree.SplitRule;
import org.ctmcmc.engine.internal.rows.RowSets;
import org.ctmcmc.engine.internal.sampler.likelihood.LeafLikelihood;
import org.ctmcmc.engine.internal.sampler.tree.Cell;

/**
 * The counts and sums of a leaf's rows by the bins of one variable, from which every birth on it is
 * scored. One instance serves leaf after leaf.
 */
public final class Histogram {
  private final BinnedData data;
  private final int variable;
  private final Predictor predictor;
  private final int missingBin;

  /** Entry i covers the bins below i. */
  private final int[] counts;

  private final double[] a;
  private final double[] b;

  /** An empty histogram of a variable. */
  public Histogram(BinnedData data, int variable) {
    this.data = data;
    this.variable = variable;
    predictor = data.predictors().get(variable);
    missingBin = predictor.missingBin();
    counts = new int[predictor.bins() + 1];
    a = new double[counts.length];
    b = new double[counts.length];
  }

  /** Takes the rows of another leaf. */
  public void fill(LeafRows leaf) {
    Arrays.fill(counts, 0);
    Arrays.fill(a, 0);
    Arrays.fill(b, 0);
    for (int i = 0; i < leaf.count; i++) {
      int entry = data.bin(leaf.rows[i], variable) + 1;
      counts[entry]++;
      a[entry] += leaf.a[i];
      b[entry] += leaf.b[i];
    }
    int count = 0;
    double sumA = 0;
    double sumB = 0;
    for (int entry = 1; entry < counts.length; entry++) {
      count += counts[entry];
      sumA += a[entry];
      sumB += b[entry];
      counts[entry] = count;
      a[entry] = sumA;
      b[entry] = sumB;
    }
  }

  /** Sets a cell's count and sums to those of the rows that a rule sends left. */
  public void measureLeft(SplitRule rule, Cell left) {
    int wholeBins = 0;
    int firstSingle = 0;
    if (rule instanceof SplitRule.Cut cut) {
      wholeBins = cut.cut() + 1;
      firstSingle = missingBin;
    }
    left.count = counts[wholeBins];
    left.a = a[wholeBins];
    left.b = b[wholeBins];
    for (int bin = firstSingle; bin < counts.length - 1; bin++) {
      if (rule.goesLeft(bin, predictor)) {
        left.count += counts[bin + 1] - counts[bin];
        left.a += a[bin + 1] - a[bin];
        left.b += b[bin + 1] - b[bin];
      }
    }
  }

  /** A leaf's rows with their terms, gathered once for all variables. */
  public static final class LeafRows {
    private final int[] rows;
    private final double[] a;
    private final double[] b;
    private int count;

    /** Room for so many rows. */
    public LeafRows(int mostRows) {
      rows = new int[mostRows];
      a = new double[mostRows];
      b = new double[mostRows];
    }

    /** Takes the rows of another leaf. */
    public void gather(Cell leaf, LeafLikelihood likelihood) {
      count = RowSets.list(leaf.rows, rows);
      for (int i = 0; i < count; i++) {
        a[i] = likelihood.a(rows[i]);
        b[i] = likelihood.b(rows[i]);
      }
    }
  }
}
