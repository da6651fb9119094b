package org.ctmcmc.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.run.RunStore;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.Ctmcmc;
import org.ctmcmc.engine.Posterior;
import org.ctmcmc.engine.diagnostics.Target;
import org.ctmcmc.engine.diagnostics.Verdict;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * When {@code fit} and {@code resume} stop: after their draws or, in further rounds, at convergence
 * or a time limit. A round lengthens all chains alike, and is cut to the time that is left.
 */
final class StoppingOptions {
  /** Under a time limit the first round is this short, to learn the pace. */
  private static final int TRIAL_DRAWS = 20;

  private static final Pattern TIME = Pattern.compile("(\\d+(?:\\.\\d+)?) ?(s|m|min|h)?");

  private final long start = System.nanoTime();

  @Option(
      names = "--until-converged",
      description =
          "Go on sampling until the run has converged. Each of the next three options implies it.")
  private boolean untilConverged;

  @Mixin private TargetOptions target;

  @Option(
      names = "--time-limit",
      paramLabel = "TIME",
      description =
          "Stop by then, converged or not: 90s, 10m or 2h. Warm-up is always finished, as is an interrupted run.")
  private @Nullable String timeLimit;

  /** A run as it ended. */
  record Outcome(Posterior posterior, Verdict verdict, boolean outOfTime) {}

  /** Fits a new run, which a function begins with the sampler that it is given. */
  Outcome fit(
      Ctmcmc.Builder builder, Settings settings, RunStore store, Function<Ctmcmc, Posterior> fit) {
    int draws = settings.get(Settings.DRAWS);
    Settings first = settings.with(Settings.DRAWS, firstRound(draws));
    Ctmcmc sampler = builder.settings(first).build();
    return finish(sampler, store, fit.apply(sampler), draws - firstRound(draws));
  }

  /** Finishes a run, and adds draws to it. */
  Outcome resume(Ctmcmc sampler, RunStore store, int draws) {
    return finish(
        sampler, store, sampler.resume(store, firstRound(draws)), draws - firstRound(draws));
  }

  /** Prints the verdict, and the command to run next. */
  void conclude(PrintWriter out, Outcome outcome, Path run, EngineOptions engine) {
    if (outcome.outOfTime()) {
      out.println("Stopped at the time limit.");
    }
    out.println(Text.printable(outcome.verdict().toString()));
    out.println(Advice.of(outcome.posterior(), outcome.verdict(), run, target, engine));
  }

  /** Also refuses bad options, before any work. */
  private int firstRound(int draws) {
    target.get();
    return Double.isFinite(limit()) ? Math.min(draws, TRIAL_DRAWS) : draws;
  }

  private Outcome finish(Ctmcmc sampler, RunStore store, Posterior begun, int drawsOwed) {
    Target goal = target.get();
    boolean persist = untilConverged || target.isGiven() || timeLimit != null;
    Posterior posterior = begun;
    Verdict verdict = posterior.verdict(goal);
    int owed = drawsOwed;
    // The first round's time includes warm-up, or holds no draws at all, and so gives no pace.
    int affordable = TRIAL_DRAWS;
    while (owed > 0 || (persist && !verdict.converged())) {
      if (affordable < 1 || elapsed() >= limit()) {
        return new Outcome(posterior, verdict, true);
      }
      int wanted = owed > 0 ? owed : verdict.moreDraws();
      int more = timeLimit == null ? wanted : Math.min(wanted, affordable);
      double before = elapsed();
      posterior = sampler.resume(store, more);
      verdict = posterior.verdict(goal);
      owed -= more;
      double rounds = (limit() - elapsed()) / (elapsed() - before);
      affordable = rounds < 0.25 ? 0 : (int) (0.9 * rounds * more);
    }
    return new Outcome(posterior, verdict, false);
  }

  private double elapsed() {
    return (System.nanoTime() - start) / 1e9;
  }

  /** In seconds. */
  private double limit() {
    if (timeLimit == null) {
      return Double.POSITIVE_INFINITY;
    }
    Matcher time = TIME.matcher(timeLimit);
    if (!time.matches()) {
      throw new BadInputException(
          "--time-limit must be a time like 90s, 10m or 2h, not '" + timeLimit + "'");
    }
    int unit = timeLimit.endsWith("h") ? 3600 : timeLimit.contains("m") ? 60 : 1;
    return unit * Double.parseDouble(time.group(1));
  }
}
