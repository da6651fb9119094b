package org.ctmcmc.engine.findings;

import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * How well a fit predicts some rows, each of which counts alike or by its case weight. A figure
 * that does not apply to the family is NaN.
 *
 * @param rows the number of rows
 * @param rmse the root mean squared error of the predicted response or probability; for several
 *     classes, the root of half the Brier score
 * @param logLoss minus the mean log predictive density, less any constant that the family leaves
 *     out
 * @param coverage the share of responses inside their predictive intervals; not given for classes
 *     or a quantile
 * @param cases the sum of the rows' case weights; without any, the number of rows
 * @param accuracy the share of rows whose most probable class is their own
 */
public record Score(
    int rows, double rmse, double logLoss, double coverage, double cases, double accuracy) {
  /** A score that has no accuracy. */
  public Score(int rows, double rmse, double logLoss, double coverage, double cases) {
    this(rows, rmse, logLoss, coverage, cases, Double.NaN);
  }

  /** The score of rows that all count alike. */
  public Score(int rows, double rmse, double logLoss, double coverage) {
    this(rows, rmse, logLoss, coverage, rows);
  }

  /** The score of all the rows of some scores, such as the folds of a cross-validation. */
  public static Score pooled(List<Score> parts) {
    return new Score(
        parts.stream().mapToInt(Score::rows).sum(),
        Math.sqrt(mean(parts, part -> part.rmse * part.rmse)),
        mean(parts, Score::logLoss),
        mean(parts, Score::coverage),
        parts.stream().mapToDouble(Score::cases).sum(),
        mean(parts, Score::accuracy));
  }

  private static double mean(List<Score> parts, ToDoubleFunction<Score> figure) {
    return parts.stream().mapToDouble(part -> part.cases * figure.applyAsDouble(part)).sum()
        / parts.stream().mapToDouble(Score::cases).sum();
  }
}
