package org.ctmcmc.engine.exactness;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongFunction;
import org.ctmcmc.api.move.MoveGenerator;
import org.ctmcmc.engine.exactness.Check.Outcome;
import org.ctmcmc.engine.internal.exactness.MoveChecks;
import org.ctmcmc.engine.internal.exactness.Probe;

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
    List<Check> checks = new ArrayList<>();
    for (Probe probe : probes.apply(seed)) {
      Check check = run(probe);
      checks.add(check);
      if (probe.role() == Probe.Role.PREREQUISITE && check.outcome() != Outcome.PASSED) {
        checks.add(new Check("all else", Outcome.NOT_CHECKED, "it rests on the check above"));
        break;
      }
    }
    return new ExactnessReport(part, checks);
  }

  private static Check run(Probe probe) {
    try {
      Outcome outcome = probe.role() == Probe.Role.NOTE ? Outcome.NOTE : Outcome.PASSED;
      return new Check(probe.name(), outcome, probe.body().get());
    } catch (Probe.Impossible e) {
      return new Check(probe.name(), Outcome.NOT_CHECKED, Probe.describe(e));
    } catch (RuntimeException e) {
      return new Check(probe.name(), Outcome.FAILED, Probe.describe(e));
    }
  }
}
