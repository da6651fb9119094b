package org.ctmcmc.engine.model.internal;

import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.Observations;

/** What the likelihoods of counts with mean exposure exp(eta) have in common. */
public final class Rates {
  private static final double LEAST_SD = 0.25;

  /** Larger counts overflow the sampler's integers, and are normal to within 1 part in 100,000. */
  private static final double LARGEST_EXACT = 1e9;

  private Rates() {}

  /** A row's expected count. */
  public static double expected(Observations data, int row, double eta) {
    return data.auxiliary(row) == 0 ? 0 : data.auxiliary(row) * Math.exp(eta);
  }

  /** Whether a number is whole and not negative. */
  public static boolean isCount(double value) {
    return value >= 0 && value == Math.rint(value);
  }

  /**
   * Objects to a response that is no count, or to an exposure that cannot go with it.
   *
   * @param family its name, as in "a Poisson count"
   */
  public static Optional<String> objection(
      Observations data, int row, String family, Optional<String> exposure) {
    double count = data.response(row);
    if (!isCount(count)) {
      return Optional.of("a " + family + " count must be a whole number, 0 or more");
    }
    return data.auxiliary(row) > 0 || (data.auxiliary(row) == 0 && count == 0)
        ? Optional.empty()
        : Optional.of(
            "the exposure%s must be positive, or 0 with a count of 0"
                .formatted(exposure.map(name -> " in '" + name + "'").orElse("")));
  }

  /**
   * Centred on the log of the overall rate, with a quarter of the range of the rows' log rates, or
   * 0.25 if that is more. Each row is given half an event more, at the overall rate. A count of 0
   * bounds its rate only from above, so zeros widen the prior further.
   */
  public static Likelihood.Scale scale(Observations data) {
    double events = CaseWeights.sum(data, data::response);
    double exposed = CaseWeights.sum(data, data::auxiliary);
    double rate = exposed == 0 ? 1 : (events > 0 ? events : 0.5) / exposed;
    double[] logRates =
        IntStream.range(0, data.rows())
            .mapToDouble(
                row -> Math.log((data.response(row) + 0.5) / (data.auxiliary(row) + 0.5 / rate)))
            .toArray();
    double sd = Math.max(Likelihood.Scale.spanning(logRates).sd(), sdForZeros(data, rate));
    return new Likelihood.Scale(Math.log(rate), Math.max(LEAST_SD, sd));
  }

  /**
   * Grows with the share of zeros, to 2 where there is little else. It also puts within two
   * standard deviations the mean rate of the rows that counted 0, which is about the number of 1s
   * over those rows' exposure (Robbins 1956).
   */
  private static double sdForZeros(Observations data, double rate) {
    IntToDoubleFunction exposed = row -> Math.signum(data.auxiliary(row));
    IntToDoubleFunction zero = row -> data.response(row) == 0 ? exposed.applyAsDouble(row) : 0;
    double zeros = CaseWeights.sum(data, zero);
    if (zeros == 0) {
      return 0;
    }
    double ones = CaseWeights.sum(data, row -> data.response(row) == 1 ? 1 : 0);
    double lowRate =
        (ones + 0.5) / CaseWeights.sum(data, row -> zero.applyAsDouble(row) * data.auxiliary(row));
    return Math.max(
        2 * Math.sqrt(zeros / CaseWeights.sum(data, exposed)), Math.log(rate / lowRate) / 2);
  }

  /** A Poisson variate. */
  public static double drawCount(double expected, RandomGenerator random) {
    if (expected > LARGEST_EXACT) {
      return Math.rint(expected * (1 + random.nextGaussian() / Math.sqrt(expected)));
    }
    return expected == 0 ? 0 : PoissonSampler.of(random::nextLong, expected).sample();
  }
}
