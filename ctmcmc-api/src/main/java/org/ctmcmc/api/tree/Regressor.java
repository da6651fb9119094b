package org.ctmcmc.api.tree;

import java.util.stream.DoubleStream;
import org.ctmcmc.api.data.BinnedData;

/**
 * A predictor in which every leaf of a {@link Forest} has a slope, with the units of that slope.
 *
 * @param variable its position in the schema
 * @param mean where a leaf has its own value
 * @param sd the change for which a leaf rises by its slope
 */
public record Regressor(int variable, double mean, double sd) {
  /** The one that standardises some values, of which it passes over those that are missing. */
  public static Regressor of(int variable, DoubleStream values) {
    double[] present = values.filter(Double::isFinite).toArray();
    double mean = DoubleStream.of(present).average().orElse(0);
    double squares = DoubleStream.of(present).map(x -> (x - mean) * (x - mean)).sum();
    return new Regressor(variable, mean, Math.sqrt(squares / (present.length - 1)));
  }

  /** What the slopes are multiplied by in a row; 0 where the value is missing. */
  public double at(BinnedData data, int row) {
    double value = data.value(row, variable);
    return Double.isNaN(value) ? 0 : (value - mean) / sd;
  }
}
