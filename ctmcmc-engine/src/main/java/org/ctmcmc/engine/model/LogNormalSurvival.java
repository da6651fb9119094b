package org.ctmcmc.engine.model;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.ctmcmc.api.model.ConditionallyGaussian;
import org.ctmcmc.api.model.NoisePrior;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.api.model.Survival;
import org.ctmcmc.api.plugin.Named;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.internal.math.StandardNormal;
import org.ctmcmc.engine.model.internal.Noise;

/**
 * An accelerated failure time model: log(time) ~ N(eta, sigma^2). The response of a censored row is
 * a time that its event came after. The mean time is exp(eta + sigma^2 / 2), and the median
 * exp(eta).
 */
public final class LogNormalSurvival implements Survival, ConditionallyGaussian, Family, Named {
  private final Optional<String> event;
  private final Noise noise;

  /** No row is censored. */
  public LogNormalSurvival() {
    this(Optional.empty(), InverseChiSquared.uncalibrated());
  }

  /** Reads from this column whether a row's event was seen (1) or right-censored (0). */
  public LogNormalSurvival(String eventColumn) {
    this(Optional.of(eventColumn), InverseChiSquared.uncalibrated());
  }

  private LogNormalSurvival(Optional<String> event, Noise noise) {
    this.event = event;
    this.noise = noise;
  }

  @Override
  public double logDensity(Observations data, int row, double eta) {
    double logTime = link(data.response(row));
    return Survival.isCensored(data, row)
        ? StandardNormal.logCdf((eta - logTime) / noise.sigma())
        : noise.normalLogDensity(logTime - eta, 1) - logTime;
  }

  /** The log time of a row's event, drawn if it was not seen. */
  private double logEventTime(Observations data, int row, double eta, RandomGenerator random) {
    double logTime = link(data.response(row));
    return Survival.isCensored(data, row)
        ? logTime
            + noise.sigma() * StandardNormal.drawExcess((logTime - eta) / noise.sigma(), random)
        : logTime;
  }

  @Override
  public void augment(
      Observations data,
      double[] eta,
      RandomGenerator random,
      double[] target,
      double[] precision) {
    for (int row = 0; row < data.rows(); row++) {
      target[row] = logEventTime(data, row, eta[row], random);
      precision[row] = 1 / (noise.sigma() * noise.sigma());
    }
  }

  @Override
  public LogNormalSurvival refresh(Observations data, double[] eta, RandomGenerator random) {
    double sumOfSquares = 0;
    for (int row = 0; row < data.rows(); row++) {
      double error = logEventTime(data, row, eta[row], random) - eta[row];
      sumOfSquares += error * error;
    }
    return new LogNormalSurvival(event, noise.refresh(data.rows(), sumOfSquares, random));
  }

  /** Empty for a censored row, since the model does not say when rows are censored. */
  @Override
  public OptionalDouble simulate(Observations data, int row, double eta, RandomGenerator random) {
    return Survival.isCensored(data, row)
        ? OptionalDouble.empty()
        : OptionalDouble.of(unlink(noise.simulate(eta, 1, random)));
  }

  @Override
  public double mean(double eta) {
    return Math.exp(eta + noise.sigma() * noise.sigma() / 2);
  }

  @Override
  public double link(double response) {
    return Math.log(response);
  }

  @Override
  public double unlink(double eta) {
    return Math.exp(eta);
  }

  @Override
  public double noiseQuantile(double probability) {
    return noise.sigma() * StandardNormal.quantile(probability);
  }

  @Override
  public Scale scale(Observations data) {
    return Scale.spanning(
        IntStream.range(0, data.rows()).mapToDouble(row -> link(data.response(row))).toArray());
  }

  @Override
  public Optional<String> auxiliaryColumn() {
    return event;
  }

  @Override
  public Optional<String> objection(Observations data, int row) {
    if (data.response(row) <= 0) {
      return Optional.of(
          "a survival time must be positive; for one of 0, give a small part of the unit, such as 0.5");
    }
    return Survival.isCensored(data, row) || data.auxiliary(row) == 1
        ? Optional.empty()
        : Optional.of(
            "'%s' must be 1 for an event and 0 for a censored time"
                .formatted(event.orElse("event")));
  }

  @Override
  public LogNormalSurvival withNoisePrior(NoisePrior prior) {
    return new LogNormalSurvival(event, new Noise(prior));
  }

  @Override
  public Map<String, Double> parameters() {
    return noise.parameters();
  }

  @Override
  public OptionalDouble declaredLogPrior() {
    return noise.declaredLogPrior();
  }

  @Override
  public LogNormalSurvival withParameters(Map<String, Double> values) {
    return new LogNormalSurvival(event, noise.withParameters(values));
  }

  @Override
  public Optional<Settings> byName() {
    return Named.choice(Settings.FAMILY, "log-normal-survival", "event", event);
  }
}
