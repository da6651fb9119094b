package org.ctmcmc.cli.fit;

import java.io.PrintWriter;
import java.util.function.UnaryOperator;
import org.ctmcmc.api.run.RunStore;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.cli.options.RunArgument;
import org.ctmcmc.engine.Ctmcmc;
import org.ctmcmc.engine.Posterior;
import org.ctmcmc.io.RunFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code ctmcmc resume}. */
@Command(
    name = "resume",
    description = {
      "Finish an interrupted run, or extend one.",
      "%nAn interrupted run goes on to the draws, targets and time limit that it was given. The draws are the same, bit for bit, as those of a run that never stopped.%n"
    })
public final class ResumeCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Mixin private RunArgument run;

  @Option(names = "--draws", paramLabel = "N", description = "Add this many draws to each chain.")
  private int draws;

  @Mixin private SamplingOptions sampling;
  @Mixin private StoppingOptions stopping;

  @Override
  public void run() {
    long start = System.nanoTime();
    PrintWriter out = spec.commandLine().getOut();
    try (RunStore store = RunFolder.resume(run.folder)) {
      UnaryOperator<Ctmcmc.Builder> goal = stopping.settle(store.goal());
      long asked = (long) store.info().settings().get(Settings.DRAWS) + draws;
      Posterior posterior =
          sampling.sample(
              run.folder,
              spec.commandLine().getErr(),
              builder -> goal.apply(builder).build().resume(store, draws));
      Recap.fitted(out, posterior.info(), (System.nanoTime() - start) / 1e9);
      stopping.conclude(out, posterior, asked, run.folder, sampling.engine);
    }
  }
}
