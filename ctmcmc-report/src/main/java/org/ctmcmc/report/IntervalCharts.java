package org.ctmcmc.report;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ctmcmc.engine.findings.Interval;
import org.ctmcmc.engine.findings.Subgroup;

/** Charts of many estimates. */
final class IntervalCharts {
  private static final int POINTS = 100;

  private IntervalCharts() {}

  static Chart ranking(String title, String y, List<Subgroup> subgroups) {
    return new Chart.Ranking(
        title,
        y,
        false,
        subgroups.stream().map(g -> Chart.Point.of(0, g.label(), g.effect())).toList());
  }

  /** Evenly spaced ones of some effects, from the lowest to the highest. */
  static Chart sorted(String title, String things, String y, List<Interval> effects) {
    List<Interval> sorted =
        effects.stream().sorted(Comparator.comparingDouble(Interval::mean)).toList();
    int last = Math.max(1, sorted.size() - 1);
    return new Chart.Curve(
        title,
        "percent of the " + things,
        y,
        false,
        IntStream.rangeClosed(0, POINTS)
            .map(point -> point * (sorted.size() - 1) / POINTS)
            .distinct()
            .mapToObj(at -> Chart.Point.of(100.0 * at / last, "", sorted.get(at)))
            .toList());
  }
}
