package org.ctmcmc.engine.internal.exactness;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.ctmcmc.api.model.Parametric;
import org.ctmcmc.engine.diagnostics.Convergence;

/**
 * The update of a part's parameters on one set of data.
 *
 * @param <T> the port
 * @param logLikelihood what those data say of a part
 * @param refresh the part's own update, given them
 */
record Update<T extends Parametric<T>>(
    ToDoubleFunction<T> logLikelihood, UnaryOperator<T> refresh) {
  private static final int FIRST_PILOT = 400;
  private static final double TIMES_IN_PILOT = 20;

  T repeat(T start, int times) {
    T part = start;
    for (int step = 0; step < times; step++) {
      part = refresh.apply(part);
    }
    return part;
  }

  /**
   * The updates that it takes for the slowest parameter to forget where it was, or infinity if that
   * is more than so many.
   */
  double autocorrelationTime(T start, double most) {
    for (int length = FIRST_PILOT; ; length *= 4) {
      List<Map<String, Double>> draws =
          Stream.iterate(repeat(start, length / 2), refresh)
              .limit(length)
              .map(Parametric::parameters)
              .toList();
      double time =
          start.parameters().keySet().stream()
              .map(
                  name ->
                      draws.stream()
                          .mapToDouble(draw -> Objects.requireNonNull(draw.get(name)))
                          .toArray())
              .mapToDouble(values -> values.length / Convergence.of(values).essBulk())
              .filter(each -> !Double.isNaN(each))
              .max()
              .orElse(Double.POSITIVE_INFINITY);
      if (time <= length / TIMES_IN_PILOT || length >= most * TIMES_IN_PILOT) {
        return time <= most ? time : Double.POSITIVE_INFINITY;
      }
    }
  }
}
