package org.ctmcmc.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.model.AdditiveNoise;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.api.model.Survival;
import org.ctmcmc.engine.Findings;
import org.ctmcmc.engine.Posterior;
import org.ctmcmc.engine.Predictions;
import org.ctmcmc.engine.model.Poisson;

/** Predictions against responses: row by row or, for a two-valued response, group by group. */
final class FitChart {
  private static final int POINTS = 400;
  private static final int GROUPS = 10;
  private static final int SMALLEST_GROUP = 10;

  /** The normal quantile for {@link Sections#LEVEL}. */
  private static final double Z = 1.96;

  private FitChart() {}

  static String explanation(Posterior posterior) {
    if (posterior.likelihood().isBinary()) {
      return "Rows are grouped by predicted probability. Where the model is calibrated, each"
          + " group's interval crosses the dashed line.";
    }
    if (posterior.likelihood() instanceof Survival) {
      return "Each point is a row's median time, and its bar is the interval of a new time. An orange arrow"
          + " marks a censored row, whose true time lies somewhere to its right.";
    }
    return posterior.likelihood() instanceof AdditiveNoise
        ? "Each bar is the interval of a new observation, and about 95% should cross the dashed line."
        : "Each bar is the interval of the mean response, around which observations scatter.";
  }

  static Chart of(Posterior posterior, Table all) {
    Findings findings = posterior.findings(Sections.LEVEL);
    return posterior.likelihood().isBinary()
        ? calibration(posterior, findings.sample(all, all.rows()))
        : scatter(posterior, findings.sample(all, POINTS));
  }

  private static Chart scatter(Posterior posterior, Table rows) {
    Predictions predictions = posterior.predict(rows, Sections.LEVEL);
    Observations data = posterior.observations(rows);
    boolean noisy = predictions.hasObservationInterval();
    boolean survival = posterior.likelihood() instanceof Survival;
    double[] mean = survival ? predictions.median() : predictions.mean();
    double[] lower = noisy ? predictions.observationLower() : predictions.lower();
    double[] upper = noisy ? predictions.observationUpper() : predictions.upper();
    boolean rate = posterior.likelihood() instanceof Poisson;
    String name =
        posterior.info().schema().response()
            + posterior
                .likelihood()
                .auxiliaryColumn()
                .filter(c -> rate)
                .map(c -> " per " + c)
                .orElse("");
    List<Chart.Point> points = new ArrayList<>();
    for (int row = 0; row < rows.rows(); row++) {
      double observed = data.response(row) / (rate ? data.auxiliary(row) : 1);
      double[] at =
          DoubleStream.of(observed, mean[row], lower[row], upper[row])
              .map(v -> survival ? Math.log10(v) : v)
              .toArray();
      if (DoubleStream.of(at).allMatch(Double::isFinite)) {
        String mark = survival && Survival.isCensored(data, row) ? Chart.Agreement.CENSORED : "";
        points.add(new Chart.Point(at[0], mark, at[1], at[2], at[3]));
      }
    }
    return new Chart.Agreement(
        "Fitted against observed, for " + Words.count(points.size(), "row"),
        (survival ? "log₁₀ of observed " : "observed ") + name,
        (survival ? "log₁₀ of fitted median " : "fitted ") + name,
        points);
  }

  private static Chart calibration(Posterior posterior, Table rows) {
    double[] predicted = posterior.predict(rows, Sections.LEVEL).mean();
    Observations data = posterior.observations(rows);
    List<Integer> order =
        IntStream.range(0, rows.rows())
            .boxed()
            .sorted(Comparator.comparing(i -> predicted[i]))
            .toList();
    int groups = Math.max(1, Math.min(GROUPS, rows.rows() / SMALLEST_GROUP));
    List<Chart.Point> points = new ArrayList<>();
    for (int i = 0; i < groups; i++) {
      List<Integer> group = order.subList(i * rows.rows() / groups, (i + 1) * rows.rows() / groups);
      points.add(
          wilson(
              group.stream().mapToDouble(row -> predicted[row]).average().orElseThrow(),
              group.stream().mapToDouble(data::response).average().orElseThrow(),
              group.size()));
    }
    return new Chart.Agreement(
        "Calibration",
        "predicted " + Words.target(posterior.info().schema()),
        "observed share",
        points);
  }

  /** A share of so many rows, with Wilson's score interval. */
  private static Chart.Point wilson(double predicted, double share, int rows) {
    double prior = Z * Z / rows;
    double centre = (share + prior / 2) / (1 + prior);
    double reach = Math.sqrt(prior * (share * (1 - share) + prior / 4)) / (1 + prior);
    return new Chart.Point(predicted, "", share, centre - reach, centre + reach);
  }
}
