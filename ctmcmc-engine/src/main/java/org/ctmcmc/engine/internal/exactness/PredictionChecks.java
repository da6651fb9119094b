package org.ctmcmc.engine.internal.exactness;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.DoubleSupplier;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;
import org.ctmcmc.api.model.AdditiveNoise;
import org.ctmcmc.api.model.Counts;
import org.ctmcmc.api.model.Hazards;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.engine.internal.exactness.Probe.Violation;
import org.ctmcmc.engine.internal.math.Samples;
import org.ctmcmc.engine.internal.predict.Response;
import org.ctmcmc.engine.internal.response.Responses;
import org.ctmcmc.engine.model.internal.CaseWeights;

/**
 * Holds what a likelihood predicts to its draws: its mean, its variance, the quantiles of its
 * noise, and the term of a censored row. No posterior depends on the first three, but every
 * interval does.
 */
final class PredictionChecks {
  private static final int DRAWS = 20_000;
  private static final double MOST_ERRORS = 6.5;

  /** A mean is not judged where one draw has more than this share of the squared deviations. */
  private static final double MOST_LEVERAGE = 0.1;

  private static final double[] SHARES = {0.05, 0.25, 0.5, 0.75, 0.95};

  private final KitRows rows;
  private final int draws;
  private final RandomGenerator random;

  PredictionChecks(KitRows rows, Conditions conditions, RandomGenerator random) {
    this.rows = rows;
    this.draws = conditions.trials(DRAWS);
    this.random = random;
  }

  /** Each row that counts and that the likelihood can draw, with its sorted draws. */
  static void forEachDrawn(
      KitRows rows,
      Likelihood family,
      int draws,
      RandomGenerator random,
      BiConsumer<KitRows, double[]> check) {
    for (int row = 0; row < rows.rows(); row++) {
      KitRows one = rows.select(row);
      DoubleSupplier draw =
          () -> one.etas().simulate(family, one.data(), 0, random).orElse(Double.NaN);
      if (one.data().weight(0) > 0 && !Double.isNaN(draw.getAsDouble())) {
        check.accept(one, DoubleStream.generate(draw).limit(draws).sorted().toArray());
      }
    }
  }

  /** The mean, and the variance of counts. */
  String moments(Likelihood family) {
    Response kind = Responses.of(family);
    forEachDrawn(
        rows,
        family,
        draws,
        random,
        (one, drawn) -> {
          double[] expected = kind.expected(family, one.etas(), one.data(), 0, Double.NaN);
          if (!kind.predictedClasses().isEmpty()) {
            for (int each = 0; each < expected.length; each++) {
              int code = each;
              requireMean(
                  "probabilities()",
                  expected[code],
                  DoubleStream.of(drawn).map(y -> y == code ? 1 : 0).toArray(),
                  one);
            }
            return;
          }
          double mean = kind.eventColumn().isPresent() ? one.etas().mean(family, 0) : expected[0];
          double horizon =
              family instanceof Hazards hazards
                  ? hazards.curve(one.etas().of(0)).last()
                  : Double.POSITIVE_INFINITY;
          requireMean(
              "mean()", mean, DoubleStream.of(drawn).map(y -> Math.min(y, horizon)).toArray(), one);
          if (family instanceof Counts counts) {
            double[] squares = DoubleStream.of(drawn).map(y -> (y - mean) * (y - mean)).toArray();
            requireMean(
                "variance()", counts.variance(one.data(), 0, one.etas().of(0)), squares, one);
          }
        });
    return "they are those of its draws";
  }

  private static void requireMean(String method, double claimed, double[] values, KitRows one) {
    double mean = Samples.mean(values);
    double squares = Samples.variance(values) * values.length;
    double furthest = Math.max(StatUtils.max(values) - mean, mean - StatUtils.min(values));
    if (furthest * furthest <= MOST_LEVERAGE * squares
        && Math.abs(mean - claimed)
            > MOST_ERRORS * (Math.sqrt(squares) + Math.max(1e-3, furthest)) / values.length) {
      throw new Violation(
          Probe.text(
              "%s implies %.4g, but %,d draws give %.4g, at eta = %.4g for the %s.",
              method, claimed, values.length, mean, one.etas().first()[0], one.describe(0)),
          method + " has a slip, or simulate() has. Predictions and model checks would be wrong.");
    }
  }

  /** Those of rows of weight 1. */
  String noiseQuantiles(Likelihood family) {
    AdditiveNoise noise = (AdditiveNoise) family;
    forEachDrawn(
        new KitRows(CaseWeights.oneEach(rows.data()), rows.etas(), 1),
        family,
        draws,
        random,
        (one, drawn) -> {
          for (double share : SHARES) {
            double bound = noise.unlink(one.etas().first()[0] + noise.noiseQuantile(share));
            requireShare(
                share,
                DoubleStream.of(drawn).filter(y -> y <= bound).count(),
                "at or below",
                bound,
                "noiseQuantile(), link() or unlink() has a slip. The intervals of new observations would be wrong.");
          }
        });
    return "they are those of its draws";
  }

  /** The density of a row that is censored at a time is the chance of a later one. */
  String censoring(Likelihood family) {
    forEachDrawn(
        rows.simulable(family),
        family,
        draws,
        random,
        (one, drawn) -> {
          for (double share : SHARES) {
            double time = drawn[(int) (share * drawn.length)];
            Observations censored =
                one.data().withResponse(new double[] {time}).withAuxiliary(new double[] {0});
            requireShare(
                Math.exp(one.etas().logDensity(family, censored, 0)),
                DoubleStream.of(drawn).filter(y -> y > time).count(),
                "above",
                time,
                "the log density of a censored row is not the log of the chance of surviving beyond its time.");
          }
        });
    return "a censored row's density is the chance of a later time";
  }

  private void requireShare(
      double claimed, long count, String side, double bound, String likelyCause) {
    Frequency frequency = new Frequency((int) count, draws, claimed);
    if (!(claimed <= 1) || frequency.contradicts()) {
      List<String> shares = Probe.apart(frequency.share(), claimed);
      throw new Violation(
          Probe.text(
              "a share %s of %,d draws lies %s %.4g, where the likelihood puts %s.",
              shares.get(0), draws, side, bound, shares.get(1)),
          likelyCause);
    }
  }
}
