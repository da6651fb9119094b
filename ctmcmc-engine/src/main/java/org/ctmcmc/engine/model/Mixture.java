package org.ctmcmc.engine.model;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.random.RandomGenerator;
import org.ctmcmc.api.model.AdditiveNoise;
import org.ctmcmc.api.model.ConditionallyGaussian;
import org.ctmcmc.api.model.NoisePrior;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.api.plugin.Named;
import org.ctmcmc.api.run.Settings;

/**
 * The likelihood y = eta + e / sqrt(w), where w is the row's weight, and e is from a mixture of
 * eight normals whose mean is 0. The noise may so be skewed, heavy-tailed or many-humped, and eta
 * is still the mean response. It is Gaussian given each row's component. Sigma is the sd of e. This
 * class uses only what is public.
 */
public final class Mixture implements AdditiveNoise, ConditionallyGaussian, Named {
  private final MixtureNoise noise;

  /** A fit puts its own prior on the scale of the noise. */
  public Mixture() {
    this(MixtureNoise.of(new InverseChiSquared(3, 1), Double.NaN));
  }

  private Mixture(MixtureNoise noise) {
    this.noise = noise;
  }

  private static double error(Observations data, int row, double eta) {
    return (data.response(row) - eta) * Math.sqrt(data.weight(row));
  }

  @Override
  public double logDensity(Observations data, int row, double eta) {
    return data.weight(row) == 0
        ? 0
        : noise.mixture().logLikelihood(error(data, row, eta), false)
            + Math.log(data.weight(row)) / 2;
  }

  private int[] components(Observations data, double[] eta, RandomGenerator random) {
    double[] terms = new double[NormalMixture.COMPONENTS];
    int[] components = new int[data.rows()];
    for (int row = 0; row < components.length; row++) {
      noise.mixture().fill(error(data, row, eta[row]), false, terms);
      components[row] = NormalMixture.pick(terms, random);
    }
    return components;
  }

  @Override
  public void augment(
      Observations data,
      double[] eta,
      RandomGenerator random,
      double[] target,
      double[] precision) {
    int[] components = components(data, eta, random);
    for (int row = 0; row < components.length; row++) {
      double weight = data.weight(row);
      double sd = noise.mixture().sds()[components[row]];
      target[row] =
          weight == 0
              ? 0
              : data.response(row) - noise.mixture().means()[components[row]] / Math.sqrt(weight);
      precision[row] = weight / (sd * sd);
    }
  }

  @Override
  public Mixture refresh(Observations data, double[] eta, RandomGenerator random) {
    int[] components = components(data, eta, random);
    MixtureErrors errors = new MixtureErrors();
    for (int row = 0; row < components.length; row++) {
      if (data.weight(row) > 0) {
        errors.add(components[row], error(data, row, eta[row]));
      }
    }
    return new Mixture(noise.refresh(errors::logLikelihood, MixtureNoise.PARAMETERS, random));
  }

  @Override
  public OptionalDouble simulate(Observations data, int row, double eta, RandomGenerator random) {
    return OptionalDouble.of(
        data.weight(row) == 0
            ? eta
            : eta + noise.mixture().draw(random) / Math.sqrt(data.weight(row)));
  }

  @Override
  public double noiseQuantile(double probability) {
    return noise.mixture().quantile(probability, 0);
  }

  @Override
  public boolean takesWeights() {
    return true;
  }

  @Override
  public boolean isNormalised() {
    return true;
  }

  @Override
  public Mixture withNoisePrior(NoisePrior prior) {
    return new Mixture(MixtureNoise.of(prior, Double.NaN));
  }

  @Override
  public Map<String, Double> parameters() {
    return noise.parameters();
  }

  @Override
  public Set<String> nuisanceParameters() {
    return noise.nuisance();
  }

  @Override
  public Mixture withParameters(Map<String, Double> values) {
    return new Mixture(noise.withParameters(values));
  }

  @Override
  public Optional<Settings> byName() {
    return Named.choice(Settings.FAMILY, "mixture");
  }
}
