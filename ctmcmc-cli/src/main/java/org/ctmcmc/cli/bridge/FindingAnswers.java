package org.ctmcmc.cli.bridge;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.cli.predict.OutputColumns;
import org.ctmcmc.engine.Findings;
import org.ctmcmc.engine.Posterior;
import org.ctmcmc.engine.findings.Dependence;
import org.ctmcmc.engine.findings.Explanation;
import org.ctmcmc.report.Grid;

/** The commands that say what a fit found. */
final class FindingAnswers {
  private FindingAnswers() {}

  static Map<String, Object> importance(Request request) {
    return Map.of(
        "importance", Grid.importance(request.focus().findings(request.level()).importance()));
  }

  static Map<String, Object> interactions(Request request) {
    Findings findings = request.focus().findings(request.level());
    return Map.of(
        "interactions", Grid.interactions(findings.interactions(request.whole("top").orElse(5))));
  }

  static Map<String, Object> explain(Request request) throws IOException {
    Posterior posterior = request.focus();
    Findings findings = posterior.findings(request.level());
    Table rows = request.rows(posterior);
    Explanation found =
        request.json().path("intervals").asBoolean()
            ? findings.explainWithIntervals(rows)
            : findings.explain(rows);
    return Map.of(
        "variables",
        found.variables(),
        "outputs",
        found.outputs(),
        "values",
        OutputColumns.of(found.columns()),
        "rows",
        Table.of(found.variables().stream().filter(rows::has).map(rows::column).toList()));
  }

  static Map<String, Object> ice(Request request) throws IOException {
    Posterior posterior = request.focus();
    String variable = request.required("variable");
    return Map.of(
        "ice",
        OutputColumns.ofCurves(
            variable, posterior.findings(request.level()).ice(variable, request.rows(posterior))));
  }

  static Map<String, Object> terms(Request request) {
    Findings findings = request.posterior().findings(request.level());
    return Map.of(
        "parameters",
        Grid.parameters(findings.parameters()),
        "groups",
        Grid.subgroups("group", findings.groups()),
        "group_effects",
        stacked("term", findings.groupEffects(), all -> Grid.subgroups("group", all)));
  }

  static Map<String, Object> dependence(Request request) {
    Posterior posterior = request.focus();
    Findings findings = posterior.findings(request.level());
    String variable = request.required("variable");
    Optional<String> by = request.text("by");
    if (by.isPresent()) {
      return Map.of(
          "dependence",
          Grid.dependence(variable, by.get(), findings.partialDependence(variable, by.get())));
    }
    Function<List<Dependence>, Grid> grid = points -> Grid.dependence(variable, points);
    return Map.of(
        "dependence",
        posterior.classes().isEmpty()
            ? grid.apply(findings.partialDependence(variable))
            : stacked("class", findings.partialDependenceOfClasses(variable), grid));
  }

  /** The rows of several lists as one table, after a column of each one's name. */
  private static <T> Table stacked(
      String column, Map<String, List<T>> lists, Function<List<T>, Grid> grid) {
    List<String> names = new ArrayList<>();
    lists.forEach((name, rows) -> names.addAll(Collections.nCopies(rows.size(), name)));
    Table rows =
        grid.apply(lists.values().stream().flatMap(List::stream).toList()).layout().table();
    return Table.of(
        Stream.concat(
                Stream.of(Column.categorical(column, names.toArray(String[]::new))),
                rows.columns().stream())
            .toList());
  }
}
