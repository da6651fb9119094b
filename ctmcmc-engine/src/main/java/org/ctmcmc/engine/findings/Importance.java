package org.ctmcmc.engine.findings;

/**
 * How much the trees use a predictor.
 *
 * @param variable the predictor's name
 * @param activity its share of a draw's rules, or 0 in a draw with none
 * @param inclusion the probability that some rule is on it, which many trees push towards 1
 */
public record Importance(String variable, Interval activity, double inclusion) {}
