package org.ctmcmc.api.model;

import java.util.Map;
import java.util.random.RandomGenerator;

/** The port for the prior on leaf values, which are independent given its parameters. */
public interface LeafPrior extends Parametric<LeafPrior> {
  /**
   * The log density of a value. It must be normalised, since trees differ in their number of
   * leaves.
   */
  double logDensity(double value);

  /** A value drawn from the prior. */
  double draw(RandomGenerator random);

  /**
   * The standard deviation, or a like measure of width where there is none. It guides proposals.
   */
  double sd();

  /**
   * Whether the density is exactly N(0, {@link #sd}^2). A Gaussian likelihood then integrates leaf
   * values out.
   */
  default boolean isNormal() {
    return false;
  }

  /**
   * This prior after an update of its parameters that leaves their posterior invariant. Called only
   * when it has parameters.
   *
   * @param values the value of every leaf of every tree
   */
  default LeafPrior refresh(double[] values, RandomGenerator random) {
    return this;
  }

  @Override
  default LeafPrior withParameters(Map<String, Double> values) {
    return this;
  }
}
