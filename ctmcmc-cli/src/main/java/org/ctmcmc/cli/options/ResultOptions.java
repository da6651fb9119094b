package org.ctmcmc.cli.options;

import java.io.IOException;
import java.io.PrintWriter;
import org.ctmcmc.cli.terminal.JsonOutput;
import org.ctmcmc.engine.Predictions;
import org.ctmcmc.report.Words;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;

/** The options of commands that print figures with intervals. */
public final class ResultOptions {
  @Option(
      names = "--level",
      paramLabel = "P",
      description = "The probability inside an interval. Default: ${DEFAULT-VALUE}.")
  public double level = Predictions.DEFAULT_LEVEL;

  @Option(names = "--json", description = "Print JSON, with null for an undefined figure.")
  private boolean json;

  /** Prints a value as JSON, or else as the text does. Gives the exit code. */
  public int print(PrintWriter out, Object value, Runnable text) throws IOException {
    if (json) {
      new JsonOutput().print(out, value);
    } else {
      text.run();
    }
    return ExitCode.OK;
  }

  /** Such as "Intervals hold 95%.". */
  public String caption() {
    return "Intervals hold " + Words.figure(100 * level) + "%.";
  }
}
