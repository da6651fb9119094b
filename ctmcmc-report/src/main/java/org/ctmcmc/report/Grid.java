package org.ctmcmc.report;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.ctmcmc.api.message.Message;
import org.ctmcmc.api.run.MoveCount;
import org.ctmcmc.engine.Effects;
import org.ctmcmc.engine.Posterior;
import org.ctmcmc.engine.Predictions;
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
import org.ctmcmc.engine.findings.JointDependence;
import org.ctmcmc.engine.findings.Score;
import org.ctmcmc.engine.findings.Subgroup;
import org.ctmcmc.engine.findings.SurvivalPoint;
import org.jspecify.annotations.Nullable;

/** The {@link Layout} of each result of a fit. */
public final class Grid {
  private static final int END_GROUPS = 10;

  private final Layout<?> layout;

  private Grid(Layout<?> layout) {
    this.layout = layout;
  }

  /** The layout, to be rendered. */
  public Layout<?> layout() {
    return layout;
  }

  /** The headings, then the rows, as text. */
  public List<List<String>> lines() {
    return layout.lines();
  }

  /** Some items, each known by a name that comes first. */
  private static <T> Layout<T> named(
      Collection<T> items, String key, String column, String heading, Function<T, String> name) {
    return new Layout<>(items).text(key, column, name).shown(heading, name);
  }

  /** The checks that a verdict rests on. */
  public static Grid checks(Verdict verdict) {
    return new Grid(
        named(verdict.checks(), "quantity", "quantity", "check", Check::quantity)
            .number("rhat", Check::rhat, "R-hat", Grid::thousandths)
            .number("ess", Check::ess, "ESS", ess -> whole(Math.floor(ess)))
            .truth("met", verdict.target()::isMetBy)
            .shown("target", check -> verdict.target().isMetBy(check) ? "met" : "missed"));
  }

  /** The nested R-hats of a run of many chains; no rows for another run. */
  public static Grid nestedRhats(Reliability reliability) {
    return new Grid(
        named(reliability.nestedRhats(), "quantity", "quantity", "check", NestedRhat::quantity)
            .number("value", NestedRhat::value, "nested R-hat", Grid::thousandths)
            .number("limit", NestedRhat::limit, "limit", Grid::thousandths)
            .truth("passed", NestedRhat::passed)
            .shown("result", rhat -> rhat.passed() ? "passed" : "failed"));
  }

  /** The figures of some quantities, by name. */
  public static Grid convergence(Map<String, Convergence> quantities) {
    return new Grid(
        named(quantities.entrySet(), "variable", "variable", "variable", Map.Entry::getKey)
            .number("mean", each -> each.getValue().mean())
            .shown("mean", each -> Digits.figure(each.getValue().mean(), each.getValue().sd()))
            .number("sd", each -> each.getValue().sd(), "sd", Digits::figure)
            .number("mcse_mean", each -> each.getValue().mcseMean(), "mcse_mean", Digits::figure)
            .number("ess_bulk", each -> each.getValue().essBulk(), "ess_bulk", Grid::whole)
            .number("ess_tail", each -> each.getValue().essTail(), "ess_tail", Grid::whole)
            .number("rhat", each -> each.getValue().rhat(), "rhat", Grid::thousandths));
  }

  /** What each move has done. */
  public static Grid moves(List<MoveCount> moves) {
    double seconds = moves.stream().mapToDouble(MoveCount::seconds).sum();
    return new Grid(
        named(moves, "move", "move", "move", MoveCount::name)
            .number("proposed", MoveCount::proposed, "proposed", Grid::whole)
            .number("accepted", MoveCount::accepted, "accepted", Grid::whole)
            .shown("rate", move -> Digits.percent((double) move.accepted() / move.proposed()))
            .number("time_share", move -> move.seconds() / seconds, "time", Digits::percent));
  }

  /** The data beside their replicates. */
  public static Grid modelChecks(List<ModelCheck> checks) {
    return modelChecks(checks, check -> check.warning().orElse(null));
  }

  /** The data of a fit beside their replicates, with its warnings in a program's own words. */
  public static Grid modelChecks(Posterior posterior, UnaryOperator<String> wording) {
    Map<String, Message> misfits = posterior.misfits();
    return modelChecks(
        posterior.modelChecks(),
        check ->
            Optional.ofNullable(misfits.get(check.name()))
                .map(text -> text.reworded(wording))
                .orElse(null));
  }

  private static Grid modelChecks(
      List<ModelCheck> checks, Function<ModelCheck, @Nullable String> warning) {
    return new Grid(
        named(checks, "name", "check", "check", ModelCheck::name)
            .shown("statistic", ModelCheck::statistic)
            .number("observed", ModelCheck::observed, "data", value -> Digits.fixed(value, 2))
            .number("lower", ModelCheck::lower)
            .number("upper", ModelCheck::upper)
            .shown(
                "replicates",
                check -> Digits.fixed(check.lower(), 2) + " to " + Digits.fixed(check.upper(), 2))
            .truth("passed", check -> check.warning().isEmpty())
            .shown("result", check -> check.warning().isEmpty() ? "passed" : "failed")
            .text("warning", "warning", warning));
  }

  /** Each variable's influence and activity. */
  public static Grid importance(List<Importance> variables) {
    return new Grid(
        influence(variables)
            .interval("activity", "share", Importance::activity)
            .shown("activity", each -> Digits.percent(each.activity().mean()))
            .number("inclusion", Importance::inclusion, "inclusion", Digits::percent)
            .estimate("influence", Importance::influence)
            .truth("selected", Importance::selected));
  }

  /** The text of their influence alone. */
  static Layout<Importance> influence(List<Importance> variables) {
    return named(variables, "variable", "variable", "variable", Importance::variable)
        .shown("influence", Importance::influence, any -> Grid::tenthsOfPercent)
        .shown("selected", each -> each.selected() ? "yes" : "no");
  }

  /** Pairs of variables that act together. */
  public static Grid interactions(List<Interaction> pairs) {
    return new Grid(
        new Layout<>(pairs)
            .text("first", "first", Interaction::first)
            .text("second", "second", Interaction::second)
            .shown("pair", pair -> pair.first() + " and " + pair.second())
            .shown("strength", Interaction::strength, any -> Grid::tenthsOfPercent)
            .interval("trees", "trees", Interaction::trees)
            .number("probability", Interaction::probability)
            .estimate("strength", Interaction::strength));
  }

  /** One variable's partial dependence. */
  public static Grid dependence(String variable, List<Dependence> points) {
    List<Interval> all = points.stream().map(Dependence::response).toList();
    return new Grid(
        new Layout<>(points)
            .number("value", Dependence::value)
            .text("label", "label", Dependence::label)
            .shown(variable, Dependence::label)
            .interval(
                "response",
                "mean",
                Dependence::response,
                "mean",
                estimate -> Digits.of(estimate, all)));
  }

  /** The partial dependence on two variables. */
  public static Grid dependence(String first, String second, List<JointDependence> points) {
    List<Interval> all = points.stream().map(JointDependence::response).toList();
    return new Grid(
        new Layout<>(points)
            .number("value", JointDependence::first)
            .text("label", "label", JointDependence::firstLabel)
            .shown(first, JointDependence::firstLabel)
            .number("by_value", JointDependence::second)
            .text("by_label", "by_label", JointDependence::secondLabel)
            .shown(second, JointDependence::secondLabel)
            .interval(
                "response",
                "mean",
                JointDependence::response,
                "mean",
                estimate -> Digits.of(estimate, all)));
  }

  /** An average survival curve beside Kaplan and Meier's. */
  public static Grid survival(List<SurvivalPoint> curve) {
    return new Grid(
        new Layout<>(curve)
            .number("time", SurvivalPoint::time)
            .interval("model", "mean", SurvivalPoint::model)
            .estimate("kaplan_meier", SurvivalPoint::kaplanMeier));
  }

  /** The average effect in each of some levels. */
  public static Grid levels(List<Effects.Level> levels) {
    return figures(
        named(levels, "level", "level", "level", Effects.Level::label)
            .number("rows", Effects.Level::rows, "rows", Grid::whole),
        Effects.Level::effect);
  }

  /** The differences between those. */
  public static Grid differences(List<Effects.Difference> differences) {
    return figures(
        new Layout<>(differences)
            .text("first", "first", Effects.Difference::first)
            .text("second", "second", Effects.Difference::second)
            .shown("difference", each -> each.first() + " less " + each.second()),
        Effects.Difference::difference);
  }

  private static <T> Grid figures(Layout<T> layout, Function<T, Predictions> row) {
    return new Grid(
        layout
            .number("mean", each -> row.apply(each).mean()[0], "mean", Digits::figure)
            .number("sd", each -> row.apply(each).sd()[0])
            .number("lower", each -> row.apply(each).lower()[0], "lower", Digits::figure)
            .number("upper", each -> row.apply(each).upper()[0], "upper", Digits::figure));
  }

  /** Some parameters, by name. */
  public static Grid parameters(Map<String, Interval> parameters) {
    return new Grid(
        named(parameters.entrySet(), "parameter", "parameter", "parameter", Map.Entry::getKey)
            .interval("estimate", "mean", Map.Entry::getValue, "mean", any -> Digits::figure));
  }

  /** Effects in some subgroups, under a heading that says what their labels are. */
  public static Grid subgroups(String heading, List<Subgroup> subgroups) {
    return new Grid(
        named(subgroups, "label", heading.replace(' ', '_'), heading, Subgroup::label)
            .number("rows", Subgroup::rows, "rows", Grid::whole)
            .interval("effect", "mean", Subgroup::effect, "effect", any -> Digits::figure));
  }

  /** The effects of some groups in their order; of many, the ten at each end. */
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

  /** Scores by name. The text has only the measures that apply to the family. */
  public static Grid scores(Map<String, Score> scores) {
    Layout<Map.Entry<String, Score>> layout =
        new Layout<>(scores.entrySet())
            .shown("data", Map.Entry::getKey)
            .number("rows", each -> each.getValue().rows(), "rows", Grid::whole);
    for (Measure measure :
        List.of(
            new Measure("rmse", "RMSE", Score::rmse, Digits::figure),
            new Measure("log_loss", "log loss", Score::logLoss, Digits::figure),
            new Measure("coverage", "coverage", Score::coverage, Digits::percent),
            new Measure("accuracy", "accuracy", Score::accuracy, Digits::percent),
            new Measure("concordance", "concordance", Score::concordance, Grid::thousandths),
            new Measure("brier", "Brier", Score::brier, Digits::figure),
            new Measure("brier_time", "at time", Score::brierTime, Digits::figure))) {
      layout.number(measure.key, each -> measure.value.applyAsDouble(each.getValue()));
      if (scores.values().stream().mapToDouble(measure.value).noneMatch(Double::isNaN)) {
        layout.shown(
            measure.heading,
            each -> measure.format.apply(measure.value.applyAsDouble(each.getValue())));
      }
    }
    return new Grid(layout);
  }

  private static String whole(double value) {
    return Digits.fixed(value, 0);
  }

  private static String tenthsOfPercent(double share) {
    return Digits.fixed(100 * share, 1) + "%";
  }

  private static String thousandths(double value) {
    return Digits.fixed(value, 3);
  }

  private record Measure(
      String key, String heading, ToDoubleFunction<Score> value, DoubleFunction<String> format) {}
}
