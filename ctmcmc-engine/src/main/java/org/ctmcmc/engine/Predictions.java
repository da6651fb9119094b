package org.ctmcmc.engine;

import org.ctmcmc.engine.internal.predict.Forecast;

/**
 * The posterior of the mean response (f, a probability or a rate) at some rows. Immutable. Each
 * array is a copy, with a value for each row in order. Intervals are central.
 */
public final class Predictions {
  /** The probability inside an interval, unless another is asked for. */
  public static final double DEFAULT_LEVEL = 0.95;

  private final double level;
  private final double[][] statistics;

  Predictions(double level, double[][] statistics) {
    this.level = level;
    this.statistics = statistics;
  }

  /** The number of rows. */
  public int rows() {
    return statistics[Forecast.MEAN].length;
  }

  /** The probability inside each interval. */
  public double level() {
    return level;
  }

  /** The posterior mean. */
  public double[] mean() {
    return statistics[Forecast.MEAN].clone();
  }

  /** The posterior standard deviation. */
  public double[] sd() {
    return statistics[Forecast.SD].clone();
  }

  /** The lower end of the credible interval. */
  public double[] lower() {
    return statistics[Forecast.LOWER].clone();
  }

  /** The upper end of the credible interval. */
  public double[] upper() {
    return statistics[Forecast.UPPER].clone();
  }

  /** Whether the family has additive noise, and so an interval for a new observation. */
  public boolean hasObservationInterval() {
    return statistics.length > Forecast.NEW_UPPER;
  }

  /** The lower end of a new observation's interval, at the row's weight or else at weight 1. */
  public double[] observationLower() {
    return observation(Forecast.NEW_LOWER);
  }

  /** The upper end of a new observation's interval. */
  public double[] observationUpper() {
    return observation(Forecast.NEW_UPPER);
  }

  private double[] observation(int end) {
    if (!hasObservationInterval()) {
      throw new IllegalStateException("this family has no interval for a new observation");
    }
    return statistics[end].clone();
  }
}
