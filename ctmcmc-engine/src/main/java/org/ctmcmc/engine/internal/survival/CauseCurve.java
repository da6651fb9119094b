package org.ctmcmc.engine.internal.survival;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.ctmcmc.api.model.HazardCurve;
import org.ctmcmc.api.model.Hazards;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.engine.internal.sampler.model.Etas;
import org.ctmcmc.engine.model.internal.CaseWeights;

/** The curve of a family of hazards. */
record CauseCurve(Hazards drawn, int cause) implements Curve {
  private double height(HazardCurve curve, double time) {
    return cause == ANY_CAUSE ? Math.exp(-curve.cumulative(time)) : curve.incidence(cause, time);
  }

  @Override
  public ToDoubleFunction<double[]> chance(double time) {
    return etas -> height(drawn.curve(etas), time);
  }

  @Override
  public ToDoubleFunction<double[]> area(double horizon) {
    return etas ->
        cause == ANY_CAUSE
            ? drawn.curve(etas).restrictedMean(horizon)
            : drawn.curve(etas).timeLost(cause, horizon);
  }

  @Override
  public ToDoubleFunction<double[]> median() {
    return etas -> drawn.curve(etas).reaching(Math.log(2));
  }

  /**
   * The mean of the rows' curves. Rows that enter late are no cohort, so theirs is the curve of the
   * mean hazard of those at risk.
   */
  @Override
  public double[] average(Etas etas, Observations rows, double[] times) {
    if (IntStream.range(0, rows.rows()).anyMatch(row -> rows.entry(row) > 0)) {
      HazardCurve pooled = amongThoseAtRisk(etas, rows);
      return Arrays.stream(times).map(time -> height(pooled, time)).toArray();
    }
    double total = CaseWeights.sum(rows, row -> 1);
    double[] means = new double[times.length];
    for (int row = 0; row < rows.rows(); row++) {
      HazardCurve curve = drawn.curve(etas.of(row));
      for (int at = 0; at < times.length; at++) {
        means[at] += rows.weight(row) / total * height(curve, times[at]);
      }
    }
    return means;
  }

  private HazardCurve amongThoseAtRisk(Etas etas, Observations rows) {
    int causes = drawn.causes().size();
    double[] pieces = drawn.curve(etas.of(0)).ends();
    double[] ends =
        DoubleStream.concat(
                Arrays.stream(pieces),
                IntStream.range(0, rows.rows())
                    .boxed()
                    .flatMapToDouble(row -> DoubleStream.of(rows.entry(row), rows.response(row))))
            .filter(time -> time > 0)
            .sorted()
            .distinct()
            .toArray();
    // The weighted hazards of each cause, and then the weights, first as changes from one end to
    // the next.
    double[][] sums = new double[causes + 1][ends.length + 1];
    for (int row = 0; row < rows.rows(); row++) {
      HazardCurve curve = drawn.curve(etas.of(row));
      double from = rows.entry(row);
      for (int piece = 0; from < rows.response(row); piece++) {
        double to =
            piece < pieces.length
                ? Math.min(pieces[piece], rows.response(row))
                : rows.response(row);
        for (int each = 0; to > from && each < sums.length; each++) {
          double value = rows.weight(row) * (each < causes ? curve.hazard(each, to) : 1);
          sums[each][from == 0 ? 0 : 1 + Arrays.binarySearch(ends, from)] += value;
          sums[each][1 + Arrays.binarySearch(ends, to)] -= value;
        }
        from = Math.max(from, to);
      }
    }
    for (double[] changes : sums) {
      for (int at = 1; at < changes.length; at++) {
        changes[at] += changes[at - 1];
      }
    }
    double[] atRisk = sums[causes];
    double none = 1e-9 * StatUtils.max(atRisk);
    return new HazardCurve(
        ends,
        Stream.of(sums)
            .limit(causes)
            .map(
                own ->
                    IntStream.range(0, ends.length)
                        .mapToDouble(at -> atRisk[at] > none ? own[at] / atRisk[at] : 0)
                        .toArray())
            .toArray(double[][]::new));
  }
}
