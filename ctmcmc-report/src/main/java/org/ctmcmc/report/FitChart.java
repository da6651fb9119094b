package org.ctmcmc.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.model.ConditionalQuantile;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.api.model.ResponseKind;
import org.ctmcmc.engine.Findings;
import org.ctmcmc.engine.Posterior;
import org.ctmcmc.engine.Predictions;

/** Predictions against responses, in the pictures that suit the family. */
final class FitChart {
  private static final int POINTS = 400;
  private static final int COUNTED_ROWS = 2000;

  private FitChart() {}

  /** How to read the first chart. */
  static String explanation(Posterior posterior) {
    return switch (posterior.likelihood().responseKind()) {
      case BINARY ->
          "They are grouped by predicted probability. Where the model is calibrated, each group's interval crosses the dashed line.";
      case ORDINAL, NOMINAL -> "The rows of each class are counted by their most probable one.";
      case SURVIVAL ->
          "The model's average curve should keep within the 95% band of Kaplan-Meier's, which is what the rows say by themselves.";
      case QUANTILE ->
          "Each bar is the interval of a row's quantile. About %s of the points should lie below the dashed line."
              .formatted(Digits.percent(((ConditionalQuantile) posterior.likelihood()).p()));
      case MEASUREMENT ->
          "Each bar is the interval of a new observation, and about 95% of the points should lie on theirs.";
      case COUNT, SUCCESSES, NUMBER ->
          "Each bar is the interval of the mean response, around which observations scatter.";
    };
  }

  /** How to read the others, after a space. */
  static String ofTheRest(Posterior posterior) {
    return switch (posterior.likelihood().responseKind()) {
      case BINARY -> " The confusion counts the rows of each class by their most probable one.";
      case ORDINAL, NOMINAL ->
          " They are grouped by predicted probability. Where the model is calibrated, each group's interval crosses the dashed line.";
      case COUNT, SUCCESSES ->
          " In the rootogram, the rows observed at each count hang from the number expected, and end near 0 where the family fits.";
      case SURVIVAL ->
          " They are grouped by their predicted chance of survival. Where the model is calibrated, each group's interval crosses the dashed line.";
      case NUMBER, MEASUREMENT, QUANTILE -> "";
    };
  }

  static List<Chart> of(Posterior posterior, Table all) {
    Findings findings = posterior.findings(Subject.LEVEL);
    return switch (posterior.likelihood().responseKind()) {
      case BINARY, ORDINAL, NOMINAL -> ClassCharts.of(posterior, findings.sample(all, all.rows()));
      case COUNT, SUCCESSES ->
          List.of(
              scatter(posterior, findings.sample(all, POINTS), true),
              CountChart.of(posterior, findings.sample(all, COUNTED_ROWS)));
      case SURVIVAL -> SurvivalCharts.of(posterior, all);
      default -> List.of(scatter(posterior, findings.sample(all, POINTS), false));
    };
  }

  private static Chart scatter(Posterior posterior, Table rows, boolean rate) {
    Predictions predictions = posterior.predict(rows, Subject.LEVEL);
    Observations data = posterior.observations(rows);
    boolean noisy =
        predictions.hasObservationInterval()
            && posterior.likelihood().responseKind() == ResponseKind.MEASUREMENT;
    double[] mean = predictions.mean();
    double[] lower = noisy ? predictions.observationLower() : predictions.lower();
    double[] upper = noisy ? predictions.observationUpper() : predictions.upper();
    String name =
        posterior.info().schema().response()
            + posterior
                .likelihood()
                .auxiliaryColumn()
                .filter(c -> rate)
                .map(c -> " per " + Words.plain(c))
                .orElse("");
    List<Chart.Point> points = new ArrayList<>();
    for (int row = 0; row < rows.rows(); row++) {
      double observed = data.response(row) / (rate ? data.auxiliary(row) : 1);
      if (DoubleStream.of(observed, mean[row], lower[row], upper[row]).allMatch(Double::isFinite)) {
        points.add(new Chart.Point(mean[row], "", observed, lower[row], upper[row]));
      }
    }
    return new Chart.Agreement(
        "Fitted against observed, for " + Words.count(points.size(), "row"),
        "fitted " + name,
        "observed " + name,
        points);
  }
}
