package org.ctmcmc.api.model;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.ctmcmc.api.data.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * The immutable response of each row, with its weight and one more value that a likelihood may ask
 * for.
 */
public final class Observations {
  private final double[] response;
  private final double[] weights;
  private final double[] auxiliary;
  private final double @Nullable [] entries;

  private Observations(
      double[] response, double[] weights, double[] auxiliary, double @Nullable [] entries) {
    if (weights.length != response.length || auxiliary.length != response.length) {
      throw new BadInputException(
          "%d responses do not match %d weights and %d auxiliary values"
              .formatted(response.length, weights.length, auxiliary.length));
    }
    if (entries != null && entries.length != response.length) {
      throw new BadInputException(
          "%d responses do not match %d entries".formatted(response.length, entries.length));
    }
    this.entries = entries;
    this.response = response;
    this.weights = weights;
    this.auxiliary = auxiliary;
  }

  /** These responses, with every weight and auxiliary value 1. */
  public static Observations of(double... response) {
    double[] ones = new double[response.length];
    Arrays.fill(ones, 1);
    return new Observations(response.clone(), ones, ones, null);
  }

  /** These rows with other responses. */
  public Observations withResponse(double[] values) {
    return new Observations(values.clone(), weights, auxiliary, entries);
  }

  /** These rows with other weights. */
  public Observations withWeights(double[] values) {
    return new Observations(response, values.clone(), auxiliary, entries);
  }

  /** These rows with other auxiliary values. */
  public Observations withAuxiliary(double[] values) {
    return new Observations(response, weights, values.clone(), entries);
  }

  /** These rows with other entries. */
  public Observations withEntries(double[] values) {
    return new Observations(response, weights, auxiliary, values.clone());
  }

  /** These of the rows, counted from 0, which may repeat. */
  public Observations select(int... rows) {
    UnaryOperator<double[]> picked =
        values -> Arrays.stream(rows).mapToDouble(row -> values[row]).toArray();
    return new Observations(
        picked.apply(response),
        picked.apply(weights),
        picked.apply(auxiliary),
        entries == null ? null : picked.apply(entries));
  }

  /** The number of rows. */
  public int rows() {
    return response.length;
  }

  /** A row's response; 0 or 1 when it is two-valued, and a class's code from 0. */
  public double response(int row) {
    return response[row];
  }

  /** A row's precision or case weight, never negative. A row of weight 0 says nothing. */
  public double weight(int row) {
    return weights[row];
  }

  /** A row's value in {@link Likelihood#auxiliaryColumn()}, or 1 when there is none. */
  public double auxiliary(int row) {
    return auxiliary[row];
  }

  /** The time from which a row was at risk, under {@link Hazards}; else 0. */
  public double entry(int row) {
    return entries == null ? 0 : entries[row];
  }
}
