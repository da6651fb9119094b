package org.ctmcmc.api.model;

import java.util.OptionalDouble;
import java.util.random.RandomGenerator;

/** The port for the prior on sigma, the scale of {@link AdditiveNoise}. Instances are immutable. */
public interface NoisePrior {
  /** Where chains start. */
  double initial();

  /**
   * Updates sigma so as to leave invariant its posterior given independent N(0, sigma^2) errors.
   * With no errors that is the prior.
   */
  double draw(double sigma, int errors, double sumOfSquares, RandomGenerator random);

  /**
   * The log prior density of sigma itself, up to a constant, to which the exactness kit holds
   * {@link #draw}; empty if none is declared.
   */
  default OptionalDouble declaredLogPrior(double sigma) {
    return OptionalDouble.empty();
  }
}
