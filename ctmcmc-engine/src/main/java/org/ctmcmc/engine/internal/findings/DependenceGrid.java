package org.ctmcmc.engine.internal.findings;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ctmcmc.api.data.Column;
import org.ctmcmc.api.data.ColumnType;

/** The values of a column at which its partial dependence is taken. */
final class DependenceGrid {

  private DependenceGrid() {}

  /** Up to so many of the column's own values, ascending, and then NaN if any is missing. */
  static double[] of(Column column, int most) {
    double[] sorted =
        Arrays.stream(column.values()).filter(x -> !Double.isNaN(x)).sorted().toArray();
    // Where each distinct value's rows begin, and then where the last one's end.
    int[] starts =
        IntStream.rangeClosed(0, sorted.length)
            .filter(i -> i == 0 || i == sorted.length || sorted[i - 1] < sorted[i])
            .toArray();
    IntStream chosen =
        column.type() == ColumnType.CATEGORICAL || starts.length - 1 <= most
            ? commonest(starts, most)
            : spread(places(sorted, starts), most);
    return DoubleStream.concat(
            chosen.sorted().mapToDouble(value -> sorted[starts[value]]),
            sorted.length < column.size() ? DoubleStream.of(Double.NaN) : DoubleStream.empty())
        .toArray();
  }

  private static IntStream commonest(int[] starts, int most) {
    return IntStream.range(0, starts.length - 1)
        .boxed()
        .sorted(Comparator.comparingInt(value -> starts[value] - starts[value + 1]))
        .limit(most)
        .mapToInt(value -> value);
  }

  /**
   * Each distinct value's place on a scale that blends its rank among rows, its rank among values
   * and its size. Even steps on it miss neither a common value, nor the rare ones, nor a long tail.
   */
  private static double[] places(double[] sorted, int[] starts) {
    double[] places = new double[starts.length - 1];
    double halfRange = sorted[sorted.length - 1] / 2 - sorted[0] / 2;
    Arrays.setAll(
        places,
        value ->
            (starts[value] + starts[value + 1]) / (2.0 * sorted.length)
                + (double) value / places.length
                + (sorted[starts[value]] / 2 - sorted[0] / 2) / halfRange);
    return places;
  }

  /** The first place, and then again and again the one farthest from all those taken. */
  private static IntStream spread(double[] places, int most) {
    double[] distances = new double[places.length];
    Arrays.fill(distances, Double.POSITIVE_INFINITY);
    int[] taken = new int[most];
    for (int point = 1; point < most; point++) {
      for (int i = 0; i < places.length; i++) {
        distances[i] = Math.min(distances[i], Math.abs(places[i] - places[taken[point - 1]]));
        if (distances[i] > distances[taken[point]]) {
          taken[point] = i;
        }
      }
    }
    return Arrays.stream(taken);
  }
}
