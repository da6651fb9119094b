package org.ctmcmc.cli.predict;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.run.RunStore;
import org.ctmcmc.cli.options.EngineOptions;
import org.ctmcmc.cli.options.RunArgument;
import org.ctmcmc.cli.terminal.Text;
import org.ctmcmc.engine.Posterior;
import org.ctmcmc.engine.diagnostics.Target;
import org.ctmcmc.io.RunFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code ctmcmc thin}. */
@Command(
    name = "thin",
    description = {
      "Make a small run for predicting, and say what that costs in Monte Carlo error.",
      "%nThe small run keeps the training rows and the whole run's verdict. It cannot be resumed.%n"
    })
public final class ThinCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private RunArgument run;

  @Option(
      names = "--draws",
      required = true,
      paramLabel = "N",
      description = "The draws to keep, over all chains.")
  private int draws;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "SMALL",
      description = "A new or empty folder for the small run.")
  private Path out;

  @Option(names = "--overwrite", description = "Replace a run that is in that folder.")
  private boolean overwrite;

  @Mixin private EngineOptions engine;

  @Override
  public Integer call() throws IOException {
    Posterior whole = engine.builder().build().open(run.open());
    if (Files.exists(out) && Files.isSameFile(out, run.folder)) {
      throw new BadInputException(
          "--out: %s is the run to be thinned, whose other draws would be lost; name another folder"
              .formatted(out));
    }
    try (RunStore store = RunFolder.createLike(run.folder, out, overwrite)) {
      Posterior small = whole.thin(draws, store);
      small.warn(Target.DEFAULT);
      spec.commandLine().getOut().println(Text.printable(small.conclusion(Target.DEFAULT)));
    }
    return ExitCode.OK;
  }
}
