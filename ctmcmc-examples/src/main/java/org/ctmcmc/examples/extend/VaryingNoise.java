package org.ctmcmc.examples.extend;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;
import org.ctmcmc.api.model.ConditionallyGaussian;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.api.model.VectorLikelihood;

/** The likelihood y ~ N(mean, exp(2 s)), in which a second forest, "log-sd", gives s. */
public final class VaryingNoise implements VectorLikelihood {
  @Override
  public List<String> forests() {
    return List.of("log-sd");
  }

  @Override
  public double logDensity(Observations data, int row, double[] etas) {
    return logNormal(data.response(row) - etas[0], etas[1]);
  }

  private static double logNormal(double error, double logSd) {
    return -logSd - error * error * Math.exp(-2 * logSd) / 2;
  }

  /** Given the noise, the mean's forest has a Gaussian problem, and so takes the fast path. */
  @Override
  public Likelihood given(int which, double[][] etas) {
    return which == 0 ? new KnownNoise(etas[1]) : VectorLikelihood.super.given(which, etas);
  }

  /** The noise is likely to lie between a fiftieth and a quarter of the response's range. */
  @Override
  public Scale scale(Observations data, int which) {
    double range = 4 * scale(data).sd();
    return Scale.spanning(Math.log(range / 50), Math.log(range / 4));
  }

  @Override
  public OptionalDouble simulate(
      Observations data, int row, double[] etas, RandomGenerator random) {
    return OptionalDouble.of(random.nextGaussian(etas[0], Math.exp(etas[1])));
  }

  private static final class KnownNoise implements ConditionallyGaussian {
    private final double[] logSd;

    KnownNoise(double[] logSd) {
      this.logSd = logSd;
    }

    @Override
    public double logDensity(Observations data, int row, double eta) {
      return logNormal(data.response(row) - eta, logSd[row]);
    }

    @Override
    public void augment(
        Observations data,
        double[] eta,
        RandomGenerator random,
        double[] target,
        double[] precision) {
      Arrays.setAll(target, data::response);
      Arrays.setAll(precision, row -> Math.exp(-2 * logSd[row]));
    }
  }
}
