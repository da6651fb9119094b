package org.ctmcmc.cli.inspect;

import java.nio.file.Path;
import org.ctmcmc.api.run.SamplerKind;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.cli.options.EngineOptions;
import org.ctmcmc.cli.options.TargetOptions;
import org.ctmcmc.cli.terminal.Text;
import org.ctmcmc.engine.Posterior;
import org.ctmcmc.engine.diagnostics.Verdict;

/** The commands to run after a verdict. */
public final class Advice {
  /** Beyond this R-hat, chains have hardly met. */
  private static final double STUCK = 1.5;

  private Advice() {}

  public static String of(
      Posterior posterior, Verdict verdict, Path run, TargetOptions target, EngineOptions engine) {
    String arguments = Text.argument(run) + engine.pluginArguments();
    String use =
        "ctmcmc predict %s NEW.csv%s, or ctmcmc report %s"
            .formatted(Text.argument(run), engine.pluginArguments(), arguments);
    if (verdict.converged()) {
      return "Next: " + use;
    }
    String resume =
        "ctmcmc resume %s --until-converged%s --time-limit 10m"
            .formatted(arguments, target.arguments());
    SamplerKind sampler = posterior.info().settings().get(Settings.SAMPLER);
    boolean stuck =
        sampler != SamplerKind.AUTO && verdict.checks().stream().anyMatch(c -> c.rhat() > STUCK);
    return (stuck
            ? "Next: fit again with --sampler auto, as %s seems stuck; or try %s"
                .formatted(sampler, resume)
            : "Next: " + resume)
        + System.lineSeparator()
        + "To use it as it is: "
        + use;
  }
}
