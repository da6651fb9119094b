package org.ctmcmc.cli.inspect;

import static org.ctmcmc.cli.terminal.JsonOutput.word;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.ctmcmc.api.message.Message;
import org.ctmcmc.api.run.Estimator;
import org.ctmcmc.cli.options.EngineOptions;
import org.ctmcmc.cli.options.RunArgument;
import org.ctmcmc.cli.options.TargetOptions;
import org.ctmcmc.cli.terminal.Flags;
import org.ctmcmc.cli.terminal.GridPrinter;
import org.ctmcmc.cli.terminal.JsonOutput;
import org.ctmcmc.cli.terminal.Text;
import org.ctmcmc.engine.Ctmcmc;
import org.ctmcmc.engine.Posterior;
import org.ctmcmc.engine.diagnostics.Convergence;
import org.ctmcmc.engine.diagnostics.Reliability;
import org.ctmcmc.engine.diagnostics.Verdict;
import org.ctmcmc.report.Grid;
import org.ctmcmc.report.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code ctmcmc summary}. */
@Command(
    name = "summary",
    description = {
      "Say whether a run has converged, with R-hat, ESS and Monte Carlo error.",
      "%nIt covers each column of draws.csv, f at a fixed sample of training rows, and the moves.%n"
    })
public final class SummaryCommand implements Callable<Integer> {
  private static final int WORST_ROWS = 3;

  @Spec private CommandSpec spec;

  @Mixin private RunArgument run;

  @Option(names = "--json", description = "Print JSON, with null for an undefined figure.")
  private boolean json;

  @Option(
      names = "--estimator",
      paramLabel = "NAME",
      description =
          "Also run an estimator from `ctmcmc list`, like mean:of=sigma. May be repeated.")
  private List<String> estimators = new ArrayList<>();

  @Mixin private TargetOptions target;
  @Mixin private EngineOptions engine;

  @Override
  public Integer call() throws IOException {
    Ctmcmc sampler = engine.builder().build();
    Posterior posterior = sampler.open(run.open());
    Map<String, Estimator<?, ?>> named = new LinkedHashMap<>();
    for (String name : estimators) {
      named.put(
          name, sampler.catalogue().create(Estimator.class, name, posterior.info().settings()));
    }
    posterior.warn(target.get());
    JsonOutput output = new JsonOutput();
    Map<String, JsonNode> estimates = new LinkedHashMap<>();
    named.forEach(
        (name, estimator) -> estimates.put(name, output.tree(posterior.estimate(estimator))));
    Verdict verdict = posterior.verdict(target.get());
    PrintWriter out = spec.commandLine().getOut();
    if (json) {
      Map<String, Object> all = json(posterior, verdict);
      all.put("estimates", estimates);
      output.print(out, all);
    } else {
      print(out, posterior, verdict);
      estimates.forEach((name, estimate) -> print(out, name, estimate));
    }
    return ExitCode.OK;
  }

  /** The figures of f by name, with training rows counted from 1. */
  private static Map<String, Convergence> fitted(Verdict verdict) {
    Map<String, Convergence> named = new LinkedHashMap<>();
    verdict.fitted().forEach((row, figures) -> named.put("f[" + (row + 1) + "]", figures));
    return named;
  }

  private record Cost(
      String text,
      double error,
      double margin,
      double sd,
      double noise,
      String predictions,
      String intervals,
      String variableCounts,
      Grid nestedRhats) {}

  private static Map<String, Object> json(Posterior posterior, Verdict verdict) {
    Reliability cost = posterior.reliability();
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("converged", verdict.converged());
    json.put("usable", posterior.isUsable(verdict.target()));
    json.put("verdict", posterior.conclusion(verdict.target()));
    json.put("target", verdict.target());
    json.put("checks", Grid.checks(verdict));
    json.put("thinned", posterior.info().isThinned());
    json.put("variables", JsonOutput.byName(Grid.convergence(posterior.convergence())));
    json.put("fitted", JsonOutput.byName(Grid.convergence(fitted(verdict))));
    json.put("moves", JsonOutput.byName(Grid.moves(posterior.moves())));
    json.put("outlook", word(posterior.outlook(verdict.target())));
    json.put("remedy", posterior.remedy(verdict.target()).flatMap(Message::code).orElse(""));
    json.put(
        "reliability",
        new Cost(
            cost.toString(),
            cost.error(),
            cost.margin(),
            cost.sd(),
            cost.noise(),
            word(cost.predictions()),
            word(cost.intervals()),
            word(cost.variableCounts()),
            Grid.nestedRhats(cost)));
    json.put("model_checks", Grid.modelChecks(posterior, Flags::inTemplate));
    return json;
  }

  private void print(PrintWriter out, Posterior posterior, Verdict verdict) {
    out.println(Text.printable(posterior.conclusion(verdict.target())));
    out.println(Text.printable(posterior.reliability().toString()));
    out.println(Advice.of(posterior, verdict, run.folder, target, engine));
    Map<String, Convergence> worst = new LinkedHashMap<>();
    fitted(verdict).entrySet().stream()
        .sorted(Comparator.comparingDouble(row -> row.getValue().essBulk()))
        .limit(WORST_ROWS)
        .forEachOrdered(row -> worst.put(row.getKey(), row.getValue()));
    GridPrinter.print(out, "What the verdict rests on", Grid.checks(verdict));
    GridPrinter.print(
        out,
        "Whether the chains have forgotten their starts",
        Grid.nestedRhats(posterior.reliability()));
    GridPrinter.print(
        out,
        "The data beside replicates from the model",
        Grid.modelChecks(posterior.modelChecks()));
    Map<String, Convergence> columns = new LinkedHashMap<>(posterior.convergence());
    if (posterior.info().isThinned()) {
      GridPrinter.print(
          out, "Columns of draws.csv, from only the draws kept", Grid.convergence(columns));
      GridPrinter.print(out, "f at its worst rows, in the whole run", Grid.convergence(worst));
    } else {
      columns.putAll(worst);
      GridPrinter.print(
          out, "Columns of draws.csv, and f at its worst rows", Grid.convergence(columns));
    }
    GridPrinter.print(out, "Moves since warm-up", Grid.moves(posterior.moves()));
  }

  private static void print(PrintWriter out, String name, JsonNode estimate) {
    out.println();
    if (estimate.isObject()) {
      List<List<String>> lines = new ArrayList<>(List.of(List.of(name, "estimate")));
      estimate
          .properties()
          .forEach(entry -> lines.add(List.of(entry.getKey(), text(entry.getValue()))));
      GridPrinter.print(out, lines);
    } else {
      out.println(Text.printable(name + ": " + text(estimate)));
    }
  }

  private static String text(JsonNode value) {
    if (value.isArray()) {
      return String.join(", ", value.valueStream().map(SummaryCommand::text).toList());
    }
    return value.isNumber()
        ? Words.figure(value.asDouble())
        : value.isObject() ? value.toString() : value.asText();
  }
}
