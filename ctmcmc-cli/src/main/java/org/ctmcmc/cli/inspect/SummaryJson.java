package org.ctmcmc.cli.inspect;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.ctmcmc.api.message.Message;
import org.ctmcmc.api.run.MoveCount;
import org.ctmcmc.cli.terminal.Flags;
import org.ctmcmc.engine.diagnostics.Convergence;
import org.ctmcmc.engine.diagnostics.ModelCheck;
import org.ctmcmc.engine.diagnostics.Reliability;
import org.ctmcmc.engine.diagnostics.Verdict;
import org.jspecify.annotations.Nullable;

/** A run's diagnostics, as values for JSON. */
final class SummaryJson {
  private SummaryJson() {}

  /** The figures of f by name, with training rows counted from 1. */
  static Map<String, Convergence> fitted(Verdict verdict) {
    Map<String, Convergence> named = new LinkedHashMap<>();
    verdict.fitted().forEach((row, figures) -> named.put("f[" + (row + 1) + "]", figures));
    return named;
  }

  static Map<String, Object> of(
      Verdict verdict, Map<String, Convergence> variables, List<MoveCount> moves) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("converged", verdict.converged());
    json.put("verdict", verdict.toString());
    json.put("target", verdict.target());
    json.put("checks", verdict.checks());
    json.put("variables", json(variables));
    json.put("fitted", json(fitted(verdict)));
    Map<String, MoveRow> byName = new LinkedHashMap<>();
    moves.forEach(
        m -> byName.put(m.name(), new MoveRow(m.proposed(), m.accepted(), timeShare(m, moves))));
    json.put("moves", byName);
    return json;
  }

  static Map<String, Object> reliability(Reliability reliability) {
    Map<String, Object> json = new LinkedHashMap<>();

    json.put("text", reliability.toString());
    json.put("error", reliability.error());
    json.put("margin", reliability.margin());
    json.put("sd", reliability.sd());
    json.put("noise", reliability.noise());
    json.put("predictions", word(reliability.predictions()));
    json.put("intervals", word(reliability.intervals()));
    json.put("variable_counts", word(reliability.variableCounts()));
    json.put(
        "nested_rhats",
        reliability.nestedRhats().stream()
            .map(r -> new NestedRow(r.quantity(), r.value(), r.limit(), r.passed()))
            .toList());
    return json;
  }

  static String word(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT);
  }

  static List<ModelCheckRow> modelChecks(List<ModelCheck> checks) {
    return checks.stream()
        .map(
            check ->
                new ModelCheckRow(
                    check.name(),
                    check.observed(),
                    check.lower(),
                    check.upper(),
                    check.warning().isEmpty(),
                    check.warning().map(Message::endingInRemedy).map(Flags::worded).orElse(null)))
        .toList();
  }

  private static Map<String, QuantityRow> json(Map<String, Convergence> quantities) {
    Map<String, QuantityRow> json = new LinkedHashMap<>();
    quantities.forEach(
        (name, c) ->
            json.put(
                name,
                new QuantityRow(
                    c.mean(), c.sd(), c.mcseMean(), c.essBulk(), c.essTail(), c.rhat())));
    return json;
  }

  private static double timeShare(MoveCount move, List<MoveCount> all) {
    return move.seconds() / all.stream().mapToDouble(MoveCount::seconds).sum();
  }

  record QuantityRow(
      double mean, double sd, double mcseMean, double essBulk, double essTail, double rhat) {}

  record NestedRow(String quantity, double value, double limit, boolean passed) {}

  record MoveRow(long proposed, long accepted, double timeShare) {}

  record ModelCheckRow(
      String name,
      double observed,
      double lower,
      double upper,
      boolean passed,
      @Nullable String warning) {}
}
