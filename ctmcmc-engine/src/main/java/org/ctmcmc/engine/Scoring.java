package org.ctmcmc.engine;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.model.AdditiveNoise;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.api.model.VectorLikelihood;
import org.ctmcmc.api.run.Draw;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.findings.Score;
import org.ctmcmc.engine.internal.predict.Forecast;
import org.ctmcmc.engine.internal.predict.ModelRows;
import org.ctmcmc.engine.internal.prepare.Training;
import org.ctmcmc.engine.internal.sampler.model.ChainRandom;
import org.ctmcmc.engine.internal.sampler.model.Contract;
import org.ctmcmc.engine.internal.sampler.model.Etas;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sets what a fit predicts for some rows against their responses. */
final class Scoring {
  private static final Logger LOG = LoggerFactory.getLogger(Scoring.class);

  private final Likelihood family;
  private final Observations data;
  private final RandomGenerator random = new ChainRandom(0, 0);

  // Sums over the draws, by weight.
  private double weight;
  private final double[] logDensity;
  private final double[] predicted;
  private final double[] atOrBelow;
  private final double[] atOrAbove;
  private boolean simulates;

  private Scoring(Likelihood family, Observations data) {
    this.family = family;
    this.data = data;
    logDensity = new double[data.rows()];
    predicted = new double[data.rows()];
    atOrBelow = new double[data.rows()];
    atOrAbove = new double[data.rows()];
    Arrays.fill(logDensity, Double.NEGATIVE_INFINITY);
    // Noise comes here only with an auxiliary column, which marks responses that are mere bounds.
    simulates = !family.isBinary() && !isNoisy(family);
  }

  private static boolean isNoisy(Likelihood family) {
    return family instanceof AdditiveNoise && !(family instanceof VectorLikelihood);
  }

  /** The rows to score, of which there must be some. */
  static Table counted(Table all, String response, Settings settings, Likelihood family) {
    Table answered = Training.answered(all, response);
    int[] rows = Training.counted(answered, response, settings, family);
    if (rows.length == 0) {
      throw new BadInputException(all.source() + " has only rows of weight or exposure 0");
    }
    if (rows.length < answered.rows()) {
      LOG.info(
          "left out {} of {} rows, whose weight or exposure is 0",
          answered.rows() - rows.length,
          answered.rows());
    }
    return answered.select(rows);
  }

  static Score of(Posterior posterior, Table all, double level) {
    Likelihood family = posterior.likelihood();
    Settings settings = posterior.info().settings();
    Optional<String> weights = posterior.missingWeights(all);
    if (weights.isPresent()) {
      throw new BadInputException(
          "%s has no column '%s', the fit's weights, on which each row's interval depends; add it"
              .formatted(all.source(), weights.get()));
    }
    Table rows = counted(all, posterior.info().schema().response(), settings, family);
    Scoring scoring = new Scoring(family, posterior.observations(rows));
    if (isNoisy(family) && family.auxiliaryColumn().isEmpty()) {
      return scoring.score(posterior.predict(rows, level));
    }
    ModelRows encoded = posterior.encode(rows);
    for (int chain = 0; chain < settings.get(Settings.CHAINS); chain++) {
      Forecast.evaluate(posterior.run(), chain, encoded, scoring::add);
    }
    return scoring.score((1 - level) / 2);
  }

  private void add(Draw draw, Etas etas) {
    Likelihood likelihood = family.withParameters(draw.values());
    double share = Math.exp(draw.logWeight());
    weight += share;
    for (int row = 0; row < data.rows(); row++) {
      double term =
          draw.logWeight()
              + Contract.logValue(
                  etas.logDensity(likelihood, data, row), "likelihood", family, "logDensity");
      double top = Math.max(term, logDensity[row]);
      if (top > Double.NEGATIVE_INFINITY) {
        logDensity[row] = top + Math.log1p(Math.exp(-Math.abs(term - logDensity[row])));
      }
      OptionalDouble response =
          simulates ? etas.simulate(likelihood, data, row, random) : OptionalDouble.empty();
      simulates = response.isPresent();
      if (simulates) {
        atOrBelow[row] += response.getAsDouble() <= data.response(row) ? share : 0;
        atOrAbove[row] += response.getAsDouble() >= data.response(row) ? share : 0;
      }
      // Only a simulated response knows what an auxiliary value, such as an exposure, does.
      predicted[row] +=
          share
              * (family.auxiliaryColumn().isEmpty()
                  ? etas.mean(likelihood, row)
                  : response.orElse(Double.NaN));
    }
  }

  private Score score(double tail) {
    return new Score(
        data.rows(),
        rmse(row -> predicted[row] / weight),
        mean(row -> Math.log(weight) - logDensity[row]),
        simulates
            ? mean(row -> Math.min(atOrBelow[row], atOrAbove[row]) >= tail * weight ? 1 : 0)
            : Double.NaN);
  }

  private Score score(Predictions predictions) {
    double[] means = predictions.mean();
    double[] lower = predictions.observationLower();
    double[] upper = predictions.observationUpper();
    return new Score(
        data.rows(),
        rmse(row -> means[row]),
        Double.NaN,
        mean(row -> lower[row] <= data.response(row) && data.response(row) <= upper[row] ? 1 : 0));
  }

  private double rmse(IntToDoubleFunction prediction) {
    return Math.sqrt(mean(row -> Math.pow(prediction.applyAsDouble(row) - data.response(row), 2)));
  }

  private double mean(IntToDoubleFunction ofRow) {
    return IntStream.range(0, data.rows()).mapToDouble(ofRow).average().orElseThrow();
  }
}
