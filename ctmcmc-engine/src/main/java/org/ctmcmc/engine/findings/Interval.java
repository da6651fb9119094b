package org.ctmcmc.engine.findings;

/**
 * A posterior mean with its central credible interval.
 *
 * @param mean the mean
 * @param lower the interval's lower end
 * @param upper its upper end
 */
public record Interval(double mean, double lower, double upper) {
  static final Interval UNKNOWN = new Interval(Double.NaN, Double.NaN, Double.NaN);
}
