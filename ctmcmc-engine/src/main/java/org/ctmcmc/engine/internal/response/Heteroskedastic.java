package org.ctmcmc.engine.internal.response;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.message.Message;
import org.ctmcmc.api.model.AdditiveNoise;
import org.ctmcmc.api.model.ConditionallyGaussian;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.api.model.SufficientStatistics;
import org.ctmcmc.api.model.VectorLikelihood;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.internal.prepare.Forests;
import org.ctmcmc.engine.model.FixedSigma;
import org.ctmcmc.engine.model.Gaussian;
import org.ctmcmc.engine.model.StudentT;

/**
 * Additive noise whose variance has a forest of its own (Pratola, Chipman, George and McCulloch
 * 2020): y = eta + exp(v / 2) e, where v is the second eta and e is a family's noise at sigma = 1.
 */
public final class Heteroskedastic implements VectorLikelihood {
  /** The prior sd of v: the noise's sd is then likely to lie within a factor of 7 of its centre. */
  private static final double PRIOR_SD = 2;

  /**
   * Where the response is constant, its variance would fall without end. So every squared error
   * counts as larger by this share of the central variance.
   */
  private static final double LEAST_VARIANCE = 1e-8;

  private static final Observations ZERO = Observations.of(0);

  private final AdditiveNoise noise;
  private final double floor;

  private Heteroskedastic(AdditiveNoise family, double centre) {
    floor = LEAST_VARIANCE * Math.exp(centre);
    noise = family.withNoisePrior(new FixedSigma(1));
  }

  /** Whether a family's noise can be made to vary. */
  static boolean suits(Likelihood family) {
    return family instanceof Gaussian || family instanceof StudentT;
  }

  /** A family whose noise varies, with v centred as some settings say. */
  public static Heteroskedastic of(Likelihood family, Settings settings) {
    if (!suits(family)) {
      throw new BadInputException(
          Message.of(
              "`variance-trees` needs the family gaussian or student-t, not %s",
              settings.get(Settings.FAMILY)));
    }
    Settings own =
        settings.forests().contains(Forests.VARIANCE)
            ? settings.forest(Forests.VARIANCE)
            : Settings.defaults();
    return new Heteroskedastic((AdditiveNoise) family, own.find(Settings.CENTRE).orElse(0.0));
  }

  @Override
  public Optional<AdditiveNoise> noise() {
    return Optional.of(noise);
  }

  @Override
  public boolean isNormalised() {
    return true;
  }

  @Override
  public List<String> forests() {
    return List.of(Forests.VARIANCE);
  }

  @Override
  public double logDensity(Observations data, int row, double[] etas) {
    return logDensity(data, row, etas[0], etas[1]);
  }

  private double logDensity(Observations data, int row, double eta, double logVariance) {
    double weight = data.weight(row);
    if (weight == 0) {
      return 0;
    }
    double error = Math.sqrt(weight) * standardError(data, row, eta, logVariance);
    return noise.logDensity(ZERO, 0, -error)
        + (Math.log(weight) - logVariance - floor * Math.exp(-logVariance)) / 2;
  }

  private static double standardError(Observations data, int row, double eta, double logVariance) {
    return (data.response(row) - eta) * Math.exp(-logVariance / 2);
  }

  @Override
  public Likelihood given(int which, double[][] etas) {
    if (which == 0) {
      return new OfMean(etas[1]);
    }
    return noise instanceof Gaussian
        ? new OfVariance(etas[0])
        : VectorLikelihood.super.given(which, etas);
  }

  @Override
  public OptionalDouble sigma(double[] etas) {
    return OptionalDouble.of(Math.exp(etas[1] / 2));
  }

  @Override
  public boolean takesWeights() {
    return true;
  }

  /** A fit centres it by least squares, and not at this 0. */
  @Override
  public Scale scale(Observations data, int which) {
    return new Scale(0, PRIOR_SD);
  }

  @Override
  public OptionalDouble simulate(
      Observations data, int row, double[] etas, RandomGenerator random) {
    double error = noise.simulate(data, row, 0, random).orElseThrow();
    return OptionalDouble.of(etas[0] + Math.exp(etas[1] / 2) * error);
  }

  private final class OfMean implements ConditionallyGaussian {
    private final double[] logVariance;

    OfMean(double[] logVariance) {
      this.logVariance = logVariance;
    }

    @Override
    public double logDensity(Observations data, int row, double eta) {
      return Heteroskedastic.this.logDensity(data, row, eta, logVariance[row]);
    }

    @Override
    public void augment(
        Observations data,
        double[] eta,
        RandomGenerator random,
        double[] target,
        double[] precision) {
      double[] standard = new double[eta.length];
      Arrays.setAll(standard, row -> -standardError(data, row, eta[row], logVariance[row]));
      ((ConditionallyGaussian) noise)
          .augment(data.withResponse(new double[eta.length]), standard, random, target, precision);
      Arrays.setAll(target, data::response);
      Arrays.setAll(precision, row -> precision[row] * Math.exp(-logVariance[row]));
    }
  }

  /** The sums are half the number of errors, and half the sum of their standardised squares. */
  private final class OfVariance implements SufficientStatistics {
    private final double[] mean;

    OfVariance(double[] mean) {
      this.mean = mean;
    }

    @Override
    public double logDensity(Observations data, int row, double eta) {
      return Heteroskedastic.this.logDensity(data, row, mean[row], eta);
    }

    @Override
    public void statistics(Observations data, double[] eta, double[] a, double[] b) {
      for (int row = 0; row < eta.length; row++) {
        double error = data.response(row) - mean[row];
        a[row] = data.weight(row) > 0 ? 0.5 : 0;
        b[row] = a[row] * (data.weight(row) * error * error + floor) * Math.exp(-eta[row]);
      }
    }

    @Override
    public double logLikelihood(double a, double b, double value) {
      return b == 0 ? -a * value : -a * value - b * Math.expm1(-value);
    }
  }
}
