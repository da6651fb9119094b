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
 * @param concordance the share of the pairs of survival times, whose order is known, that the
 *     median times order rightly
 * @param brier the Brier score of the chance of surviving a time, which allows for censoring
 * @param brierTime that time
 */
public record Score(
    int rows,
    double rmse,
    double logLoss,
    double coverage,
    double cases,
    double accuracy,
    double concordance,
    double brier,
    double brierTime) {
  /** A score that has none of the figures of classes and survival times. */
  public Score(int rows, double rmse, double logLoss, double coverage, double cases) {
    this(rows, rmse, logLoss, coverage, cases, Double.NaN, Double.NaN, Double.NaN, Double.NaN);
  }

  /** This score, with the figures of survival times. */
  public Score withSurvival(double ordered, double squaredError, double time) {
    return new Score(rows, rmse, logLoss, coverage, cases, accuracy, ordered, squaredError, time);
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
        mean(parts, Score::accuracy),
        meanOfKnown(parts, Score::concordance),
        meanOfKnown(parts, Score::brier),
        mean(parts, Score::brierTime));
  }

  /** A small part may have no pair whose order is known, or nobody left at risk. */
  private static double meanOfKnown(List<Score> parts, ToDoubleFunction<Score> figure) {
    return mean(
        parts.stream().filter(part -> !Double.isNaN(figure.applyAsDouble(part))).toList(), figure);
  }

  private static double mean(List<Score> parts, ToDoubleFunction<Score> figure) {
    return parts.stream().mapToDouble(part -> part.cases * figure.applyAsDouble(part)).sum()
        / parts.stream().mapToDouble(Score::cases).sum();
  }
}
