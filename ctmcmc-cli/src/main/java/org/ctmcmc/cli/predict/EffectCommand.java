package org.ctmcmc.cli.predict;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.ColumnType;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.cli.options.EngineOptions;
import org.ctmcmc.cli.options.Focus;
import org.ctmcmc.cli.options.ReaderOptions;
import org.ctmcmc.cli.options.ResultOptions;
import org.ctmcmc.cli.options.RunArgument;
import org.ctmcmc.cli.terminal.GridPrinter;
import org.ctmcmc.cli.terminal.JsonOutput;
import org.ctmcmc.engine.Effects;
import org.ctmcmc.engine.Posterior;
import org.ctmcmc.engine.Predictions;
import org.ctmcmc.engine.diagnostics.Target;
import org.ctmcmc.engine.findings.Contrast;
import org.ctmcmc.report.Grid;
import org.ctmcmc.report.Words;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code ctmcmc effect}. */
@Command(
    name = "effect",
    description = {
      "Estimate a treatment's effect in each row, as CSV, or on average, as JSON.",
      "%nThe effect is the mean response if the row is treated, less that if it is not.%n"
    })
public final class EffectCommand implements Callable<Integer> {
  private static final Logger LOG = LoggerFactory.getLogger(EffectCommand.class);

  @Spec private CommandSpec spec;
  @Mixin private RunArgument run;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "ROWS.csv",
      description = "The rows, or - for standard input. Default: the training rows.")
  private @Nullable Path file;

  @Option(
      names = "--treatment",
      paramLabel = "COLUMN",
      description = "Any predictor. Default: the treatment that the run was fitted with.")
  private @Nullable String treatment;

  @Option(
      names = {"--to", "--treated"},
      paramLabel = "VALUE",
      description = "Its level or dose in a treated row. Default, of two values: as in fit.")
  private @Nullable String to;

  @Option(
      names = "--from",
      paramLabel = "VALUE",
      description = "Its level or dose in an untreated row. Default, of two values: the other.")
  private @Nullable String from;

  @Option(
      names = "--among",
      paramLabel = "ROWS",
      description = "all (the default), treated for the ATT, or untreated.")
  private Contrast.Among among = Contrast.Among.ALL;

  @Option(
      names = "--by",
      paramLabel = "COLUMN",
      description = "Also average within each level of this column, and compare the levels.")
  private @Nullable String by;

  @Option(
      names = "--draws",
      paramLabel = "FILE",
      description = "Also write each of the averages in every draw to this CSV file.")
  private @Nullable Path draws;

  @Option(
      names = "--row-draws",
      paramLabel = "FILE",
      description = "Also write every row's effect in every draw to this CSV file.")
  private @Nullable Path rowDraws;

  @Mixin private KeptColumns kept;
  @Mixin private ResultOptions result;
  @Mixin private Focus focus;
  @Mixin private EngineOptions engine;

  @ArgGroup(validate = false, heading = ReaderOptions.HEADING)
  private ReaderOptions reader = new ReaderOptions();

  record Average(double mean, double sd, double lower, double upper) {
    static Average of(Predictions row) {
      return new Average(row.mean()[0], row.sd()[0], row.lower()[0], row.upper()[0]);
    }
  }

  record Found(
      Average average,
      int rows,
      double level,
      boolean converged,
      boolean usable,
      String assumptions,
      String from,
      String to,
      String among,
      Map<String, Average> by,
      Grid differences,
      double at,
      double restrictedMean) {}

  @Override
  public Integer call() throws IOException {
    Posterior posterior = focus.of(engine.builder().build().open(run.open()));
    String column =
        Optional.ofNullable(treatment)
            .or(() -> posterior.info().settings().find(Settings.TREATMENT))
            .orElseThrow(
                () ->
                    new BadInputException(
                        "this run is no causal forest, so give --treatment and a predictor"));
    Optional<DrawsFile> ofAverages =
        DrawsFile.of("--draws", draws, DrawsFile.inputs(run.folder, file));
    Optional<DrawsFile> ofRows =
        DrawsFile.of("--row-draws", rowDraws, DrawsFile.inputs(run.folder, file));
    DrawsFile.requireDistinct("--draws and --row-draws", draws, rowDraws);
    KeptColumns.Kept read = read(posterior, column);
    Contrast contrast =
        new Contrast(
            Optional.of(column),
            Optional.ofNullable(from),
            Optional.ofNullable(to),
            among,
            Optional.ofNullable(by));
    Effects effects = posterior.effects(read.rows(), contrast, result.level);
    Map<String, Average> levels = new LinkedHashMap<>();
    effects.by().forEach(level -> levels.put(level.label(), Average.of(level.effect())));
    Found found =
        new Found(
            Average.of(effects.average()),
            effects.rows().rows(),
            result.level,
            effects.average().verdict().converged(),
            posterior.isUsable(Target.DEFAULT),
            Effects.ASSUMPTIONS,
            effects.arms().get(0),
            effects.arms().get(1),
            JsonOutput.word(among),
            levels,
            Grid.differences(effects.differences()),
            focus.measure().at().orElse(Double.NaN),
            focus.measure().restrictedMean().or(effects::horizon).orElse(Double.NaN));
    LOG.info(
        "the average effect of '{}' over {} is {} ({} to {}). {}",
        column,
        Words.count(found.rows, among == Contrast.Among.ALL ? "row" : found.among + " row"),
        Words.figure(found.average.mean),
        Words.figure(found.average.lower),
        Words.figure(found.average.upper),
        Effects.ASSUMPTIONS);
    if (ofAverages.isPresent()) {
      ofAverages.get().writeAverages(effects);
    }
    if (ofRows.isPresent()) {
      ofRows.get().writeEffects(effects);
    }
    PrintWriter out = spec.commandLine().getOut();
    return result.print(
        out,
        found,
        () -> {
          // A propensity that is kept is the same one.
          List<String> copied =
              read.front().columns().stream()
                  .map(Column::name)
                  .filter("propensity"::equals)
                  .toList();
          PredictionRows.csv(out)
              .write(read.front(effects.positions()), OutputColumns.of(effects).without(copied));
          GridPrinter.print(
              spec.commandLine().getErr(), "The average in each level", Grid.levels(effects.by()));
          GridPrinter.print(spec.commandLine().getErr(), "Their differences", found.differences);
        });
  }

  private KeptColumns.Kept read(Posterior posterior, String column) {
    if (file == null) {
      if (by != null) {
        KeptColumns.requireHeld("--by", by, posterior.run().training());
      }
      return kept.training(posterior);
    }
    Map<String, ColumnType> columns = posterior.columns();
    if (among == Contrast.Among.ALL && !column.equals(by)) {
      columns.remove(column);
    }
    boolean further = by != null && columns.putIfAbsent(by, ColumnType.CATEGORICAL) == null;
    KeptColumns.Kept read = kept.whole(reader.open(file, run.folder), columns);
    return by != null && further
        ? new KeptColumns.Kept(read.rows().with(typed(read.rows().column(by))), read.front())
        : read;
  }

  /** A column of levels as numbers, if they all are such. Codes with leading zeros are not. */
  private static Column typed(Column text) {
    List<String> levels = text.levels();
    return levels.stream()
            .allMatch(level -> level.matches("-?(0|[1-9]\\d{0,14})(\\.\\d+)?([eE][-+]?\\d{1,2})?"))
        ? Column.numeric(
            text.name(),
            Arrays.stream(text.values())
                .map(code -> Double.isNaN(code) ? code : Double.parseDouble(levels.get((int) code)))
                .toArray())
        : text;
  }
}
