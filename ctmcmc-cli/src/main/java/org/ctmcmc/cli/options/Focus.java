package org.ctmcmc.cli.options;

import org.ctmcmc.engine.Posterior;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that turn a command to one forest of a run, or to one class. */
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

  /** The posterior, or the part of it that was named. */
  public Posterior of(Posterior whole) {
    Posterior part = forest == null ? whole : whole.forest(forest);
    return level == null ? part : part.ofClass(level);
  }
}
