package org.ctmcmc.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.engine.Posterior;
import org.ctmcmc.engine.SurvivalFit;
import org.ctmcmc.engine.findings.Interval;
import org.ctmcmc.engine.findings.SurvivalPoint;

/** Predicted survival beside Kaplan and Meier's estimates. */
final class SurvivalCharts {
  private static final int GROUPS = 5, SMALLEST_GROUP = 25, ROWS = 5000;

  private SurvivalCharts() {}

  /** The average curve, the calibration at half the default horizon, and each cause's incidence. */
  static List<Chart> of(Posterior posterior, Table all) {
    SurvivalFit fit = posterior.survival().orElseThrow();
    Table rows = posterior.findings(Subject.LEVEL).sample(all, ROWS);
    String time = posterior.info().schema().response();
    List<Chart> charts =
        new ArrayList<>(
            List.of(
                curves(
                    fit,
                    rows,
                    "Survival, for " + Words.count(rows.rows(), "row"),
                    time,
                    "share without the event",
                    "Kaplan-Meier"),
                calibration(fit, rows, fit.horizon() / 2)));
    fit.causes()
        .forEach(
            cause ->
                charts.add(
                    curves(
                        fit.ofCause(cause),
                        rows,
                        "Cumulative incidence of cause " + cause,
                        time,
                        "share with this event",
                        "Aalen-Johansen")));
    return charts;
  }

  private static Chart curves(
      SurvivalFit fit, Table rows, String title, String x, String y, String estimate) {
    List<SurvivalPoint> curve = fit.average(rows, fit.times(), Subject.LEVEL);
    return new Chart.Lines(
        title,
        x,
        y,
        false,
        false,
        List.of(
            line("the model", curve, SurvivalPoint::model),
            line(estimate, curve, SurvivalPoint::kaplanMeier)));
  }

  private static Chart.Line line(
      String name, List<SurvivalPoint> curve, Function<SurvivalPoint, Interval> value) {
    return new Chart.Line(
        name, curve.stream().map(at -> Chart.Point.of(at.time(), "", value.apply(at))).toList());
  }

  private static Chart calibration(SurvivalFit fit, Table rows, double time) {
    double[] predicted = fit.at(time).predict(rows).mean();
    int[] order =
        IntStream.range(0, predicted.length)
            .boxed()
            .sorted(Comparator.comparingDouble(row -> predicted[row]))
            .mapToInt(row -> row)
            .toArray();
    int groups = Math.max(1, Math.min(GROUPS, order.length / SMALLEST_GROUP));
    List<Chart.Point> points =
        IntStream.range(0, groups)
            .mapToObj(
                group ->
                    rows.select(
                        Arrays.copyOfRange(
                            order,
                            group * order.length / groups,
                            (group + 1) * order.length / groups)))
            .map(some -> fit.average(some, List.of(time), Subject.LEVEL).get(0))
            .map(at -> Chart.Point.of(at.model().mean(), "", at.kaplanMeier()))
            .toList();
    return new Chart.Agreement(
        "Calibration at time " + Digits.figure(time),
        "predicted chance of survival",
        "Kaplan-Meier",
        points);
  }
}
