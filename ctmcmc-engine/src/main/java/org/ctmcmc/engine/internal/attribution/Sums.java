package org.ctmcmc.engine.internal.attribution;

import java.util.stream.IntStream;
import org.ctmcmc.engine.internal.predict.Output;
import org.jspecify.annotations.Nullable;

/** A number for each of some keys, etas and rows, which takes memory only once it is added to. */
final class Sums {
  private final Factors factors;
  private final int etas;
  private final int rows;
  private final double[] @Nullable [] sums;

  /** What is yet to be added to every row. */
  private final double[] constants;

  Sums(Factors factors, int keys, int etas, int rows) {
    this.factors = factors;
    this.etas = etas;
    this.rows = rows;
    sums = new double[keys * etas][];
    constants = new double[keys * etas];
  }

  @SuppressWarnings("ReferenceEquality") // Only a short cut.
  void add(int key, int eta, Factor factor, double multiple) {
    int at = key * etas + eta;
    if (factor == factors.one()) {
      constants[at] += multiple;
      return;
    }
    if (sums[at] == null) {
      sums[at] = factors.zeros();
    }
    factors.add(factor, sums[at], multiple);
  }

  /** Whether a key's numbers may differ between rows. */
  boolean varies(int key) {
    return IntStream.range(key * etas, (key + 1) * etas).anyMatch(at -> sums[at] != null);
  }

  /** The sum of some keys' numbers in an output, by row. */
  double[] of(Output output, int... keys) {
    double[] values = new double[rows];
    double constant = 0;
    for (int key : keys) {
      for (int eta = 0; eta < etas; eta++) {
        double weight = output.ofEtas()[eta];
        double[] own = sums[key * etas + eta];
        constant += weight * constants[key * etas + eta];
        for (int row = 0; own != null && weight != 0 && row < rows; row++) {
          values[row] += weight * own[row];
        }
      }
    }
    for (int row = 0; constant != 0 && row < rows; row++) {
      values[row] += constant;
    }
    return values;
  }
}
