package org.ctmcmc.cli.catalogue;

import static java.util.stream.Collectors.joining;

import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import org.ctmcmc.api.model.LeafConstraint;
import org.ctmcmc.api.model.LeafPrior;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.NoisePrior;
import org.ctmcmc.api.model.RulePrior;
import org.ctmcmc.api.model.TreePrior;
import org.ctmcmc.api.model.VariablePrior;
import org.ctmcmc.api.move.MoveGenerator;
import org.ctmcmc.api.plugin.Plugin;
import org.ctmcmc.api.run.Estimator;
import org.ctmcmc.cli.options.EngineOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Column;
import picocli.CommandLine.Help.Column.Overflow;
import picocli.CommandLine.Help.TextTable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code ctmcmc list}. */
@Command(name = "list", description = "Show the families, priors, moves and estimators, by name.")
public final class ListCommand implements Runnable {
  private static final List<Map.Entry<Class<?>, String>> SECTIONS =
      List.of(
          Map.entry(Likelihood.class, "Likelihoods (--family)"),
          Map.entry(TreePrior.class, "Tree priors (--tree-prior)"),
          Map.entry(VariablePrior.class, "Variable priors (--variable-prior)"),
          Map.entry(RulePrior.class, "Rule priors (--rule-prior)"),
          Map.entry(LeafConstraint.class, "Constraints on leaf values (--leaf-constraint)"),
          Map.entry(LeafPrior.class, "Leaf priors (--leaf-prior)"),
          Map.entry(NoisePrior.class, "Priors on sigma (--sigma-prior)"),
          Map.entry(MoveGenerator.class, "Moves (--move)"),
          Map.entry(Estimator.class, "Estimators"));

  @Spec private CommandSpec spec;
  @Mixin private EngineOptions engine;

  @Override
  public void run() {
    PrintWriter out = spec.commandLine().getOut();
    List<Plugin<?>> plugins = engine.builder().build().catalogue().plugins();
    for (Map.Entry<Class<?>, String> section : SECTIONS) {
      TextTable table =
          TextTable.forColumns(
              spec.commandLine().getColorScheme(),
              new Column(24, 2, Overflow.SPAN),
              new Column(76, 1, Overflow.WRAP));
      table.indentWrappedLines = 0;
      plugins.stream()
          .filter(plugin -> plugin.port() == section.getKey())
          .forEach(plugin -> table.addRowValues(plugin.name(), describe(plugin)));
      if (table.rowCount() > 0) {
        out.println(section.getValue());
        out.println(table);
      }
    }
    out.println("Set options as name:key=value,key=value.");
  }

  private static String describe(Plugin<?> plugin) {
    return plugin.options().isEmpty()
        ? plugin.description()
        : plugin.options().entrySet().stream()
            .map(option -> option.getKey() + "=" + option.getValue())
            .collect(joining(", ", plugin.description() + " Options: ", ""));
  }
}
