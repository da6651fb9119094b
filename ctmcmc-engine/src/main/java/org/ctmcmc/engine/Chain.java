package org.ctmcmc.engine;

import java.util.Map;
import java.util.Optional;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.BinnedData;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.model.AdditiveNoise;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.api.run.Draw;
import org.ctmcmc.api.run.DrawSink;
import org.ctmcmc.api.run.RunInfo;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.internal.predict.NewRows;
import org.ctmcmc.engine.internal.rows.ForestEvaluator;
import org.ctmcmc.engine.internal.rows.Workers;
import org.ctmcmc.engine.internal.sampler.chain.MarkovChain;
import org.jspecify.annotations.Nullable;

/**
 * One chain that its caller steps, as a block of a larger Gibbs sampler. After warm-up each step
 * leaves the posterior given the present data invariant, and its states are equally weighted.
 * Replacing the data never changes the prior. Arrays are copied, and hold a value for each training
 * row. One thread may use a chain at a time.
 *
 * <p>A setter that throws has changed nothing. A move, prior or likelihood that throws in {@link
 * #step} leaves the chain between two states, so all further use of it gets an {@link
 * IllegalStateException}. A listener that throws does no harm, as the step is complete by then.
 */
public final class Chain {
  private final RunInfo info;
  private final Likelihood likelihood;
  private final MarkovChain chain;
  private final DrawSink listener;
  private final int warmup;
  private final Warnings warnings = new Warnings();
  private Observations observations;
  private @Nullable Draw kept;
  private @Nullable Throwable failure;

  Chain(Fit fit, int number, DrawSink listener) {
    this.info = fit.info();
    this.likelihood = fit.problem().model().likelihood();
    this.observations = fit.problem().model().observations();
    this.chain = new MarkovChain(fit.problem(), number, Workers.serial());
    this.listener = listener;
    this.warmup = info.settings().get(Settings.WARMUP);
  }

  /** The calibrated settings and the encoding of the data. */
  public RunInfo info() {
    return info;
  }

  /**
   * Updates every tree and parameter once. After warm-up the builder's listener gets each new
   * state.
   *
   * @return this chain
   */
  public Chain step() {
    MarkovChain stepped = sound();
    kept = null;
    try {
      stepped.step();
      kept = stepped.iterations() > warmup ? stepped.keep() : null;
    } catch (Throwable cause) {
      failure = cause;
      throw cause;
    }
    if (kept != null) {
      listener.accept(kept);
    }
    return this;
  }

  /** Whether the next step is among the first {@link Settings#WARMUP}, which tune the sampler. */
  public boolean isWarmingUp() {
    return sound().iterations() < warmup;
  }

  /** The present trees and parameters. Later steps do not change it. */
  public Draw draw() {
    return kept == null ? sound().draw() : kept;
  }

  /** The present f at the training rows, without their offsets. */
  public double[] fitted() {
    return sound().fitted();
  }

  /** The present f at other rows, without their offsets. */
  public double[] fitted(Table rows) {
    NewRows encoder = new NewRows(info);
    BinnedData data = encoder.encode(rows);
    warnings.log(encoder.warnings());
    return new ForestEvaluator(data).evaluate(draw().forest());
  }

  /** The present sigma of a family that has one. */
  public double sigma() {
    return draw().value(AdditiveNoise.SIGMA);
  }

  /** Replaces the response; 0 or 1 when it is two-valued. */
  public void setResponse(double[] response) {
    requireRows(response, "response");
    for (int row = 0; likelihood.isBinary() && row < response.length; row++) {
      require(response[row] == 0 || response[row] == 1, "response", row, "must be 0 or 1");
    }
    replace(observations.withResponse(response));
  }

  /** Replaces the precision weights. A row of weight 0 says nothing. */
  public void setWeights(double[] weights) {
    if (!likelihood.takesWeights()) {
      throw new BadInputException(
          "the family " + info.settings().get(Settings.FAMILY) + " takes no weights");
    }
    requireRows(weights, "weight");
    for (int row = 0; row < weights.length; row++) {
      require(weights[row] >= 0, "weight", row, "cannot be negative");
    }
    replace(observations.withWeights(weights));
  }

  /** Replaces what is added to f at each row, on the scale of the link. */
  public void setOffset(double[] offset) {
    requireRows(offset, "offset");
    sound().setOffset(offset.clone());
    kept = null;
  }

  /** Replaces sigma. The next step draws it anew, unless its prior is the fixed one. */
  public void setSigma(double sigma) {
    if (!(likelihood instanceof AdditiveNoise)) {
      throw new BadInputException(
          "the family " + info.settings().get(Settings.FAMILY) + " has no sigma");
    }
    if (!(sigma > 0 && Double.isFinite(sigma))) {
      throw new BadInputException("sigma must be a positive number, not " + sigma);
    }
    sound().setParameters(Map.of(AdditiveNoise.SIGMA, sigma));
    kept = null;
  }

  private MarkovChain sound() {
    if (failure != null) {
      throw new IllegalStateException(
          "this chain cannot be used, since a step failed midway with %s; start another"
              .formatted(failure),
          failure);
    }
    return chain;
  }

  private void replace(Observations changed) {
    for (int row = 0; row < changed.rows(); row++) {
      Optional<String> objection = likelihood.objection(changed, row);
      if (objection.isPresent()) {
        throw new BadInputException("at index " + row + ": " + objection.get());
      }
    }
    sound().setObservations(changed);
    observations = changed;
    kept = null;
  }

  private void requireRows(double[] values, String role) {
    if (values.length != info.rows()) {
      throw new BadInputException(
          "the chain has %d rows, but got %d values of the %s"
              .formatted(info.rows(), values.length, role));
    }
    for (int row = 0; row < values.length; row++) {
      require(Double.isFinite(values[row]), role, row, "must be finite");
    }
  }

  private static void require(boolean holds, String role, int row, String rule) {
    if (!holds) {
      throw new BadInputException("the " + role + " at index " + row + " " + rule);
    }
  }
}
