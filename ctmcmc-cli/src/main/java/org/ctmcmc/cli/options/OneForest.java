package org.ctmcmc.cli.options;

import org.ctmcmc.engine.Posterior;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that turns a command to one forest of a run. */
public final class OneForest {
  @Option(
      names = "--forest",
      paramLabel = "NAME",
      description = "Describe this forest by itself, before any multiplier, offset or link.")
  private @Nullable String name;

  /** The posterior, or that of the forest if one was named. */
  public Posterior of(Posterior whole) {
    return name == null ? whole : whole.forest(name);
  }
}
