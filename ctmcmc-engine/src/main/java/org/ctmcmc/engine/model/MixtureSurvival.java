package org.ctmcmc.engine.model;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.ctmcmc.api.model.ConditionallyGaussian;
import org.ctmcmc.api.model.NoisePrior;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.api.model.Survival;
import org.ctmcmc.api.plugin.Named;
import org.ctmcmc.api.run.Settings;

/**
 * An accelerated failure time model in which log(time) is eta plus noise from a mixture of eight
 * normals, so that the survival curve may have any shape. A row of weight w counts as w rows. This
 * class uses only what is public.
 *
 * <p>The mean of such noise lies beyond follow-up. So eta is a quantile of the log time instead:
 * that at half the share of the training rows whose event was seen, and so the median if none is
 * censored.
 */
public final class MixtureSurvival implements Survival, ConditionallyGaussian, Named {

  /**
   * Without latent variables each slice takes passes over the rows, so an update has only these.
   */
  private static final int DEAR_SLICES = 6;

  private final Optional<String> event;
  private final MixtureNoise noise;

  /** No row is censored. */
  public MixtureSurvival() {
    this(Optional.empty());
  }

  /** Reads from this column whether a row's event was seen (1) or right-censored (0). */
  public MixtureSurvival(String eventColumn) {
    this(Optional.of(eventColumn));
  }

  private MixtureSurvival(Optional<String> event) {
    this(event, MixtureNoise.of(new InverseChiSquared(3, 1), 0.5));
  }

  private MixtureSurvival(Optional<String> event, MixtureNoise noise) {
    this.event = event;
    this.noise = noise;
  }

  @Override
  public double logDensity(Observations data, int row, double eta) {
    double logTime = link(data.response(row));
    boolean isCensored = Survival.isCensored(data, row);
    return data.weight(row) == 0
        ? 0
        : data.weight(row)
            * (noise.mixture().logLikelihood(logTime - eta, isCensored)
                - (isCensored ? 0 : logTime));
  }

  private interface Cases {
    void add(int row, int component, double error);
  }

  /** Draws each case's component, and its error if it is censored. */
  private void complete(Observations data, double[] eta, RandomGenerator random, Cases cases) {
    NormalMixture mixture = noise.mixture();
    double[] terms = new double[NormalMixture.COMPONENTS];
    Probit probit = new Probit();
    Observations above = Observations.of(1);
    double[] excess = new double[1];
    for (int row = 0; row < data.rows(); row++) {
      double error = link(data.response(row)) - eta[row];
      mixture.fill(error, Survival.isCensored(data, row), terms);
      for (int each = 0; each < data.weight(row); each++) {
        int k = NormalMixture.pick(terms, random);
        excess[0] = 0;
        if (Survival.isCensored(data, row)) {
          // A probit's latent variable is a normal that is known to be positive.
          probit.augment(
              above,
              new double[] {(mixture.means()[k] - error) / mixture.sds()[k]},
              random,
              excess,
              new double[1]);
        }
        cases.add(row, k, error + mixture.sds()[k] * excess[0]);
      }
    }
  }

  /** Like a probit, it has latent variables for each case. */
  @Override
  public boolean augments(Observations data) {
    return new Probit().augments(data);
  }

  @Override
  public void augment(
      Observations data,
      double[] eta,
      RandomGenerator random,
      double[] target,
      double[] precision) {
    Arrays.fill(target, 0);
    Arrays.fill(precision, 0);
    complete(
        data,
        eta,
        random,
        (row, k, error) -> {
          double own = 1 / (noise.mixture().sds()[k] * noise.mixture().sds()[k]);
          precision[row] += own;
          target[row] +=
              (eta[row] + error - noise.mixture().means()[k] - target[row]) * own / precision[row];
        });
  }

  @Override
  public MixtureSurvival refresh(Observations data, double[] eta, RandomGenerator random) {
    if (!augments(data)) {
      return with(
          noise.refresh(
              trial ->
                  with(new MixtureNoise(trial, noise.scale(), noise.prior(), noise.anchor()))
                      .logDensity(data, eta),
              DEAR_SLICES,
              random));
    }
    MixtureErrors errors = new MixtureErrors();
    complete(data, eta, random, (row, k, error) -> errors.add(k, error));
    return with(noise.refresh(errors::logLikelihood, MixtureNoise.PARAMETERS, random));
  }

  private MixtureSurvival with(MixtureNoise changed) {
    return new MixtureSurvival(event, changed);
  }

  @Override
  public MixtureSurvival startingFrom(Observations data) {
    double events = 1;
    double cases = 1;
    for (int row = 0; row < data.rows(); row++) {
      events += Survival.isCensored(data, row) ? 0 : data.weight(row);
      cases += data.weight(row);
    }
    return with(MixtureNoise.of(noise.prior(), events / cases / 2));
  }

  /** Empty for a censored row, since the model does not say when rows are censored. */
  @Override
  public OptionalDouble simulate(Observations data, int row, double eta, RandomGenerator random) {
    return Survival.isCensored(data, row)
        ? OptionalDouble.empty()
        : OptionalDouble.of(unlink(eta + noise.mixture().draw(random)));
  }

  @Override
  public double mean(double eta) {
    NormalMixture mixture = noise.mixture();
    return mixture.average(
        k -> Math.exp(eta + mixture.means()[k] + mixture.sds()[k] * mixture.sds()[k] / 2));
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
    return noise.mixture().quantile(probability, 0);
  }

  /**
   * The same quantile of the log times as eta is, with half their variance. Their range would be
   * that of the noise's tails.
   */
  @Override
  public Scale scale(Observations data) {
    double[] logs =
        IntStream.range(0, data.rows()).mapToDouble(row -> link(data.response(row))).toArray();
    return new Scale(
        StatUtils.percentile(logs, 100 * noise.anchor()),
        Math.sqrt(StatUtils.populationVariance(logs) / 2));
  }

  @Override
  public Optional<String> auxiliaryColumn() {
    return event;
  }

  @Override
  public Optional<String> objection(Observations data, int row) {
    return event.map(LogNormalSurvival::new).orElseGet(LogNormalSurvival::new).objection(data, row);
  }

  @Override
  public boolean hasCaseWeights() {
    return true;
  }

  @Override
  public boolean isNormalised() {
    return true;
  }

  @Override
  public MixtureSurvival withNoisePrior(NoisePrior prior) {
    return with(MixtureNoise.of(prior, noise.anchor()));
  }

  @Override
  public Map<String, Double> parameters() {
    return noise.parameters();
  }

  /** Sigma too, which rests on the tail beyond follow-up. */
  @Override
  public Set<String> nuisanceParameters() {
    return parameters().keySet();
  }

  @Override
  public MixtureSurvival withParameters(Map<String, Double> values) {
    return with(noise.withParameters(values));
  }

  @Override
  public Optional<Settings> byName() {
    return Named.choice(Settings.FAMILY, "mixture-survival", "event", event);
  }
}
