package org.ctmcmc.engine.findings;

/**
 * How much a predictor matters.
 *
 * @param variable the predictor's name
 * @param activity its share of a draw's rules, or 0 in a draw with none, which says more of the
 *     prior than of the data
 * @param inclusion the probability that some rule is on it, which many trees push towards 1
 * @param influence its share of the variation of the posterior mean of f
 * @param selected whether its effect stands clear of noise
 */
public record Importance(
    String variable, Interval activity, double inclusion, Interval influence, boolean selected) {
  /** One whose influence is not known, and so is NaN. */
  public Importance(String variable, Interval activity, double inclusion) {
    this(variable, activity, inclusion, Interval.UNKNOWN, false);
  }
}
