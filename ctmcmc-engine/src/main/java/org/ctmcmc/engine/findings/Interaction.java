package org.ctmcmc.engine.findings;

/**
 * Two predictors that act together in a tree, where a rule on one lies under a rule on the other.
 *
 * @param first the one that comes first in the schema
 * @param second the other
 * @param trees the number of trees in which they act together
 * @param probability the probability that they do so in some tree
 */
public record Interaction(String first, String second, Interval trees, double probability) {}
