package org.ctmcmc.cli.options;

import java.nio.file.Path;
import org.ctmcmc.api.run.StoredRun;
import org.ctmcmc.io.RunFolder;
import picocli.CommandLine.Parameters;

/** The first argument of every command that works on a saved run. */
public final class RunArgument {
  @Parameters(index = "0", paramLabel = "RUN", description = "The folder that fit wrote.")
  public Path folder;

  public StoredRun open() {
    return RunFolder.open(folder);
  }
}
