package org.ctmcmc.engine.internal.prepare;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.moment.Mean;
import org.apache.commons.math3.util.MathArrays;
import org.ctmcmc.api.data.BinnedData;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.model.ConditionalQuantile;
import org.ctmcmc.api.model.Likelihood.Scale;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.internal.math.StandardNormal;
import org.ctmcmc.engine.internal.math.Subsample;
import org.ctmcmc.engine.internal.math.Weighted;
import org.ctmcmc.engine.internal.rows.Hardware;
import org.ctmcmc.engine.internal.rows.Workers;
import org.ctmcmc.engine.internal.sampler.chain.MarkovChain;
import org.ctmcmc.engine.internal.sampler.model.Problem;
import org.ctmcmc.engine.internal.spec.Warn;
import org.ctmcmc.engine.model.internal.CaseWeights;

/**
 * Finds the prior and the power that suit a quantile, by a few short fits.
 *
 * <p>What rows know of a quantile depends on how densely the noise lies about it, and not on its
 * far tails, which set both the range of the responses and the mean check loss. So the pilot finds
 * the sd of the normal noise that would be as dense there. The prior and the power are then those
 * that the fitted quantile would get with such noise.
 */
public final class QuantilePilot {

  private static final int FEWEST_BEYOND = 5;
  private static final int ROUNDS = 3, TREES = 50, WARMUP = 80, DRAWS = 40;
  private static final int FEWEST_ROWS = 10, MOST_ROWS = 10_000;

  /** The chains are numbered from here, so that none shares a stream with the run's own. */
  private static final int FIRST_CHAIN = 1 << 21;

  /** The density is taken within this many normal sds of the quantile, in groups of like rows. */
  private static final double BAND = 0.5;

  private static final int ROWS_IN_BAND = 8, MOST_GROUPS = 5;

  /** The limits on the density, beside that of normal noise with the same check loss. */
  private static final double LEAST_DENSITY = 0.25, MOST_DENSITY = 10;

  /** Where one value has this share of the rows, a high density is that of ties. */
  private static final double TIED = 0.05;

  /** The range of a few hundred normal values, in sds. */
  private static final double RANGE_OF_NOISE = 5.5;

  private final ConditionalQuantile family;
  private final Table table;
  private final BinnedData predictors;
  private final double[] y;
  private final double[] weights;
  private final double z;

  /**
   * What a fit should use.
   *
   * @param scale the prior of f
   * @param power the power on the density
   */
  public record Result(Scale scale, double power) {}

  private QuantilePilot(
      ConditionalQuantile family, Table table, BinnedData all, Observations data, int[] rows) {
    this.family = family;
    this.table = table.select(rows);
    predictors = all.select(rows);
    y = Arrays.stream(rows).mapToDouble(data::response).toArray();
    weights = Arrays.stream(rows).mapToDouble(data::weight).toArray();
    z = StandardNormal.quantile(family.p());
  }

  /**
   * Runs the pilot.
   *
   * @param data the responses less any offset, with positive weights
   * @param near the rows that are no outliers
   */
  public static Result run(
      ConditionalQuantile family,
      Table table,
      BinnedData predictors,
      Observations data,
      int[] near,
      long seed,
      ModelFactory factory) {
    Scale widest = Scale.spanning(Arrays.stream(near).mapToDouble(data::response).toArray());
    QuantilePilot pilot =
        new QuantilePilot(family, table, predictors, data, Subsample.of(near, MOST_ROWS));
    double beyond =
        Math.min(family.p(), 1 - family.p())
            * Math.max(data.rows(), CaseWeights.sum(data, row -> 1));
    if (beyond < FEWEST_BEYOND) {
      Warn.log(
          "extreme-quantile",
          "too few rows lie beyond the {} quantile to place it: fewer than {} of the {} are expected there, so it rests on the prior; fit a quantile nearer to the median",
          family.p(),
          FEWEST_BEYOND,
          data.rows());
    }
    Result result = new Result(widest, family.densityPower());
    if (near.length < FEWEST_ROWS || StatUtils.min(pilot.y) == StatUtils.max(pilot.y)) {
      return result;
    }
    double loss = Double.NaN;
    for (int round = 0; round < ROUNDS; round++) {
      MarkovChain chain = pilot.start(result, seed, FIRST_CHAIN + round, factory);
      // Beyond the responses only the prior holds a fit, and the next round must not follow it
      // there.
      Scale fitted =
          Scale.spanning(
              Arrays.stream(meanFit(chain))
                  .map(
                      f ->
                          Doubles.constrainToRange(
                              f,
                              widest.centre() - 2 * widest.sd(),
                              widest.centre() + 2 * widest.sd()))
                  .toArray());
      // About a single draw, unlike about the mean fit, residuals are as wide as the noise.
      double[] f = chain.fitted();
      double[] residuals = MathArrays.ebeSubtract(pilot.y, f);
      loss = pilot.meanLoss(residuals);
      double sdByLoss = loss / Math.exp(StandardNormal.logDensity(pilot.z));
      double density = pilot.relativeDensity(sdByLoss, residuals, f);
      double sd = Math.min(widest.sd(), fitted.sd() + RANGE_OF_NOISE / 4 * sdByLoss / density);
      result = new Result(new Scale(fitted.centre(), sd), family.densityPower() * density);
    }
    return new Result(
        result.scale,
        result.power * pilot.lossWithOutliers(loss, data, near, result.scale.centre()) / loss);
  }

  private MarkovChain start(Result last, long seed, int number, ModelFactory factory) {
    Settings settings =
        Settings.defaults()
            .with(Settings.SEED, seed)
            .with(Settings.TREES, TREES)
            .with(Settings.CENTRE, last.scale.centre())
            .with(Settings.LEAF_SD, last.scale.sd() / Math.sqrt(TREES))
            .with(Settings.QUANTILE_POWER, last.power)
            .with(Settings.ALGORITHM, 2)
            .with(Settings.WARMUP, WARMUP);
    Problem problem =
        Problem.of(
            factory.model(
                settings,
                family.calibratedBy(settings),
                table,
                predictors,
                Observations.of(y).withWeights(weights),
                new double[y.length]),
            Hardware.DEFAULT);
    return new MarkovChain(problem, number, Workers.serial());
  }

  private static double[] meanFit(MarkovChain chain) {
    while (chain.iterations() < WARMUP) {
      chain.step();
    }
    double[] sum = chain.fitted();
    for (int draw = 1; draw < DRAWS; draw++) {
      chain.step();
      sum = MathArrays.ebeAdd(sum, chain.fitted());
    }
    return MathArrays.scale(1.0 / DRAWS, sum);
  }

  private double checkLoss(double residual) {
    return residual * (residual < 0 ? family.p() - 1 : family.p());
  }

  private double meanLoss(double[] residuals) {
    return new Mean().evaluate(Arrays.stream(residuals).map(this::checkLoss).toArray(), weights);
  }

  /**
   * The fit samples the mean loss of all rows, and its power must make up for what outliers add.
   */
  private double lossWithOutliers(double loss, Observations data, int[] near, double centre) {
    double total = 0;
    double cases = 0;
    for (int row = 0; row < data.rows(); row++) {
      boolean isNear = Arrays.binarySearch(near, row) >= 0;
      total += data.weight(row) * (isNear ? loss : checkLoss(data.response(row) - centre));
      cases += data.weight(row);
    }
    return total / cases;
  }

  /**
   * The density of the noise at its quantile, over that of normal noise of some sd. Quiet rows must
   * not speak for noisy ones, so it is the least that any grouping by a predictor or by f gives.
   */
  private double relativeDensity(double sd, double[] residuals, double[] f) {
    double inBand = y.length * (StandardNormal.cdf(z + BAND) - StandardNormal.cdf(z - BAND));
    int groups = (int) Math.min(MOST_GROUPS, inBand / ROWS_IN_BAND);
    if (groups == 0) {
      return 1;
    }
    double local =
        Stream.<IntToDoubleFunction>concat(
                Stream.of(row -> f[row]),
                IntStream.range(0, predictors.predictors().size())
                    .mapToObj(variable -> row -> predictors.bin(row, variable)))
            .mapToDouble(key -> meanLocalSd(residuals, key, groups))
            .max()
            .orElseThrow();
    return Math.max(LEAST_DENSITY, Math.min(hasTies() ? 1 : MOST_DENSITY, sd / local));
  }

  /** The sd of normal noise whose quantiles in the band lie as far apart, averaged over groups. */
  private double meanLocalSd(double[] residuals, IntToDoubleFunction key, int groups) {
    int[] order =
        IntStream.range(0, y.length)
            .boxed()
            .sorted(Comparator.comparingDouble(key::applyAsDouble))
            .mapToInt(row -> row)
            .toArray();
    double sum = 0;
    for (int group = 0; group < groups; group++) {
      int[] rows =
          Arrays.copyOfRange(order, group * y.length / groups, (group + 1) * y.length / groups);
      double[] ends =
          new Weighted(
                  Arrays.stream(rows).mapToDouble(row -> residuals[row]).toArray(),
                  MathArrays.normalizeArray(
                      Arrays.stream(rows).mapToDouble(row -> weights[row]).toArray(), 1))
              .quantiles(StandardNormal.cdf(z - BAND), StandardNormal.cdf(z + BAND));
      sum += (ends[1] - ends[0]) / (2 * BAND);
    }
    return sum / groups;
  }

  private boolean hasTies() {
    Map<Double, Double> cases = new HashMap<>();
    IntStream.range(0, y.length)
        .forEach(row -> cases.merge(y[row] + 0.0, weights[row], Double::sum));
    double tied = TIED * StatUtils.sum(weights);
    return cases.values().stream().anyMatch(count -> count > tied);
  }
}
