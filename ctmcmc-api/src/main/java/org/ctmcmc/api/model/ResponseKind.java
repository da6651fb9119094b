package org.ctmcmc.api.model;

/**
 * What a likelihood's response is, which decides how it is coded, predicted, scored and checked.
 */
public enum ResponseKind {
  /** A number of which only the family's own methods say anything. */
  NUMBER,
  /**
   * The first eta plus noise: {@link AdditiveNoise}, or a {@link VectorLikelihood} with a sigma.
   */
  MEASUREMENT,
  /** A number of which eta is a quantile: {@link ConditionalQuantile}. */
  QUANTILE,
  /** One of two values, coded 0 and 1. */
  BINARY,
  /** One of some ordered classes: a {@link Classification} of one eta. */
  ORDINAL,
  /** One of some classes: a {@link Classification} with an eta for each. */
  NOMINAL,
  /** Events in an exposure: {@link Counts}. */
  COUNT,
  /** Successes in some trials: {@link Counts} that have trials. */
  SUCCESSES,
  /** A time that may be censored: {@link Survival} or {@link Hazards}. */
  SURVIVAL
}
