package org.ctmcmc.engine;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.model.AdditiveNoise;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.run.Draw;
import org.ctmcmc.api.run.DrawSink;
import org.ctmcmc.api.run.RunInfo;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.internal.fit.Fit;
import org.ctmcmc.engine.internal.plugins.GivenObjects;
import org.ctmcmc.engine.internal.plugins.PartResolver;
import org.ctmcmc.engine.internal.predict.ModelRows;
import org.ctmcmc.engine.internal.predict.NewRows;
import org.ctmcmc.engine.internal.predict.Warnings;
import org.ctmcmc.engine.internal.prepare.SoftSettings;
import org.ctmcmc.engine.internal.prepare.TermRows;
import org.ctmcmc.engine.internal.rows.Workers;
import org.ctmcmc.engine.internal.run.TakenNames;
import org.ctmcmc.engine.internal.sampler.chain.MarkovChain;
import org.ctmcmc.engine.internal.sampler.model.Model;
import org.ctmcmc.engine.internal.sampler.model.Problem;
import org.ctmcmc.engine.internal.stepped.ChainData;
import org.ctmcmc.engine.internal.stepped.SavedChain;
import org.jspecify.annotations.Nullable;

/**
 * One chain that its caller steps, as a block of a larger Gibbs sampler. After warm-up each step
 * leaves the posterior given the present data invariant, and its states are equally weighted.
 * Replacing the data never changes the prior, the cuts or the levels. Arrays are copied, and hold a
 * value for each training row. One thread may use a chain at a time.
 *
 * <p>A step or a setter that throws has changed nothing, not even the random stream. The exception
 * is a listener that throws, as the step is complete by then.
 */
public final class Chain {
  private final GivenObjects objects;
  private final DrawSink listener;
  private final int warmup;
  private final Warnings warnings = new Warnings();
  private final List<Draw> kept = new ArrayList<>();
  private ChainData data;
  private Problem problem;
  private MarkovChain chain;
  private @Nullable Draw drawn;

  /** The state before a step that failed, to be gone back to when the chain is next used. */
  private MarkovChain.@Nullable Snapshot undone;

  /** A chain of single leaves. */
  Chain(Fit fit, int number, GivenObjects objects, DrawSink listener) {
    this.objects = objects;
    this.listener = listener;
    problem = fit.problem();
    data =
        new ChainData(
                fit.info(), fit.table(), problem.model().observations(), problem.model().offset())
            .withConstantsOf(problem.model());
    warmup = problem.model().spec().warmup();
    chain = new MarkovChain(problem, number, Workers.serial());
  }

  /** The chain that goes on from a saved one. */
  Chain(SavedChain saved, GivenObjects objects, DrawSink listener) {
    this.objects = objects;
    this.listener = listener;
    problem = Fit.problemOf(saved.data(), objects.parts().forSavedRun());
    data = saved.data().withConstantsOf(problem.model());
    objects.requireSame(data.info().settings(), problem.model(), false);
    PartResolver.requireSameMoves(saved.state(), problem.model());
    warmup = problem.model().spec().warmup();
    chain = MarkovChain.restore(problem, saved.state(), Workers.serial());
    kept.addAll(saved.kept());
  }

  /** The calibrated settings and the encoding of the data. */
  public RunInfo info() {
    return data.info();
  }

  /**
   * Updates every tree and parameter once. After warm-up the builder's listener gets each new
   * state.
   *
   * @return this chain
   */
  public Chain step() {
    MarkovChain.Snapshot before = currentChain().snapshot();
    try {
      currentChain().step();
      drawn = currentChain().iterations() > warmup ? currentChain().keep() : null;
    } catch (Throwable cause) {
      undone = before;
      throw cause;
    }
    if (drawn != null) {
      listener.accept(drawn);
    }
    return this;
  }

  /** Whether the next step is among the first {@link Settings#WARMUP}, which tune the sampler. */
  public boolean isWarmingUp() {
    return currentChain().iterations() < warmup;
  }

  /** The present trees and parameters. Later steps do not change it. */
  public Draw draw() {
    if (drawn == null) {
      drawn = currentChain().draw();
    }
    return drawn;
  }

  /**
   * The present f at the training rows, without their offsets. With several forests it is their
   * sum, each times its multiplier, in the first eta. It includes any other terms.
   */
  public double[] fitted() {
    return currentChain().fitted();
  }

  /** The present f at other rows, without their offsets. */
  public double[] fitted(Table rows) {
    ModelRows encoded =
        new ModelRows(info(), problem.model().terms(), encode(rows), new double[rows.rows()]);
    return encoded.evaluator().etas(draw()).first();
  }

  /** The bins of some rows, with any warnings about them logged. */
  private TermRows encode(Table rows) {
    NewRows encoder = new NewRows(info(), data::table);
    TermRows bins = encoder.encode(rows);
    warnings.log(encoder.warnings());
    return bins;
  }

  /** The present sigma of a family that has one. */
  public double sigma() {
    return draw().value(AdditiveNoise.SIGMA);
  }

  /** Replaces the response; 0 or 1 when it is two-valued. */
  public void setResponse(double[] response) {
    take(data.withResponse(response, likelihood()));
    currentChain().setObservations(data.observations());
  }

  /** Replaces the weights. A row of weight 0 says nothing. */
  public void setWeights(double[] weights) {
    take(data.withWeights(weights, likelihood()));
    currentChain().setObservations(data.observations());
  }

  /** Replaces what is added to f at each row, on the scale of the link. */
  public void setOffset(double[] offset) {
    take(data.withOffset(offset));
    currentChain().setOffset(data.offset());
  }

  /** Replaces sigma. The next step draws it anew, unless its prior is the fixed one. */
  public void setSigma(double sigma) {
    if (!(likelihood() instanceof AdditiveNoise)) {
      throw new BadInputException(
          "the family " + info().settings().get(Settings.FAMILY) + " has no sigma");
    }
    if (!(sigma > 0 && Double.isFinite(sigma))) {
      throw new BadInputException("sigma must be a positive number, not " + sigma);
    }
    currentChain().setParameters(Map.of(AdditiveNoise.SIGMA, sigma));
    drawn = null;
  }

  /**
   * Replaces the values of the predictors or multipliers that have these columns' names. Predictors
   * can change only under a {@link Settings#MIN_LEAF} of 0, and only to levels and missing values
   * that the first table had.
   */
  public void setPredictors(Column... columns) {
    moveTo(data.withColumns(List.of(columns)));
  }

  /**
   * Adds rows after the others. They need every column of the first table, and only levels and
   * missing values that it had.
   */
  public void addRows(Table rows) {
    moveTo(data.withRows(rows, likelihood()));
    encode(rows);
  }

  /**
   * Keeps the present state, after warm-up, as a draw for {@link Ctmcmc#posterior}.
   *
   * @param own the parameters of the larger model, under the same names each time; they are stored
   *     and judged beside the chain's
   */
  public void keep(Map<String, Double> own) {
    if (isWarmingUp()) {
      throw new IllegalStateException("the chain is warming up, so its state is not yet a draw");
    }
    Draw now = draw();
    Map<String, Double> values = new LinkedHashMap<>(now.values());
    Set<String> taken = TakenNames.ofColumns(info().schema().predictors()).keySet();
    values.remove(Draw.LOG_LIKELIHOOD);
    new TreeMap<>(own)
        .forEach(
            (name, value) -> {
              if (taken.contains(name) || values.put(name, value) != null) {
                throw new BadInputException(
                    "the name '" + name + "' is taken, so no parameter can have it");
              }
              if (!Double.isFinite(value)) {
                throw new BadInputException(
                    "the parameter '" + name + "' must be finite, not " + value);
              }
            });
    values.put(Draw.LOG_LIKELIHOOD, now.value(Draw.LOG_LIKELIHOOD));
    if (!kept.isEmpty() && !kept.get(0).values().keySet().equals(values.keySet())) {
      throw new BadInputException(
          "this draw has the values %s, but the first had %s"
              .formatted(values.keySet(), kept.get(0).values().keySet()));
    }
    kept.add(new Draw(now.chain(), kept.size(), 0, now.forest(), values));
  }

  /**
   * The chain with its settings, its present data and the draws that it has kept, from which {@link
   * Ctmcmc#restore} goes on bit for bit in any process.
   */
  public byte[] save() {
    return saved().encode();
  }

  SavedChain saved() {
    RunInfo described = objects.describe(info(), problem.model());
    return new SavedChain(
        new ChainData(described, data.table(), data.observations(), data.offset()),
        currentChain().state(),
        List.copyOf(kept));
  }

  Model model() {
    return problem.model();
  }

  private Likelihood likelihood() {
    return problem.model().likelihood();
  }

  private MarkovChain currentChain() {
    if (undone != null) {
      chain = MarkovChain.restore(problem, undone, Workers.serial());
      undone = null;
    }
    return chain;
  }

  private void take(ChainData changed) {
    currentChain();
    Model before = problem.model();
    Model after = before.with(changed.observations(), changed.offset());
    SoftSettings.require(after);
    Problem next = problem.with(after);
    if (before.forests().stream()
        .anyMatch(f -> before.declinesToAugment(f) != after.declinesToAugment(f))) {
      chain = chain.movedTo(next, Workers.serial());
    }
    data = changed;
    problem = next;
    drawn = null;
  }

  private void moveTo(ChainData changed) {
    Problem next = Fit.problemOf(changed, objects.parts());
    SoftSettings.require(next.model());
    chain = currentChain().movedTo(next, Workers.serial());
    data = changed;
    problem = next;
    drawn = null;
  }
}
