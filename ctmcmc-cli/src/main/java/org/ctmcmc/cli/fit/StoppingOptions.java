package org.ctmcmc.cli.fit;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.run.Goal;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.cli.inspect.Advice;
import org.ctmcmc.cli.options.EngineOptions;
import org.ctmcmc.cli.options.TargetOptions;
import org.ctmcmc.engine.Ctmcmc;
import org.ctmcmc.engine.Posterior;
import org.ctmcmc.engine.diagnostics.Target;
import org.ctmcmc.engine.diagnostics.Verdict;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say when {@code fit} and {@code resume} stop. */
final class StoppingOptions {
  private static final Pattern TIME = Pattern.compile("(\\d+(?:\\.\\d+)?) ?(s|m|min|h)?");

  private final Instant start = Instant.now();
  private boolean hasGoal;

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
          "Stop by then, converged or not: 90s, 10m or 2h. Warm-up and the first 20 draws are always made. 0s finishes an interrupted run at its present length.")
  private @Nullable String timeLimit;

  /**
   * What these options ask of a builder. Bad ones are refused here, before any work.
   *
   * @param stored the goal of an interrupted run, whose targets the verdict keeps unless others are
   *     given
   */
  UnaryOperator<Ctmcmc.Builder> settle(Optional<Goal> stored) {
    stored.ifPresent(target::inherit);
    Target wanted = target.get();
    Optional<Duration> limit = limit();
    hasGoal = stored.isPresent() || untilConverged || target.isGiven() || limit.isPresent();
    return builder -> {
      limit.ifPresent(time -> builder.timeLimit(time, start));
      return hasGoal ? builder.untilConverged(wanted) : builder;
    };
  }

  /**
   * Prints the verdict, and the command to run next.
   *
   * @param asked the draws that each chain was to have, converged or not
   */
  void conclude(PrintWriter out, Posterior posterior, long asked, Path run, EngineOptions engine) {
    Verdict verdict = posterior.verdict(target.get());
    int draws = posterior.info().settings().get(Settings.DRAWS);

    if (draws < asked || (hasGoal && posterior.needsMoreDraws(verdict.target()))) {
      String shortfall =
          String.format(
              Locale.ROOT, " Each chain has %,d of the %,d draws asked for.", draws, asked);
      out.println("Stopped at the time limit." + (draws < asked ? shortfall : ""));
    }
    posterior.warn(verdict.target());
    Advice.print(out, posterior, verdict, run, target, engine);
  }

  private Optional<Duration> limit() {
    if (timeLimit == null) {
      return Optional.empty();
    }
    Matcher time = TIME.matcher(timeLimit);
    if (!time.matches()) {
      throw new BadInputException(
          "--time-limit must be a time like 90s, 10m or 2h, not '" + timeLimit + "'");
    }
    int unit = timeLimit.endsWith("h") ? 3600 : timeLimit.contains("m") ? 60 : 1;
    return Optional.of(
        Duration.ofMillis(Math.round(1000 * unit * Double.parseDouble(time.group(1)))));
  }
}
