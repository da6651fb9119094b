package org.ctmcmc.cli.predict;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.DataSource;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.cli.options.EngineOptions;
import org.ctmcmc.cli.options.OneForest;
import org.ctmcmc.cli.options.OutputFile;
import org.ctmcmc.cli.options.ReaderOptions;
import org.ctmcmc.cli.options.RunArgument;
import org.ctmcmc.engine.Posterior;
import org.ctmcmc.engine.Predictions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code ctmcmc predict}. */
@Command(
    name = "predict",
    description = {
      "Predict new rows, with intervals, as CSV.",
      "%nmean, sd, lower and upper describe the mean response: f, a probability or a rate. A family"
          + " with noise adds new_lower and new_upper, the interval of a new observation. Survival adds"
          + " median, median_lower and median_upper, of the median time.%n"
    })
public final class PredictCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Mixin private RunArgument run;

  @Parameters(
      index = "1",
      paramLabel = "NEW.csv",
      description = "The rows, or - for standard input. Columns are matched by name.")
  private Path file;

  @Option(
      names = "--level",
      paramLabel = "P",
      description = "The probability inside an interval. Default: ${DEFAULT-VALUE}.")
  private double level = Predictions.DEFAULT_LEVEL;

  @Option(
      names = "--draws",
      paramLabel = "FILE",
      description = "Also write the mean response of every row in every draw to this CSV file.")
  private @Nullable Path draws;

  @Mixin private OneForest forest;
  @Mixin private EngineOptions engine;

  @ArgGroup(validate = false, heading = ReaderOptions.HEADING)
  private ReaderOptions reader = new ReaderOptions();

  @Override
  public Integer call() throws IOException {
    Posterior posterior = forest.of(engine.builder().build().open(run.open()));
    PrintWriter out = spec.commandLine().getOut();
    PredictionsCsv csv = new PredictionsCsv(out);
    DataSource source = reader.open(file, run.folder);
    if (draws == null) {
      posterior.predict(source, level, csv);
    } else {
      if (draws.toString().matches("\\d[\\d,_]*([eE]\\d+)?")) {
        throw new BadInputException(
            "--draws takes a file to write, such as f.csv, not a count; predictions use every draw, and ./%s names a file"
                .formatted(draws));
      }
      OutputFile.requireWritable("--draws", draws, file, run.folder.resolve("report.html"));
      List<Table> whole = new ArrayList<>();
      source.read(posterior.columns(), Integer.MAX_VALUE, whole::add);
      csv.accept(posterior.predict(whole.get(0), level));
      PredictionsCsv.writeDraws(posterior, whole.get(0), draws);
    }
    return ExitCode.OK;
  }
}
