package org.ctmcmc.engine.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/** Expectations by quadrature, and by simulation with its standard error. */
final class Moments {
  private static final int POINTS = 20_000;
  private static final int BATCHES = 100;

  private Moments() {}

  /** The midpoint rule. */
  static double integral(DoubleUnaryOperator function, double low, double high) {
    double step = (high - low) / POINTS;
    double sum = 0;
    for (int point = 0; point < POINTS; point++) {
      sum += function.applyAsDouble(low + (point + 0.5) * step);
    }
    return sum * step;
  }

  /** The mean of a function under a log density that need not be normalised. */
  static double mean(
      DoubleUnaryOperator function, DoubleUnaryOperator logDensity, double low, double high) {
    DoubleUnaryOperator density = x -> Math.exp(logDensity.applyAsDouble(x));
    return integral(x -> function.applyAsDouble(x) * density.applyAsDouble(x), low, high)
        / integral(density, low, high);
  }

  /** Holds draws, which may come from a Markov chain, to 4.5 standard errors of batch means. */
  static void assertMean(double expected, int draws, DoubleSupplier draw) {
    SummaryStatistics batches = new SummaryStatistics();
    int size = draws / BATCHES;
    for (int batch = 0; batch < BATCHES; batch++) {
      double sum = 0;
      for (int i = 0; i < size; i++) {
        sum += draw.getAsDouble();
      }
      batches.addValue(sum / size);
    }
    double error = batches.getStandardDeviation() / Math.sqrt(BATCHES);
    assertThat(error).as("standard error").isLessThan(0.02 * Math.abs(expected));
    assertThat(batches.getMean()).isCloseTo(expected, within(4.5 * error));
  }
}
