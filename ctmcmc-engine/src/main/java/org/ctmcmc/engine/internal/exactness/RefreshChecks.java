package org.ctmcmc.engine.internal.exactness;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.ctmcmc.api.model.Parametric;
import org.ctmcmc.engine.internal.exactness.Probe.Impossible;
import org.ctmcmc.engine.internal.exactness.Probe.Violation;

/**
 * The checks of the update of a part's parameters.
 *
 * @param <T> the port
 */
final class RefreshChecks<T extends Parametric<T>> {
  static final String USUAL_SLIPS =
      "Look at the shape and the rate of a Gibbs step, at any latent variables that it draws, or at the Jacobian in a Metropolis ratio.";

  private static final int FEW = 4, MANY = 60;
  private static final int TRIALS_ON_FEW = 20_000, TRIALS_ON_MANY = 2_000;

  /**
   * A trial lasts this share of the update's autocorrelation time, which may be at most so long.
   */
  private static final double SHARE_OF_TIME = 0.3, LONGEST_TIME = 1000;

  private static final int STEPS_TO_MOVE = 1_000;

  private final T start;
  private final Supplier<UpdatePool<T>> pool;
  private final Supplier<Boolean> moves = Suppliers.memoize(this::everMoves);
  private final String hint;
  private final Conditions conditions;
  private final RandomGenerator random;

  private RefreshChecks(
      T start,
      Supplier<UpdatePool<T>> pool,
      String hint,
      Conditions conditions,
      RandomGenerator random) {
    this.start = start;
    this.pool = Suppliers.memoize(pool::get);
    this.hint = hint;
    this.conditions = conditions;
    this.random = random;
  }

  /**
   * The probes, in order; none for a part that has no parameters.
   *
   * @param hint where to look when the update is wrong
   */
  static <T extends Parametric<T>> List<Probe> of(
      T start,
      Supplier<UpdatePool<T>> pool,
      String hint,
      Conditions conditions,
      RandomGenerator random) {
    if (start.parameters().isEmpty()) {
      return List.of();
    }
    RefreshChecks<T> checks = new RefreshChecks<>(start, pool, hint, conditions, random);
    return start.declaredLogPrior().isPresent()
        ? List.of(
            Probe.check("refresh", checks::underDeclaredPrior),
            Probe.check("weight of the data", checks::weightOfData))
        : List.of(
            Probe.check("refresh", checks::underImpliedPrior),
            Probe.check("weight of the data", checks::weightOfData),
            new Probe("prior", Probe.Role.NOTE, checks::unchecked));
  }

  /** Also holds each result to {@code withParameters}. */
  private boolean everMoves() {
    Update<T> update = pool.get().first(FEW, random);
    T part = start;
    boolean moved = false;
    for (int step = 0; step < STEPS_TO_MOVE; step++) {
      part = update.refresh().apply(part);
      Map<String, Double> values = part.parameters();
      T restored = start.withParameters(values);
      if (!values.keySet().equals(start.parameters().keySet())
          || !restored.parameters().equals(values)
          || !Quadrature.agree(
              update.logLikelihood().applyAsDouble(restored),
              update.logLikelihood().applyAsDouble(part))) {
        throw new Violation(
            Probe.text(
                "refresh() led from %s to %s, and withParameters() does not rebuild that part.",
                start.parameters(), values),
            "withParameters() is not overridden, or parameters() does not hold all that refresh() changes.");
      }
      moved |= !values.equals(start.parameters());
    }
    return moved;
  }

  private String underDeclaredPrior() {
    if (!moves.get()) {
      throw new Violation(
          Probe.text(
              "it has a prior, but stayed at %s in %,d updates.",
              start.parameters(), STEPS_TO_MOVE),
          "refresh() is not overridden, or refuses every proposal.");
    }
    boolean slow = false;
    List<String> done = new ArrayList<>();
    for (int size : new int[] {FEW, MANY}) {
      Update<T> update = pool.get().first(size, random);
      ReferenceChain<T> reference = new ReferenceChain<>(start, update, random);
      int trials = conditions.trials(size == FEW ? TRIALS_ON_FEW : TRIALS_ON_MANY);
      double time = update.autocorrelationTime(start, conditions.effort() * LONGEST_TIME);
      int repeats =
          (int) Math.ceil(SHARE_OF_TIME * Math.min(time, conditions.effort() * LONGEST_TIME));
      slow |= size == MANY && Double.isInfinite(time);
      try {
        new Invariance<T>(
                reference,
                part -> 0,
                part -> reference.goOnFrom(update.repeat(part, repeats)),
                part -> summaries(part, update))
            .test(
                trials,
                random,
                cause() + " It may also disagree with declaredLogPrior() about the prior.");
        done.add(Probe.text("%,d trials on %d data points", trials, size));
      } catch (Impossible improper) {
        if (size == MANY) {
          throw improper;
        }
      }
    }
    if (slow) {
      throw new Impossible(DataWeight.TOO_SLOW);
    }
    return "it keeps the posterior under the declared prior, in " + String.join(" and ", done);
  }

  private Map<String, Double> summaries(T part, Update<T> update) {
    Map<String, Double> summaries = new TreeMap<>(part.parameters());
    summaries.put("the log likelihood", update.logLikelihood().applyAsDouble(part));
    return summaries;
  }

  private String cause() {
    return "refresh() does not keep the posterior of the parameters. " + hint;
  }

  private String underImpliedPrior() {
    boolean moved = moves.get();
    Hyperprior<T> prior = new Hyperprior<>(start, pool.get().first(0, random).refresh());
    if (prior.get().parameters().equals(start.parameters())) {
      if (!moved) {
        return "it holds the parameters at " + start.parameters();
      }
      throw new Impossible(
          "declare the parameters' prior in declaredLogPrior(). Without that, refresh() must sample it when there are no data; but it never moved");
    }
    Update<T> update = pool.get().first(FEW, random);
    return new Invariance<>(prior, update.logLikelihood(), update.refresh(), Parametric::parameters)
        .test(conditions.trials(TRIALS_ON_FEW), random, cause());
  }

  private String weightOfData() {
    return moves.get()
        ? new DataWeight<>(start, pool.get(), random).check(conditions)
        : "the parameters are fixed, so the data have none";
  }

  private String unchecked() {
    return moves.get()
        ? Probe.Untested.WORDS
            + ", as it declares none in declaredLogPrior(), so the kit cannot tell whether refresh() uses the prior that you mean: a missing Jacobian, for one, goes unseen"
        : "fixed parameters need none";
  }
}
