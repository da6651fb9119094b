package org.ctmcmc.engine.internal.rows;

import java.util.SortedMap;
import org.ctmcmc.api.data.BinnedData;

/** The sum of some steps on one predictor, as a table by bin. Immutable. */
final class StepFunction {
  private final int variable;

  /** The last is for all the bins above the last cut. */
  private final double[] values;

  /** Each cut adds its step to the bins up to and including it. */
  StepFunction(int variable, SortedMap<Integer, Double> stepsByCut) {
    this.variable = variable;
    values = new double[stepsByCut.lastKey() + 2];
    stepsByCut.forEach((cut, step) -> values[cut] = step);
    for (int bin = values.length - 2; bin >= 0; bin--) {
      values[bin] += values[bin + 1];
    }
  }

  double at(BinnedData data, int row) {
    return values[Math.min(data.bin(row, variable), values.length - 1)];
  }

  /** Adds its value at each row. */
  void addTo(double[] sums, BinnedData data) {
    for (int row = 0; row < sums.length; row++) {
      sums[row] += at(data, row);
    }
  }
}
