package org.ctmcmc.examples.extend;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.engine.model.Poisson;

/**
 * Negative binomial counts of mean m = exp(eta) and variance m + m^2 / r.
 *
 * @param r the dispersion, which is sampled under a Gamma(2, rate 0.5) prior
 */
public record DispersedCounts(double r) implements Likelihood {
  private static final Poisson POISSON = new Poisson();

  /** Every term that holds eta or r is kept. */
  @Override
  public double logDensity(Observations data, int row, double eta) {
    double y = data.response(row);
    return LogGamma.value(y + r)
        - LogGamma.value(r)
        + r * Math.log(r)
        + y * eta
        - (y + r) * Math.log(r + Math.exp(eta));
  }

  @Override
  public Map<String, Double> parameters() {
    return Map.of("r", r);
  }

  @Override
  public DispersedCounts withParameters(Map<String, Double> values) {
    return new DispersedCounts(values.getOrDefault("r", r));
  }

  @Override
  public OptionalDouble declaredLogPrior() {
    return OptionalDouble.of(Math.log(r) - r / 2);
  }

  /** A random walk on log r, whose Jacobian is r. */
  @Override
  public DispersedCounts refresh(Observations data, double[] eta, RandomGenerator random) {
    DispersedCounts next = new DispersedCounts(r * Math.exp(0.3 * random.nextGaussian()));
    double logRatio = next.logPosterior(data, eta) - logPosterior(data, eta) + Math.log(next.r / r);
    return logRatio > -random.nextExponential() ? next : this;
  }

  private double logPosterior(Observations data, double[] eta) {
    return declaredLogPrior().orElseThrow() + logDensity(data, eta);
  }

  @Override
  public double mean(double eta) {
    return Math.exp(eta);
  }

  @Override
  public Scale scale(Observations data) {
    return POISSON.scale(data);
  }

  @Override
  public Optional<String> objection(Observations data, int row) {
    return POISSON.objection(data, row).map(words -> "the response is not a count");
  }

  @Override
  public OptionalDouble simulate(Observations data, int row, double eta, RandomGenerator random) {
    double factor = AhrensDieterMarsagliaTsangGammaSampler.of(random::nextLong, r, 1 / r).sample();
    return POISSON.simulate(data, row, eta + Math.log(factor), random);
  }
}
