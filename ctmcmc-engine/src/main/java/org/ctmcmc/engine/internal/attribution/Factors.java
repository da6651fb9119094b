package org.ctmcmc.engine.internal.attribution;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.ctmcmc.engine.internal.rows.RowKernel;
import org.ctmcmc.engine.internal.rows.RowSets;

/**
 * The arithmetic of {@link Factor}s at some rows. Results lie on a stack, and last until it is cut
 * back. One thread at a time.
 */
public final class Factors {
  private final int rows;
  private final RowKernel kernel;
  private final List<Factor> stack = new ArrayList<>();
  private final Factor one;
  private final Factor weights;
  private final double total;
  private int height;

  /** For rows that count by these weights in a mean. */
  Factors(double[] weights, RowKernel kernel) {
    rows = weights.length;
    this.kernel = kernel;
    one = next();
    one.hard = true;
    IntStream.range(0, rows).forEach(row -> RowSets.add(one.set, row));
    this.weights = Arrays.stream(weights).allMatch(weight -> weight == 1) ? one : of(weights);
    total = StatUtils.sum(weights);
  }

  Factor one() {
    return one;
  }

  int height() {
    return height;
  }

  void cutTo(int earlier) {
    height = earlier;
  }

  /** A factor to be filled. */
  Factor next() {
    if (height == stack.size()) {
      stack.add(new Factor(rows));
    }
    return stack.get(height++);
  }

  Factor of(double[] values) {
    Factor factor = next();
    factor.hard = false;
    System.arraycopy(values, 0, factor.values(), 0, rows);
    return factor;
  }

  @SuppressWarnings("ReferenceEquality") // Only a short cut.
  Factor times(Factor first, Factor second) {
    if (first == one) {
      return second;
    } else if (second == one) {
      return first;
    }
    Factor product = next();
    product.hard = first.hard && second.hard;
    if (product.hard) {
      for (int word = 0; word < product.set.length; word++) {
        product.set[word] = first.set[word] & second.set[word];
      }
    } else {
      multiply(values(first), values(second), product.values());
    }
    return product;
  }

  private void multiply(double[] first, double[] second, double[] product) {
    for (int row = 0; row < rows; row++) {
      product[row] = first[row] * second[row];
    }
  }

  /** A factor's numbers, in a padded array that is its own. */
  public double[] values(Factor factor) {
    if (factor.hard) {
      Arrays.fill(factor.values(), 0, rows, 0);
      add(factor, factor.values(), 1);
    }
    return factor.values();
  }

  /** A factor's weighted mean. */
  public double mean(Factor factor) {
    int before = height;
    Factor weighted = times(weights, factor);
    height = before;
    return (weighted.hard ? RowSets.count(weighted.set) : sum(weighted.values())) / total;
  }

  /** In four parts, which need not wait for one another. The padding is 0. */
  private double sum(double[] values) {
    double a = 0, b = 0, c = 0, d = 0;
    for (int row = 0; row < rows; row += 4) {
      a += values[row];
      b += values[row + 1];
      c += values[row + 2];
      d += values[row + 3];
    }
    return (a + b) + (c + d);
  }

  /** A padded array for {@link #add}. */
  public double[] zeros() {
    return new double[RowSets.padded(rows)];
  }

  /** Adds a multiple of a factor to some sums. */
  public void add(Factor factor, double[] sums, double multiple) {
    if (factor.hard) {
      kernel.add(factor.set, sums, multiple, 0, factor.set.length);
      return;
    }
    double[] values = factor.values();
    for (int row = 0; row < rows; row++) {
      sums[row] += multiple * values[row];
    }
  }
}
