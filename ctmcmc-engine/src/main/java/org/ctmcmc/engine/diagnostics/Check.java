package org.ctmcmc.engine.diagnostics;

/**
 * One quantity that a {@link Verdict} rests on.
 *
 * @param quantity its name, as in draws.csv, or words for f
 * @param rhat its R-hat
 * @param ess the lesser of its bulk and tail effective sample sizes
 */
public record Check(String quantity, double rhat, double ess) {}
