package org.ctmcmc.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.ctmcmc.api.data.Table;
import org.ctmcmc.api.model.AdditiveNoise;
import org.ctmcmc.api.model.Counts;
import org.ctmcmc.api.model.Likelihood;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.api.model.Survival;
import org.ctmcmc.api.model.VectorLikelihood;
import org.ctmcmc.engine.Findings;
import org.ctmcmc.engine.Posterior;
import org.ctmcmc.engine.Predictions;
import org.ctmcmc.engine.model.Quantile;

/** Predictions against responses, in the pictures that suit the family. */
final class FitChart {
  private static final int POINTS = 400;
  private static final int COUNTED_ROWS = 2000;

  private FitChart() {}

  private static boolean hasClasses(Posterior posterior) {
    return !posterior.info().schema().classes().isEmpty();
  }

  static String explanation(Posterior posterior) {
    Likelihood family = posterior.likelihood();
    if (hasClasses(posterior)) {
      return "Rows are grouped by predicted probability. Where the model is calibrated, each"
          + " group's interval crosses the dashed line. The confusion counts the rows of each class"
          + " by their most probable one.";
    }
    if (family instanceof Survival) {
      return "Each point is a row's median time, and its bar is the interval of a new time. An orange arrow"
          + " marks a censored row, whose true time lies somewhere to its right.";
    }
    if (family instanceof Quantile quantile) {
      return "Each bar is the interval of a row's quantile, and not of a new observation. About %s of the points should lie above the dashed line."
          .formatted(Digits.percent(quantile.p()));
    }
    String ofMean =
        "Each bar is the interval of the mean response, around which observations scatter.";
    if (family instanceof Counts) {
      return ofMean
          + " In the rootogram, the rows observed at each count hang from the number expected, and"
          + " end near 0 where the family fits.";
    }
    return isNoisy(posterior)
        ? "Each bar is the interval of a new observation, and about 95% should cross the dashed line."
        : ofMean;
  }

  private static boolean isNoisy(Posterior posterior) {
    Likelihood family = posterior.likelihood();
    return (family instanceof AdditiveNoise && !(family instanceof VectorLikelihood))
        || posterior.ofSigma().isPresent();
  }

  static List<Chart> of(Posterior posterior, Table all) {
    Findings findings = posterior.findings(Sections.LEVEL);
    if (hasClasses(posterior)) {
      return ClassCharts.of(posterior, findings.sample(all, all.rows()));
    }
    Chart scatter = scatter(posterior, findings.sample(all, POINTS));
    return posterior.likelihood() instanceof Counts
        ? List.of(scatter, CountChart.of(posterior, findings.sample(all, COUNTED_ROWS)))
        : List.of(scatter);
  }

  private static Chart scatter(Posterior posterior, Table rows) {
    Predictions predictions = posterior.predict(rows, Sections.LEVEL);
    Observations data = posterior.observations(rows);
    boolean noisy = isNoisy(posterior);
    boolean survival = posterior.likelihood() instanceof Survival;
    double[] mean = survival ? predictions.median() : predictions.mean();
    double[] lower = noisy ? predictions.observationLower() : predictions.lower();
    double[] upper = noisy ? predictions.observationUpper() : predictions.upper();
    boolean rate = posterior.likelihood() instanceof Counts;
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
}
