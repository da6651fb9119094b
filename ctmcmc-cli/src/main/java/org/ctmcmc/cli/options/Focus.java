package org.ctmcmc.cli.options;

import java.util.Optional;
import org.ctmcmc.engine.Posterior;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * The options that turn a command to one forest of a run, to one class, or to one measure of
 * survival.
 */
public final class Focus {
  @Option(
      names = "--forest",
      paramLabel = "NAME",
      description = "Describe this forest by itself, before any multiplier, offset or link.")
  private @Nullable String forest;

  @Option(
      names = "--class",
      paramLabel = "LEVEL",
      description = "Take this class's probability for the mean response.")
  private @Nullable String level;

  /** The packages' name for it. */
  @Option(names = "--of-class", paramLabel = "LEVEL", hidden = true)
  void setOfClass(@Nullable String name) {
    level = name;
  }

  @Option(
      names = "--at",
      paramLabel = "TIME",
      description = "Take the chance of surviving this time for the mean response.")
  private @Nullable Double at;

  @Option(
      names = "--restricted-mean",
      paramLabel = "TIME",
      description = "Take the mean survival time up to this one (RMST) for the mean response.")
  private @Nullable Double horizon;

  @Option(names = "--median", description = "Take the median survival time for the mean response.")
  private boolean median;

  @Option(
      names = "--cause",
      paramLabel = "CAUSE",
      description =
          "Make --at this competing cause's cumulative incidence, and --restricted-mean the time lost to it.")
  private @Nullable String cause;

  /** Any measure of survival that was named. */
  public Measure measure() {
    return new Measure(
        Optional.ofNullable(at), Optional.ofNullable(horizon), median, Optional.ofNullable(cause));
  }

  /** The posterior, or the part of it that was named. */
  public Posterior of(Posterior whole) {
    Posterior part = forest == null ? whole : whole.forest(forest);
    return measure().of(level == null ? part : part.ofClass(level));
  }
}
