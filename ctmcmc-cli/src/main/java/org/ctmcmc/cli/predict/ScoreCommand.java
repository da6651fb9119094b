package org.ctmcmc.cli.predict;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.cli.options.EngineOptions;
import org.ctmcmc.cli.options.Measure;
import org.ctmcmc.cli.options.ReaderOptions;
import org.ctmcmc.cli.options.ResultOptions;
import org.ctmcmc.cli.options.RunArgument;
import org.ctmcmc.cli.terminal.GridPrinter;
import org.ctmcmc.engine.Posterior;
import org.ctmcmc.engine.findings.Score;
import org.ctmcmc.report.Grid;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code ctmcmc score}. */
@Command(
    name = "score",
    description =
        "Measure a run on a test file: RMSE, log loss, coverage, accuracy or concordance.")
public final class ScoreCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Mixin private RunArgument run;

  @Parameters(
      index = "1",
      paramLabel = "TEST.csv",
      description = "Rows with the response, or - for standard input.")
  private Path file;

  @Option(
      names = "--at",
      paramLabel = "TIME",
      description =
          "The time of a survival model's Brier score. Default: the median of the training times.")
  private @Nullable Double at;

  @Mixin private ResultOptions result;
  @Mixin private EngineOptions engine;

  @ArgGroup(validate = false, heading = ReaderOptions.HEADING)
  private ReaderOptions reader = new ReaderOptions();

  @Override
  public Integer call() throws IOException {
    Posterior posterior = engine.builder().build().open(run.open());
    Table rows = reader.testRows(file, run.folder, posterior);
    Score score =
        Measure.withTimes(posterior, Stream.ofNullable(at).toList()).score(rows, result.level);
    PrintWriter out = spec.commandLine().getOut();
    return result.print(
        out,
        score,
        () -> GridPrinter.print(out, Grid.scores(Map.of(rows.source(), score)).lines()));
  }
}
