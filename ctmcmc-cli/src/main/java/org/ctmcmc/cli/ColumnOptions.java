package org.ctmcmc.cli;

import java.util.ArrayList;
import java.util.List;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.engine.Ctmcmc;
import org.ctmcmc.io.TableFile;
import picocli.CommandLine.Option;

/** The options that pick, drop and type the columns of a training table. */
final class ColumnOptions {
  @Option(names = "--drop", split = ",", paramLabel = "COLUMN", description = "Leave these out.")
  private List<String> dropped = new ArrayList<>();

  /** The table to fit. */
  Table read(TableFile file, String response, Ctmcmc sampler) {
    Table table = file.read();
    dropped.forEach(table::column);
    return table.without(dropped);
  }
}
