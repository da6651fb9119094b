package org.ctmcmc.cli.inspect;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.ctmcmc.api.run.StoredRun;
import org.ctmcmc.cli.options.RunArgument;
import org.ctmcmc.engine.Ctmcmc;
import org.ctmcmc.io.TreeExport;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code ctmcmc export}. */
@Command(
    name = "export",
    description = "Print a run's trees as JSON, in the data's own names and units.")
public final class ExportCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Mixin private RunArgument run;

  @Option(
      names = "--every",
      paramLabel = "N",
      description = "Only every N-th draw of each chain. Default: ${DEFAULT-VALUE}.")
  private int every = 1;

  @Override
  public Integer call() throws IOException {
    StoredRun stored = run.open();
    TreeExport.write(stored, every, spec.commandLine().getOut());
    Ctmcmc.builder().build().warnUnlessConverged(stored);
    return ExitCode.OK;
  }
}
