package org.ctmcmc.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.ctmcmc.api.run.MoveCount;
import org.ctmcmc.engine.diagnostics.Check;
import org.ctmcmc.engine.diagnostics.Convergence;
import org.ctmcmc.engine.diagnostics.ModelCheck;
import org.ctmcmc.engine.diagnostics.Reliability;
import org.ctmcmc.engine.diagnostics.Reliability.NestedRhat;
import org.ctmcmc.engine.diagnostics.Verdict;
import org.ctmcmc.engine.findings.Dependence;
import org.ctmcmc.engine.findings.Importance;
import org.ctmcmc.engine.findings.Interaction;
import org.ctmcmc.engine.findings.Interval;
import org.ctmcmc.engine.findings.Score;
import org.ctmcmc.engine.findings.Subgroup;

/** Results as a table of text: names in the first column, and rounded figures in the others. */
public final class Grid {
  private static final int END_GROUPS = 10;
  private static final List<ScoreColumn> SCORES =
      List.of(
          new ScoreColumn("RMSE", Score::rmse, Digits::figure),
          new ScoreColumn("log loss", Score::logLoss, Digits::figure),
          new ScoreColumn("coverage", Score::coverage, Digits::percent));

  private final List<List<String>> lines = new ArrayList<>();

  Grid(String... headings) {
    add(headings);
  }

  /** The headings, then the rows. */
  public List<List<String>> lines() {
    return List.copyOf(lines);
  }

  /** The checks that a verdict rests on. */
  public static Grid checks(Verdict verdict) {
    Grid grid = new Grid("check", "R-hat", "ESS", "target");
    for (Check check : verdict.checks()) {
      grid.add(
          check.quantity(),
          Digits.fixed(check.rhat(), 3),
          Digits.fixed(Math.floor(check.ess()), 0),
          verdict.target().isMetBy(check) ? "met" : "missed");
    }
    return grid;
  }

  /** The nested R-hats of a run of many chains; no rows for another run. */
  public static Grid nestedRhats(Reliability reliability) {
    Grid grid = new Grid("check", "nested R-hat", "limit", "result");
    for (NestedRhat rhat : reliability.nestedRhats()) {
      grid.add(
          rhat.quantity(),
          Digits.fixed(rhat.value(), 3),
          Digits.fixed(rhat.limit(), 3),
          rhat.passed() ? "passed" : "failed");
    }
    return grid;
  }

  /** The figures of some quantities, by name. */
  public static Grid convergence(Map<String, Convergence> quantities) {
    Grid grid = new Grid("variable", "mean", "sd", "mcse_mean", "ess_bulk", "ess_tail", "rhat");
    quantities.forEach(
        (name, c) ->
            grid.add(
                name,
                Digits.figure(c.mean(), c.sd()),
                Digits.figure(c.sd()),
                Digits.figure(c.mcseMean()),
                Digits.fixed(c.essBulk(), 0),
                Digits.fixed(c.essTail(), 0),
                Digits.fixed(c.rhat(), 3)));
    return grid;
  }

  /** What each move has done. */
  public static Grid moves(List<MoveCount> moves) {
    Grid grid = new Grid("move", "proposed", "accepted", "rate", "time");
    double seconds = moves.stream().mapToDouble(MoveCount::seconds).sum();
    for (MoveCount move : moves) {
      grid.add(
          move.name(),
          Long.toString(move.proposed()),
          Long.toString(move.accepted()),
          Digits.percent((double) move.accepted() / move.proposed()),
          Digits.percent(move.seconds() / seconds));
    }
    return grid;
  }

  /** The data beside their replicates. */
  public static Grid modelChecks(List<ModelCheck> checks) {
    Grid grid = new Grid("check", "statistic", "data", "replicates", "result");
    for (ModelCheck check : checks) {
      grid.add(
          check.name(),
          check.statistic(),
          Digits.fixed(check.observed(), 2),
          Digits.fixed(check.lower(), 2) + " to " + Digits.fixed(check.upper(), 2),
          check.warning().isEmpty() ? "passed" : "failed");
    }
    return grid;
  }

  /** Each variable's activity and inclusion. */
  public static Grid importance(List<Importance> variables) {
    Grid grid = new Grid("variable", "activity", "interval", "inclusion");
    for (Importance variable : variables) {
      grid.add(
          variable.variable(),
          Digits.percent(variable.activity().mean()),
          Digits.range(variable.activity(), Digits::percent),
          Digits.percent(variable.inclusion()));
    }
    return grid;
  }

  /** Pairs of variables that act together. */
  public static Grid interactions(List<Interaction> pairs) {
    Grid grid = new Grid("pair", "trees", "interval", "probability");
    for (Interaction pair : pairs) {
      grid.add(
          pair.first() + " and " + pair.second(),
          Digits.figure(pair.trees().mean()),
          Digits.range(pair.trees(), Digits::figure),
          Digits.percent(pair.probability()));
    }
    return grid;
  }

  /** One variable's partial dependence. */
  public static Grid dependence(String variable, List<Dependence> points) {
    Grid grid = new Grid(variable, "mean", "interval");
    List<Interval> all = points.stream().map(Dependence::response).toList();
    for (Dependence point : points) {
      DoubleFunction<String> format = Digits.of(point.response(), all);
      grid.add(
          point.label(),
          format.apply(point.response().mean()),
          Digits.range(point.response(), format));
    }
    return grid;
  }

  /** Effects in some subgroups, under a heading that says what their labels are. */
  public static Grid subgroups(String heading, List<Subgroup> subgroups) {
    Grid grid = new Grid(heading, "rows", "effect", "interval");
    for (Subgroup each : subgroups) {
      grid.add(
          each.label(),
          Integer.toString(each.rows()),
          Digits.figure(each.effect().mean()),
          Digits.range(each.effect(), Digits::figure));
    }
    return grid;
  }

  /** Random intercepts in their order; of many, the ten at each end. */
  public static Grid groups(List<Subgroup> groups) {
    if (groups.size() <= 3 * END_GROUPS) {
      return subgroups("group", groups);
    }
    return subgroups(
        "lowest and highest of " + Words.count(groups.size(), "group"),
        Stream.concat(
                groups.stream().limit(END_GROUPS), groups.stream().skip(groups.size() - END_GROUPS))
            .toList());
  }

  /** Scores by name, with the measures that apply to the family. */
  public static Grid scores(Map<String, Score> scores) {
    List<ScoreColumn> measures =
        SCORES.stream()
            .filter(m -> scores.values().stream().mapToDouble(m.value).noneMatch(Double::isNaN))
            .toList();
    Grid grid = new Grid(cells("data", "rows", measures.stream().map(ScoreColumn::name)));
    scores.forEach(
        (name, score) ->
            grid.add(
                cells(
                    name,
                    Integer.toString(score.rows()),
                    measures.stream().map(m -> m.format.apply(m.value.applyAsDouble(score))))));
    return grid;
  }

  void add(String... cells) {
    lines.add(List.of(cells));
  }

  private static String[] cells(String first, String second, Stream<String> rest) {
    return Stream.concat(Stream.of(first, second), rest).toArray(String[]::new);
  }

  private record ScoreColumn(
      String name, ToDoubleFunction<Score> value, DoubleFunction<String> format) {}
}
