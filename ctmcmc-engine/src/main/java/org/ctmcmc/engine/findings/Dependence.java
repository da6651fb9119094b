package org.ctmcmc.engine.findings;

/**
 * One point of a predictor's partial dependence (Friedman 2001).
 *
 * @param value the predictor's value as its column holds it; NaN for a missing value
 * @param label that value in words
 * @param response the mean response, averaged over training rows that are all given this value
 */
public record Dependence(double value, String label, Interval response) {}
