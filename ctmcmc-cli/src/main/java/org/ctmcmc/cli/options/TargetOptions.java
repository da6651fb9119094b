package org.ctmcmc.cli.options;

import java.util.Objects;
import org.ctmcmc.api.run.Goal;
import org.ctmcmc.engine.diagnostics.Target;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what counts as converged. */
public final class TargetOptions {
  @Option(
      names = "--target-ess",
      paramLabel = "N",
      description = "The least effective sample size of a converged run. Default: 100.")
  private @Nullable Double ess;

  @Option(
      names = "--target-rhat",
      paramLabel = "R",
      description = "The greatest R-hat of a converged run. Default: 1.05.")
  private @Nullable Double rhat;

  public boolean isGiven() {
    return ess != null || rhat != null;
  }

  /** Takes from a run's goal each target that was not given, and is not the default. */
  public void inherit(Goal goal) {
    if (ess == null && goal.ess() != Target.DEFAULT.ess()) {
      ess = goal.ess();
    }
    if (rhat == null && goal.rhat() != Target.DEFAULT.rhat()) {
      rhat = goal.rhat();
    }
  }

  public Target get() {
    return new Target(
        Objects.requireNonNullElse(ess, Target.DEFAULT.ess()),
        Objects.requireNonNullElse(rhat, Target.DEFAULT.rhat()));
  }

  /** The options as arguments for a later command, each after a space. */
  public String arguments() {
    return (ess == null ? "" : " --target-ess " + (long) Math.ceil(ess))
        + (rhat == null ? "" : " --target-rhat " + rhat);
  }
}
