package org.ctmcmc.engine.findings;

/**
 * Some rows, and an effect in them: a random intercept, or a treatment's average effect.
 *
 * @param label the group's level, or the condition that the rows meet
 * @param rows how many they are
 * @param effect the effect
 */
public record Subgroup(String label, int rows, Interval effect) {}
