package org.ctmcmc.engine.internal.attribution;

import com.google.common.primitives.Doubles;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.ctmcmc.api.run.Draw;
import org.ctmcmc.engine.internal.predict.OpenRun;
import org.ctmcmc.engine.internal.predict.Traces;

/**
 * What the draws say of one component of f, which in each draw is a vector.
 *
 * <p>A component that is not there still varies within each draw. So its size is that of its
 * posterior mean, and a draw counts only for how far it goes along that mean.
 *
 * @param size the squared length of the posterior mean
 * @param along each draw's inner product with that mean, which averages the size
 * @param tail the probability that a draw lies as far from that mean as the zero vector does
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Evidence(double size, double[] along, double tail) {
  /** Those of some components, by number, and the weights of the draws. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record All(IntFunction<Evidence> of, double[] weights) {}

  /**
   * Reads about so many draws twice.
   *
   * @param readers give the components that are not 0 in a draw, by number
   */
  static All read(
      OpenRun run, long most, Supplier<Function<Draw, Map<Integer, double[]>>> readers) {
    Map<Integer, double[]> means = means(run, most, readers);
    List<Integer> keys = List.copyOf(means.keySet());
    double[][] mean = means.values().toArray(double[][]::new);
    double[] sizes = Stream.of(mean).mapToDouble(own -> dot(own, own)).toArray();
    Traces traces =
        Traces.read(
            run.stored(),
            run.threads(),
            most,
            () ->
                readers
                    .get()
                    .andThen(
                        drawn -> {
                          double[] numbers = new double[2 * keys.size()];
                          for (int at = 0; at < keys.size(); at++) {
                            double[] own = drawn.get(keys.get(at));
                            numbers[2 * at] = own == null ? 0 : dot(own, mean[at]);
                            // With u the draw and m the mean, |u - m| is at least |m| where u.u is
                            // at least 2 u.m.
                            numbers[2 * at + 1] =
                                own == null || dot(own, own) >= 2 * numbers[2 * at] ? 1 : 0;
                          }
                          return numbers;
                        }));
    double[] weights = traces.weights();
    return new All(
        key -> {
          int at = Collections.binarySearch(keys, key);
          return at < 0
              ? new Evidence(0, new double[weights.length], 1)
              : new Evidence(
                  sizes[at],
                  Doubles.concat(traces.column(2 * at)),
                  dot(Doubles.concat(traces.column(2 * at + 1)), weights));
        },
        weights);
  }

  private static Map<Integer, double[]> means(
      OpenRun run, long most, Supplier<Function<Draw, Map<Integer, double[]>>> readers) {
    record Total(Function<Draw, Map<Integer, double[]>> reader, Map<Integer, double[]> sums) {}
    Map<Integer, double[]> means = new TreeMap<>();
    Lanes.add(
            run,
            most,
            () -> new Total(readers.get(), new HashMap<>()),
            (total, draw, weight) -> add(total.sums, total.reader.apply(draw), weight))
        .forEach(lane -> add(means, lane.total().sums, lane.factor()));
    return means;
  }

  private static void add(
      Map<Integer, double[]> totals, Map<Integer, double[]> more, double weight) {
    more.forEach(
        (key, values) -> {
          double[] sums = totals.computeIfAbsent(key, absent -> new double[values.length]);
          for (int at = 0; at < sums.length; at++) {
            sums[at] += weight * values[at];
          }
        });
  }

  static double dot(double[] first, double[] second) {
    double sum = 0;
    for (int at = 0; at < first.length; at++) {
      sum += first[at] * second[at];
    }
    return sum;
  }

  /** The size that a draw has along the mean, and 0 if it goes the other way. */
  double size(int draw) {
    return along[draw] > 0 ? along[draw] / size * along[draw] : 0;
  }

  /** That of this component and another as one vector, which is there if either is. */
  Evidence and(Evidence other) {
    return new Evidence(
        size + other.size, MathArrays.ebeAdd(along, other.along), Math.min(tail, other.tail));
  }
}
