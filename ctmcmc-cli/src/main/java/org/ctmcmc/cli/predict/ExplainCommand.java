package org.ctmcmc.cli.predict;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.cli.options.EngineOptions;
import org.ctmcmc.cli.options.Focus;
import org.ctmcmc.cli.options.ReaderOptions;
import org.ctmcmc.cli.options.RunArgument;
import org.ctmcmc.engine.Findings;
import org.ctmcmc.engine.Posterior;
import org.ctmcmc.engine.Predictions;
import org.ctmcmc.engine.findings.Dependence;
import org.ctmcmc.engine.findings.Explanation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code ctmcmc explain}. */
@Command(
    name = "explain",
    description = {
      "Explain each row's prediction by exact Shapley (SHAP) values, as CSV.",
      "%nbase and each predictor's shap[COLUMN] add up to the row's posterior mean of f, on the scale of the link.%n"
    })
public final class ExplainCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private RunArgument run;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "ROWS.csv",
      description = "The rows, or - for standard input. Default: the training rows.")
  private @Nullable Path file;

  @Option(names = "--intervals", description = "Add shap_lower[COLUMN] and shap_upper[COLUMN].")
  private boolean intervals;

  @Option(
      names = "--ice",
      paramLabel = "COLUMN",
      description =
          "Instead give each row's mean response as this predictor varies: its ICE curve.")
  private @Nullable String ice;

  @Option(
      names = "--level",
      paramLabel = "P",
      description = "The probability inside an interval. Default: ${DEFAULT-VALUE}.")
  private double level = Predictions.DEFAULT_LEVEL;

  @Mixin private KeptColumns kept;
  @Mixin private Focus focus;
  @Mixin private EngineOptions engine;

  @ArgGroup(validate = false, heading = ReaderOptions.HEADING)
  private ReaderOptions reader = new ReaderOptions();

  @Override
  public Integer call() throws IOException {
    Posterior posterior = focus.of(engine.builder().build().open(run.open()));
    Findings findings = posterior.findings(level);
    KeptColumns.Kept read =
        file == null
            ? kept.training(posterior)
            : kept.whole(reader.open(file, run.folder), posterior.columns());
    PredictionRows output = PredictionRows.csv(spec.commandLine().getOut());
    if (ice == null) {
      Explanation found =
          intervals ? findings.explainWithIntervals(read.rows()) : findings.explain(read.rows());
      output.write(read.front(), OutputColumns.of(found.columns()));
    } else {
      List<List<Dependence>> curves = findings.ice(ice, read.rows());
      int[] rows = OutputColumns.rowOfEachPoint(curves);
      // As text, a row's number is printed whole.
      Column numbers =
          Column.categorical(
              "row",
              IntStream.of(rows).mapToObj(row -> Integer.toString(row + 1)).toArray(String[]::new));
      output.write(read.front(rows), OutputColumns.ofCurves(ice, curves).with(numbers));
    }
    return ExitCode.OK;
  }
}
