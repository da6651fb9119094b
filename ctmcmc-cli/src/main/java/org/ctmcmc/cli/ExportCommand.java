package org.ctmcmc.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.ctmcmc.io.RunFolder;
import org.ctmcmc.io.TreeExport;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code ctmcmc export}. */
@Command(
    name = "export",
    description = "Print a run's trees as JSON, in the data's own names and units.")
final class ExportCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "RUN", description = "The folder that fit wrote.")
  private Path run;

  @Option(
      names = "--every",
      paramLabel = "N",
      description = "Only every N-th draw of each chain. Default: ${DEFAULT-VALUE}.")
  private int every = 1;

  @Override
  public Integer call() throws IOException {
    TreeExport.write(RunFolder.open(run), every, spec.commandLine().getOut());
    return ExitCode.OK;
  }
}
