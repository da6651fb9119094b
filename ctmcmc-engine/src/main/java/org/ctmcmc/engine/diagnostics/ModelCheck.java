package org.ctmcmc.engine.diagnostics;

import java.util.Optional;

/**
 * A feature of the training data, beside the same feature of replicates: responses simulated from
 * the posterior. Data that lie far above their replicates are not what the family describes, and
 * the intervals are then wrong however well the chains agree.
 *
 * @param name {@code dispersion}, {@code tails}, {@code unequal noise}, {@code skew}, {@code
 *     survival curve} or a family's own
 * @param statistic what was measured, in words
 * @param observed its posterior median in the data
 * @param lower the lower end of the central 99% of the replicates
 * @param upper the upper end of the same
 * @param warning what is wrong and what to do; empty unless the data lie plainly above that range
 */
public record ModelCheck(
    String name,
    String statistic,
    double observed,
    double lower,
    double upper,
    Optional<String> warning) {}
