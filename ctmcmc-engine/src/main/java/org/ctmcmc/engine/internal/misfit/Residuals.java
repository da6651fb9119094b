package org.ctmcmc.engine.internal.misfit;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.ctmcmc.api.model.AdditiveNoise;
import org.ctmcmc.api.model.ConditionallyGaussian;
import org.ctmcmc.api.model.Counts;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.api.model.Survival;
import org.ctmcmc.api.model.VectorLikelihood;
import org.ctmcmc.engine.internal.sampler.model.Etas;
import org.ctmcmc.engine.model.internal.CaseWeights;
import org.jspecify.annotations.Nullable;

/** The residuals of the data and of replicates in one draw, on the scale of the model's noise. */
final class Residuals {
  /** Without this floor on its variance, one event at a tiny rate would outweigh all other rows. */
  private static final double LEAST_VARIANCE = 0.5;

  private final Likelihood likelihood;
  private final @Nullable AdditiveNoise additive;
  private final Observations data;
  private final Observations uncensored;
  private final double[] eta;
  private final RandomGenerator random;
  private final Etas etas;
  private final double[] centres;
  private final double[] perUnit;

  Residuals(Likelihood likelihood, Observations data, Etas etas, RandomGenerator random) {
    this.likelihood = likelihood;
    additive = likelihood instanceof AdditiveNoise noise ? noise : null;
    this.data = data;
    this.etas = etas;
    eta = etas.first();
    this.random = random;
    centres = eta.clone();
    perUnit = new double[eta.length];
    double sigma = likelihood.parameters().getOrDefault(AdditiveNoise.SIGMA, 1.0);
    double meanWeight = CaseWeights.sum(data, row -> 1) / data.rows();
    for (int row = 0; row < eta.length; row++) {
      if (likelihood instanceof Counts counts) {
        centres[row] = data.auxiliary(row) * counts.mean(eta[row]);
        double variance = Math.max(LEAST_VARIANCE, counts.variance(data, row, eta[row]));
        perUnit[row] = Math.sqrt(data.weight(row) / meanWeight / variance);
      } else {
        perUnit[row] =
            Math.sqrt(data.weight(row))
                / (likelihood instanceof VectorLikelihood varying
                    ? varying.sigma(etas.of(row)).orElseThrow()
                    : sigma);
      }
    }
    double[] ones = new double[data.rows()];
    Arrays.fill(ones, 1);
    uncensored = likelihood instanceof Survival ? data.withAuxiliary(ones) : data;
  }

  /** Those of the data. A censored time is drawn from above its bound; NaN if it cannot be. */
  double[] observed() {
    double[] latent = new double[eta.length];
    Arrays.fill(latent, Double.NaN);
    boolean survival = likelihood instanceof Survival;
    if (survival && likelihood instanceof ConditionallyGaussian gaussian) {
      gaussian.augment(data, eta, random, latent, new double[eta.length]);
    }
    double[] residuals = new double[eta.length];
    for (int row = 0; row < eta.length; row++) {
      boolean censored = survival && Survival.isCensored(data, row);
      residuals[row] = standardise(row, censored ? latent[row] : link(data.response(row)));
    }
    return residuals;
  }

  /** Those of new responses at the same rows; NaN if the family cannot simulate. */
  double[] replicated() {
    double[] residuals = new double[eta.length];
    for (int row = 0; row < eta.length; row++) {
      double response = etas.simulate(likelihood, uncensored, row, random).orElse(Double.NaN);
      residuals[row] = standardise(row, link(response));
    }
    return residuals;
  }

  private double link(double response) {
    return additive != null ? additive.link(response) : response;
  }

  private double standardise(int row, double value) {
    return (value - centres[row]) * perUnit[row];
  }
}
