package org.ctmcmc.cli.inspect;

import java.io.PrintWriter;
import java.nio.file.Path;
import org.ctmcmc.api.run.SamplerKind;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.cli.options.EngineOptions;
import org.ctmcmc.cli.options.TargetOptions;
import org.ctmcmc.cli.terminal.Text;
import org.ctmcmc.engine.Posterior;
import org.ctmcmc.engine.diagnostics.Outlook;
import org.ctmcmc.engine.diagnostics.Target;
import org.ctmcmc.engine.diagnostics.Verdict;

/** What a verdict means for the user, and the commands to run after it. */
public final class Advice {
  /** Beyond this R-hat, chains have hardly met. */
  private static final double STUCK = 1.5;

  /** The least that counts as many chains, and the draws that a default fit keeps in all. */
  private static final int MANY_CHAINS = 16, ALL_DRAWS = 4000;

  private static final int FEWEST_DRAWS = 50;

  private Advice() {}

  /** Prints a verdict, what it costs unless the chains meet the default target, and the advice. */
  public static void print(
      PrintWriter out,
      Posterior posterior,
      Verdict verdict,
      Path run,
      TargetOptions target,
      EngineOptions engine) {
    out.println(Text.printable(verdict.toString()));
    if (!verdict.checks().stream().allMatch(Target.DEFAULT::isMetBy)) {
      out.println(Text.printable(posterior.reliability().toString()));
    }
    out.println(of(posterior, verdict, run, target, engine));
  }

  static String of(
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
    return "Next: "
        + remedy(posterior, verdict, resume)
        + System.lineSeparator()
        + "To use it as it is: "
        + use;
  }

  private static String remedy(Posterior posterior, Verdict verdict, String resume) {
    SamplerKind sampler = posterior.info().settings().get(Settings.SAMPLER);
    if (sampler != SamplerKind.AUTO && verdict.checks().stream().anyMatch(c -> c.rhat() > STUCK)) {
      String other = "fit again with --sampler auto, as %s seems stuck".formatted(sampler);
      return isStuck(posterior, verdict) ? other : other + "; or try " + resume;
    }
    if (!isStuck(posterior, verdict)) {
      return resume;
    }
    String why = "resuming will not help, as the chains stay in different modes; ";
    if (posterior.reliability().remembersStarts()) {
      return why + "fit again with a longer --warmup";
    }
    if (verdict.chains() < MANY_CHAINS) {
      return why
          + "fit again with many short chains: --chains %d --draws %d"
              .formatted(MANY_CHAINS, ALL_DRAWS / MANY_CHAINS);
    }
    int chains = 4 * verdict.chains();
    return why
        + "to about halve the error, fit again with --chains %d --draws %d"
            .formatted(chains, Math.max(FEWEST_DRAWS, ALL_DRAWS / chains));
  }

  private static boolean isStuck(Posterior posterior, Verdict verdict) {
    return posterior.outlook(verdict.target()) == Outlook.STUCK;
  }
}
