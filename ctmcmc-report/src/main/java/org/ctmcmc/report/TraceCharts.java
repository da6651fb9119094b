package org.ctmcmc.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.ctmcmc.api.run.Draw;
import org.ctmcmc.engine.Posterior;
import org.ctmcmc.engine.diagnostics.Check;
import org.ctmcmc.engine.diagnostics.Verdict;

/** Traces by chain of what a verdict rests on. Weighted draws are shown against process time. */
final class TraceCharts {
  private static final int CHAINS = 8;
  private static final int POINTS = 250;
  private static final int PARAMETERS = 4;
  private static final int VARIABLES = 2;

  /** By chart, then chain. */
  private final Map<String, Map<Integer, Chart.Series>> series = new LinkedHashMap<>();

  private final Map<String, ToDoubleFunction<Draw>> ofVariables = new LinkedHashMap<>();
  private final double[] clocks = new double[CHAINS];
  private final String fitted;
  private final Set<String> nuisance;

  /** How many draws each that is read stands for, and how many are read for each that is shown. */
  private final long spacing, stride;

  private boolean weighted;

  private TraceCharts(Posterior posterior, Posterior read, Verdict verdict, int row) {
    nuisance = posterior.likelihood().nuisanceParameters();
    fitted = "f at the slowest row checked (" + (row + 1) + ")";
    spacing = Math.round((double) posterior.draws() / read.draws());
    stride = 1 + (read.draws() / verdict.chains() - 1) / POINTS;
    List<String> counts =
        posterior.info().schema().predictors().stream()
            .map(p -> "splits[" + p.name() + "]")
            .toList();
    verdict.checks().stream()
        .filter(check -> isOfAVariable(check.quantity()))
        .sorted(Comparator.comparingDouble(check -> -check.rhat()))
        .limit(VARIABLES)
        .map(Check::quantity)
        .forEachOrdered(
            name -> {
              int variable = counts.indexOf(name);
              ofVariables.put(
                  name,
                  draw ->
                      variable < 0
                          ? draw.value(name)
                          : draw.forest().splits(counts.size())[variable]);
            });
  }

  private static boolean isOfAVariable(String quantity) {
    return quantity.startsWith("splits[") || quantity.contains("log_share[");
  }

  static List<Chart.Traces> of(Subject subject, Verdict verdict) {
    Posterior posterior = subject.posterior();
    int row =
        verdict.fitted().entrySet().stream()
            .min(Comparator.comparingDouble(at -> at.getValue().essBulk()))
            .map(Map.Entry::getKey)
            .orElse(0);
    Posterior read = verdict.chains() > CHAINS ? posterior : subject.quick();
    TraceCharts traces = new TraceCharts(posterior, read, verdict, row);
    read.forEachDraw(subject.training().select(row), (draw, f) -> traces.add(draw, f[0]));
    String note = verdict.chains() > CHAINS ? " (first " + CHAINS + " chains)" : "";
    return traces.series.entrySet().stream()
        .map(
            chart ->
                new Chart.Traces(
                    Words.withClasses(posterior, chart.getKey()) + note,
                    traces.weighted ? "process time" : "draw",
                    chart.getKey().equals(traces.fitted)
                        ? "prediction"
                        : Words.withClasses(posterior, chart.getKey()),
                    List.copyOf(chart.getValue().values())))
        .toList();
  }

  private void add(Draw draw, double prediction) {
    if (draw.chain() >= CHAINS) {
      return;
    }
    weighted |= draw.logWeight() != 0;
    clocks[draw.chain()] += (double) spacing * Math.exp(draw.logWeight());
    if (draw.index() % stride == 0) {
      add(fitted, draw, prediction);
      draw.values().keySet().stream()
          .filter(n -> !isOfAVariable(n) && !nuisance.contains(n))
          .limit(PARAMETERS)
          .forEach(n -> add(n, draw, draw.value(n)));
      add("leaves", draw, draw.forest().leaves());
      ofVariables.forEach((name, value) -> add(name, draw, value.applyAsDouble(draw)));
    }
  }

  private void add(String chart, Draw draw, double value) {
    Chart.Series line =
        series
            .computeIfAbsent(chart, unused -> new TreeMap<>())
            .computeIfAbsent(
                draw.chain(),
                chain ->
                    new Chart.Series("chain " + (chain + 1), new ArrayList<>(), new ArrayList<>()));
    line.x().add(clocks[draw.chain()]);
    line.y().add(value);
  }
}
