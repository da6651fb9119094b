package org.ctmcmc.engine.internal.survival;

import com.google.common.primitives.Booleans;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.ctmcmc.api.model.Observations;
import org.ctmcmc.api.model.Survival;
import org.ctmcmc.engine.findings.Interval;
import org.ctmcmc.engine.internal.math.StandardNormal;

/**
 * Right-censored times with their causes, entries and case weights, in ascending order. Of equal
 * times, events come first. Immutable.
 */
public final class CensoredTimes {
  /** The share of the rows that are still at risk where an estimate is thought to end. */
  private static final double LEAST_AT_RISK = 0.1;

  /** Where each came from among the rows. */
  final int[] rows;

  final double[] times;
  final boolean[] events;
  final double[] weights;
  final double[] entries;
  private final int[] causes;

  /** The weight of the later rows that are at risk at each one's time. */
  private final double[] others;

  /** Those of some rows, which count by their weights. */
  public CensoredTimes(Observations data) {
    rows =
        IntStream.range(0, data.rows())
            .boxed()
            .sorted(
                Comparator.<Integer>comparingDouble(data::response)
                    .thenComparing(row -> Survival.isCensored(data, row)))
            .mapToInt(row -> row)
            .toArray();
    times = IntStream.of(rows).mapToDouble(data::response).toArray();
    weights = IntStream.of(rows).mapToDouble(data::weight).toArray();
    events = new boolean[rows.length];
    IntStream.range(0, rows.length)
        .forEach(at -> events[at] = !Survival.isCensored(data, rows[at]));
    entries = IntStream.of(rows).mapToDouble(data::entry).toArray();
    causes = IntStream.of(rows).map(row -> (int) data.auxiliary(row) - 1).toArray();
    others = others();
  }

  /** Where follow-up ends. */
  public double last() {
    return times[times.length - 1];
  }

  /** Whether any is censored. */
  public boolean hasCensored() {
    return Booleans.contains(events, false);
  }

  /** The time by which a share of the cases have had their event or been censored. */
  public double quantile(double share) {
    double total = StatUtils.sum(weights);
    double left = share * (total - Math.min(1, total / times.length));
    int at = 0;
    for (; at < times.length - 1 && left >= weights[at]; at++) {
      left -= weights[at];
    }
    return times[at];
  }

  /** A round time at which a tenth of the rows are still at risk. */
  public double horizon() {
    return round(quantile(1 - LEAST_AT_RISK));
  }

  /** A round time at which half of them are. */
  public double middle() {
    return round(quantile(0.5));
  }

  private static double round(double time) {
    return BigDecimal.valueOf(time).round(new MathContext(2, RoundingMode.FLOOR)).doubleValue();
  }

  /**
   * At some ascending times, Kaplan and Meier's estimate of survival, or Aalen and Johansen's of
   * one cause's incidence. The interval is that of its logarithm, by the delta method as in
   * Greenwood's formula.
   */
  public List<Interval> estimate(int cause, double[] at, double level) {
    double z = StandardNormal.quantile((1 + level) / 2);
    List<Interval> curve = new ArrayList<>();
    double survival = 1;
    double incidence = 0;
    // The variance is a quadratic in the present incidence.
    double square = 0;
    double linear = 0;
    double constant = 0;
    int next = 0;
    for (double time : at) {
      // Tied events may be taken one at a time, as the products and the sums telescope.
      for (; next < times.length && times[next] <= time; next++) {
        if (events[next] && weights[next] > 0) {
          double rest = others[next];
          double all = rest + weights[next];
          double step =
              cause == Curve.ANY_CAUSE || causes[next] == cause
                  ? survival * weights[next] / all
                  : 0;
          double greenwood = rest > 0 ? 1 / rest - 1 / all : 0;
          incidence += step;
          square += greenwood;
          linear += greenwood * incidence + step / all;
          constant +=
              greenwood * incidence * incidence
                  + step / all * (2 * incidence + survival * rest / all);
          survival *= rest / all;
        }
      }
      double value = cause == Curve.ANY_CAUSE ? survival : incidence;
      double error =
          Math.sqrt(Math.max(0, (square * incidence - 2 * linear) * incidence + constant));
      double factor = value > 0 ? Math.exp(z * error / value) : 1;
      curve.add(new Interval(value, value / factor, Math.min(1, value * factor)));
    }
    return curve;
  }

  /** The rows by their entries, the latest first. */
  int[] byEntry() {
    return IntStream.range(0, times.length)
        .boxed()
        .sorted(Comparator.comparingDouble(at -> -entries[at]))
        .mapToInt(at -> at)
        .toArray();
  }

  private double[] others() {
    double[] atRisk = new double[times.length];
    int[] late = byEntry();
    double weight = 0;
    int gone = 0;
    for (int at = times.length - 1; at >= 0; at--) {
      for (; gone < late.length && entries[late[gone]] >= times[at]; gone++) {
        weight -= weights[late[gone]];
      }
      // When no row is left, neither is the rounding of their weights.
      weight = gone == times.length - 1 - at ? 0 : weight;
      atRisk[at] = weight;
      weight += weights[at];
    }
    return atRisk;
  }

  /**
   * Kaplan and Meier's estimate of the chance of not having been censored, before each place and
   * after the last.
   */
  double[] uncensored() {

    double[] chances = new double[times.length + 1];
    chances[0] = 1;
    for (int at = 0; at < times.length; at++) {
      chances[at + 1] =
          chances[at]
              * (events[at] || weights[at] == 0 ? 1 : others[at] / (others[at] + weights[at]));
    }
    return chances;
  }

  /**
   * When each row was censored, or for one that had its event, a draw of when it would have been.
   */
  public double[] censoring(RandomGenerator random) {
    double[] falling = Arrays.stream(uncensored()).map(chance -> -chance).toArray();
    double[] ends = new double[times.length];
    for (int at = 0; at < times.length; at++) {
      // The first place whose chance is below a uniform share of this one's follows a censored
      // time.
      int after =
          -1 - Arrays.binarySearch(falling, falling[at] * random.nextDouble(Double.MIN_NORMAL, 1));
      ends[rows[at]] =
          !events[at]
              ? times[at]
              : after > 0 && after <= times.length
                  ? Math.max(times[at], times[after - 1])
                  : Double.POSITIVE_INFINITY;
    }
    return ends;
  }
}
