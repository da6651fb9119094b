package org.ctmcmc.engine.internal.exactness;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.ctmcmc.api.model.Parametric;
import org.ctmcmc.engine.internal.exactness.Probe.Impossible;

/**
 * Draws a part from the posterior that its declared prior and some data give, by slice sampling
 * (Neal 2003). It goes on from wherever the part's own update left it. If that is right, both keep
 * the posterior, and a mode that only the part's update can reach raises no alarm.
 *
 * @param <T> the port
 */
final class ReferenceChain<T extends Parametric<T>> implements Supplier<T> {
  private static final int WARMUP = 200;
  private static final int MOST_WIDTHS = 20, MOST_SHRINKS = 100;

  /** A parameter that grows or shrinks by this factor is taken to have no proper posterior. */
  private static final double RUNAWAY = 1e9;

  private final T start;
  private final Update<T> update;
  private final RandomGenerator random;
  private final Map<String, Double> values;
  private int steps;
  private int changes;

  ReferenceChain(T start, Update<T> update, RandomGenerator random) {
    this.start = start;
    this.update = update;
    this.random = random;
    values = new TreeMap<>(start.parameters());
  }

  T goOnFrom(T part) {
    values.putAll(part.parameters());
    return part;
  }

  @Override
  public T get() {
    do {
      List.copyOf(values.keySet()).forEach(this::step);
    } while (++steps < WARMUP);
    if (changes == 0) {
      throw new Impossible(
          "declaredLogPrior() allows no value near "
              + values
              + "; declare none for parameters that are discrete");
    }
    return start.withParameters(values);
  }

  /** On the parameter's own scale or on that of its logarithm, at random. */
  private void step(String name) {
    double now = Objects.requireNonNull(values.get(name));
    double unit = Math.max(1, Math.abs(Objects.requireNonNull(start.parameters().get(name))));
    double next;
    if (random.nextBoolean()) {
      next = now + unit * slice(step -> logPosterior(name, now + unit * step));
    } else {
      next = now * Math.exp(slice(step -> step + logPosterior(name, now * Math.exp(step))));
    }
    if (Math.abs(next) > RUNAWAY * unit || (next != 0 && Math.abs(next) < Math.pow(RUNAWAY, -10))) {
      throw new Impossible(
          "under the declared prior "
              + name
              + " runs off to "
              + next
              + "; its posterior may be improper");
    }
    changes += next == now ? 0 : 1;
    values.put(name, next);
  }

  /** A step from 0, by stepping out in widths of 1 and then shrinking. */
  private double slice(DoubleUnaryOperator logDensity) {
    double level = logDensity.applyAsDouble(0) - random.nextExponential();
    double low = -random.nextDouble();
    double high = low + 1;
    int down = random.nextInt(MOST_WIDTHS);
    for (int left = down; left > 0 && logDensity.applyAsDouble(low) > level; left--) {
      low--;
    }
    for (int left = MOST_WIDTHS - 1 - down;
        left > 0 && logDensity.applyAsDouble(high) > level;
        left--) {
      high++;
    }
    for (int shrinks = 0; shrinks < MOST_SHRINKS; shrinks++) {
      double step = low + (high - low) * random.nextDouble();
      if (logDensity.applyAsDouble(step) > level) {
        return step;
      }
      low = step < 0 ? step : low;
      high = step < 0 ? high : step;
    }
    return 0;
  }

  /** A value that the part refuses, or at which a formula fails, lies outside the support. */
  private double logPosterior(String name, double value) {
    values.put(name, value);
    try {
      T part = start.withParameters(values);
      double logPrior = part.declaredLogPrior().orElseThrow();
      double sum =
          Double.isFinite(logPrior)
              ? logPrior + update.logLikelihood().applyAsDouble(part)
              : logPrior;
      return Double.isFinite(sum) ? sum : Double.NEGATIVE_INFINITY;
    } catch (RuntimeException refused) {
      return Double.NEGATIVE_INFINITY;
    }
  }
}
