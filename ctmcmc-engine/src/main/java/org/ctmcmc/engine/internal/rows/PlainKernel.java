package org.ctmcmc.engine.internal.rows;

import java.util.Arrays;

/** The kernel that visits one set bit at a time. It is the faster one for a set of few rows. */
public final class PlainKernel implements RowKernel {
  private static final int LANES = RowSets.LANES;

  private final double[] partial = new double[4 * LANES];

  @Override
  public void add(long[] set, double[] values, double amount, int from, int to) {
    for (int word = from; word < to; word++) {
      int last = RowSets.lastRow(word);
      for (long bits = set[word]; bits != 0; bits &= bits - 1) {
        values[last - LANES * Long.numberOfTrailingZeros(bits)] += amount;
      }
    }
  }

  @Override
  public double sum(long[] set, double[] values, int from, int to) {
    double[] sums = partial;
    Arrays.fill(sums, 0);
    for (int word = from; word < to; word++) {
      int first = RowSets.lastRow(word) - RowSets.BLOCK + LANES;
      for (long bits = set[word]; bits != 0; ) {
        int step = Long.numberOfLeadingZeros(bits);
        bits ^= Long.MIN_VALUE >>> step;
        int row = first + LANES * step;
        sums[row & (4 * LANES - 1)] += values[row];
      }
    }
    double total = 0;
    for (int lane = 0; lane < LANES; lane++) {
      total +=
          (sums[lane] + sums[lane + LANES]) + (sums[lane + 2 * LANES] + sums[lane + 3 * LANES]);
    }
    return total;
  }
}
