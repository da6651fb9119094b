package org.ctmcmc.api.model;

/**
 * A likelihood in which the response, on the scale of eta, is eta plus noise of scale sigma. Its
 * parameters include {@link #SIGMA}. The engine gives it a prior calibrated by least squares, and
 * predicts intervals for new observations.
 */
public interface AdditiveNoise extends Likelihood {
  /** The name of the noise scale among the parameters. */
  String SIGMA = "sigma";

  /** This likelihood under a prior for sigma, starting from {@link NoisePrior#initial()}. */
  AdditiveNoise withNoisePrior(NoisePrior prior);

  /** A quantile of the noise of a row of weight 1, at the present sigma. */
  double noiseQuantile(double probability);

  /** A response on the scale of eta. The map is increasing. */
  default double link(double response) {
    return response;
  }

  /** The inverse of {@link #link}. */
  default double unlink(double eta) {
    return eta;
  }
}
