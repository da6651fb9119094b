package org.ctmcmc.examples.exactness;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.engine.model.Poisson;

/**
 * Counts of mean exp(eta) whose dispersion r is Gamma(2, rate 0.5), and is updated by a random walk
 * on its logarithm.
 *
 * @param dataWeight how many times that update counts the data
 * @param jacobian whether it allows for the logarithm
 */
record NegativeBinomial(
    double r, double step, double dataWeight, boolean jacobian, boolean declares, boolean simulates)
    implements Likelihood {

  @Override
  public Scale scale(Observations data) {
    return new Poisson().scale(data);
  }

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
  public Optional<String> objection(Observations data, int row) {
    double y = data.response(row);
    return y >= 0 && y == Math.rint(y) ? Optional.empty() : Optional.of("not a count");
  }

  @Override
  public OptionalDouble declaredLogPrior() {
    return declares ? OptionalDouble.of(Math.log(r) - r / 2) : OptionalDouble.empty();
  }

  @Override
  public Likelihood refresh(Observations data, double[] eta, RandomGenerator random) {
    NegativeBinomial next = withParameters(Map.of("r", r * Math.exp(step * random.nextGaussian())));
    double logRatio =
        dataWeight * (next.logDensity(data, eta) - logDensity(data, eta))
            + (jacobian ? 2 : 1) * Math.log(next.r / r)
            - (next.r - r) / 2;
    return logRatio > -random.nextExponential() ? next : this;
  }

  @Override
  public OptionalDouble simulate(Observations data, int row, double eta, RandomGenerator random) {
    if (!simulates) {
      return OptionalDouble.empty();
    }
    double rate =
        AhrensDieterMarsagliaTsangGammaSampler.of(random::nextLong, r, Math.exp(eta) / r).sample();
    return OptionalDouble.of(rate > 0 ? PoissonSampler.of(random::nextLong, rate).sample() : 0);
  }

  @Override
  public Map<String, Double> parameters() {
    return Map.of("r", r);
  }

  @Override
  public NegativeBinomial withParameters(Map<String, Double> values) {
    return new NegativeBinomial(values.get("r"), step, dataWeight, jacobian, declares, simulates);
  }
}
