package org.ctmcmc.report;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.ColumnType;
import org.ctmcmc.engine.findings.Dependence;

/** A predictor's partial dependence, in a sentence. */
final class Trend {
  /**
   * The share of the rows at each end whose values are passed over, as the curve is least sure
   * there.
   */
  private static final double TAIL = 0.05;

  /** A curve rises or falls if its ends are apart by this share of its range. */
  private static final double STEADY = 0.8;

  private Trend() {}

  /** How far a curve's means lie apart. */
  static double range(List<Dependence> curve) {
    DoubleSummaryStatistics means =
        curve.stream().mapToDouble(at -> at.response().mean()).summaryStatistics();
    return means.getMax() - means.getMin();
  }

  /**
   * The sentence; none for a curve whose range is lost in its own intervals.
   *
   * @param format words a mean response, given the curve's range
   */
  static Optional<String> of(
      Column column,
      List<Dependence> whole,
      String outcome,
      BiFunction<Double, Double, String> format) {
    boolean ordered =
        column.type() != ColumnType.CATEGORICAL && column.type() != ColumnType.BOOLEAN;
    List<Dependence> curve = ordered ? bulk(column, whole) : whole;
    Comparator<Dependence> byMean = Comparator.comparingDouble(at -> at.response().mean());
    Dependence low = Collections.min(curve, byMean);
    Dependence high = Collections.max(curve, byMean);
    if (!(high.response().lower() > low.response().mean())) {
      return Optional.empty();
    }
    double range = range(curve);
    Function<Dependence, String> mean = at -> format.apply(at.response().mean(), range);
    Dependence first = curve.get(0);
    Dependence last = curve.get(curve.size() - 1);
    double span = last.value() - first.value();
    Function<Dependence, String> value =
        at ->
            column.type() == ColumnType.NUMERIC
                    && column.levels().isEmpty()
                    && at.value() != Math.rint(at.value())
                ? Digits.rough(at.value(), span)
                : at.label();
    double rise = last.response().mean() - first.response().mean();
    return Optional.of(
        ordered && Math.abs(rise) >= STEADY * range
            ? "As %s goes from %s to %s, %s %s on average from %s to %s."
                .formatted(
                    column.name(),
                    value.apply(first),
                    value.apply(last),
                    outcome,
                    rise > 0 ? "rises" : "falls",
                    mean.apply(first),
                    mean.apply(last))
            : "On average, %s is highest where %s is %s (%s), and lowest where it is %s (%s)."
                .formatted(
                    outcome,
                    column.name(),
                    value.apply(high),
                    mean.apply(high),
                    value.apply(low),
                    mean.apply(low)));
  }

  private static List<Dependence> bulk(Column column, List<Dependence> curve) {
    double[] sorted =
        Arrays.stream(column.values()).filter(value -> !Double.isNaN(value)).sorted().toArray();
    int tail = (int) (TAIL * sorted.length);
    List<Dependence> known = curve.stream().filter(at -> !Double.isNaN(at.value())).toList();
    List<Dependence> bulk =
        known.stream()
            .filter(
                at -> sorted[tail] <= at.value() && at.value() <= sorted[sorted.length - 1 - tail])
            .toList();
    return bulk.size() > 1 ? bulk : known.isEmpty() ? curve : known;
  }
}
