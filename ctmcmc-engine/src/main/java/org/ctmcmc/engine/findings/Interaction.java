package org.ctmcmc.engine.findings;

/**
 * Two predictors, the effect of each of which depends on the other.
 *
 * @param first the one that comes first in the schema
 * @param second the other
 * @param trees the number of trees in which a rule on one lies under a rule on the other
 * @param probability the probability that there is such a tree
 * @param strength the share of the variation of f that they account for together, beyond their own
 *     effects
 */
public record Interaction(
    String first, String second, Interval trees, double probability, Interval strength) {
  /** One whose strength is not known, and so is NaN. */
  public Interaction(String first, String second, Interval trees, double probability) {
    this(first, second, trees, probability, Interval.UNKNOWN);
  }
}
