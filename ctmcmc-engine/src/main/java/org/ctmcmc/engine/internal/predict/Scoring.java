package org.ctmcmc.engine.internal.predict;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.api.run.Draw;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.findings.Score;
import org.ctmcmc.engine.internal.math.ChainRandom;
import org.ctmcmc.engine.internal.prepare.Training;
import org.ctmcmc.engine.internal.sampler.model.Contract;
import org.ctmcmc.engine.internal.sampler.model.Etas;
import org.ctmcmc.engine.internal.spec.Warn;
import org.ctmcmc.engine.model.internal.CaseWeights;

/** Sets what a fit predicts for some rows against their responses. */
public final class Scoring {
  private final Response response;
  private final Likelihood family;
  private final Observations data;
  private final double[] cases;
  private final RandomGenerator random = new ChainRandom(0, 0);

  // Sums over the draws, by weight. The density is kept as a multiple of its greatest term.
  private double weight;
  private final double[] logGreatest;
  private final double[] density;
  private final double[][] expected;
  private final double[] atOrBelow;
  private final double[] atOrAbove;
  private boolean simulates;

  private Scoring(OpenRun run, Table rows) {
    response = run.response();
    family = run.family();
    cases = Training.cases(rows, run.settings(), response);
    data =
        family.hasCaseWeights()
            ? CaseWeights.oneEach(run.observations(rows))
            : run.observations(rows);
    logGreatest = new double[data.rows()];
    density = new double[data.rows()];
    expected = new double[data.rows()][Math.max(1, response.predictedClasses().size())];
    atOrBelow = new double[data.rows()];
    atOrAbove = new double[data.rows()];
    Arrays.fill(logGreatest, -Double.MAX_VALUE);
    // Additive noise has intervals of its own, or else responses that are mere bounds.
    simulates = response.hasIntervals() && response.additive().isEmpty();
  }

  /**
   * The score of those of some rows that count.
   *
   * @param intervals gives the columns of the predictions at some rows
   */
  public static Score of(
      OpenRun run,
      Predicting predicting,
      Table all,
      double level,
      Function<Table, Map<String, double[]>> intervals) {
    Optional<String> weights = predicting.missingWeights(all);
    if (weights.isPresent()) {
      throw new BadInputException(
          "%s has no column '%s', the fit's weights, on which each row's interval depends; add it"
              .formatted(all.source(), weights.get()));
    }
    if (run.settings().find(Settings.STEPPED_OFFSET).isPresent()
        && run.settings().find(Settings.OFFSET).isEmpty()) {
      throw new BadInputException(
          "a program added the rest of its model to these chains as an offset, so they cannot be scored without it");
    }
    Table rows = run.scored(all);
    Scoring scoring = new Scoring(run, rows);
    run.forEachDraw(predicting.encode(rows), scoring::add);
    warnUnlessNormalised(run);
    Score usual =
        new Score(
            rows.rows(),
            Math.sqrt(scoring.mean(scoring::squaredError)),
            scoring.mean(scoring::logLoss),
            run.response().additive().filter(noise -> noise.auxiliaryColumn().isEmpty()).isPresent()
                ? scoring.coverage(intervals.apply(rows))
                : scoring.coverage((1 - level) / 2),
            StatUtils.sum(scoring.cases),
            scoring.mean(
                row -> run.response().accuracy(scoring.expected(row), scoring.data.response(row))),
            Double.NaN,
            Double.NaN,
            Double.NaN);
    return run.response().scored(usual, run, rows, level);
  }

  /** Warns of a family whose log densities may lack a constant. */
  public static void warnUnlessNormalised(OpenRun run) {
    if (!run.family().isNormalised()) {
      Warn.log(
          "not-normalised",
          "the density of the family {} is not known to be normalised, so its log loss and elpd cannot be compared with another family's; if it leaves out no constant, its author can say so in isNormalised()",
          run.settings().get(Settings.FAMILY));
    }
  }

  private void add(Draw draw, Etas etas) {
    Likelihood drawn = family.withParameters(draw.values());
    double share = Math.exp(draw.logWeight());
    weight += share;
    for (int row = 0; row < data.rows(); row++) {
      double log =
          Contract.logValue(etas.logDensity(drawn, data, row), "likelihood", family, "logDensity");
      addDensity(row, draw.logWeight() + log / family.densityPower());
      double simulated =
          simulates ? etas.simulate(drawn, data, row, random).orElse(Double.NaN) : Double.NaN;
      simulates = !Double.isNaN(simulated);
      atOrBelow[row] += simulated <= data.response(row) ? share : 0;
      atOrAbove[row] += simulated >= data.response(row) ? share : 0;
      double[] own = response.expected(drawn, etas, data, row, simulated);
      for (int i = 0; i < own.length; i++) {
        expected[row][i] += share * own[i];
      }
    }
  }

  private void addDensity(int row, double log) {
    if (log > logGreatest[row]) {
      density[row] = 1 + density[row] * Math.exp(logGreatest[row] - log);
      logGreatest[row] = log;
    } else {
      density[row] += Math.exp(log - logGreatest[row]);
    }
  }

  private double logLoss(int row) {
    return Math.log(weight / density[row]) - logGreatest[row];
  }

  private double squaredError(int row) {
    return response.squaredError(expected(row), data.response(row));
  }

  private double[] expected(int row) {
    return MathArrays.scale(1 / weight, expected[row]);
  }

  private double coverage(double tail) {
    return simulates
        ? mean(row -> Math.min(atOrBelow[row], atOrAbove[row]) >= tail * weight ? 1 : 0)
        : Double.NaN;
  }

  private double coverage(Map<String, double[]> columns) {
    double[] lower = Objects.requireNonNull(columns.get(Summaries.NEW_LOWER));
    double[] upper = Objects.requireNonNull(columns.get(Summaries.NEW_UPPER));
    return mean(
        row -> lower[row] <= data.response(row) && data.response(row) <= upper[row] ? 1 : 0);
  }

  private double mean(IntToDoubleFunction ofRow) {
    return IntStream.range(0, data.rows())
            .mapToDouble(row -> cases[row] * ofRow.applyAsDouble(row))
            .sum()
        / StatUtils.sum(cases);
  }
}
