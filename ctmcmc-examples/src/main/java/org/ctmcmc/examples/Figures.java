package org.ctmcmc.examples;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.math3.util.MathArrays;

/** The named numbers that an example reports, in order. */
public final class Figures {
  private final Map<String, Double> values = new LinkedHashMap<>();

  /** Adds a number. */
  public Figures add(String name, double value) {
    values.put(name, value);
    return this;
  }

  /** Adds the root mean squared error of some estimates. */
  public Figures addError(String name, double[] estimates, double[] truth) {
    return add(name, MathArrays.distance(estimates, truth) / Math.sqrt(truth.length));
  }

  /** The number of this name. */
  public double get(String name) {
    return Objects.requireNonNull(values.get(name), name);
  }

  @Override
  public String toString() {
    StringBuilder lines = new StringBuilder();
    values.forEach(
        (name, value) ->
            lines.append(
                String.format(
                    Locale.ROOT,
                    value == Math.rint(value) ? "%-36s %8.0f%n" : "%-36s %8.3f%n",
                    name,
                    value)));
    return lines.toString();
  }
}
