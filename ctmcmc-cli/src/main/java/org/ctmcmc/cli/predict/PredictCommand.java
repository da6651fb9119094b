package org.ctmcmc.cli.predict;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.ColumnType;
import org.ctmcmc.api.data.DataSource;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.cli.options.EngineOptions;
import org.ctmcmc.cli.options.Focus;
import org.ctmcmc.cli.options.Measure;
import org.ctmcmc.cli.options.OutputFile;
import org.ctmcmc.cli.options.ReaderOptions;
import org.ctmcmc.cli.options.RunArgument;
import org.ctmcmc.engine.Posterior;
import org.ctmcmc.engine.Predictions;
import org.ctmcmc.io.CopiedColumns;
import org.ctmcmc.io.TableFile;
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
      "Predict new rows, or the training rows, with intervals, as CSV or Parquet.",
      "%nmean, sd, lower and upper describe the mean response: f, a probability or a rate. Noise and"
          + " counts add new_lower and new_upper, the interval of a new observation, and variance"
          + " trees add sigma. Survival adds median, median_lower and median_upper, of the median"
          + " time. Several classes give the most probable class, and each one's p[LEVEL].%n"
    })
public final class PredictCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private RunArgument run;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "NEW.csv",
      description =
          "The rows, or - for standard input. Columns are matched by name. Default: the training rows.")
  private @Nullable Path file;

  @Option(
      names = "--level",
      paramLabel = "P",
      description = "The probability inside an interval. Default: ${DEFAULT-VALUE}.")
  private double level = Predictions.DEFAULT_LEVEL;

  @Option(
      names = "--quantiles",
      paramLabel = "P",
      split = ",",
      description = "Add these quantiles of the mean response, as in 0.1,0.9.")
  private List<Double> quantiles = new ArrayList<>();

  @Option(
      names = "--times",
      paramLabel = "TIME",
      split = ",",
      description =
          "Add the survival curve at these times, as s[TIME], s_lower[TIME] and s_upper[TIME], and likewise any incidence[TIME][CAUSE].")
  private List<Double> times = new ArrayList<>();

  @Option(
      names = "--means-only",
      description = "Give only the mean, or each class's probability, which is far quicker.")
  private boolean meansOnly;

  @Mixin private KeptColumns kept;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description =
          "Write to this file: Parquet if its name ends in .parquet, else CSV. Default: standard output.")
  private @Nullable Path out;

  @Option(
      names = "--draws",
      paramLabel = "FILE",
      description = "Also write the mean response of every row in every draw to this CSV file.")
  private @Nullable Path draws;

  @Option(
      names = "--new-draws",
      paramLabel = "FILE",
      description = "Also write a new observation of every row in every draw to this CSV file.")
  private @Nullable Path newDraws;

  @Mixin private Focus focus;
  @Mixin private EngineOptions engine;

  @ArgGroup(validate = false, heading = ReaderOptions.HEADING)
  private ReaderOptions reader = new ReaderOptions();

  @Override
  public Integer call() throws IOException {
    for (String option : List.of("--level", "--quantiles", "--times")) {
      if (meansOnly && spec.commandLine().getParseResult().hasMatchedOption(option)) {
        throw new BadInputException("--means-only gives no columns for " + option + " to act on");
      }
    }
    Posterior posterior =
        Measure.withTimes(focus.of(engine.builder().build().open(run.open())), times);
    Path[] inputs = DrawsFile.inputs(run.folder, file);
    Optional<DrawsFile> ofMeans = DrawsFile.of("--draws", draws, inputs);
    Optional<DrawsFile> ofObservations = DrawsFile.of("--new-draws", newDraws, inputs);
    DrawsFile.requireDistinct("--out, --draws and --new-draws", out, draws, newDraws);
    if (out == null || out.toString().equals("-")) {
      predict(posterior, PredictionRows.csv(spec.commandLine().getOut()), ofMeans, ofObservations);
    } else {
      OutputFile.requireWritable("--out", out, inputs);
      PredictionRows.toFile(out, rows -> predict(posterior, rows, ofMeans, ofObservations));
    }
    return ExitCode.OK;
  }

  private void predict(
      Posterior posterior,
      PredictionRows output,
      Optional<DrawsFile> ofMeans,
      Optional<DrawsFile> ofObservations)
      throws IOException {
    if (file != null && ofMeans.isEmpty() && ofObservations.isEmpty()) {
      Batches source = new Batches(reader.open(file, run.folder));
      Consumer<Predictions> sink = batch -> output.write(source.latest, batch);
      if (meansOnly) {
        posterior.predictMeans(source, sink);
      } else {
        posterior.predict(source, level, quantiles, sink);
      }
      return;
    }
    KeptColumns.Kept read =
        file == null
            ? kept.training(posterior)
            : kept.whole(reader.open(file, run.folder), posterior.columns());
    Table rows = read.rows();
    if (ofObservations.isPresent()) {
      // A family that gives none is refused before any file is touched.
      posterior.simulate(rows.select(0), (draw, values) -> {});
    }
    output.write(
        read.front(),
        meansOnly ? posterior.predictMeans(rows) : posterior.predict(rows, level, quantiles));
    if (ofMeans.isPresent()) {
      ofMeans.get().writeMeans(posterior, rows);
    }
    if (ofObservations.isPresent()) {
      ofObservations.get().writeObservations(posterior, rows);
    }
  }

  /** A source that also reads the kept columns, and holds those of its latest batch. */
  private final class Batches implements DataSource {
    private final TableFile source;
    private CopiedColumns latest = CopiedColumns.of(List.of());

    Batches(TableFile source) {
      this.source = source;
    }

    @Override
    public Table read() {
      return source.read();
    }

    @Override
    public void read(Map<String, ColumnType> columns, int rows, Consumer<Table> batches) {
      kept.read(
          source,
          columns,
          rows,
          batch -> {
            latest = batch.front();
            batches.accept(batch.rows());
          });
    }
  }
}
