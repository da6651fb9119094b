package org.ctmcmc.engine.internal.exactness;

/**
 * How often something happened in independent trials, beside how often it should have.
 *
 * @param count the times that it happened
 * @param trials the times that it could have
 * @param probability its claimed chance in one trial
 */
record Frequency(int count, int trials, double probability) {
  /** A true claim is contradicted with probability below 2 exp(-25), or 3e-11. */
  private static final double MOST_SURPRISE = 25;

  double share() {
    return count / (double) trials;
  }

  /**
   * Trials times the Kullback-Leibler divergence of the share from the probability. By Chernoff's
   * bound it exceeds t with probability below 2 exp(-t).
   */
  double surprise() {
    return trials * (term(share(), probability) + term(1 - share(), 1 - probability));
  }

  private static double term(double seen, double claimed) {
    return seen == 0 ? 0 : seen * Math.log(seen / Math.max(claimed, 1e-12));
  }

  boolean contradicts() {
    return surprise() > MOST_SURPRISE;
  }
}
