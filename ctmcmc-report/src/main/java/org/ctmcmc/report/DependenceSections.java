package org.ctmcmc.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ctmcmc.api.data.ColumnType;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.model.ResponseKind;
import org.ctmcmc.api.run.RunInfo;
import org.ctmcmc.api.run.Settings;
import org.ctmcmc.engine.Findings;
import org.ctmcmc.engine.Posterior;
import org.ctmcmc.engine.findings.Dependence;
import org.ctmcmc.engine.findings.Importance;

/** The report's sections of partial dependence: of the prediction, the noise and each forest. */
final class DependenceSections {
  private static final int CURVES = 6;
  private static final int FOREST_CURVES = 3;
  private static final int CLASS_CURVES = 8;

  private static final String MEANING =
      "Partial dependence is the average prediction when all rows are given the same value of one"
          + " variable. It describes the model, and need not be a causal effect. The charts share one scale.";

  private final Page page;
  private final Posterior posterior;
  private final Table training;

  DependenceSections(Page page, Posterior posterior, Table training) {
    this.page = page;
    this.posterior = posterior;
    this.training = training;
  }

  /** Adds them all, given the variables from the most active on. */
  void add(List<Importance> variables) {
    RunInfo info = posterior.info();
    page.section("How do they act?", MEANING);
    if (!posterior.classes().isEmpty()) {
      classes(posterior.classes(), variables);
    } else {
      page.charts(curves(posterior, variables, CURVES, "average " + Words.target(info)));
    }
    List<String> forests = new ArrayList<>(info.settings().forests());
    Optional<Posterior> sigma = posterior.ofSigma();
    if (sigma.isPresent()) {
      List<String> ofNoise =
          forests.stream()
              .filter(name -> info.settings().forest(name).get(Settings.ETA) > 0)
              .toList();
      page.section(
          "Where is the noise large?",
          "Each chart is the partial dependence of sigma, the scale of a row's noise.");
      page.charts(curves(sigma.get(), importance(ofNoise.get(0)), FOREST_CURVES, "average sigma"));
      forests.removeAll(ofNoise);
    }
    if (forests.size() > 1 && posterior.likelihood().responseKind() != ResponseKind.NOMINAL) {
      for (String name : forests) {
        page.section("The forest " + name + ", by itself", MEANING);
        page.charts(
            curves(posterior.forest(name), importance(name), FOREST_CURVES, "average of " + name));
      }
    }
  }

  private List<Importance> importance(String forest) {
    return posterior.forest(forest).findings(Sections.LEVEL).importance();
  }

  private void classes(List<String> classes, List<Importance> variables) {
    int each = Math.max(1, CLASS_CURVES / classes.size());
    List<Chart> charts = new ArrayList<>();
    for (String variable : leading(posterior, variables, each)) {
      posterior
          .findings(Sections.LEVEL)
          .partialDependenceOfClasses(variable)
          .forEach(
              (name, curve) -> {
                String title =
                    Words.probability(posterior.info().schema(), name) + " by " + variable;
                charts.add(chart(curve, title, variable, "average probability"));
              });
    }
    page.charts(charts.subList(0, Math.min(CLASS_CURVES, charts.size())));
  }

  /** A column in which leaves have slopes acts without any rule. */
  private static List<String> leading(Posterior part, List<Importance> variables, int most) {
    return Stream.concat(
            part.info().settings().regressors().stream(),
            variables.stream()
                .filter(variable -> variable.inclusion() > 0)
                .map(Importance::variable))
        .distinct()
        .limit(most)
        .toList();
  }

  private List<Chart> curves(Posterior part, List<Importance> variables, int most, String y) {
    Findings findings = part.findings(Sections.LEVEL);
    return leading(part, variables, most).stream()
        .map(name -> chart(findings.partialDependence(name), name, name, y))
        .toList();
  }

  private Chart chart(List<Dependence> curve, String title, String variable, String y) {
    List<Chart.Point> points =
        curve.stream().map(at -> Chart.Point.of(at.value(), at.label(), at.response())).toList();
    ColumnType type = training.column(variable).type();
    if (type == ColumnType.CATEGORICAL || points.size() <= 3) {
      return new Chart.Ranking(title, y, false, points);
    }
    Dependence last = curve.get(curve.size() - 1);
    return new Chart.Curve(
        Double.isNaN(last.value())
            ? "%s (when missing: %s)"
                .formatted(
                    title, Digits.of(last.response(), List.of()).apply(last.response().mean()))
            : title,
        variable,
        y,
        type == ColumnType.DATE,
        points.stream().filter(at -> !Double.isNaN(at.x())).toList());
  }
}
