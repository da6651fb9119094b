package org.ctmcmc.cli.predict;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.cli.options.EngineOptions;
import org.ctmcmc.cli.terminal.GridPrinter;
import org.ctmcmc.cli.terminal.JsonOutput;
import org.ctmcmc.engine.Ctmcmc;
import org.ctmcmc.engine.LeaveOneOut;
import org.ctmcmc.engine.Posterior;
import org.ctmcmc.io.RunFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code ctmcmc loo}. */
@Command(
    name = "loo",
    description = {
      "Score a run, or compare runs on the same rows, by leave-one-out without refitting.",
      "%nThe higher elpd_loo, the better. high_k counts the rows whose estimate is unreliable; where"
          + " there are many, use cross-validate.%n"
    })
public final class LooCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(arity = "1..*", paramLabel = "RUN", description = "The folders that fit wrote.")
  private List<Path> folders;

  @Option(names = "--json", description = "Print JSON, with null for an undefined figure.")
  private boolean json;

  @Mixin private EngineOptions engine;

  /** One run's figures, and its difference from the best. */
  record Line(
      String run,
      int rows,
      double elpdLoo,
      double seElpdLoo,
      @JsonProperty("p_loo") double parameters,
      int highK,
      boolean reliable,
      double elpdDiff,
      double seDiff) {}

  @Override
  public Integer call() throws IOException {
    Ctmcmc sampler = engine.builder().build();
    List<Posterior> runs = folders.stream().map(RunFolder::open).map(sampler::open).toList();
    List<LeaveOneOut> all = runs.stream().map(Posterior::leaveOneOut).toList();
    LeaveOneOut best =
        Collections.max(all, Comparator.comparingDouble(each -> each.elpd().value()));
    List<Line> lines =
        IntStream.range(0, all.size())
            .mapToObj(
                at -> line(folders.get(at), all.get(at), folders.get(all.indexOf(best)), best))
            .sorted(Comparator.comparingDouble(line -> -line.elpdLoo))
            .toList();
    PrintWriter out = spec.commandLine().getOut();
    if (json) {
      new JsonOutput().print(out, lines.size() == 1 ? lines.get(0) : Map.of("runs", lines));
    } else {
      GridPrinter.print(out, table(lines));
    }
    return ExitCode.OK;
  }

  private static Line line(Path folder, LeaveOneOut loo, Path ofBest, LeaveOneOut best) {
    LeaveOneOut.Total difference;
    try {
      difference = loo.minus(best);
    } catch (BadInputException unlike) {
      throw new BadInputException(folder + " and " + ofBest + ": " + unlike.getMessage(), unlike);
    }
    return new Line(
        folder.toString(),
        loo.rows(),
        loo.elpd().value(),
        loo.elpd().se(),
        loo.effectiveParameters(),
        loo.highK(),
        loo.isReliable(),
        difference.value(),
        difference.se());
  }

  private static List<List<String>> table(List<Line> lines) {
    List<List<String>> table = new ArrayList<>();
    table.add(List.of("run", "rows", "elpd_loo", "se", "p_loo", "high_k", "elpd_diff", "se_diff"));
    for (Line line : lines) {
      table.add(
          List.of(
              line.run,
              Integer.toString(line.rows),
              tenths(line.elpdLoo),
              tenths(line.seElpdLoo),
              tenths(line.parameters),
              Integer.toString(line.highK),
              tenths(line.elpdDiff),
              tenths(line.seDiff)));
    }
    return table.stream()
        .map(row -> row.subList(0, row.size() - (lines.size() == 1 ? 2 : 0)))
        .toList();
  }

  private static String tenths(double value) {
    return String.format(Locale.ROOT, "%.1f", value);
  }
}
