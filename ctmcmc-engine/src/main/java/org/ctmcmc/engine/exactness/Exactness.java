package org.ctmcmc.engine.exactness;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongFunction;
import org.ctmcmc.api.model.LeafPrior;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.NoisePrior;
import org.ctmcmc.api.model.TreePrior;
import org.ctmcmc.api.model.VariablePrior;
import org.ctmcmc.api.move.MoveGenerator;
import org.ctmcmc.engine.exactness.Check.Outcome;
import org.ctmcmc.engine.internal.exactness.LeafPriorChecks;
import org.ctmcmc.engine.internal.exactness.LikelihoodChecks;
import org.ctmcmc.engine.internal.exactness.MoveChecks;
import org.ctmcmc.engine.internal.exactness.Probe;
import org.ctmcmc.engine.internal.exactness.TreePriorChecks;
import org.ctmcmc.engine.internal.exactness.VariablePriorChecks;
import org.ctmcmc.engine.model.Gaussian;

/**
 * Checks that a move, a likelihood or a prior keeps the sampler exact. In its author's test:
 *
 * <pre>{@code Exactness.of(new SwapRules()).verify();}</pre>
 *
 * <p>The kit builds small problems, enumerates their trees and scores them with a plain posterior
 * that shares no code with the sampler. Where enumeration cannot serve, it runs the
 * joint-distribution test of Geweke (2004). The same seed gives the same report. Instances are
 * immutable.
 */
public final class Exactness {
  private final String part;
  private final LongFunction<List<Probe>> probes;
  private final long seed;

  private Exactness(String part, LongFunction<List<Probe>> probes, long seed) {
    this.part = part;
    this.probes = probes;
    this.seed = seed;
  }

  private static Exactness of(String kind, Object part, LongFunction<List<Probe>> probes) {
    Class<?> type = part.getClass();
    boolean unnamed = type.isSynthetic() || type.isAnonymousClass();
    return new Exactness(unnamed ? kind : kind + " " + type.getSimpleName(), probes, 1);
  }

  /** The checks of a move: its lists of proposals, its ways back, its balance and its draws. */
  public static Exactness of(MoveGenerator move) {
    return of("move", move, seed -> MoveChecks.of(move, seed));
  }

  /**
   * The checks of a likelihood: all that it offers beyond its row density is held to that density.
   * Closed forms are tried under each built-in leaf prior for which it has them.
   */
  public static Exactness of(Likelihood likelihood) {
    return of("likelihood", likelihood, seed -> LikelihoodChecks.of(likelihood, seed));
  }

  /** The checks of a likelihood under one leaf prior, such as a conjugate one of your own. */
  public static Exactness of(Likelihood likelihood, LeafPrior prior) {
    return of(
        "likelihood", likelihood, seed -> LikelihoodChecks.of(likelihood, List.of(prior), seed));
  }

  /** The checks of a prior on shapes. */
  public static Exactness of(TreePrior prior) {
    return of("tree prior", prior, seed -> TreePriorChecks.of(prior, seed));
  }

  /** The checks of a prior on variables, on three numeric predictors named x1, x2 and x3. */
  public static Exactness of(VariablePrior prior) {
    return of("variable prior", prior, seed -> VariablePriorChecks.of(prior, seed));
  }

  /** The checks of a prior on leaf values: its normalisation, its draws and its refresh. */
  public static Exactness of(LeafPrior prior) {
    return of("leaf prior", prior, seed -> LeafPriorChecks.of(prior, seed));
  }

  /** The checks of a prior on sigma, which are those of the Gaussian likelihood under it. */
  public static Exactness of(NoisePrior prior) {
    return of(
        "noise prior",
        prior,
        seed -> LikelihoodChecks.of(new Gaussian().withNoisePrior(prior), seed));
  }

  /** The same checks with other random numbers. */
  public Exactness withSeed(long seed) {
    return new Exactness(part, probes, seed);
  }

  /**
   * Runs the checks and insists on them.
   *
   * @throws AssertionError with the report as its message, if a check fails or cannot be made
   */
  public ExactnessReport verify() {
    ExactnessReport report = report();
    if (report.outcome() != Outcome.PASSED) {
      throw new AssertionError(report.toString());
    }
    return report;
  }

  /** Runs the checks. An exception from the part is reported as a failure. */
  public ExactnessReport report() {
    List<Probe> planned;
    try {
      planned = probes.apply(seed);
    } catch (RuntimeException e) {
      return new ExactnessReport(part, List.of(stopped("preparation", e)));
    }
    List<Check> checks = new ArrayList<>();
    for (Probe probe : planned) {
      boolean failed = checks.stream().anyMatch(check -> check.outcome() == Outcome.FAILED);
      if (failed && probe.role() == Probe.Role.NOTE) {
        continue;
      }
      Check check =
          failed && probe.role() == Probe.Role.OVERALL ? waiting(probe.name()) : run(probe);
      checks.add(check);
      if (probe.role() == Probe.Role.PREREQUISITE && check.outcome() != Outcome.PASSED) {
        checks.add(waiting("all else"));
        break;
      }
    }
    return new ExactnessReport(part, checks);
  }

  private static Check waiting(String name) {
    return new Check(name, Outcome.NOT_CHECKED, "it rests on the checks above");
  }

  private static Check run(Probe probe) {
    try {
      Outcome outcome = probe.role() == Probe.Role.NOTE ? Outcome.NOTE : Outcome.PASSED;
      return new Check(probe.name(), outcome, probe.body().get());
    } catch (RuntimeException e) {
      return stopped(probe.name(), e);
    }
  }

  private static Check stopped(String name, RuntimeException e) {
    Outcome outcome = e instanceof Probe.Impossible ? Outcome.NOT_CHECKED : Outcome.FAILED;
    return new Check(name, outcome, Probe.describe(e));
  }
}
