package org.ctmcmc.engine.internal.rows;

import org.jspecify.annotations.Nullable;

/** The kernel that visits one set bit at a time. */
public final class PlainKernel implements RowKernel {
  private static final long EVEN_STEPS = 0xAAAA_AAAA_AAAA_AAAAL;

  @Override
  public double sum(long[] set, double[] values, int from, int to) {
    return total(set, values, null, from, to);
  }

  @Override
  public double dot(long[] set, double[] values, double[] weights, int from, int to) {
    return total(set, values, weights, from, to);
  }

  @Override
  public void add(long[] set, double[] values, double amount, int from, int to) {
    for (int word = from; word < to; word++) {
      int last = RowSets.lastRow(word);
      for (long bits = set[word]; bits != 0; bits &= bits - 1) {
        values[last - RowSets.LANES * Long.numberOfTrailingZeros(bits)] += amount;
      }
    }
  }

  private static double total(
      long[] set, double[] values, double @Nullable [] weights, int from, int to) {
    double total = 0;
    for (int lane = 0; lane < RowSets.LANES; lane++) {
      double ofLane = 0;
      for (int word = from + lane; word < to; word += RowSets.LANES) {
        int last = RowSets.lastRow(word);
        ofLane +=
            ascending(set[word] & EVEN_STEPS, last, values, weights)
                + ascending(set[word] & ~EVEN_STEPS, last, values, weights);
      }
      total += ofLane;
    }
    return total;
  }

  private static double ascending(
      long word, int last, double[] values, double @Nullable [] weights) {
    int first = last - RowSets.BLOCK + RowSets.LANES;
    double sum = 0;
    for (long bits = Long.reverse(word); bits != 0; bits &= bits - 1) {
      int row = first + RowSets.LANES * Long.numberOfTrailingZeros(bits);
      sum += weights == null ? values[row] : values[row] * weights[row];
    }
    return sum;
  }
}
