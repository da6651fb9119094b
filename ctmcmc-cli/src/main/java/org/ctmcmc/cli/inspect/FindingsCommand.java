package org.ctmcmc.cli.inspect;

import com.google.common.collect.Maps;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.ctmcmc.api.data.BadInputException;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.cli.options.EngineOptions;
import org.ctmcmc.cli.options.Focus;
import org.ctmcmc.cli.options.ResultOptions;
import org.ctmcmc.cli.options.RunArgument;
import org.ctmcmc.cli.terminal.GridPrinter;
import org.ctmcmc.cli.terminal.Text;
import org.ctmcmc.engine.Findings;
import org.ctmcmc.engine.Posterior;
import org.ctmcmc.engine.diagnostics.Target;
import org.ctmcmc.engine.findings.Subgroup;
import org.ctmcmc.report.Grid;
import org.ctmcmc.report.Outline;
import org.ctmcmc.report.Words;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code ctmcmc findings}. */
@Command(
    name = "findings",
    description = {
      "Show which variables matter, which interact, and how.",
      "%nA one-tree fit also shows its most probable trees, and a fit with groups, a linear term or a treatment their effects.%n"
    })
public final class FindingsCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Mixin private RunArgument run;

  @Option(
      names = "--dependence",
      paramLabel = "COLUMN",
      description = "Also show the partial dependence on this predictor. May be repeated.")
  private List<String> columns = new ArrayList<>();

  @Option(
      names = "--by",
      paramLabel = "COLUMN",
      description = "Show each partial dependence jointly with this predictor.")
  private @Nullable String by;

  @Option(
      names = "--top",
      paramLabel = "N",
      description = "The most pairs and trees to show. Default: ${DEFAULT-VALUE}.")
  private int top = 5;

  @Mixin private Focus focus;
  @Mixin private ResultOptions result;
  @Mixin private EngineOptions engine;

  record Found(
      boolean converged,
      boolean usable,
      double level,
      Grid importance,
      Grid interactions,
      Map<String, Grid> dependence,
      List<Visited> trees,
      Grid groups,
      Map<String, Grid> groupEffects,
      Grid parameters,
      Grid effects) {}

  record Visited(double probability, double mcse, Outline tree) {}

  @Override
  public Integer call() throws IOException {
    Posterior whole = engine.builder().build().open(run.open());
    Posterior posterior = focus.of(whole);
    Findings findings = posterior.findings(result.level);
    Map<String, Grid> dependence = dependence(posterior, findings);
    boolean causal =
        posterior == whole && whole.info().settings().find(Settings.TREATMENT).isPresent();
    Grid interactions = Grid.interactions(findings.interactions(top));
    Map<String, List<Subgroup>> groups = findings.groupEffects();
    Found found =
        new Found(
            posterior.verdict().converged(),
            posterior.isUsable(Target.DEFAULT),
            result.level,
            Grid.importance(findings.importance()),
            interactions,
            dependence,
            findings.trees(top).stream()
                .map(tree -> new Visited(tree.probability(), tree.mcse(), Outline.of(tree)))
                .toList(),
            Grid.subgroups("group", findings.groups()),
            Maps.transformValues(groups, effects -> Grid.subgroups("group", effects)),
            Grid.parameters(findings.parameters()),
            Grid.subgroups(
                "rows with",
                causal
                    ? whole.effects(whole.run().training(), result.level).subgroups()
                    : List.of()));
    PrintWriter out = spec.commandLine().getOut();
    return result.print(out, found, () -> print(out, found, groups));
  }

  private Map<String, Grid> dependence(Posterior posterior, Findings findings) {
    if (by != null && columns.isEmpty()) {
      throw new BadInputException("--by needs a --dependence to go with");
    }
    Map<String, Grid> curves = new LinkedHashMap<>();
    for (String column : columns) {
      if (by != null) {
        curves.put(column, Grid.dependence(column, by, findings.partialDependence(column, by)));
      } else if (posterior.classes().isEmpty()) {
        curves.put(column, Grid.dependence(column, findings.partialDependence(column)));
      } else {
        findings
            .partialDependenceOfClasses(column)
            .forEach(
                (level, points) -> {
                  String name = column + ": " + Words.probability(posterior.info().schema(), level);
                  curves.put(name, Grid.dependence(name, points));
                });
      }
    }
    return curves;
  }

  private void print(PrintWriter out, Found found, Map<String, List<Subgroup>> groups) {
    if (!found.usable()) {
      out.println(
          "This run has not converged; `ctmcmc summary` says how far to trust these figures.");
    }
    out.println(result.caption());
    GridPrinter.print(
        out,
        "Share of the variation of f, and whether it stands clear of noise",
        found.importance());
    GridPrinter.print(out, "Interactions that stand clear of noise", found.interactions());
    found
        .dependence()
        .values()
        .forEach(curve -> GridPrinter.print(out, "Partial dependence", curve));
    GridPrinter.print(out, "Parameters", found.parameters());
    groups.forEach(
        (term, effects) ->
            GridPrinter.print(
                out, "Group effects of " + Text.printable(term), Grid.groups(effects)));
    GridPrinter.print(out, "Where the treatment's effect differs most", found.effects());
    for (Visited tree : found.trees()) {
      out.println();
      out.println(Words.probability(tree.probability(), tree.mcse()));
      print(out, tree.tree(), "  ", "");
    }
  }

  private static void print(PrintWriter out, Outline node, String indent, String answer) {
    out.println(indent + answer + Text.printable(node.label()));
    if (!node.children().isEmpty()) {
      print(out, node.children().get(0), indent + "  ", "yes: ");
      print(out, node.children().get(1), indent + "  ", "no:  ");
    }
  }
}
