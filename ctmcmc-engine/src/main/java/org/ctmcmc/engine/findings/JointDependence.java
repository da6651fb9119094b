package org.ctmcmc.engine.findings;

/**
 * One point of the partial dependence on two predictors.
 *
 * @param first the first one's value as its column holds it; NaN for a missing value
 * @param firstLabel that value in words
 * @param second the second one's value
 * @param secondLabel that in words
 * @param response the mean response, averaged over training rows that are all given both values
 */
public record JointDependence(
    double first, String firstLabel, double second, String secondLabel, Interval response) {}
