package org.ctmcmc.engine.findings;

/**
 * The share of some rows that survive a time, or that have had an event of one cause by then.
 *
 * @param time the time
 * @param model the mean of the chances that the fit gives them
 * @param kaplanMeier Kaplan and Meier's estimate, or Aalen and Johansen's, from their own times,
 *     with its confidence interval
 */
public record SurvivalPoint(double time, Interval model, Interval kaplanMeier) {}
