package org.ctmcmc.cli.inspect;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.ctmcmc.cli.options.EngineOptions;
import org.ctmcmc.cli.options.OutputFile;
import org.ctmcmc.cli.options.ReaderOptions;
import org.ctmcmc.cli.options.RunArgument;
import org.ctmcmc.cli.options.TargetOptions;
import org.ctmcmc.cli.terminal.Text;
import org.ctmcmc.engine.Posterior;
import org.ctmcmc.report.Report;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code ctmcmc report}. */
@Command(
    name = "report",
    description =
        "Write what was found, and how far to trust it, as one HTML file that opens offline.")
public final class ReportCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Mixin private RunArgument run;

  @Option(
      names = "--out",
      paramLabel = "FILE.html",
      description = "The file to write. Default: report.html in the run's folder.")
  private @Nullable Path out;

  @Option(
      names = "--test",
      paramLabel = "TEST.csv",
      description = "Show the fit to these rows, instead of to the training rows.")
  private @Nullable Path test;

  /** R's name for it. */
  @Option(names = "--newdata", paramLabel = "TEST.csv", hidden = true)
  void setNewdata(@Nullable Path rows) {
    test = rows;
  }

  @Option(names = "--title", paramLabel = "TEXT", description = "The page's title.")
  private @Nullable String title;

  @Option(
      names = "--predictors",
      paramLabel = "COLUMNS",
      description = "Plot how these act, separated by commas. Default: the most influential.")
  private List<String> predictors = new ArrayList<>();

  @Mixin private TargetOptions target;
  @Mixin private EngineOptions engine;

  @ArgGroup(validate = false, heading = ReaderOptions.HEADING)
  private ReaderOptions reader = new ReaderOptions();

  @Override
  public Integer call() throws IOException {
    Posterior posterior = engine.builder().build().open(run.open());
    Path file = out == null ? run.folder.resolve("report.html") : out;
    OutputFile.requireWritable("--out", file);
    Report report =
        Report.of(posterior)
            .withTarget(target.get())
            .withPredictors(Text.names(predictors))
            .withWording(Advice.wording(run.folder, target, engine));
    report = title == null ? report : report.withTitle(title);
    if (test != null) {
      OutputFile.requireWritable("--out", file, test);
      report = report.withTestRows(reader.testRows(test, run.folder, posterior));
    }
    report.write(file);
    spec.commandLine().getOut().println("Wrote " + Text.argument(file));
    return ExitCode.OK;
  }
}
